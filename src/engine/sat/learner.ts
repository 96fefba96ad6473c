import { IntList, resized } from './arrays.js';
import { ActivityOrder } from './order.js';
import { ID, LITERALS, NONE, Propagator, SIZE } from './propagator.js';

/** Level 1 holds the assumptions that calls share and level 2 those of one call; decisions come above. */
export const ASSUMED = 2;

/** Records a derived clause with the numbers of the clauses that it follows from, and returns its own number. */
export type Logger = (rule: 'resolve' | 'count', clause: number[], premises: number[], split?: number) => number;

const IN_CLAUSE = 1;
const IMPLIED = 2;
const NOT_IMPLIED = 3;
const MINIMISE_DEPTH = 40;

/** Conflict analysis: learned clauses, cores, and the premises of both for the log. */
export class Learner extends Propagator {
  protected logger: Logger | undefined;
  protected readonly order = new ActivityOrder();
  /** 1 for a variable that only names a subformula, and that a learned clause need not mention. */
  protected auxiliary = new Uint8Array(this.levels.length);
  private marks = new Uint8Array(this.levels.length);
  private readonly marked = new IntList();
  /** The numbers of the unit clauses of level 0, by position in the trail. */
  private readonly unitIds: number[] = [];

  protected override reserve(capacity: number): void {
    super.reserve(capacity);
    this.auxiliary = resized(this.auxiliary, capacity);
    this.marks = resized(this.marks, capacity);
  }

  /** The first-UIP clause of a conflict, with its asserting literal first and one of the highest level second. */
  protected analyse(conflict: number): number[] {
    const { arena, levels, marks, trail } = this;
    const learned = [NONE];
    let open = 0;
    let index = this.trailSize;
    for (let clause = conflict; ; clause = this.reasons[trail[index] >> 1]) {
      const end = clause + LITERALS + arena[clause + SIZE];
      for (let at = clause + LITERALS; at < end; at++) {
        const literal = levels[arena[at] >> 1] > ASSUMED ? arena[at] : this.source(arena[at]);
        const variable = literal >> 1;
        if (marks[variable] !== 0 || levels[variable] === 0) continue;
        this.mark(variable, IN_CLAUSE);
        if (levels[variable] > ASSUMED) this.order.bump(variable);
        if (levels[variable] === this.levelStarts.size) open++;
        else learned.push(literal);
      }
      do index--;
      while (marks[trail[index] >> 1] === 0);
      if (--open === 0) break;
    }
    learned[0] = trail[index] ^ 1;
    const minimal = learned.filter((literal, place) => place === 0 || !this.isImplied(literal >> 1, 0));
    this.clearMarks();
    this.raise(minimal, 1);
    return minimal;
  }

  /** The number of distinct decision levels in a clause. */
  protected glueOf(literals: readonly number[]): number {
    const levels = new Set<number>();
    for (const literal of literals) levels.add(this.levels[literal >> 1]);
    return levels.size;
  }

  /** Swaps into `place` the best watch from there on: one that is not false, or else the last to become false. */
  protected raise(literals: number[], place: number): void {
    let best = place;
    for (let index = place; index < literals.length; index++) {
      const literal = literals[index];
      if (this.values[literal] >= 0) {
        best = index;
        break;
      }
      if (this.levels[literal >> 1] > this.levels[literals[best] >> 1]) best = index;
    }
    if (best === place) return;
    const displaced = literals[place];
    literals[place] = literals[best];
    literals[best] = displaced;
  }

  /**
   * Walks back from false literals through their reasons, as far as the literals of `stop` and the assumptions.
   * Returns the assumptions reached and, for the log, the reasons in the order in which they propagate.
   */
  protected trace(from: readonly number[], stop: readonly number[]): { assumptions: number[]; premises: number[] } {
    const { arena, marked, marks, trail, positions } = this;
    const assumptions: number[] = [];
    const implied: number[] = [];
    for (const literal of stop) this.mark(literal >> 1, IN_CLAUSE);
    let next = marked.size;
    for (const literal of from) if (marks[literal >> 1] === 0) this.mark(literal >> 1, IMPLIED);
    while (next < marked.size) {
      const variable = marked.items[next++];
      const reason = this.reasons[variable];
      if (reason === NONE) assumptions.push(trail[positions[variable]]);
      else if (this.logger) implied.push(positions[variable]);
      if (reason === NONE || this.levels[variable] === 0) continue;
      const end = reason + LITERALS + arena[reason + SIZE];
      for (let at = reason + LITERALS; at < end; at++) {
        if (marks[arena[at] >> 1] === 0) this.mark(arena[at] >> 1, IMPLIED);
      }
    }
    this.clearMarks();
    const premises: number[] = [];
    if (!this.logger) return { assumptions, premises };
    for (const position of Int32Array.from(implied).sort()) {
      const isUnit = position < this.unitIds.length;
      premises.push(isUnit ? this.unitIds[position] : arena[this.reasons[trail[position] >> 1] + ID]);
    }
    return { assumptions, premises };
  }

  /** Logs each new literal of level 0 as a unit clause, so that later steps need not derive it again. */
  protected logUnits(logger: Logger): void {
    while (this.unitIds.length < this.trailSize) {
      const unit = this.trail[this.unitIds.length];
      const reason = this.reasons[unit >> 1];
      const others = this.literalsOf(reason).filter((literal) => literal !== unit);
      const premises = others.map((literal) => this.unitIds[this.positions[literal >> 1]]);
      premises.push(this.arena[reason + ID]);
      this.unitIds.push(others.length === 0 ? premises[0] : logger('resolve', [unit], premises));
    }
  }

  /**
   * Replaces an assumed auxiliary literal by the one literal that implied it. An assumed conjunction of many clauses
   * then takes one place in a learned clause, not one for each clause that took part.
   */
  protected source(falsified: number): number {
    let literal = falsified;
    while (this.auxiliary[literal >> 1] === 1 && this.levels[literal >> 1] > 0) {
      const reason = this.reasons[literal >> 1];
      if (reason === NONE || this.arena[reason + SIZE] !== 2) break;
      literal = this.arena[reason + LITERALS] ^ this.arena[reason + LITERALS + 1] ^ literal ^ 1;
    }
    return literal;
  }

  /** Whether the other literals of the learned clause imply this variable's value. */
  private isImplied(variable: number, depth: number): boolean {
    const { arena, marks } = this;
    const reason = this.reasons[variable];
    if (reason === NONE || depth > MINIMISE_DEPTH) return false;
    const end = reason + LITERALS + arena[reason + SIZE];
    for (let at = reason + LITERALS; at < end; at++) {
      const cause = arena[at] >> 1;
      if (cause === variable || this.levels[cause] === 0) continue;
      if (marks[cause] === 0) this.mark(cause, this.isImplied(cause, depth + 1) ? IMPLIED : NOT_IMPLIED);
      if (marks[cause] === NOT_IMPLIED) return false;
    }
    return true;
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private clearMarks(): void {
    while (this.marked.size > 0) this.marks[this.marked.pop()] = 0;
  }
}
