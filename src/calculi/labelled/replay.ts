import type { Budget } from '../../base/budget.js';
import type { Extend } from '../../proofs/saturate.js';
import { premiseOf } from './application.js';
import type { LabelledMove } from './search.js';
import { at, forces, freshLabel, member, pair, type Labelled, type LabelledSequent } from './sequent.js';

/** Writes out moves depth first. Each fresh label is renamed to the first that is free, as pruning leaves gaps. */
export function extender(budget: Budget): Extend<LabelledSequent, LabelledMove> {
  const names = { world: new Map<string, string>(), neighbourhood: new Map<string, string>() };
  const renamed = (item: Labelled): Labelled => {
    const world = item.kind === 'forces' ? '' : (names.world.get(item.world) ?? item.world);
    if (item.kind === 'at') return at(world, item.formula);
    const term = item.term.map((label) => names.neighbourhood.get(label) ?? label);
    if (item.kind === 'pair') return pair(term, world);
    return item.kind === 'member' ? member(world, term, item.negative) : forces(term, item.negative, item.formula);
  };
  const renamedIn = ({ left = [], right = [] }: Partial<LabelledSequent>): LabelledSequent => ({
    left: left.map(renamed),
    right: right.map(renamed),
  });
  return (conclusion, { application }, index) => {
    const { fresh, principal, premises } = application;
    budget.tick(conclusion.left.length + conclusion.right.length);
    if (fresh) names[fresh.sort].set(fresh.label, freshLabel(conclusion, fresh.sort));
    return premiseOf(
      conclusion,
      { ...application, principal: renamedIn(principal), premises: [renamedIn(premises[index])] },
      0,
    );
  };
}
