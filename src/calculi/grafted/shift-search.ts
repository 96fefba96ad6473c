import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { Logic } from '../../logics/logic.js';
import type { Failure, Guide, Outcome } from '../../proofs/calculus.js';
import type { Plan, Turn } from '../../proofs/saturate.js';
import { TRUNK } from '../euclidean/components.js';
import { after, narrow } from '../euclidean/search.js';
import { sequentOf, SignedFormulas, twoSided, type Signed } from '../euclidean/signed.js';
import { shiftReflexiveModel } from './countermodel.js';
import { edit, editAt, WEAKEN_TRUNK, writerFor, type Edit } from './edits.js';
import { addComponent, addTo, dropComponent, isEmpty, type GraftedHypersequent } from './sequent.js';
import { WorldBranch, WorldSearch, type Demand, type Lemma, type World, type WorldMove } from './worlds.js';

const bodies = (boxes: readonly Signed[]): Signed[] => boxes.map(({ body }) => body);

function opening(rule: string, boxes: readonly Signed[]): Edit {
  return edit(rule, (conclusion) => addComponent(conclusion, sequentOf(bodies(boxes))));
}

/** The trunk rules that open the component for a demand, unless the goal has it, and bring the boxes' bodies in. */
function transfers(demand: Demand, boxes: readonly Signed[]): Edit[] {
  const bring = (box: Signed): Edit =>
    edit('□L*', (conclusion) => {
      const position = typeof demand === 'number' ? demand : conclusion.crown.length - 1;
      return addTo(conclusion, position, sequentOf([box.body]));
    });
  if (typeof demand === 'number') return boxes.map(bring);
  if (demand === 'serial') return [opening('□LD*', boxes.slice(0, 1)), ...boxes.slice(1).map(bring)];
  return [opening('□R*', [demand]), ...boxes.map(bring)];
}

/** Lines 9 to 12 of Algorithm 2, as Remark 7.12 shortens them. */
function leavingTrunk({ demand, boxes }: Lemma, goal: GraftedHypersequent): Edit[] {
  const spare = [...goal.crown.keys()].filter((position) => position !== demand).reverse();
  return [
    ...transfers(demand, boxes),
    ...(isEmpty(goal.trunk) ? [] : [WEAKEN_TRUNK]),
    ...spare.map((position) => edit('EW', (conclusion) => dropComponent(conclusion, position))),
  ];
}

/** Lines 21 and 22. */
function leavingComponent({ demand, boxes }: Lemma): Edit[] {
  return [opening('Kn*', [...boxes, demand as Signed]), edit('EW', (conclusion) => dropComponent(conclusion, 0))];
}

/** `known` keeps a lemma that is cited many times from being written as often. */
function* edits(
  { move, next }: Plan<WorldMove>,
  goal: GraftedHypersequent,
  known: Map<Plan<WorldMove>, Plan<Edit>>,
): Recursion<Plan<Edit>> {
  const inTrunk = move.layer === 'trunk';
  if (move.lemma) {
    const leaving = inTrunk ? leavingTrunk(move.lemma, goal) : leavingComponent(move.lemma);
    const { plan } = move.lemma;
    const written = known.get(plan) ?? (yield edits(plan, goal, known));
    known.set(plan, written);
    return after(leaving, written);
  }
  const above: Plan<Edit>[] = [];
  for (const plan of next) above.push(yield edits(plan, goal, known));
  return { move: editAt(move, () => (inTrunk ? TRUNK : 0)), next: above };
}

/** Shows all the failed guesses on one branch, by leaving EW out: each world is then a component of its leaf. */
function failure(root: World, goal: GraftedHypersequent, budget: Budget): Failure<GraftedHypersequent> {
  const turns: Turn<Edit>[] = [];
  const crown: World[] = [];
  const take = (move: Edit): number => turns.push({ move, taken: 0 });
  const saturation = ({ open }: World, position: number): void => {
    for (const { move, taken } of open) turns.push({ move: editAt(move, () => position), taken });
  };
  saturation(root, TRUNK);
  for (const { demand, world } of root.successors) if (typeof demand === 'number') crown.push(world);
  for (const { demand, world } of root.successors) {
    if (demand === 'serial' && root.boxes.length === 0) continue;
    if (typeof demand !== 'number') crown.push(world);
    transfers(demand, root.boxes).forEach(take);
  }
  if (crown.length > 0 && !isEmpty(goal.trunk)) take(WEAKEN_TRUNK);
  const shown = new Set(crown);
  for (const [position, component] of crown.entries()) {
    saturation(component, position);
    for (const { demand, world } of component.successors) {
      if (shown.has(world)) continue;
      shown.add(world);
      crown.push(world);
      take(opening('Kn*', [...component.boxes, demand as Signed]));
    }
  }
  return writerFor(goal, budget).failure(turns, shiftReflexiveModel(root, crown));
}

/** Algorithm 2, for KT□ and KDT□. */
export function searchShiftReflexive(
  goal: GraftedHypersequent,
  logic: Logic,
  budget: Budget,
  guide: Guide | undefined,
): Outcome<GraftedHypersequent> {
  const formulas = new SignedFormulas(twoSided(true));
  const search = new WorldSearch(
    formulas,
    goal.crown.map((component) => formulas.all(component)),
    budget,
  );
  const demands: Demand[] = [...goal.crown.keys(), ...(logic.D ? (['serial'] as const) : [])];
  const narrowed =
    guide && goal.crown.length === 0
      ? narrow(goal.trunk, new WorldBranch(search, demands), formulas, guide)
      : undefined;
  const verdict = unwind(search.decide(narrowed?.kept ?? formulas.all(goal.trunk), demands));
  if (!verdict.plan) return failure(verdict, goal, budget);
  const plan = unwind(edits(after<WorldMove>(narrowed?.opening ?? [], verdict.plan), goal, new Map()));
  return writerFor(goal, budget).success(plan);
}
