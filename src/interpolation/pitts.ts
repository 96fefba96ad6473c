import type { Budget } from '../base/budget.js';
import { unwind, type Recursion } from '../base/recursion.js';
import { nameOf, premisesFor, type Propositional } from '../calculi/g3/inference.js';
import { modalRules } from '../calculi/g3/modal-rules.js';
import { contracted, keyOf, SIDES, sizeOf, unboxed } from '../calculi/g3/sequent.js';
import type { Logic } from '../logics/logic.js';
import { addedFormulas, propositionalRule } from '../proofs/propositional.js';
import {
  box,
  conjunction,
  diamond,
  disjunction,
  implies,
  not,
  parts,
  subformulas,
  TOP,
  type Formula,
} from '../syntax/formula.js';
import { interpretation, type Sequent, type Side } from '../syntax/sequent.js';
import { constructionOf, type Construct, type Step } from './construction.js';
import { atomOf, literalOf, type Literal } from './literals.js';

/** The subformulas in which some of the atoms occur. */
function mentioning(formula: Formula, atoms: ReadonlySet<string>): Set<Formula> {
  const found = new Set<Formula>();
  for (const each of subformulas([formula])) {
    if (each.kind === 'atom' ? atoms.has(each.name) : parts(each).some((part) => found.has(part))) found.add(each);
  }
  return found;
}

function nextInference(sequent: Sequent): Propositional | undefined {
  let branching: Propositional | undefined;
  for (const side of SIDES) {
    for (const formula of sequent[side]) {
      const rule = propositionalRule(side, formula);
      if (rule && rule.adds.length < 2) return { kind: 'propositional', side, formula };
      if (rule) branching ??= { kind: 'propositional', side, formula };
    }
  }
  return branching;
}

/** What the rules with one premise leave of a sequent. They do not change its interpolant. */
function expanded(sequent: Sequent, affected: ReadonlySet<Formula>, budget: Budget): Sequent {
  const sets = { left: new Set(sequent.left), right: new Set(sequent.right) };
  const pending = SIDES.flatMap((side) => sequent[side].map((formula) => ({ side, formula })));
  for (const { side, formula } of pending) {
    budget.tick(5);
    const rule = propositionalRule(side, formula);
    if (rule?.adds.length !== 1 || !affected.has(formula) || !sets[side].delete(formula)) continue;
    const [added] = addedFormulas(rule, formula);
    for (const to of SIDES) {
      for (const each of added[to]) {
        sets[to].add(each);
        pending.push({ side: to, formula: each });
      }
    }
  }
  return { left: [...sets.left], right: [...sets.right] };
}

/** The premises that a modal rule leaves open when the rest of its principal formulas are in a context yet to come. */
function openPremises(sequent: Sequent, logic: Logic): { premise: Sequent; modality: (body: Formula) => Formula }[] {
  const bodies = unboxed(sequent.left);
  const groups = logic.C ? (bodies.length > 0 ? [bodies] : []) : bodies.map((body) => [body]);
  return [
    ...unboxed(sequent.right).map((b) => ({ premise: { left: logic.C ? bodies : [], right: [b] }, modality: box })),
    ...groups.map((left) => ({ premise: { left, right: [] }, modality: diamond })),
  ];
}

/**
 * The uniform pre-interpolant in K, KD, E, M, EN, MN or MC, by Pitts's method. Each sequent of the terminating G3 search
 * gets the weakest formula without the literals that makes it valid when put on its left.
 */
export function pitts(
  formula: Formula,
  literals: readonly Literal[],
  logic: Logic,
  isValid: (formula: Formula) => boolean,
): Construct {
  const forgotten = new Set(literals);
  const affected = mentioning(formula, new Set(literals.map(atomOf)));
  const modalName = modalRules(logic)[0].name;
  const asDisjunct = (side: Side, each: Formula): Formula => (side === 'left' ? not(each) : each);

  return (simplify, budget, withSteps) => {
    const known = new Map<string, Step>();

    function* interpolate(whole: Sequent): Recursion<Step> {
      budget.tick(10 + 3 * sizeOf(whole));
      const sequent = withSteps ? contracted(whole) : expanded(whole, affected, budget);
      const key = keyOf(sequent);
      if (known.has(key)) return known.get(key)!;
      // Formulas without the atoms go into the interpolant as they are.
      const aside = SIDES.flatMap((side) =>
        sequent[side].filter((each) => !affected.has(each)).map((each) => asDisjunct(side, each)),
      );
      const [left, right] = SIDES.map((side) => sequent[side].filter((each) => affected.has(each)));
      const { rule, interpolant, premises } = yield analyse({ left, right });
      const joined = left.length + right.length === 0 ? aside : aside.concat(interpolant);
      const step = { rule, sequents: [sequent], interpolant: simplify(disjunction(joined)), premises };
      known.set(key, step);
      return step;
    }

    function* analyse(sequent: Sequent): Recursion<Step> {
      const premises: Step[] = [];
      const step = (rule: string, interpolant: Formula): Step => ({ rule, sequents: [], interpolant, premises });
      const inference = nextInference(sequent);
      if (inference) {
        for (const premise of premisesFor(inference, sequent)) premises.push(yield interpolate(premise));
        return step(nameOf(inference), conjunction(premises.map((premise) => premise.interpolant)));
      }
      if (sizeOf(sequent) > 1 || sequent.left.concat(sequent.right)[0]?.kind === 'box') {
        if (isValid(interpretation(sequent))) return step('derivable', TOP);
      }
      const disjuncts = SIDES.flatMap((side) =>
        sequent[side]
          .filter((each) => each.kind === 'atom' && !forgotten.has(literalOf(each.name, side === 'right')))
          .map((each) => asDisjunct(side, each)),
      );
      for (const { premise, modality } of openPremises(sequent, logic)) {
        const above = yield interpolate(premise);
        premises.push(above);
        // LR-E has the converse premise too: the body must be equivalent to a formula without the literals.
        if (logic.M || isValid(implies(interpretation(premise), above.interpolant)))
          disjuncts.push(modality(above.interpolant));
      }
      return step(premises.length > 0 ? modalName : 'atoms', disjunction(disjuncts));
    }

    return constructionOf(unwind(interpolate({ left: [], right: [formula] })), budget, withSteps);
  };
}
