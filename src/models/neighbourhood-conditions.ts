import type { Budget } from '../base/budget.js';
import { clip } from '../base/errors.js';
import { atSomeWorld, showPair, showSet, type Condition } from './condition.js';
import { disjointFamily, opposedPairs } from './conflicts.js';
import type { BiNeighbourhoodModel, NeighbourhoodModel, Pair, Worlds } from './model.js';
import { allWorlds, complement, contains, intersection, intersectionOfAll, isSubset, union } from './worlds.js';

type Witness = (world: number) => string | undefined;

/** What differs between Definitions 3.3 and 3.6 of Dalmonte, Lellmann, Olivetti and Pimentel. */
interface Reading {
  readonly meanings: Readonly<Record<'M' | 'C' | 'N' | 'D', string>>;
  /** What the other conditions call the sets that they are about. */
  readonly noun: string;
  insides(world: number): readonly Worlds[];
  pairs(world: number): readonly Pair[];
  show(pair: Pair): string;
  readonly M: Witness;
  readonly C: Witness;
  readonly N: Witness;
}

function atSomeTwo<T>(
  items: readonly T[],
  budget: Budget,
  witness: (first: T, second: T) => string | undefined,
): string | undefined {
  for (let i = 0; i < items.length; i++) {
    for (let j = 0; j < i; j++) {
      budget.tick(10);
      const found = witness(items[j], items[i]);
      if (found !== undefined) return found;
    }
  }
  return undefined;
}

/** Proposition 3.3: the pair that supports the same boxes as a neighbourhood. */
export function pairFor(model: NeighbourhoodModel, set: Worlds): Pair {
  return [set, model.supersets ? [] : complement(set, model.worlds.length)];
}

function biReading(model: BiNeighbourhoodModel, budget: Budget): Reading {
  const show = (pair: Pair): string => showPair(model, pair);
  return {
    meanings: {
      M: 'every outside is empty',
      C: 'with (α, β) and (γ, δ), a world has (α ∩ γ, β ∪ δ)',
      N: 'every world has a pair with an empty outside',
      D: 'two pairs of a world share a world inside or a world outside',
    },
    noun: 'inside',
    insides: (world) => model.pairs[world].map(([inside]) => inside),
    pairs: (world) => model.pairs[world],
    show,
    M(world) {
      const pair = model.pairs[world].find(([, outside]) => outside.length > 0);
      return pair && `has ${show(pair)}`;
    },
    C(world) {
      if (model.intersections || model.pairs[world].length < 2) return undefined;
      const listed = new Set(model.pairs[world].map((pair) => pair.join(';')));
      return atSomeTwo(model.pairs[world], budget, (first, second) => {
        const meet: Pair = [intersection(first[0], second[0]), union([first[1], second[1]])];
        return listed.has(meet.join(';')) ? undefined : `has ${show(first)} and ${show(second)} but not ${show(meet)}`;
      });
    },
    N: (world) =>
      model.pairs[world].some(([, outside]) => outside.length === 0) ? undefined : 'has no pair with an empty outside',
  };
}

function standardReading(model: NeighbourhoodModel, budget: Budget): Reading {
  const { neighbourhoods, supersets, intersections } = model;
  const all = allWorlds(model.worlds.length);
  const show = (set: Worlds): string => showSet(model, set);
  const keys = (world: number): Set<string> => new Set(neighbourhoods[world].map((set) => set.join()));
  /** If any superset of a neighbourhood is missing, one of these is. */
  function* enlargements(sets: readonly Worlds[]): Iterable<[Worlds, Worlds]> {
    for (const set of intersections ? [intersectionOfAll(sets)] : sets) {
      yield [set, all];
      for (const world of complement(set, all.length)) {
        budget.tick(all.length);
        yield [set, intersections ? all.filter((other) => other !== world) : union([set, [world]])];
      }
    }
  }
  return {
    meanings: {
      M: 'closed under supersets',
      C: 'closed under intersections',
      N: 'the set of all worlds is a neighbourhood',
      D: 'the complement of a neighbourhood is not one',
    },
    noun: 'neighbourhood',
    insides: (world) => neighbourhoods[world],
    pairs: (world) => neighbourhoods[world].map((set) => pairFor(model, set)),
    show: ([set]) => show(set),
    M(world) {
      if (supersets || neighbourhoods[world].length === 0) return undefined;
      const listed = keys(world);
      for (const [set, larger] of enlargements(neighbourhoods[world])) {
        if (!listed.has(larger.join())) return `has ${show(set)} but not ${show(larger)}`;
      }
      return undefined;
    },
    C(world) {
      const sets = neighbourhoods[world];
      if (intersections || sets.length < 2) return undefined;
      const listed = keys(world);
      return atSomeTwo(sets, budget, (first, second) => {
        const meet = intersection(first, second);
        if (listed.has(meet.join()) || (supersets && sets.some((set) => isSubset(set, meet)))) return undefined;
        return `has ${show(first)} and ${show(second)} but not ${show(meet)}`;
      });
    },
    N: (world) =>
      neighbourhoods[world].some((set) => supersets || set.length === all.length) ? undefined : `lacks ${show(all)}`,
  };
}

/** M, C, N, T, P and D, then RDn+ for each n of `bounds`. */
export function neighbourhoodConditions(
  model: BiNeighbourhoodModel | NeighbourhoodModel,
  bounds: readonly number[],
  budget: Budget,
): Condition[] {
  const reading = model.kind === 'neighbourhood' ? standardReading(model, budget) : biReading(model, budget);
  const { meanings, noun } = reading;
  const condition = (name: string, meaning: string, witnessAt: Witness): Condition => {
    return { name, meaning, witness: () => atSomeWorld(model, witnessAt) };
  };
  const conflict = (bound: number) => (world: number) => {
    const sets = disjointFamily(reading.insides(world), model.intersections ? Infinity : bound, budget);
    if (!sets) return undefined;
    if (sets.length === 1) return `has an empty ${noun}`;
    return `has the ${noun}s ${clip(sets.map((set) => showSet(model, set)).join(', '), 200)}, with no world in common`;
  };
  return [
    condition('M', meanings.M, reading.M),
    condition('C', meanings.C, reading.C),
    condition('N', meanings.N, reading.N),
    condition('T', `a world is in each of its ${noun}s`, (world) => {
      const set = reading.insides(world).find((inside) => !contains(inside, world));
      return set && `is not in its ${noun} ${showSet(model, set)}`;
    }),
    condition('P', `no ${noun} is empty`, conflict(1)),
    condition('D', meanings.D, (world) => {
      const opposed = opposedPairs(reading.pairs(world), model.intersections, budget);
      const shown = opposed?.map((pairs) => clip(pairs.map(reading.show).join(' ∩ '), 200));
      if (!shown) return undefined;
      return shown[0] === shown[1]
        ? `has ${shown[0]}, which supports a formula and its negation alike`
        : `has ${shown.join(' and ')}, which exclude each other`;
    }),
    ...bounds.map((n) => condition(`D${n}+`, `any ${n} ${noun}s of a world have a world in common`, conflict(n))),
  ];
}
