import type { Budget } from '../base/budget.js';
import type { Binary, Formula } from '../syntax/formula.js';
import { BOTTOM_LITERAL, type Circuit, TOP_LITERAL } from './circuit.js';

/** A formula that is not a negation, waiting for the literals of its parts. */
interface Task {
  readonly formula: Formula;
  readonly parts: Formula[];
  /** 1 where the part counts negated. */
  readonly signs: number[];
  readonly literals: number[];
}

/**
 * Turns formulas into literals of a circuit, with nested conjunctions flattened. The numbering depends only on the
 * formulas and their order, so a saved certificate stays valid as long as this file and the circuit do not change.
 */
export class Translator {
  /** By the id of a formula that is not a negation. */
  private readonly known = new Map<number, number>();
  /** The last flattening that opened each signed formula; without it a shared formula could be opened 2ⁿ times. */
  private readonly opened = new Map<number, Formula>();

  /** `box` makes the literal of □A from that of A. If `inner` is given, it translates whatever is under a box. */
  constructor(
    private readonly circuit: Circuit,
    private readonly budget: Budget,
    private readonly box: (body: number) => number,
    private readonly inner?: Translator,
  ) {}

  literal(formula: Formula): number {
    const root: Task = { formula, parts: [formula], signs: [0], literals: [] };
    const tasks = [root];
    while (root.literals.length === 0) {
      this.budget.tick();
      const task = tasks[tasks.length - 1];
      const next = task.literals.length;
      if (next === task.parts.length) {
        this.known.set(task.formula.id, this.combine(task));
        tasks.pop();
        continue;
      }
      let part = task.parts[next];
      let sign = task.signs[next];
      for (; part.kind === 'not'; part = part.body) sign ^= 1;
      const literal = this.known.get(part.id) ?? this.leaf(part);
      if (literal === undefined) tasks.push(this.taskFor(part));
      else task.literals.push(literal ^ sign);
    }
    return root.literals[0];
  }

  private leaf(formula: Formula): number | undefined {
    if (formula.kind === 'top') return TOP_LITERAL;
    if (formula.kind === 'bottom') return BOTTOM_LITERAL;
    if (formula.kind === 'box' && this.inner) return this.box(this.inner.literal(formula.body));
    if (formula.kind !== 'atom') return undefined;
    const literal = this.inner ? this.inner.literal(formula) : this.circuit.atom(formula.name);
    this.known.set(formula.id, literal);
    return literal;
  }

  private taskFor(formula: Formula): Task {
    if (formula.kind === 'box') return { formula, parts: [formula.body], signs: [0], literals: [] };
    if (formula.kind === 'iff') return { formula, parts: [formula.left, formula.right], signs: [0, 0], literals: [] };
    return this.flatten(formula as Binary);
  }

  /** Lists the conjuncts of a conjunction, or of the negation of a disjunction or an implication. */
  private flatten(formula: Binary): Task {
    const task: Task = { formula, parts: [], signs: [], literals: [] };
    const pending: Formula[] = [formula];
    const signs = [formula.kind === 'and' ? 0 : 1];
    while (pending.length > 0) {
      this.budget.tick();
      let part = pending.pop()!;
      let sign = signs.pop()!;
      for (; part.kind === 'not'; part = part.body) sign ^= 1;
      if (sign === 0 ? part.kind !== 'and' : part.kind !== 'or' && part.kind !== 'implies') {
        task.parts.push(part);
        task.signs.push(sign);
      } else if (this.opened.get(part.id) !== formula) {
        if (part !== formula) this.opened.set(part.id, formula);
        pending.push((part as Binary).right, (part as Binary).left);
        signs.push(sign, part.kind === 'implies' ? 0 : sign);
      }
    }
    return task;
  }

  private combine({ formula, literals }: Task): number {
    const { circuit } = this;
    const [left, right] = literals;
    if (formula.kind === 'box') return this.box(left);
    if (formula.kind === 'iff') return circuit.and([circuit.implies(left, right), circuit.implies(right, left)]);
    return formula.kind === 'and' ? circuit.and(literals) : circuit.and(literals) ^ 1;
  }
}
