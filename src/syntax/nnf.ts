import { and, BOTTOM, box, diamond, not, or, parts, TOP, type Formula } from './formula.js';

type Forms = readonly [positive: Formula, negative: Formula];

/**
 * Negation normal forms: literals, ⊤, ⊥, ∧, ∨, □ and ◇, with A → B as Ā ∨ B. Shared subformulas are converted once, so
 * the work is linear even where ↔ makes the written form exponential.
 */
export class NormalForms {
  private readonly known = new Map<Formula, Forms>();

  of(formula: Formula): Formula {
    return this.forms(formula)[0];
  }

  /** The normal form of the negation. */
  negation(formula: Formula): Formula {
    return this.forms(formula)[1];
  }

  private forms(formula: Formula): Forms {
    const pending = [formula];
    while (pending.length > 0) {
      const top = pending[pending.length - 1];
      const missing = this.known.has(top) ? undefined : parts(top).find((part) => !this.known.has(part));
      if (missing) pending.push(missing);
      else if (!this.known.has(pending.pop() as Formula)) this.known.set(top, this.combine(top));
    }
    return this.known.get(formula) as Forms;
  }

  private combine(formula: Formula): Forms {
    if (formula.kind === 'atom') return [formula, not(formula)];
    if (formula.kind === 'top') return [TOP, BOTTOM];
    if (formula.kind === 'bottom') return [BOTTOM, TOP];
    const [[a, notA], second] = parts(formula).map((part) => this.known.get(part) as Forms);
    if (formula.kind === 'not') return [notA, a];
    if (formula.kind === 'box') return [box(a), diamond(notA)];
    const [b, notB] = second;
    if (formula.kind === 'and') return [and(a, b), or(notA, notB)];
    if (formula.kind === 'or') return [or(a, b), and(notA, notB)];
    if (formula.kind === 'implies') return [or(notA, b), and(a, notB)];
    return [and(or(notA, b), or(a, notB)), or(and(a, notB), and(notA, b))];
  }
}
