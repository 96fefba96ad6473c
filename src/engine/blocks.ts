import type { Budget } from '../base/budget.js';
import { Random } from '../base/random.js';
import type { Circuit } from '../certificates/circuit.js';
import type { Knowledge } from './knowledge.js';
import { IntList } from './sat/arrays.js';
import type { World } from './world.js';

export const BLOCK_SIZE = 32;
const EVERY_WORLD = -1;

/** Up to 32 worlds on which formulas are evaluated all at once, one bit a world. */
export type Block = FoundBlock | SampleBlock;

export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function bitsOf(mask: number): number[] {
  const bits: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) bits.push(lowestBit(rest));
  return bits;
}

/** The worlds, among those `within`, where all the literals are known to hold. */
export function holdAll(block: Block, literals: readonly number[], within = EVERY_WORLD): number {
  let mask = within;
  for (let index = 0; index < literals.length && mask !== 0; index++) mask &= block.holds(literals[index]);
  return mask;
}

/** Worlds that the search found. A box that a world did not need is unknown there, as may be formulas that contain it. */
export class FoundBlock {
  readonly worlds: World[] = [];
  private present = 0;
  /** For the literals of true atoms and of boxes. */
  private readonly leaves = new Map<number, number>();
  /** Where bodies were needed. One that all worlds needed is not evaluated, however large it is. */
  private readonly facts = new Map<number, number>();
  private readonly gates = new Map<number, number>();

  constructor(
    private readonly circuit: Circuit,
    private readonly budget: Budget,
  ) {}

  /** Returns the world's bit. */
  add(world: World): number {
    const bit = 1 << this.worlds.length;
    this.worlds.push(world);
    this.present |= bit;
    if (this.gates.size > 0) this.gates.clear();
    for (const literals of [world.atoms, world.boxes, world.diamonds]) {
      for (const literal of literals) this.leaves.set(literal, (this.leaves.get(literal) ?? 0) | bit);
    }
    for (const literal of world.facts) this.facts.set(literal, (this.facts.get(literal) ?? 0) | bit);
    return bit;
  }

  /** The worlds where the literal is known to hold. */
  holds(literal: number): number {
    return this.lookUp(literal) ?? (this.facts.get(literal) === this.present ? this.present : this.evaluate(literal));
  }

  private lookUp(literal: number): number | undefined {
    const kind = this.circuit.kinds[literal >> 1];
    if (kind === 'and') return this.gates.get(literal);
    if (kind === 'atom' && literal & 1) return this.present & ~(this.leaves.get(literal ^ 1) ?? 0);
    return this.leaves.get(literal) ?? 0;
  }

  private evaluate(literal: number): number {
    const pending = [literal];
    while (pending.length > 0) {
      const waiting = pending.length;
      const gate = pending[waiting - 1];
      const sign = gate & 1;
      const operands = this.circuit.operands[gate >> 1];
      this.budget.tick(operands.length);
      let mask = sign ? 0 : this.present;
      for (const operand of operands) {
        const part = this.lookUp(operand ^ sign);
        if (part === undefined) pending.push(operand ^ sign);
        else mask = sign ? mask | part : mask & part;
      }
      if (pending.length === waiting) this.gates.set(pending.pop()!, mask);
    }
    return this.gates.get(literal)!;
  }
}

/**
 * A random model of every logic of the cube: a ring of 32 worlds, each with the one neighbourhood pair ({next}, ∅),
 * or with T ({itself, next}, ∅). It tells most formulas apart without a call to the solver.
 */
export class SampleBlock {
  /** By node. */
  private readonly masks = new IntList();
  private readonly random: Random;

  /** A positive `bias` makes atoms mostly true and a negative one mostly false, the more so the larger it is. */
  constructor(
    private readonly knowledge: Knowledge,
    seed: number,
    private readonly bias: number,
  ) {
    this.random = new Random(seed);
  }

  holds(literal: number): number {
    while (this.masks.size <= literal >> 1) this.masks.push(this.evaluate(this.masks.size));
    return this.masks.items[literal >> 1] ^ -(literal & 1);
  }

  private evaluate(node: number): number {
    const { circuit, rules, budget } = this.knowledge;
    budget.tick();
    if (circuit.kinds[node] === 'atom') return this.randomMask();
    let mask = EVERY_WORLD;
    for (const operand of circuit.operands[node]) mask &= this.holds(operand);
    if (circuit.kinds[node] === 'and') return mask;
    const atNext = (mask >>> 1) | (mask << 31);
    return rules.reflexive ? atNext & mask : atNext;
  }

  private randomMask(): number {
    let mask = EVERY_WORLD;
    for (let draw = 0; draw <= Math.abs(this.bias); draw++) mask &= this.random.below(2 ** 32);
    return this.bias > 0 ? ~mask : mask;
  }
}
