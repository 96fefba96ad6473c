import type { Budget } from '../../base/budget.js';
import { findPigeonhole, type OpenClause } from './counting.js';
import { ASSUMED, Learner, type Logger } from './learner.js';
import { FALSE, GLUE, ID, NONE, SIZE, TRUE, UNASSIGNED } from './propagator.js';

/** From `nextDecision`: the assignment is good enough. */
export const DONE = -1;
/** From `nextDecision`: clauses were added, so propagate and ask again. */
export const AGAIN = -2;

/** A call follows activities, not `nextDecision`, once it has met this many deep conflicts. */
const EASY_CONFLICTS = 10;
const RESTART_UNIT = 64;
const FIRST_COUNTING = 200;
const FIRST_LEARNED_LIMIT = 2000;
const KEPT_GLUE = 3;
/** What learning a clause counts for in the budget, besides its length. */
const CONFLICT_STEPS = 20;

/** The term `index` (from 1) of Luby's sequence 1, 1, 2, 1, 1, 2, 4, … */
function luby(index: number): number {
  let rest = index;
  while ((rest & (rest + 1)) !== 0) rest -= (1 << (31 - Math.clz32(rest))) - 1;
  return (rest + 1) / 2;
}

/**
 * An incremental CDCL solver, after Eén and Sörensson, "An extensible SAT-solver". A subclass says what to decide and
 * when to stop, so a satisfying assignment may be partial. Clauses can be added to one, and the search resumed.
 */
export abstract class Solver extends Learner {
  /** After a failed search: assumptions that contradict the clauses. */
  core: number[] = [];
  /** After a failed search: the number in the log of the clause that negates the core. */
  coreId = NONE;
  /** Counts the times that assignments were undone. */
  retreats = 0;
  protected shared: readonly number[] = [];
  protected own: readonly number[] = [];
  /** In this call. */
  protected conflicts = 0;
  private contradictory = false;
  /** Those conflicts of this call that did not just rule out one literal. Many separate easy cases have none. */
  private deepConflicts = 0;
  /** Unit clauses that have not been assigned at level 0, as that would have meant propagating the assumptions again. */
  private readonly lateUnits: { literal: number; id: number }[] = [];
  private restarts = 0;
  private nextRestart = 0;
  private nextCounting = 0;
  private learnedCount = 0;
  private learnedLimit = FIRST_LEARNED_LIMIT;
  private ticked = 0;

  constructor(
    protected readonly budget: Budget,
    logger?: Logger,
  ) {
    super();
    this.logger = logger;
  }

  /** An unassigned literal to make true, DONE or AGAIN. */
  protected abstract nextDecision(): number;

  /** Starts a call. Passing the same `shared` array as last time keeps what was propagated from it. */
  assume(shared: readonly number[], own: readonly number[]): void {
    this.backtrack(shared === this.shared && this.lateUnits.length === 0 ? 1 : 0);
    this.shared = shared;
    this.own = own;
    this.conflicts = this.deepConflicts = this.restarts = 0;
    this.nextRestart = RESTART_UNIT;
    this.nextCounting = FIRST_COUNTING;
  }

  /**
   * Adds a clause of distinct literals, which it may reorder, and undoes as much of the assignment as it must.
   * Nothing is undone unless the first literal is false. If that literal is implied, it is assigned at the current
   * level; a later retreat may then lose the implication, but never a conflict.
   */
  addClause(literals: number[], id: number): void {
    if (literals.length < 2) return this.addUnit(literals, id);
    const { values, levels } = this;
    const mustRepair = values[literals[0]] === FALSE;
    this.raise(literals, 0);
    this.raise(literals, 1);
    const first = literals[0];
    const second = literals[1];
    if (mustRepair && values[second] === FALSE) {
      const level = levels[second >> 1];
      if (values[first] === UNASSIGNED || levels[first >> 1] > level) this.backtrack(level);
      else if (values[first] === FALSE) this.backtrack(Math.max(level - 1, 0));
    }
    const clause = this.store(literals, id, 0);
    if (values[second] !== FALSE) return;
    if (values[first] === UNASSIGNED) this.assign(first, clause);
    else if (values[first] === FALSE) this.fail(literals, id);
  }

  /** Like `addClause`, but keeps the assumptions assigned where it can, at the risk of losing an implication later. */
  addLemma(literals: number[], id: number): void {
    const { values, levels } = this;
    const isKept = (literal: number): boolean => values[literal] === FALSE && levels[literal >> 1] <= ASSUMED;
    const open = literals.filter((literal) => !isKept(literal));
    if (open.length !== 1 || values[open[0]] === TRUE || this.levelStarts.size < ASSUMED) {
      return this.addClause(literals, id);
    }
    this.backtrack(ASSUMED);
    this.raise(literals, 0);
    this.raise(literals, 1);
    this.imply(literals, id, 0);
  }

  /**
   * Whether the clauses and assumptions are satisfiable. Goes on from the current assignment. If it runs out of
   * `patience`, a number of conflicts, it says no and leaves no core.
   */
  search(patience = Infinity): boolean {
    while (!this.contradictory && this.conflicts < patience) {
      const conflict = this.propagate();
      this.budget.tick(1 + ((this.visits - this.ticked) >> 4));
      this.ticked = this.visits;
      const level = this.levelStarts.size;
      if (conflict !== NONE) {
        if (level <= ASSUMED) return this.fail(this.literalsOf(conflict), this.arena[conflict + ID]);
        this.learn(conflict);
      } else if (level === 0 && this.lateUnits.length > 0) {
        for (const { literal, id } of this.lateUnits.splice(0)) this.addUnit([literal], id);
      } else if (level < ASSUMED) {
        if (!this.assumeAll(level === 0 ? this.shared : this.own)) return false;
      } else if (this.conflicts >= this.nextRestart) {
        this.restart();
      } else if (level === ASSUMED && this.conflicts >= this.nextCounting) {
        this.count();
      } else if (!this.decide()) {
        return true;
      }
    }
    return false;
  }

