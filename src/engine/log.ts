import type { Budget } from '../base/budget.js';
import { type Certificate, type Rule, RULES, type Step } from '../certificates/format.js';
import { IntList } from './sat/arrays.js';

/** Every clause that the solvers derive, in literals of the circuit. A step's number is its offset in one flat list. */
export class ClauseLog {
  /** Each step is its rule, its split, the lengths of its clause and of its premises, and then those two lists. */
  private readonly data = new IntList();

  add(rule: Rule, clause: readonly number[], premises: readonly number[], split = 0): number {
    const { data } = this;
    const id = data.size;
    data.push(RULES.indexOf(rule));
    data.push(split);
    data.push(clause.length);
    data.push(premises.length);
    for (const literal of clause) data.push(literal);
    for (const premise of premises) data.push(premise);
    return id;
  }

  /** The steps that `last` depends on, renumbered, with each definition once. */
  certificate(last: number, budget: Budget): Certificate {
    const steps: Step[] = [];
    const indices = new Map<number, number>();
    const definitions = new Map<string, number>();
    for (const id of this.support(last, budget)) {
      const step = this.step(id);
      budget.tick(step[2].length + 1);
      const key = step[0] === 'define' ? step[1].join() : undefined;
      const known = key === undefined ? undefined : definitions.get(key);
      indices.set(id, known ?? steps.length);
      if (known !== undefined) continue;
      if (key !== undefined) definitions.set(key, steps.length);
      step[2] = step[2].map((premise) => indices.get(premise)!);
      steps.push(step);
    }
    return { format: 1, steps };
  }

  private support(last: number, budget: Budget): Int32Array {
    const used = new Set([last]);
    for (const id of used) {
      const premises = this.step(id)[2];
      budget.tick(premises.length + 1);
      for (const premise of premises) used.add(premise);
    }
    return Int32Array.from(used).sort();
  }

  private step(id: number): Step {
    const { data } = this;
    const split = data.items[id + 1];
    const clauseEnd = id + 4 + data.items[id + 2];
    const premises = data.slice(clauseEnd, clauseEnd + data.items[id + 3]);
    const step: Step = [RULES[data.items[id]], data.slice(id + 4, clauseEnd), premises];
    if (split > 0) step.push(split);
    return step;
  }
}
