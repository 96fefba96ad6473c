import { IntList, resized } from './arrays.js';

/*
 * Variable v has the literals 2v and 2v + 1, so `literal ^ 1` negates and `literal >> 1` is the variable.
 *
 * A clause is an even offset into one arena, where these fields come before its literals. Its first two literals are
 * watched, and its first two fields link it into their watch lists. So the watch `clause + slot` has its successor at
 * `arena[watch]` and its literal at `arena[watch + LITERALS]`, and the clause's other watch is `watch ^ 1`.
 */
export const SIZE = 2;
/** The clause's number in the log. */
export const ID = 3;
/** The number of decision levels in a learned clause; 0 for a clause that must be kept. */
export const GLUE = 4;
/** Where the last search for a new watch ended; starting there keeps very long clauses linear. */
const CURSOR = 5;
export const LITERALS = 6;

export const NONE = -1;
export const TRUE = 1;
export const FALSE = -1;
export const UNASSIGNED = 0;

const FIRST_CAPACITY = 8;

/** Clauses, a partial assignment in decision levels, and unit propagation. */
export class Propagator {
  variableCount = 0;
  /** By literal. */
  values = new Int8Array(2 * FIRST_CAPACITY);
  arena = new Int32Array(16);
  protected arenaSize = 0;
  protected watches = new Int32Array(2 * FIRST_CAPACITY).fill(NONE);
  protected levels = new Int32Array(FIRST_CAPACITY);
  protected reasons = new Int32Array(FIRST_CAPACITY);
  /** Each assigned variable's index in the trail. */
  protected positions = new Int32Array(FIRST_CAPACITY);
  /** The sign that each variable last had. */
  protected phases = new Uint8Array(FIRST_CAPACITY);
  protected trail = new Int32Array(FIRST_CAPACITY);
  protected trailSize = 0;
  /** Where each decision level starts in the trail; its size is the current level. */
  protected readonly levelStarts = new IntList();
  /** How many watches propagation has visited: the measure of work. */
  protected visits = 0;
  private propagated = 0;

  newVariable(): number {
    if (this.variableCount === this.levels.length) this.reserve(4 * this.variableCount);
    return this.variableCount++;
  }

  /** The offset of the clause after `clause`; the first is at 0. */
  protected after(clause: number): number {
    return clause + LITERALS + ((this.arena[clause + SIZE] + 1) & ~1);
  }

  protected literalsOf(clause: number): number[] {
    const literals: number[] = [];
    const end = clause + LITERALS + this.arena[clause + SIZE];
    for (let at = clause + LITERALS; at < end; at++) literals.push(this.arena[at]);
    return literals;
  }

  protected reserve(capacity: number): void {
    this.values = resized(this.values, 2 * capacity);
    this.watches = resized(this.watches, 2 * capacity, NONE);
    this.levels = resized(this.levels, capacity);
    this.reasons = resized(this.reasons, capacity);
    this.positions = resized(this.positions, capacity);
    this.phases = resized(this.phases, capacity);
    this.trail = resized(this.trail, capacity);
  }

  /** Stores a clause and watches its first two literals. */
  protected store(literals: readonly number[], id: number, glue: number): number {
    const clause = this.arenaSize;
    const needed = clause + LITERALS + literals.length + 1;
    if (needed > this.arena.length) this.arena = resized(this.arena, needed < 1024 ? 4 * needed : 2 * needed);
    const arena = this.arena;
    arena[clause + SIZE] = literals.length;
    arena[clause + ID] = id;
    arena[clause + GLUE] = glue;
    arena[clause + CURSOR] = 2;
    for (let index = 0; index < literals.length; index++) arena[clause + LITERALS + index] = literals[index];
    this.arenaSize = this.after(clause);
    this.watch(clause);
    return clause;
  }

  /** Drops the clauses that fail `keep`. Only for level 0, whose reasons are never read again. */
  protected retain(keep: (clause: number) => boolean): void {
    const end = this.arenaSize;
    this.watches.fill(NONE);
    this.arenaSize = 0;
    for (let clause = 0, next; clause < end; clause = next) {
      next = this.after(clause);
      if (!keep(clause)) continue;
      this.arena.copyWithin(this.arenaSize, clause, next);
      this.watch(this.arenaSize);
      this.arenaSize += next - clause;
    }
  }

  protected assign(literal: number, reason: number): void {
    const variable = literal >> 1;
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[variable] = this.levelStarts.size;
    this.reasons[variable] = reason;
    this.positions[variable] = this.trailSize;
    this.trail[this.trailSize++] = literal;
  }

  protected openLevel(): void {
    this.levelStarts.push(this.trailSize);
  }

  /** Undoes every level above `level`, which must be below the current one. */
  protected undoAbove(level: number): void {
    const { trail, values, phases } = this;
    const start = this.levelStarts.items[level];
    for (let index = this.trailSize - 1; index >= start; index--) {
      const literal = trail[index];
      values[literal] = values[literal ^ 1] = UNASSIGNED;
      phases[literal >> 1] = literal & 1;
    }
    this.trailSize = start;
    this.propagated = Math.min(this.propagated, start);
    this.levelStarts.size = level;
  }

  /** Assigns all that unit clauses imply. Returns a clause that has become false, or NONE. */
  protected propagate(): number {
    const { arena, values, watches, trail } = this;
    let visits = 0;
    while (this.propagated < this.trailSize) {
      const falsified = trail[this.propagated++] ^ 1;
      let previous = NONE;
      for (let watch = watches[falsified], next; watch !== NONE; watch = next) {
        visits++;
        next = arena[watch];
        const other = arena[(watch ^ 1) + LITERALS];
        if (values[other] !== TRUE) {
          const clause = watch & ~1;
          if (arena[clause + SIZE] > 2 && this.moveWatch(watch)) {
            if (previous === NONE) watches[falsified] = next;
            else arena[previous] = next;
            continue;
          }
          if (values[other] === FALSE) {
            this.visits += visits;
            return clause;
          }
          this.assign(other, clause);
        }
        previous = watch;
      }
    }
    this.visits += visits;
    return NONE;
  }

  /** Puts a watch on another literal of its clause, if one is not false. The caller unlinks it from its old list. */
  private moveWatch(watch: number): boolean {
    const { arena, values } = this;
    const clause = watch & ~1;
    const size = arena[clause + SIZE];
    let index = arena[clause + CURSOR];
    for (let left = size - 2; left > 0; left--) {
      const literal = arena[clause + LITERALS + index];
      if (values[literal] !== FALSE) {
        arena[clause + LITERALS + index] = arena[watch + LITERALS];
        arena[watch + LITERALS] = literal;
        arena[clause + CURSOR] = index;
        arena[watch] = this.watches[literal];
        this.watches[literal] = watch;
        return true;
      }
      if (++index === size) index = 2;
    }
    return false;
  }

  private watch(clause: number): void {
    if (this.arena[clause + SIZE] < 2) return;
    for (let watch = clause; watch < clause + 2; watch++) {
      const literal = this.arena[watch + LITERALS];
      this.arena[watch] = this.watches[literal];
      this.watches[literal] = watch;
    }
  }
}
