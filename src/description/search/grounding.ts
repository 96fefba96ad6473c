import type { Budget } from '../../base/budget.js';
import { TRUE, UNASSIGNED } from '../../engine/sat/propagator.js';
import { DONE, Solver } from '../../engine/sat/solver.js';
import type { Term } from '../normal-form.js';
import type { Context } from './context.js';

const CONFLICTS_AT_A_TIME = 20;

/** A solver that makes a variable true only when a clause calls for it. What it leaves unassigned is false. */
class SparingSolver extends Solver {
  /** Clauses with several positive literals, by each variable that they negate. Propagation sees to the other clauses. */
  private readonly choices: (number[][] | undefined)[] = [];
  /** The place in the trail before which every choice is made. */
  private cursor = 0;
  /** Earlier values of `cursor`, each with the length of the trail that it rests on. */
  private readonly cursors: [cursor: number, trail: number][] = [];
  /** A literal that is true from the start. */
  readonly truth = 2 * this.newVariable();

  constructor(budget: Budget) {
    super(budget);
    this.addClause([this.truth], 0);
  }

  /** Positive literals are tried in the order given. */
  require(literals: number[]): void {
    this.budget.tick();
    if (this.levelStarts.size > 0) this.backtrack(0);
    this.cursor = 0;
    let positive = 0;
    for (const literal of literals) positive += 1 - (literal & 1);
    if (positive > 1) {
      const choice = positive === literals.length ? [this.truth ^ 1, ...literals] : [...literals];
      for (const literal of choice) if (literal & 1) (this.choices[literal >> 1] ??= []).push(choice);
    }
    this.addClause(literals, 0);
  }

  holds(literal: number): boolean {
    return (this.values[literal & ~1] === TRUE) !== Boolean(literal & 1);
  }

  /** Whether the clauses are satisfiable, or undefined if that takes more than about so many visits to clauses. */
  solve(visits: number): boolean | undefined {
    const limit = this.visits + visits;
    this.cursors.length = this.cursor = 0;
    while (this.visits < limit) {
      const patience = this.conflicts + CONFLICTS_AT_A_TIME;
      if (this.search(patience)) return true;
      if (this.conflicts < patience) return false;
    }
    return undefined;
  }

  protected nextDecision(): number {
    for (; this.cursor < this.trailSize; this.cursor++) {
      const literal = this.trail[this.cursor];
      const choices = literal & 1 ? undefined : this.choices[literal >> 1];
      if (!choices) continue;
      this.visits += choices.length;
      this.budget.tick(choices.length >> 4);
      for (const choice of choices) {
        if (choice.some((each) => this.holds(each))) continue;
        this.cursors.push([this.cursor, this.trailSize]);
        return choice.find((each) => this.values[each] === UNASSIGNED) as number;
      }
    }
    return DONE;
  }

  protected override backtrack(level: number): void {
    super.backtrack(level);
    const { cursors } = this;
    while (cursors.length > 0 && cursors[cursors.length - 1][1] > this.trailSize) cursors.pop();
    this.cursor = cursors.at(-1)?.[0] ?? 0;
  }
}

/**
 * Concepts over a fixed number of elements, as propositional clauses. The literal of a concept at an element implies
 * that the element is in it. It is negative if the concept can only be lost as names and edges are added, so that Horn
 * inclusions become Horn clauses. Boxes and diamonds are atoms.
 */
export class Grounding {
  private readonly solver: SparingSolver;
  /** The literal at the first element. Those at the others follow it. */
  private readonly literals = new Map<Term, number>();
  private readonly roles = new Map<string, number>();
  private readonly undefinedYet: Term[] = [];

  constructor(
    private readonly context: Context,
    readonly size: number,
  ) {
    this.solver = new SparingSolver(context.budget);
    this.solver.assume([], []);
  }

  /** One of these elements is in the concept beside it. */
  requireSome(options: readonly (readonly [Term, number])[]): void {
    this.require(options.map(([concept, element]) => this.literal(concept, element)));
  }

