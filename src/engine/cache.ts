import { TOP_LITERAL } from '../certificates/circuit.js';
import type { Knowledge } from './knowledge.js';
import type { Query, World } from './world.js';

/** The least number of groups that a look-up goes through. */
const MIN_REACH = 4;
const REACH_DECAY = 0.99;
/** After this many misses in a row, the world that last answered is tried only once in as many times. */
const MAX_MISSES = 16;

/** The worlds found so far, indexed by their facts. Worlds are taken in groups of 32, so that a set of them is a mask. */
export class WorldCache {
  private readonly worlds: World[] = [];
  /** By literal: each group in which some world has it, followed by the mask of those worlds. */
  private readonly postings: (number[] | undefined)[] = [];
  /** By the first literal of a query: the world that last answered it. */
  private readonly latest: (World | undefined)[] = [];
  /** How many groups back it has lately been worth looking. */
  private reach = MIN_REACH;
  private lookUps = 0;
  private misses = 0;
  /** For the look-up under way: the postings of the query, and how far back each has been read. */
  private readonly lists: number[][] = [];
  private readonly cursors: number[] = [];

  constructor(private readonly knowledge: Knowledge) {}

  /** Makes room for the nodes that the circuit has gained. */
  update(): void {
    while (this.postings.length < 2 * this.knowledge.circuit.size) {
      this.postings.push(undefined);
      this.latest.push(undefined);
    }
  }

  add(world: World, query: Query): void {
    const group = this.worlds.length >> 5;
    const bit = 1 << (this.worlds.length & 31);
    this.worlds.push(world);
    if (query.own.length > 0) this.latest[query.own[0]] = world;
    for (const fact of world.facts) {
      const posting = this.postings[fact];
      if (!posting) this.postings[fact] = [group, bit];
      else if (posting[posting.length - 2] === group) posting[posting.length - 1] |= bit;
      else posting.push(group, bit);
    }
  }

  /** A living world where every literal of the query holds. It may overlook one. */
  find(query: Query): World | undefined {
    const latest = query.own.length > 0 ? this.latest[query.own[0]] : undefined;
    if (
      latest?.alive &&
      (++this.misses < MAX_MISSES || this.misses % MAX_MISSES === 0) &&
      this.answers(latest, query)
    ) {
      this.misses = 0;
      return latest;
    }
    const world = this.lookUp(query);
    if (world && query.own.length > 0) this.latest[query.own[0]] = world;
    return world;
  }

  private answers(world: World, { shared, own }: Query): boolean {
    const { inspector } = this.knowledge;
    inspector.moveTo(world);
    for (let index = shared.length - 1; index >= 0; index--) if (!inspector.holds(shared[index])) return false;
    return own.every((literal) => inspector.holds(literal));
  }

  private lookUp({ shared, own }: Query): World | undefined {
    const { lists, cursors } = this;
    const count = own.length + shared.length;
    if (count === 0) return this.worlds.findLast((world) => world.alive);
    let rarest: number[] | undefined;
    this.knowledge.budget.tick(1 + (count >> 4));
    for (let index = 0; index < count; index++) {
      const posting = this.postings[index < own.length ? own[index] : shared[count - 1 - index]];
      if (!posting) return undefined;
      if (!rarest || posting.length < rarest.length) rarest = posting;
      lists[index] = posting;
      cursors[index] = posting.length - 2;
    }
    return this.scan(rarest!, count);
  }

  /**
   * Going through all old worlds for each new one would take quadratic time. So it looks as far back as recent finds
   * lay, and 2ⁿ times as far once in 2ⁿ times. Under global assumptions it must miss nothing, or a cycle might not close.
   */
  private scan(rarest: readonly number[], count: number): World | undefined {
    const { budget, global } = this.knowledge;
    const turn = ++this.lookUps;
    const limit = global === TOP_LITERAL ? Math.max(this.reach, MIN_REACH * (turn & -turn)) : Infinity;
    this.reach *= REACH_DECAY;
    for (let back = 1; back <= limit && 2 * back <= rarest.length; back++) {
      const at = rarest.length - 2 * back;
      budget.tick();
      for (let mask = this.narrow(rarest[at + 1], rarest[at], count); mask !== 0;) {
        const bit = 31 - Math.clz32(mask);
        const world = this.worlds[32 * rarest[at] + bit];
        mask ^= 1 << bit;
        if (!world.alive) continue;
        this.reach = Math.max(this.reach, 4 * back);
        return world;
      }
    }
    return undefined;
  }

  /** The worlds of `mask` that are in every list. A list that leaves none moves forward, to be tried sooner. */
  private narrow(mask: number, group: number, count: number): number {
    const { lists, cursors } = this;
    let left = mask;
    for (let index = 0; index < count; index++) {
      const list = lists[index];
      let at = cursors[index];
      for (let stride = 2; at >= 0 && list[at] > group;) {
        if (at < stride || list[at - stride] < group) stride = 2;
        at -= stride;
        stride *= 2;
      }
      cursors[index] = at;
      left &= at >= 0 && list[at] === group ? list[at + 1] : 0;
      if (left !== 0) continue;
      const sooner = index >> 1;
      lists[index] = lists[sooner];
      cursors[index] = cursors[sooner];
      lists[sooner] = list;
      cursors[sooner] = at;
      break;
    }
    return left;
  }
}
