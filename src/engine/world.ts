import type { Rule } from '../certificates/format.js';
import type { Block } from './blocks.js';

/** A world, known by the literals that were needed to satisfy a query there. Atoms that are not listed are false. */
export class World {
  /** False once it, or a world that it relies on, has failed. */
  alive = true;
  /** The worlds that rely on this one; kept only where a world can be used before it is finished. */
  users: World[] | undefined;
  /** In a relational model. */
  successors: World[] | undefined;
  /** Successors that are known to exist, and that are found only if a model is wanted. */
  postponed: Query[] | undefined;
  /** In a neighbourhood model: the worlds that tell its boxes apart, as a bit mask for each block. */
  witnesses: Map<Block, number> | undefined;

  constructor(
    /** The literals of the true atoms. */
    readonly atoms: readonly number[],
    /** The literals □A. */
    readonly boxes: readonly number[],
    /** The literals ¬□A. */
    readonly diamonds: readonly number[],
    /** The needed literals that a query can ask for. */
    readonly facts: readonly number[],
  ) {}

  get size(): number {
    return this.atoms.length + this.boxes.length + this.diamonds.length;
  }
}

/** Asks for a world where all these literals hold. Queries that pass the same `shared` array share work on it. */
export interface Query {
  readonly shared: readonly number[];
  readonly own: readonly number[];
}

/** Literals of a query that hold together at no world, and the number in the log of the clause that says so. */
export interface Refutation {
  readonly core: readonly number[];
  readonly id: number;
}

export type Answer = World | Refutation;

/** One application of a modal rule: a clause of box literals, false at the world that was being checked. */
export interface Lemma {
  readonly rule: Rule;
  readonly clause: readonly number[];
  readonly premises: readonly number[];
  readonly split?: number;
}

/** A computation that yields its queries, so that the depth of the search is not the depth of the call stack. */
export type Asking<Result> = Generator<Query, Result, Answer>;

/** Finds the other worlds that a world's boxes call for, or else a lemma. */
export type ModalCheck = (world: World, depth: number) => Asking<Lemma | undefined>;

export const NOTHING: readonly number[] = [];
