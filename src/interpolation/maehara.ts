import type { Budget } from '../base/budget.js';
import { unwind, type Recursion } from '../base/recursion.js';
import { activeIn, nameOf, principalOf, type Modal } from '../calculi/g3/inference.js';
import { LR_E } from '../calculi/g3/modal-rules.js';
import type { Plan } from '../calculi/g3/plan.js';
import { plus, SIDES, sizeOf, type Sides } from '../calculi/g3/sequent.js';
import { BOTTOM, box, conjunction, diamond, disjunction, not, TOP, type Formula } from '../syntax/formula.js';
import type { Sequent, Side } from '../syntax/sequent.js';
import type { Partition } from './conditions.js';
import { constructionOf, type Construct, type Step } from './construction.js';

type Part = 1 | 2;
interface Occurrence {
  readonly formula: Formula;
  readonly part: Part;
  gone?: boolean;
}
/** The occurrences met on the way up from the last modal rule. Those that a rule has taken apart are marked `gone`. */
type Split = Record<Side, Occurrence[]>;

function mapSides<T, U>({ left, right }: Sides<T>, change: (item: T, side: Side) => U): Record<Side, U[]> {
  return { left: left.map((item) => change(item, 'left')), right: right.map((item) => change(item, 'right')) };
}

const inPart = (sequent: Sequent, part: Part): Split => mapSides(sequent, (formula) => ({ formula, part }));
const copied = (split: Sides<Occurrence>): Split => mapSides(split, ({ formula, part }) => ({ formula, part }));

function partOf(split: Split, part: Part): Sequent {
  const [left, right] = SIDES.map((side) =>
    split[side].flatMap((each) => (each.part === part && !each.gone ? [each.formula] : [])),
  );
  return { left, right };
}

/** The latest occurrence of each of the formulas. */
function locate(split: Split, formulas: Sequent, budget: Budget): Split {
  return mapSides(formulas, (formula, side) => {
    const index = split[side].findLastIndex((each) => each.formula === formula && !each.gone);
    budget.tick(1 + ((split[side].length - index) >> 4));
    return split[side][index];
  });
}

function premisesOfModal({ rule, pi, second }: Modal, principal: Split): Sides<Occurrence>[] {
  const boxes = principal.left.concat(principal.right);
  const bodies = pi.concat(second).map((formula, index) => ({ formula, part: boxes[index].part }));
  if (rule !== LR_E) return rule.premises(bodies.slice(0, pi.length), bodies.slice(pi.length));
  // The paper gives the converse premise the same partition as the first.
  const [a, b] = bodies;
  return [
    { left: [a], right: [b] },
    { left: [{ ...b, part: a.part }], right: [{ ...a, part: b.part }] },
  ];
}

/**
 * Lemma 5.3. Where the principal formulas of LR-C or L-D◇C lie in both parts, the lemma says nothing: they are treated
 * like those of LR-R and L-D*, and the result is only a guess.
 */
export function maehara(root: Plan, [first, second]: Partition): Construct {
  return (simplify, budget, withSteps) => {
    const known = new Map<Plan, Map<string, Step>>();

    function* interpolate(plan: Plan, split: Split): Recursion<Step> {
      budget.tick(withSteps ? 10 + sizeOf(split) : 10);
      if (withSteps || !plan.uses) return yield apply(plan, split);
      const used = locate(split, plan.uses, budget);
      const key = used.left
        .concat(used.right)
        .map(({ part }) => part)
        .join('');
      const steps = known.get(plan) ?? new Map<string, Step>();
      known.set(plan, steps);
      if (!steps.has(key)) steps.set(key, yield apply(plan, used));
      return steps.get(key)!;
    }

    function* apply({ inference, next }: Plan, split: Split): Recursion<Step> {
      const principal = locate(split, principalOf(inference), budget);
      const occurrences = principal.left.concat(principal.right);
      const { part } = occurrences[0];
      const isSplit = occurrences.some((each) => each.part !== part);
      const premises: Step[] = [];
      let interpolant: Formula;
      if (inference.kind === 'init') {
        if (isSplit) interpolant = part === 1 ? inference.formula : not(inference.formula);
        else interpolant = part === 1 ? BOTTOM : TOP;
      } else if (inference.kind === 'propositional') {
        occurrences[0].gone = true;
        for (const [index, active] of activeIn(inference).entries()) {
          for (const side of SIDES) split[side].push(...inPart(active, part)[side]);
          premises.push(yield interpolate(next[index], split));
          for (const side of SIDES) split[side].length -= active[side].length;
        }
        occurrences[0].gone = false;
        interpolant = (part === 1 ? disjunction : conjunction)(premises.map((premise) => premise.interpolant));
      } else {
        // Only the first premise's interpolant is used.
        const splits = premisesOfModal(inference, principal).slice(0, withSteps ? undefined : 1);
        for (const [index, above] of splits.entries()) premises.push(yield interpolate(next[index], copied(above)));
        const modality = principal.right[0]?.part === 1 ? diamond : box;
        interpolant = isSplit ? modality(premises[0].interpolant) : premises[0].interpolant;
      }
      if (!withSteps) return { rule: '', sequents: [], interpolant: simplify(interpolant), premises: [] };
      const sequents = [partOf(split, 1), partOf(split, 2)];
      return { rule: nameOf(inference), sequents, interpolant: simplify(interpolant), premises };
    }

    return constructionOf(
      unwind(interpolate(root, copied(plus(inPart(first, 1), inPart(second, 2))))),
      budget,
      withSteps,
    );
  };
}
