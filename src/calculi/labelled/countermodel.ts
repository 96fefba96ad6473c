import type { Budget } from '../../base/budget.js';
import type { Logic } from '../../logics/logic.js';
import type { Model, Pair, Worlds } from '../../models/model.js';
import { allWorlds, distinctBy, intersection, union, worldSet } from '../../models/worlds.js';
import { atomsOf } from '../../syntax/formula.js';
import type { History } from './facts.js';
import { labelsIn, nthLabel, ofKind, TAU, type LabelledSequent, type Term } from './sequent.js';

/**
 * The model of a saturated branch, whose worlds are its labels: bi-neighbourhood (Theorem 4.11), or standard if the
 * branch is saturated for cmp (Theorem 5.2). The terms of rule CT are left to the closure under intersections.
 */
export function countermodel(
  goal: LabelledSequent,
  history: History,
  logic: Logic,
  standard: boolean,
  budget: Budget,
): Model {
  const { left, right } = history.sequent();
  const labels = [...new Set([...labelsIn(goal, 'world'), ...labelsIn({ left, right }, 'world')])];
  const worlds = labels.length > 0 ? labels : [nthLabel('world', 0)];
  const numbers = new Map(worlds.map((label, world) => [label, world]));
  const setOf = (items: readonly { world: string }[]): Worlds =>
    worldSet(items.map(({ world }) => numbers.get(world) as number));

  const formulas = left.concat(right).flatMap((item) => ('formula' in item ? [item.formula] : []));
  const trueAt = new Map(atomsOf(formulas).map((name) => [name, [] as { world: string }[]]));
  for (const item of ofKind(left, 'at')) if (item.formula.kind === 'atom') trueAt.get(item.formula.name)?.push(item);
  const valued = { worlds, root: 0, valuation: new Map([...trueAt].map(([name, items]) => [name, setOf(items)])) };

  const everywhere = allWorlds(worlds.length);
  const pairOf = (term: Term): Pair => {
    const proper = term.filter((label) => label !== TAU);
    const parts = (negative: boolean): Worlds[] => proper.map((label) => setOf(history.membersOf([label], negative)));
    budget.tick(term.length);
    return [parts(false).reduce(intersection, everywhere), union(parts(true))];
  };
  const key = ([inside, outside]: Pair): string => `${inside === everywhere ? 'W' : inside}|${outside}`;
  const pairs = worlds.map((world) =>
    distinctBy(
      history.pairsOf(world).map(({ term }) => pairOf(term)),
      key,
    ),
  );
  // The empty sequent has no label for Nτ to act on.
  if (labels.length === 0 && logic.N) pairs[0].push(pairOf([TAU]));
  if (!standard) return { kind: 'bi-neighbourhood', ...valued, pairs, intersections: logic.C };
  const neighbourhoods = pairs.map((row) =>
    distinctBy(
      row.map(([inside]) => inside),
      String,
    ),
  );
  return { kind: 'neighbourhood', ...valued, neighbourhoods, intersections: logic.C, supersets: false };
}
