import type { Budget } from '../../base/budget.js';
import { isRegular, type Logic } from '../../logics/logic.js';
import { worldNames, type Model, type Pair, type Semantics, type Worlds } from '../../models/model.js';
import { allWorlds, distinctBy, intersection, union } from '../../models/worlds.js';
import { atom, atomsOf, type Formula } from '../../syntax/formula.js';
import type { Side } from '../../syntax/sequent.js';
import { blockKey, contents, type Block, type Hypersequent } from './sequent.js';

/** For each formula, the components that have it on one side. */
function occurrences(saturated: Hypersequent, side: Side): (formula: Formula) => Worlds {
  const worlds = new Map<Formula, number[]>();
  for (const [world, each] of saturated.entries()) {
    for (const formula of each[side]) {
      if (!worlds.has(formula)) worlds.set(formula, []);
      worlds.get(formula)?.push(world);
    }
  }
  return (formula) => worlds.get(formula) ?? [];
}

/**
 * Definition 6.2, with one world for each component. The blocks of rule C are left to the closure under intersections.
 * In a regular logic the model is relational unless another kind is wanted.
 */
export function countermodel(saturated: Hypersequent, logic: Logic, budget: Budget, wanted?: Semantics): Model {
  const onLeft = occurrences(saturated, 'left');
  const onRight = occurrences(saturated, 'right');
  const atoms = atomsOf(saturated.flatMap(({ left, blocks, right }) => left.concat(contents(blocks), right)));
  const valued = {
    worlds: worldNames(saturated.length),
    root: 0,
    valuation: new Map(atoms.map((name) => [name, onLeft(atom(name))])),
  };
  const pairs = new Map<string, Pair>();
  const pairOf = (block: Block): Pair => {
    const key = blockKey(block);
    let pair = pairs.get(key);
    if (!pair) {
      pair = [block.formulas.map(onLeft).reduce(intersection), logic.M ? [] : union(block.formulas.map(onRight))];
      pairs.set(key, pair);
    }
    budget.tick(block.formulas.length + pair[0].length + pair[1].length);
    return pair;
  };
  if (isRegular(logic) && (wanted ?? 'kripke') === 'kripke') {
    const successors = saturated.map(({ blocks }) =>
      blocks.length > 0 ? pairOf({ formulas: contents(blocks) })[0] : [],
    );
    const nonNormal = allWorlds(saturated.length).filter((world) => saturated[world].blocks.length === 0);
    return { kind: 'kripke', ...valued, successors, clusters: [], nonNormal };
  }
  const neighbourhoods = saturated.map(({ blocks }) => distinctBy(blocks.map(pairOf), (pair) => pair.join('|')));
  return { kind: 'bi-neighbourhood', ...valued, pairs: neighbourhoods, intersections: logic.C };
}
