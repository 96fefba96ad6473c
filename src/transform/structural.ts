import type { Budget } from '../base/budget.js';
import type { Recursion } from '../base/recursion.js';
import { activeIn, inContext, type Modal, type Propositional } from '../calculi/g3/inference.js';
import { alone, contains, contracted, keyOf, minus, plus, SIDES, sizeOf, without } from '../calculi/g3/sequent.js';
import type { Formula } from '../syntax/formula.js';
import type { Sequent, Side } from '../syntax/sequent.js';
import { contextOf, type CutFree } from './g3-proof.js';

/* The height-preserving transformations of section 3.1 of Orlandelli's paper, on derivations without cut. */

/** The same last rule in another context. `change` brings the premises that share the context along. */
function* inOtherContext(
  proof: CutFree,
  conclusion: Sequent,
  change: (premise: CutFree) => Recursion<CutFree>,
  budget: Budget,
): Recursion<CutFree> {
  budget.tick(10 + sizeOf(conclusion));
  if (proof.inference.kind !== 'propositional') return { ...proof, conclusion };
  const premises: CutFree[] = [];
  for (const premise of proof.premises) premises.push(yield change(premise));
  return { ...proof, conclusion, premises };
}

/** Theorem 3.2. */
export function weaken(proof: CutFree, extra: Sequent, budget: Budget): Recursion<CutFree> {
  return inOtherContext(proof, plus(proof.conclusion, extra), (premise) => weaken(premise, extra, budget), budget);
}

function isLast({ inference }: CutFree, side: Side, formula: Formula): boolean {
  return inference.kind === 'propositional' && inference.side === side && inference.formula === formula;
}

/** Lemma 3.4: a derivation of the `index`-th premise of a propositional rule from one of its conclusion. */
function* invert(proof: CutFree, rule: Propositional, index: number, budget: Budget): Recursion<CutFree> {
  if (isLast(proof, rule.side, rule.formula)) return proof.premises[index];
  const conclusion = inContext(activeIn(rule)[index], minus(proof.conclusion, alone(rule.side, rule.formula)));
  return yield inOtherContext(proof, conclusion, (premise) => invert(premise, rule, index, budget), budget);
}

function* contractAll(proof: CutFree, surplus: Sequent, budget: Budget): Recursion<CutFree> {
  let result = proof;
  for (const side of SIDES) for (const formula of surplus[side]) result = yield contract(result, side, formula, budget);
  return result;
}

/** The instance with one copy fewer of a body. If Π and Σ of L-D◇C share it, it leaves one that has another member. */
function withOneFewer(inference: Modal, body: Formula): Modal {
  const { rule, pi, second } = inference;
  const copies = (bodies: readonly Formula[]): number => bodies.filter((each) => each === body).length;
  const fromSigma = rule.second === 'Σ' && copies(pi) < 2 && (copies(second) > 1 || pi.length === 1);
  return fromSigma ? { ...inference, second: without(second, [body]) } : { ...inference, pi: without(pi, [body]) };
}

/** Theorem 3.5. */
export function* contract(proof: CutFree, side: Side, formula: Formula, budget: Budget): Recursion<CutFree> {
  const { inference } = proof;
  const conclusion = minus(proof.conclusion, alone(side, formula));
  const premises: CutFree[] = [];
  budget.tick(10 + sizeOf(conclusion));
  if (inference.kind === 'propositional' && isLast(proof, side, formula)) {
    for (const [index, active] of activeIn(inference).entries()) {
      premises.push(yield contractAll(yield invert(proof.premises[index], inference, index, budget), active, budget));
    }
    return { inference, conclusion, premises };
  }
  if (inference.kind !== 'modal' || formula.kind !== 'box' || contains(contextOf(proof), alone(side, formula))) {
    return yield inOtherContext(proof, conclusion, (premise) => contract(premise, side, formula, budget), budget);
  }
  const smaller = withOneFewer(inference, formula.body);
  const bySet = new Map(proof.premises.map((premise) => [keyOf(contracted(premise.conclusion)), premise]));
  for (const needed of activeIn(smaller)) {
    const premise = bySet.get(keyOf(contracted(needed)))!;
    premises.push(yield contractAll(premise, minus(premise.conclusion, needed), budget));
  }
  return { inference: smaller, conclusion, premises };
}
