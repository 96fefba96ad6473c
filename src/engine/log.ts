import type { Budget } from '../base/budget.js';
import { areEqual } from '../certificates/circuit.js';
import { type Certificate, type Rule, RULES, type Step } from '../certificates/format.js';
import { IntList, IntTable } from './sat/arrays.js';
import { NONE } from './sat/propagator.js';

const [SPLIT, CLAUSE_LENGTH, PREMISE_COUNT, HEADER] = [1, 2, 3, 4];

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
    const indices = new IntTable(NONE);
    const definitions = new IntTable(NONE);
    for (const id of this.support(last, indices, budget)) {
      const step = this.step(id, indices);
      const [rule, clause, premises] = step;
      budget.tick(1 + ((clause.length + premises.length) >> 2));
      if (rule === 'define') {
        const key = clause.reduce((hash, literal) => Math.imul(hash, 0x2c1b3c6d) + literal, 0) & 0x3fffffff;
        const twin = definitions.get(key);
        if (twin !== NONE && areEqual(steps[twin][1], clause)) {
          indices.set(id, twin);
          continue;
        }
        definitions.set(key, steps.length);
      }
      indices.set(id, steps.push(step) - 1);
    }
    return { format: 1, steps };
  }

  /** In order. Each is entered in `seen`. */
  private support(last: number, seen: IntTable, budget: Budget): Int32Array {
    const data = this.data.items;
    const used = new IntList();
    used.push(last);
    for (let index = 0; index < used.size; index++) {
      const id = used.items[index];
      const start = id + HEADER + data[id + CLAUSE_LENGTH];
      budget.tick(1 + (data[id + PREMISE_COUNT] >> 2));
      for (let at = start; at < start + data[id + PREMISE_COUNT]; at++) {
        if (seen.get(data[at]) !== NONE) continue;
        seen.set(data[at], 0);
        used.push(data[at]);
      }
    }
    return used.items.subarray(0, used.size).sort();
  }

  private step(id: number, indices: IntTable): Step {
    const { data } = this;
    const clauseEnd = id + HEADER + data.items[id + CLAUSE_LENGTH];
    const clause = data.slice(id + HEADER, clauseEnd);
    const premises = data.slice(clauseEnd, clauseEnd + data.items[id + PREMISE_COUNT]);
    for (let index = 0; index < premises.length; index++) premises[index] = indices.get(premises[index]);
    const [rule, split] = [RULES[data.items[id]], data.items[id + SPLIT]];
    return split > 0 ? [rule, clause, premises, split] : [rule, clause, premises];
  }
}
