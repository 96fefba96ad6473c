import type { Budget } from '../base/budget.js';
import { subformulas, type Binary, type Formula } from '../syntax/formula.js';
import { boxClause, type BoxClause } from './boxes.js';
import type { Model, Worlds } from './model.js';
import { allWorlds, lowerBound } from './worlds.js';

/**
 * The truth values of formulas and their parts, 32 worlds to a word. Each part is evaluated only on the interval of
 * worlds where its value can matter, so that a deep formula in a long model costs no more than their sum.
 */
class Evaluation {
  readonly formulas: readonly Formula[];
  /** By id, the place in `formulas`. */
  private readonly indices: Int32Array;
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  /** Where in `words` the word of worlds 0 to 31 would stand. */
  private readonly origins: Float64Array;
  private readonly words: Int32Array;
  private readonly clause: BoxClause;

  constructor(
    private readonly model: Model,
    roots: readonly Formula[],
    [first, last]: readonly [number, number],
    private readonly budget: Budget,
  ) {
    this.clause = boxClause(model, budget);
    this.formulas = subformulas(roots);
    const count = this.formulas.length;
    this.indices = new Int32Array(1 + roots.reduce((greatest, root) => Math.max(greatest, root.id), 0));
    this.formulas.forEach((formula, index) => (this.indices[formula.id] = index));
    this.first = new Int32Array(count).fill(model.worlds.length);
    this.last = new Int32Array(count).fill(-1);
    this.origins = new Float64Array(count);
    for (const root of roots) this.need(root, first, last);
    this.words = new Int32Array(this.layOut());
    for (let index = 0; index < count; index++) if (this.last[index] >= 0) this.compute(index);
  }

  /** Valid on the worlds where the formula is needed. */
  truth(formula: Formula): (world: number) => boolean {
    const { words } = this;
    const origin = this.originOf(formula);
    return (world) => (words[origin + (world >> 5)] & (1 << (world & 31))) !== 0;
  }

  private originOf(formula: Formula): number {
    return this.origins[this.indices[formula.id]];
  }

  private need(formula: Formula, first: number, last: number): void {
    const index = this.indices[formula.id];
    this.first[index] = Math.min(this.first[index], first);
    this.last[index] = Math.max(this.last[index], last);
  }

  /** Passes the needs down from the roots, and returns the number of words that they take. */
  private layOut(): number {
    const reaches = new Map<number, [number, number]>();
    let size = 0;
    for (let index = this.formulas.length - 1; index >= 0; index--) {
      this.budget.tick();
      const [formula, first, last] = [this.formulas[index], this.first[index], this.last[index]];
      if (last < 0) continue;
      this.origins[index] = size - (first >> 5);
      size += (last >> 5) - (first >> 5) + 1;
      if (formula.kind === 'box') {
        const key = first * this.model.worlds.length + last;
        const reach = reaches.get(key) ?? this.reachOf(first, last);
        reaches.set(key, reach);
        this.need(formula.body, reach[0], reach[1]);
      } else {
        const { left, right } = formula as Partial<Binary>;
        if (left) this.need(left, first, last);
        if (right) this.need(right, first, last);
      }
    }
    return size;
  }

  private reachOf(first: number, last: number): [number, number] {
    let [least, greatest] = [this.model.worlds.length, -1];
    for (let world = first; world <= last; world++) {
      this.budget.tick();
      for (const set of this.clause.consulted(world)) {
        if (set.length === 0) continue;
        least = Math.min(least, set[0]);
        greatest = Math.max(greatest, set[set.length - 1]);
      }
    }
    return [least, greatest];
  }

  private compute(index: number): void {
    const { words } = this;
    const [formula, origin] = [this.formulas[index], this.origins[index]];
    const [first, last] = [this.first[index], this.last[index]];
    const [from, to] = [first >> 5, last >> 5];
    this.budget.tick(1 + ((to - from) >> 4));
    if (formula.kind === 'atom') {
      const set = this.model.valuation.get(formula.name) ?? [];
      for (let at = lowerBound(set, first); at < set.length && set[at] <= last; at++) {
        words[origin + (set[at] >> 5)] |= 1 << (set[at] & 31);
      }
    } else if (formula.kind === 'box') {
      const holds = this.clause.box(this.truth(formula.body));
      for (let world = first; world <= last; world++) {
        if (holds(world)) words[origin + (world >> 5)] |= 1 << (world & 31);
      }
    } else {
      const { left, right } = formula as Partial<Binary>;
      const a = left ? this.originOf(left) : origin;
      const b = right ? this.originOf(right) : origin;
      const table = TRUTH_TABLES[formula.kind];
      for (let word = from; word <= to; word++) words[origin + word] = table(words[a + word], words[b + word]);
    }
  }
}

const TRUTH_TABLES: Record<Exclude<Formula['kind'], 'atom' | 'box'>, (a: number, b: number) => number> = {
  top: () => -1,
  bottom: () => 0,
  not: (a) => ~a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  implies: (a, b) => ~a | b,
  iff: (a, b) => ~(a ^ b),
};

export function holdsAt(model: Model, formula: Formula, budget: Budget, world: number = model.root): boolean {
  return new Evaluation(model, [formula], [world, world], budget).truth(formula)(world);
}

/** A world where the formula is false, if there is one. */
export function worldWhereFalse(model: Model, formula: Formula, budget: Budget): number | undefined {
  const holds = new Evaluation(model, [formula], [0, model.worlds.length - 1], budget).truth(formula);
  return allWorlds(model.worlds.length).find((world) => !holds(world));
}

/** The truth set of every subformula, each after its parts. */
export function truthSets(model: Model, formulas: readonly Formula[], budget: Budget): Map<Formula, Worlds> {
  const worlds = allWorlds(model.worlds.length);
  const evaluation = new Evaluation(model, subformulas(formulas), [0, worlds.length - 1], budget);
  return new Map(
    evaluation.formulas.map((formula) => {
      budget.tick(1 + (worlds.length >> 4));
      return [formula, worlds.filter(evaluation.truth(formula))];
    }),
  );
}
