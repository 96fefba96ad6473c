import type { Knowledge } from './knowledge.js';
import { IntList, IntTable, resized } from './sat/arrays.js';
import { NONE } from './sat/propagator.js';
import { Solver } from './sat/solver.js';

/** What a literal asks of a world. One that is not loaded asks nothing, as no query can need it. */
export const UNLOADED = 0;
export const ATOM = 1;
/** All of its parts. */
const ALL = 2;
/** One of its parts. */
export const ANY = 3;
/** Other worlds and, if it has a part (axiom T), that part. */
export const MODAL = 4;

/** A disjunction with more parts than this keeps them cheapest first, and before their number a cursor into them. */
export const WIDE = 64;

/**
 * A solver that holds only the part of the circuit that it has been asked about, and only in the polarities that occur
 * (Plaisted and Greenbaum). Its own literals are called local, to tell them from those of the circuit.
 */
export abstract class Encoder extends Solver {
  /** By local literal. */
  protected roles = new Uint8Array(this.values.length);
  /** By local literal: the offset in `parts` of the number of its parts, which follow it. */
  protected partsAt = new Int32Array(this.values.length);
  protected readonly parts = new IntList();
  /** By variable. */
  protected readonly nodes = new IntList();
  /** The loaded literals □A and ¬□A. */
  protected readonly loadedModal = new IntList();
  /** By local literal: how many of its lemmas this solver has. */
  private imported = new Int32Array(this.values.length);
  private readonly variables = new IntTable(NONE);

  constructor(protected readonly knowledge: Knowledge) {
    super(knowledge.budget);
    const { log } = knowledge;
    if (log) this.logger = (rule, clause, premises, split) => log.add(rule, this.outer(clause), premises, split);
  }

  protected override reserve(capacity: number): void {
    super.reserve(capacity);
    this.roles = resized(this.roles, 2 * capacity);
    this.partsAt = resized(this.partsAt, 2 * capacity);
    this.imported = resized(this.imported, 2 * capacity);
  }

  protected local(literal: number): number {
    const node = literal >> 1;
    let variable = this.variables.get(node);
    if (variable === NONE) {
      this.budget.tick();
      variable = this.newVariable();
      this.variables.set(node, variable);
      this.nodes.push(node);
      if (this.knowledge.circuit.kinds[node] === 'and') this.auxiliary[variable] = 1;
    }
    return 2 * variable + (literal & 1);
  }

  /** The local literal, or a negative number if the solver has not met its node. */
  protected peek(literal: number): number {
    return 2 * this.variables.get(literal >> 1) + (literal & 1);
  }

  protected inCircuit(local: number): number {
    return 2 * this.nodes.items[local >> 1] + (local & 1);
  }

  protected outer(locals: readonly number[]): number[] {
    return locals.map((local) => this.inCircuit(local));
  }

  /** Adds the clauses that a local literal needs, down to atoms and boxes. */
  protected load(root: number): void {
    if (this.roles[root] !== UNLOADED) return;
    const pending = [root];
    while (pending.length > 0) {
      const local = pending.pop()!;
      if (this.roles[local] !== UNLOADED) continue;
      const parts = this.define(local);
      this.budget.tick();
      if (parts.length > WIDE && local & 1) {
        const { costs } = this.knowledge;
        parts.sort((first, second) => costs[this.inCircuit(first)] - costs[this.inCircuit(second)]);
        this.parts.push(0);
      }
      this.partsAt[local] = this.parts.size;
      this.parts.push(parts.length);
      for (const part of parts) {
        this.parts.push(part);
        pending.push(part);
      }
    }
  }

  protected addDefinition(clause: number[]): void {
    this.budget.tick();
    this.addClause(clause, this.knowledge.log?.add('define', this.outer(clause), []) ?? 0);
  }

  /** Adds the lemmas that it lacks about the local literals from `start` on. Returns whether there were any. */
  protected importLemmas(locals: IntList, start: number): boolean {
    const fresh = [];
    for (let index = start; index < locals.size; index++) {
      const local = locals.items[index];
      const lemmas = this.knowledge.lemmas[this.inCircuit(local)];
      while (lemmas && this.imported[local] < lemmas.length) fresh.push(lemmas[this.imported[local]++]);
    }
    for (const { clause, id } of fresh) {
      this.budget.tick(clause.length);
      const locals = clause.map((literal) => this.local(literal));
      this.addLemma(locals, id);
    }
    return fresh.length > 0;
  }

  /** Sets a literal's role, adds its clauses and returns its parts. */
  private define(local: number): number[] {
    const { circuit, rules } = this.knowledge;
    const node = this.nodes.items[local >> 1];
    const kind = circuit.kinds[node];
    const sign = local & 1;
    const hasParts = kind === 'and' || (kind === 'box' && sign === 0 && rules.reflexive);
    const parts = hasParts ? circuit.operands[node].map((operand) => this.local(operand ^ sign)) : [];
    if (kind === 'box') this.loadedModal.push(local);
    this.roles[local] = kind === 'atom' ? ATOM : kind === 'box' ? MODAL : sign === 0 ? ALL : ANY;
    if (this.roles[local] === ANY) this.addDefinition([local ^ 1].concat(parts));
    else for (const part of parts) this.addDefinition([local ^ 1, part]);
    return parts;
  }
}
