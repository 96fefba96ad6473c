import type { Term } from '../normal-form.js';

/**
 * A constraint of one world, as a number: a term at a variable. Formulas are at variable 0. Negative numbers are marks
 * that no rule is applied to, such as "y was reached by a role".
 */
export type Fact = number;

const STRIDE = 2 ** 25;

/** The variable of an element that is considered alone. */
export const ALONE = 1;

export function factOf(term: Term, variable: number): Fact {
  return term.id + variable * STRIDE;
}

/** A fact or mark about variable 0, said of `variable`. */
export function saidOf(fact: Fact, variable: number): Fact {
  return fact < 0 ? fact - variable * STRIDE : fact + variable * STRIDE;
}

export function variableOf(fact: Fact): number {
  return Math.floor(Math.abs(fact) / STRIDE);
}

/** The inverse of `saidOf`: for a fact, the id of its term. */
export function contentOf(fact: Fact): number {
  return (fact % STRIDE) | 0;
}

/** The fact with its variable renamed. A formula stays as it is. */
export function renamed(fact: Fact, rename: (variable: number) => number): Fact {
  return fact < STRIDE ? fact : saidOf(contentOf(fact), rename(variableOf(fact)));
}

/** No role's mark is -1, as that is the id of ⊥. */
export function edgeInto(variable: number): Fact {
  return saidOf(-1, variable);
}

export interface FactSet {
  has(fact: Fact): boolean;
  add(fact: Fact): void;
  delete(fact: Fact): void;
}

/** Facts about the variable `ALONE`, for one element after another. Most of a search is spent asking `has`. */
export class LoneFacts implements FactSet {
  private stamps = new Int32Array(0);
  private stamp = 0;

  cleared(terms: number): this {
    if (this.stamps.length < 2 * terms) this.stamps = new Int32Array(4 * terms);
    this.stamp++;
    return this;
  }

  has(fact: Fact): boolean {
    return this.stamps[slotOf(fact)] === this.stamp;
  }

  add(fact: Fact): void {
    this.stamps[slotOf(fact)] = this.stamp;
  }

  delete(fact: Fact): void {
    this.stamps[slotOf(fact)] = 0;
  }
}

function slotOf(fact: Fact): number {
  return fact < 0 ? 2 * (-fact - STRIDE) + 1 : 2 * (fact - STRIDE);
}

/** A closed tableau before it has labels, names of variables and line numbers. */
export interface Plan {
  readonly rule: string;
  readonly uses: readonly Fact[];
  /** After RL, the facts of a branch are those of a new world. */
  readonly branches: readonly { readonly adds: readonly Fact[]; readonly plan: Plan }[];
  /** In place of branches: `uses` are the core of this, in order, with other variables perhaps. */
  readonly lemma?: Closed;
}

/** Facts that cannot hold together, and why. */
export interface Closed {
  readonly core: readonly Fact[];
  readonly plan: Plan;
}

export function variablesIn({ core }: Closed): number[] {
  return [...new Set(core.map(variableOf))].filter((variable) => variable > 0);
}

export function citing(lemma: Closed, rename?: (variable: number) => number): Closed {
  const core = rename ? lemma.core.map((fact) => renamed(fact, rename)) : lemma.core;
  return { core, plan: { rule: 'lemma', uses: core, branches: [], lemma } };
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}
