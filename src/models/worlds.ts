import type { Worlds } from './model.js';

export function worldSet(worlds: Iterable<number>): Worlds {
  return [...new Set(worlds)].sort((first, second) => first - second);
}

export function allWorlds(count: number): Worlds {
  return Array.from({ length: count }, (_, world) => world);
}

/** How many members are less than `world`. */
export function lowerBound(set: Worlds, world: number): number {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (set[middle] < world) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(set: Worlds, world: number): boolean {
  const index = lowerBound(set, world);
  return index < set.length && set[index] === world;
}

export function isSubset(part: Worlds, whole: Worlds): boolean {
  return part === whole || (part.length <= whole.length && part.every((world) => contains(whole, world)));
}

export function overlap(first: Worlds, second: Worlds): boolean {
  return first.length <= second.length ? first.some((world) => contains(second, world)) : overlap(second, first);
}

export function intersection(first: Worlds, second: Worlds): Worlds {
  return first.length <= second.length ? first.filter((world) => contains(second, world)) : intersection(second, first);
}

/** Of one or more sets. */
export function intersectionOfAll(sets: readonly Worlds[]): Worlds {
  return sets.reduce(intersection);
}

export function union(sets: readonly Worlds[]): Worlds {
  return sets.length === 1 ? sets[0] : worldSet(sets.flat());
}

export function complement(set: Worlds, count: number): Worlds {
  return allWorlds(count).filter((world) => !contains(set, world));
}

/** One of each group of items with the same key. */
export function distinctBy<T>(items: readonly T[], key: (item: T) => string): T[] {
  return items.length < 2 ? [...items] : [...new Map(items.map((item) => [key(item), item])).values()];
}
