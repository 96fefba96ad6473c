import type { Budget } from '../base/budget.js';
import { InternalError } from '../base/errors.js';
import { foldTree } from '../base/recursion.js';
import { nameOf, principalOf, type Inference } from '../calculi/g3/inference.js';
import { admissibleName, g3Rules, type Admissible } from '../calculi/g3/rules.js';
import { alone, keyOf, minus, plus, SIDES, sizeOf } from '../calculi/g3/sequent.js';
import type { Logic } from '../logics/logic.js';
import { premisesOf, type Derivation } from '../proofs/derivation.js';
import type { Formula } from '../syntax/formula.js';
import { printSequent, type Sequent } from '../syntax/sequent.js';

/** A G3 derivation in which each step knows its principal formulas, and has its premises in the rule's order. */
export interface Proof<I = Inference | Admissible> {
  readonly inference: I;
  readonly conclusion: Sequent;
  readonly premises: readonly Proof<I>[];
}

/** One by the rules of Figures 5 and 6 alone. */
export type CutFree = Proof<Inference>;

export function isPrimitive(inference: Inference | Admissible): inference is Inference {
  return inference.kind === 'init' || inference.kind === 'propositional' || inference.kind === 'modal';
}

export function contextOf({ inference, conclusion }: CutFree): Sequent {
  return minus(conclusion, principalOf(inference));
}

/** The proofs of the needed sequents, in their order; undefined if one is not on offer. */
export function matching<P extends Proof>(needed: readonly Sequent[], offered: readonly P[]): P[] | undefined {
  const byKey = new Map<string, P[]>();
  for (const proof of offered) {
    const key = keyOf(proof.conclusion);
    if (!byKey.get(key)?.push(proof)) byKey.set(key, [proof]);
  }
  const found = needed.flatMap((sequent) => byKey.get(keyOf(sequent))?.shift() ?? []);
  return found.length === needed.length ? found : undefined;
}

/** Cut in the form of Theorem 3.6, which joins the contexts. */
export function cut(formula: Formula, first: Proof, second: Proof): Proof {
  const conclusion = plus(
    minus(first.conclusion, alone('right', formula)),
    minus(second.conclusion, alone('left', formula)),
  );
  return { inference: { kind: 'cut', formula }, conclusion, premises: [first, second] };
}

/** Contracts and weakens, by explicit steps, to a sequent that has each formula of the conclusion at least once. */
export function fitted(proof: Proof, target: Sequent, budget: Budget): Proof {
  const changes = [
    { kind: 'contraction', change: minus, formulas: minus(proof.conclusion, target) },
    { kind: 'weakening', change: plus, formulas: minus(target, proof.conclusion) },
  ] as const;
  let result = proof;
  for (const { kind, change, formulas } of changes) {
    for (const side of SIDES) {
      for (const formula of formulas[side]) {
        budget.tick(10 + sizeOf(result.conclusion));
        result = {
          inference: { kind, side, formula },
          conclusion: change(result.conclusion, alone(side, formula)),
          premises: [result],
        };
      }
    }
  }
  return { ...result, conclusion: target };
}

/** Reads a derivation that the checker has accepted. */
export function proofOf(derivation: Derivation<Sequent>, logic: Logic, budget: Budget): Proof {
  const rules = g3Rules(logic);
  return foldTree(derivation, premisesOf, ({ rule: name, conclusion }, above: Proof[]): Proof => {
    const offered = above.map((premise) => premise.conclusion);
    for (const rule of rules.filter((each) => name === '' || each.name === name)) {
      for (const { inference, premises: needed } of rule.instances(conclusion, offered)) {
        budget.tick((10 + sizeOf(conclusion)) * (1 + above.length));
        const premises = needed.length === above.length ? matching(needed, above) : undefined;
        if (premises) return { inference, conclusion, premises };
      }
    }
    throw new InternalError(`no rule of G3 gives ${printSequent(conclusion)}`);
  });
}

export function derivationOf(proof: Proof, budget: Budget): Derivation<Sequent> {
  const write = ({ inference, conclusion }: Proof, premises: Derivation<Sequent>[]): Derivation<Sequent> => {
    budget.tick(5);
    return { rule: isPrimitive(inference) ? nameOf(inference) : admissibleName(inference), conclusion, premises };
  };
  return foldTree(proof, (step) => step.premises, write);
}
