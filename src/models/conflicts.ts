import type { Budget } from '../base/budget.js';
import type { Pair, Worlds } from './model.js';
import { allWorlds, contains, intersection, intersectionOfAll, overlap, union } from './worlds.js';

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
  const found = opposedLists(
    pairs.map(([inside]) => inside),
    partners,
    budget,
  );
  return found && [found[0].map((index) => pairs[index]), found[1].map((index) => pairs[index])];
}

/** Two lists of indices, partners across, whose insides share no world. It branches as `disjointFamily` does. */
function opposedLists(insides: readonly Worlds[], partners: readonly Worlds[], budget: Budget): Worlds[] | undefined {
  const partnered = allWorlds(insides.length).filter((index) => partners[index].length > 0);
  // For each of the two lists, what it holds and what it may hold.
  const pending: { chosen: Worlds[]; allowed: Worlds[] }[] = [{ chosen: [[], []], allowed: [partnered, partnered] }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { chosen, allowed } = next;
    if (allowed.some((list) => list.length === 0)) continue;
    const taken = chosen.flat().map((index) => insides[index]);
    const common = intersectionOfAll(taken.length > 0 ? taken : [union(insides)]);
    budget.tick((1 + common.length) * insides.length);
    if (common.length === 0 && taken.length > 0) {
      return chosen.map((list, side) => (list.length > 0 ? list : allowed[side].slice(0, 1)));
    }
    const options = (common.length > 0 ? common : [0])
      .map((world) => allowed.map((list) => list.filter((index) => !contains(insides[index], world))))
      .reduce((fewest, lacking) => (lacking.flat().length < fewest.flat().length ? lacking : fewest));
    const untried = [...allowed];
    for (const side of [0, 1]) {
      for (const index of options[side]) {
        pending.push({
          chosen: chosen.with(side, [...chosen[side], index]),
          allowed: untried.with(1 - side, intersection(untried[1 - side], partners[index])),
        });
        untried[side] = untried[side].filter((other) => other !== index);
      }
    }
  }
  return undefined;
}