  protected backtrack(level: number): void {
    if (level >= this.levelStarts.size) return;
    for (let index = this.levelStarts.items[level]; index < this.trailSize; index++) {
      this.order.restore(this.trail[index] >> 1);
    }
    this.retreats++;
    this.undoAbove(level);
  }

  private addUnit(literals: number[], id: number): void {
    this.backtrack(0);
    if (literals.length === 0 || this.values[literals[0]] === FALSE) this.fail(literals, id);
    else if (this.values[literals[0]] === UNASSIGNED) this.assign(literals[0], this.store(literals, id, 0));
  }

  private assumeAll(literals: readonly number[]): boolean {
    if (this.logger && this.levelStarts.size === 0) this.logUnits(this.logger);
    this.openLevel();
    for (const literal of literals) {
      if (this.values[literal] === FALSE) return this.fail([literal], NONE);
      if (this.values[literal] === UNASSIGNED) this.assign(literal, NONE);
    }
    return true;
  }

  /** Finds the core behind a false clause with the number `id`, or behind one false assumption if that is NONE. */
  private fail(falsified: number[], id: number): false {
    if (this.contradictory) return false;
    const level = this.levelStarts.size;
    if (this.logger && level === 0) this.logUnits(this.logger);
    const { assumptions, premises } = this.trace(falsified, []);
    if (id === NONE) assumptions.push(falsified[0]);
    else premises.push(id);
    this.core = assumptions;
    if (this.logger) {
      const clause = assumptions.map((literal) => literal ^ 1);
      this.coreId = this.logger('resolve', clause, premises);
    }
    if (level === 0) this.contradictory = true;
    else this.backtrack(level - 1);
    return false;
  }

  private learn(conflict: number): void {
    const learned = this.analyse(conflict);
    this.budget.tick(CONFLICT_STEPS + learned.length);
    let id = 0;
    if (this.logger) {
      const { premises } = this.trace(this.literalsOf(conflict), learned);
      premises.push(this.arena[conflict + ID]);
      id = this.logger('resolve', learned, premises);
    }
    const glue = this.glueOf(learned);
    this.backtrack(Math.max(ASSUMED, learned.length === 1 ? 0 : this.levels[learned[1] >> 1]));
    this.imply(learned, id, glue);
    this.order.decay();
    this.conflicts++;
    if (this.levelStarts.size > ASSUMED) this.deepConflicts++;
    this.learnedCount++;
  }

  /** Stores a clause whose literals after the first are false, and assigns that one. */
  private imply(literals: number[], id: number, glue: number): void {
    const clause = this.store(literals, id, glue);
    if (literals.length === 1) this.lateUnits.push({ literal: literals[0], id });
    this.assign(literals[0], clause);
  }

  private decide(): boolean {
    let literal = this.deepConflicts > EASY_CONFLICTS ? this.mostActive() : NONE;
    if (literal === NONE) literal = this.nextDecision();
    if (literal >= 0) {
      this.openLevel();
      this.assign(literal, NONE);
    }
    return literal !== DONE;
  }

  private mostActive(): number {
    for (let variable = this.order.take(); variable >= 0; variable = this.order.take()) {
      if (this.values[2 * variable] === UNASSIGNED) return 2 * variable + this.phases[variable];
    }
    return NONE;
  }

  private restart(): void {
    this.nextRestart = this.conflicts + RESTART_UNIT * luby(++this.restarts);
    this.backtrack(ASSUMED);
    if (this.learnedCount >= this.learnedLimit) this.forget();
  }

  /** Drops the worse half of the learned clauses. */
  private forget(): void {
    this.backtrack(0);
    const rank = (clause: number): number => this.arena[clause + GLUE] * 1e6 + this.arena[clause + SIZE];
    const isKept = (clause: number): boolean => this.arena[clause + GLUE] <= KEPT_GLUE;
    const ranks: number[] = [];
    for (let clause = 0; clause < this.arenaSize; clause = this.after(clause)) {
      if (!isKept(clause)) ranks.push(rank(clause));
    }
    const median = Float64Array.from(ranks).sort()[ranks.length >> 1];
    this.retain((clause) => isKept(clause) || rank(clause) < median);
    this.learnedCount = 0;
    this.learnedLimit += 300;
  }

  /** Looks for a pigeonhole argument, which resolution needs exponential time to replace. */
  private count(): void {
    this.nextCounting *= 8;
    const open: OpenClause[] = [];
    for (let clause = 0; clause < this.arenaSize; clause = this.after(clause)) {
      if (this.arena[clause + GLUE] > 0) continue;
      const literals = this.literalsOf(clause);
      if (literals.some((literal) => this.values[literal] === TRUE)) continue;
      open.push({ clause, literals: literals.filter((literal) => this.values[literal] === UNASSIGNED) });
    }
    const found = findPigeonhole(open, this.budget);
    if (!found) return;
    const used = [...found.pigeons, ...found.exclusions].map(({ clause }) => clause);
    const literals = used.flatMap((clause) => this.literalsOf(clause));
    const falsified = [...new Set(literals.filter((literal) => this.values[literal] === FALSE))];
    const premises = used.map((clause) => this.arena[clause + ID]);
    this.addClause(falsified, this.logger?.('count', falsified, premises, found.pigeons.length) ?? 0);
  }
}