  requireEverywhere(concept: Term): void {
    const options = this.disjuncts(concept);
    for (let element = 0; element < this.size; element++)
      this.require(options.map((option) => this.literal(option, element)));
  }

  /** Not all of these boxes and diamonds hold. */
  forbid(facts: readonly (readonly [Term, number])[]): void {
    this.require(facts.map(([concept, element]) => this.literal(concept, element) ^ 1));
  }

  solve(visits: number): boolean | undefined {
    for (let term = this.undefinedYet.pop(); term; term = this.undefinedYet.pop()) this.define(term);
    return this.solver.solve(visits);
  }

  /** The names, boxes and diamonds of an element in the solution. */
  atomsOf(element: number): Term[] {
    const atoms = [];
    this.context.budget.tick(this.literals.size >> 3);
    for (const [term, first] of this.literals) {
      const isAtom = term.kind === 'name' || term.kind === 'box' || term.kind === 'diamond';
      if (isAtom && this.solver.holds(first + 2 * element)) atoms.push(term);
    }
    return atoms;
  }

  edgesOf(element: number): [role: string, to: number][] {
    const edges: [string, number][] = [];
    for (const role of this.roles.keys()) {
      for (let to = 0; to < this.size; to++)
        if (this.solver.holds(this.edge(role, element, to))) edges.push([role, to]);
    }
    return edges;
  }

  private require(literals: number[]): void {
    const distinct = new Set(literals);
    if (!literals.some((literal) => distinct.has(literal ^ 1))) this.solver.require([...distinct]);
  }

  private disjuncts(concept: Term): readonly Term[] {
    const { costs } = this.context.absorption;
    return concept.kind === 'or'
      ? concept.parts.toSorted((first, second) => costs[first.id] - costs[second.id])
      : [concept];
  }

  /** The first of so many new positive literals. */
  private fresh(count: number): number {
    const first = 2 * this.solver.variableCount;
    for (let made = 0; made < count; made++) this.solver.newVariable();
    return first;
  }

  private literal(concept: Term, element: number): number {
    if (concept.kind === 'not') return this.literal(concept.complement, element) ^ 1;
    let first = this.literals.get(concept);
    if (first === undefined) {
      first = this.fresh(this.size) + Number(this.context.absorption.isNegative[concept.id]);
      this.literals.set(concept, first);
      this.undefinedYet.push(concept);
    }
    return first + 2 * element;
  }

  private edge(role: string, from: number, to: number): number {
    if (!this.roles.has(role)) this.roles.set(role, this.fresh(this.size ** 2));
    return (this.roles.get(role) as number) + 2 * (from * this.size + to);
  }

  private define(concept: Term): void {
    const { kind, name, parts, complement } = concept;
    const { size, solver } = this;
    const options = this.disjuncts(concept);
    for (let element = 0; element < size; element++) {
      const unless = this.literal(concept, element) ^ 1;
      if (kind === 'bottom') solver.require([unless]);
      else if (kind === 'and') for (const part of parts) solver.require([unless, this.literal(part, element)]);
      else if (kind === 'or') this.require([unless, ...options.map((option) => this.literal(option, element))]);
      else if (kind === 'forall') {
        for (let to = 0; to < size; to++)
          solver.require([unless, this.edge(name, element, to) ^ 1, this.literal(parts[0], to)]);
      } else if (kind === 'exists') {
        const witnesses = [unless];
        // The last elements come first, which keeps the labels of the first ones small.
        for (let to = size - 1; to >= 0; to--) {
          const witness = this.fresh(1);
          solver.require([witness ^ 1, this.edge(name, element, to)]);
          solver.require([witness ^ 1, this.literal(parts[0], to)]);
          witnesses.push(witness);
        }
        solver.require(witnesses);
      } else if ((kind === 'box' || kind === 'diamond') && this.literals.has(complement)) {
        solver.require([unless, this.literal(complement, element) ^ 1]);
      }
    }
  }
}
