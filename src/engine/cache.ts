import type { Budget } from '../base/budget.js';
import type { Query, World } from './world.js';

/** The worlds found so far, indexed by their facts. Worlds are taken in groups of 32, so that a set of them is a mask. */
export class WorldCache {
  private readonly worlds: World[] = [];
  /** By literal: each group in which some world has it, followed by the mask of those worlds. */
  private readonly postings = new Map<number, number[]>();

  constructor(private readonly budget: Budget) {}

  add(world: World): void {
    const group = this.worlds.length >> 5;
    const bit = 1 << (this.worlds.length & 31);
    this.worlds.push(world);
    for (const fact of world.facts) {
      const posting = this.postings.get(fact);
      if (!posting) this.postings.set(fact, [group, bit]);
      else if (posting[posting.length - 2] === group) posting[posting.length - 1] |= bit;
      else posting.push(group, bit);
    }
  }

  /** The latest living world that has every literal of the query. */
  find(query: Query): World | undefined {
    const postings: number[][] = [];
    if (!this.collect(query.own, postings) || !this.collect(query.shared, postings)) return undefined;
    if (postings.length === 0) return this.worlds.findLast((world) => world.alive);
    const rarest = postings.reduce((best, posting) => (posting.length < best.length ? posting : best));
    this.budget.tick(1 + ((postings.length + rarest.length) >> 3));
    for (let at = rarest.length - 2; at >= 0; at -= 2) {
      const group = rarest[at];
      for (let mask = narrow(rarest[at + 1], group, postings); mask !== 0;) {
        const bit = 31 - Math.clz32(mask);
        const world = this.worlds[32 * group + bit];
        if (world.alive) return world;
        mask ^= 1 << bit;
      }
    }
    return undefined;
  }

  private collect(literals: readonly number[], postings: number[][]): boolean {
    for (const literal of literals) {
      const posting = this.postings.get(literal);
      if (!posting) return false;
      postings.push(posting);
    }
    return true;
  }
}

/** The worlds of `mask` that are in every posting. A posting that leaves none moves forward, to be tried sooner. */
function narrow(mask: number, group: number, postings: number[][]): number {
  let left = mask;
  for (let index = 0; index < postings.length; index++) {
    const posting = postings[index];
    left &= maskOf(posting, group);
    if (left !== 0) continue;
    postings[index] = postings[index >> 1];
    postings[index >> 1] = posting;
    break;
  }
  return left;
}

function maskOf(posting: readonly number[], group: number): number {
  let low = 0;
  let high = posting.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (posting[2 * middle] === group) return posting[2 * middle + 1];
    if (posting[2 * middle] < group) low = middle + 1;
    else high = middle;
  }
  return 0;
}
