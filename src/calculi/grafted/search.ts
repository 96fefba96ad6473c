import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { Logic } from '../../logics/logic.js';
import { allWorlds } from '../../models/worlds.js';
import type { Guide, Outcome } from '../../proofs/calculus.js';
import type { Plan } from '../../proofs/saturate.js';
import type { CrownMove } from '../euclidean/branch.js';
import { TRUNK } from '../euclidean/components.js';
import { creations, effectOf, searchCluster, type Start } from '../euclidean/search.js';
import { sequentOf, SignedFormulas, twoSided } from '../euclidean/signed.js';
import { edit, editAt, ruleName, WEAKEN_TRUNK, writerFor, type Edit } from './edits.js';
import { addComponent, isEmpty, type GraftedHypersequent } from './sequent.js';

/** Algorithm 1, for K5 and KD5: trunk rules, then W, then crown rules. */
export function searchEuclidean(
  goal: GraftedHypersequent,
  logic: Logic,
  budget: Budget,
  guide: Guide | undefined,
): Outcome<GraftedHypersequent> {
  const start = [goal.trunk, ...goal.crown].map((sequent, label): Start => ({
    layer: label ? 'limb' : 'trunk',
    sequent,
  }));
  const strategy = {
    logic,
    formulas: new SignedFormulas(twoSided(true)),
    assumptions: [],
    trunkFirst: true,
    hasTwigs: false,
    ruleName,
  };
  const finding = searchCluster(start, strategy, budget, guide);

  const positions = [TRUNK, ...goal.crown.keys()];
  const editOf = (move: CrownMove): Edit => {
    if (move.kind !== 'possibility' && move.kind !== 'seriality') return editAt(move, () => positions[move.target]);
    return edit(move.rule, (conclusion) => {
      positions[move.target] = conclusion.crown.length;
      return addComponent(conclusion, sequentOf(effectOf(move, 0).added));
    });
  };

  function* withWeakening(plan: Plan<CrownMove>, hasTrunk: boolean): Recursion<Plan<Edit>> {
    if (hasTrunk && plan.move.layer !== 'trunk')
      return { move: WEAKEN_TRUNK, next: [yield withWeakening(plan, false)] };
    const next: Plan<Edit>[] = [];
    for (const above of plan.next) next.push(yield withWeakening(above, hasTrunk));
    return { move: editOf(plan.move), next };
  }
  if (finding.plan) {
    const plan = unwind(withWeakening(finding.plan, !isEmpty(goal.trunk)));
    return writerFor(goal, budget).success(plan);
  }

  const { open, model } = finding;
  const turns = open.map(({ move, taken }) => ({ move: editOf(move), taken }));
  const boundary = open.findIndex(({ move }) => move.layer !== 'trunk');
  if (boundary >= 0 && !isEmpty(goal.trunk)) turns.splice(boundary, 0, { move: WEAKEN_TRUNK, taken: 0 });
  const worldOfPart = allWorlds(start.length + creations(open).length);
  return writerFor(goal, budget).failure(turns, { model, worldOfPart });
}
