import type { Budget } from '../base/budget.js';
import type { Pair, Worlds } from './model.js';
import { allWorlds, contains, intersection, intersectionOfAll, isSubset, overlap } from './worlds.js';

/** At most `bound` of the sets with no world in common, if there are such. The recursion is no deeper than `bound`. */
export function disjointFamily(sets: readonly Worlds[], bound: number, budget: Budget): Worlds[] | undefined {
  if (sets.length === 0 || intersectionOfAll(sets).length > 0) return undefined;
  if (bound >= sets.length) return [...sets];
  function extend(common: Worlds, candidates: readonly Worlds[], room: number): Worlds[] | undefined {
    if (common.length === 0) return [];
    if (room === 0) return undefined;
    budget.tick(1 + candidates.length);
    if (room === 1) {
      const last = candidates.find((set) => !overlap(set, common));
      return last && [last];
    }
    // Some chosen set must lack each common world: branch on the world that the fewest lack.
    const options = common
      .slice(0, 8)
      .map((world) => candidates.filter((set) => !contains(set, world)))
      .reduce((fewest, lacking) => (lacking.length < fewest.length ? lacking : fewest));
    let others = candidates;
    for (const set of options) {
      others = others.filter((other) => other !== set);
      const rest = extend(intersection(common, set), others, room - 1);
      if (rest) return [set, ...rest];
    }
    return undefined;
  }
  for (const [index, set] of sets.entries()) {
    const rest = extend(set, sets.slice(index + 1), bound - 1);
    if (rest) return [set, ...rest];
  }
  return undefined;
}

/** Two lists of pairs whose intersections break (D): no world is inside both, and none outside both. */
export function opposedPairs(pairs: readonly Pair[], closed: boolean, budget: Budget): [Pair[], Pair[]] | undefined {
  if (pairs.length === 0 || intersectionOfAll(pairs.map(([inside]) => inside)).length > 0) return undefined;
  const indices = allWorlds(pairs.length);
  const partners = pairs.map(([, outside]) => {
    budget.tick(pairs.length);
    return indices.filter((other) => !overlap(outside, pairs[other][1]));
  });
  if (!closed) {
    for (const [index, pair] of pairs.entries()) {
      budget.tick(partners[index].length);
      const other = partners[index].find((partner) => !overlap(pair[0], pairs[partner][0]));
      if (other !== undefined) return [[pair], [pairs[other]]];
    }
    return undefined;
  }
  // Only maximal lists need trying, and those are the intersections of partner lists. A Map's loop visits what is added.
  const generators = new Map<string, Worlds>(
    partners.filter((list) => list.length > 0).map((list) => [list.join(), list]),
  );
  const maximal = new Map(generators);
  for (const second of maximal.values()) {
    budget.tick(pairs.length + generators.size);
    const first = indices.filter((index) => isSubset(second, partners[index]));
    if (intersectionOfAll([...first, ...second].map((index) => pairs[index][0])).length === 0) {
      return [first.map((index) => pairs[index]), second.map((index) => pairs[index])];
    }
    for (const generator of generators.values()) {
      const smaller = intersection(second, generator);
      if (smaller.length > 0 && !maximal.has(smaller.join())) maximal.set(smaller.join(), smaller);
    }
  }
  return undefined;
}
