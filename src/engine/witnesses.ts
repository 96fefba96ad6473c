import { TOP_LITERAL } from '../certificates/circuit.js';
import { type Block, BLOCK_SIZE, bitsOf, FoundBlock, holdAll, lowestBit, SampleBlock } from './blocks.js';
import type { Knowledge } from './knowledge.js';
import { type Asking, NOTHING, type Refutation, World } from './world.js';

/** With fewer boxes than this the sample would only make the model harder to read. */
const BOXES_FOR_SAMPLE = 40;
const SAMPLE_BIASES = [0, 0, 1, -1, 0, 2, -2, 4, -4];
/** How many blocks of found worlds each depth keeps at hand. */
const POOL_BLOCKS = 16;

/** The worlds that can serve as witnesses in one problem, and the pairs of literals known to have none. */
export class Stock {
  readonly refutedPairs = new Map<number, Refutation>();
  private samples: SampleBlock[] = [];
  /** By depth, the latest block first. */
  private readonly pools: FoundBlock[][] = [];

  constructor(readonly knowledge: Knowledge) {}

  /** A random model need not satisfy global assumptions, so under them there is none. */
  sample(): readonly SampleBlock[] {
    const { knowledge } = this;
    if (this.samples.length === 0 && knowledge.boxCount >= BOXES_FOR_SAMPLE && knowledge.global === TOP_LITERAL) {
      this.samples = SAMPLE_BIASES.map((bias, seed) => new SampleBlock(knowledge, seed, bias));
    }
    return this.samples;
  }

  pool(depth: number): FoundBlock[] {
    while (this.pools.length <= depth) this.pools.push([]);
    return this.pools[depth];
  }
}

/** Gathers the witnesses of one world of a neighbourhood model, from the stock where it can. */
export class Witnesses {
  /** Where the last witness is. */
  private lastBlock: Block | undefined;
  private lastMask = 0;
  private readonly used = new Map<Block, number>();
  private readonly sample: readonly SampleBlock[];
  private readonly pool: FoundBlock[];

  constructor(
    private readonly stock: Stock,
    depth: number,
  ) {
    this.sample = stock.sample();
    this.pool = stock.pool(depth);
  }

  /** Takes a world in stock where both literals hold, if there is one. */
  hasPair(first: number, second: number): boolean {
    for (const block of this.sample) {
      if (this.take(block, block.holds(first) & block.holds(second))) return true;
    }
    for (const block of this.pool) {
      const mask = block.holds(first);
      if (mask !== 0 && this.take(block, mask & block.holds(second))) return true;
    }
    return false;
  }

  /**
   * The bodies that the sample does not tell from `right`: by a world where only the body holds if `forth`, or by one
   * where only `right` does if `back`. It takes no worlds, which makes it quick.
   */
  suspects(right: number, bodies: readonly number[], forth: boolean, back: boolean): readonly number[] {
    let left = bodies;
    this.stock.knowledge.budget.tick(1 + (bodies.length >> 4));
    for (const block of this.sample) {
      const holds = block.holds(right);
      const telling = (forth ? ~holds : 0) | (back ? holds : 0);
      const kept: number[] = [];
      for (const body of left) if (((block.holds(body) ^ holds) & telling) === 0) kept.push(body);
      left = kept;
    }
    return left;
  }

  /** Takes a world where `shared[0]` and `other` hold, or else returns why there is none. */
  *findPair(shared: readonly number[], other: number): Asking<Refutation | undefined> {
    const key = Math.min(shared[0], other) * 2 ** 26 + Math.max(shared[0], other);
    const refutation = this.stock.refutedPairs.get(key) ?? (yield* this.find(shared, [other]));
    if (refutation) this.stock.refutedPairs.set(key, refutation);
    return refutation;
  }

  /** Takes a world where all the literals hold, or else returns why there is none. */
  *find(shared: readonly number[], own: readonly number[] = NOTHING): Asking<Refutation | undefined> {
    const inStock = (block: Block): boolean => this.take(block, holdAll(block, shared, holdAll(block, own)));
    this.stock.knowledge.budget.tick(1 + ((shared.length + own.length) >> 3));
    if (this.sample.some(inStock) || this.pool.some(inStock)) return undefined;
    const answer = yield { shared, own };
    if (!(answer instanceof World)) return answer;
    this.add(answer);
    return undefined;
  }

  /** Takes a new world, and keeps it in stock. */
  add(world: World): void {
    const { circuit, budget } = this.stock.knowledge;
    if (this.pool.length === 0 || this.pool[0].worlds.length === BLOCK_SIZE) {
      if (this.pool.unshift(new FoundBlock(circuit, budget)) > POOL_BLOCKS) this.pool.pop();
    }
    this.take(this.pool[0], this.pool[0].add(world));
  }

  /** Whether the literal is known to hold at the witness that was taken last. */
  holdsAtLast(literal: number): boolean {
    return (this.lastBlock!.holds(literal) & this.lastMask) !== 0;
  }

  /** Makes these the world's witnesses. */
  giveTo(world: World): void {
    world.witnesses = this.used;
    for (const [block, mask] of this.used) {
      if (block instanceof FoundBlock) for (const bit of bitsOf(mask)) block.worlds[bit].users?.push(world);
    }
  }

  /** Takes a living world of the mask, by preference one that is a witness already. */
  private take(block: Block, mask: number): boolean {
    if (mask === 0) return false;
    const used = this.used.get(block) ?? 0;
    let candidates = mask & used || mask;
    while (block instanceof FoundBlock && !block.worlds[lowestBit(candidates)].alive) {
      candidates &= candidates - 1;
      if (candidates === 0) return false;
    }
    this.lastBlock = block;
    this.lastMask = candidates & -candidates;
    if ((used & this.lastMask) === 0) this.used.set(block, used | this.lastMask);
    return true;
  }
}
