import type { Budget } from '../base/budget.js';
import { unwind, type Recursion } from '../base/recursion.js';
import {
  BOTTOM,
  box,
  conjunction,
  diamond,
  diamondBody,
  disjunction,
  iff,
  not,
  TOP,
  type Formula,
} from '../syntax/formula.js';

/*
 * Negation normal form, with ↔ kept since writing it out doubles a formula. All that is done here is classical
 * reasoning and the replacement of equivalents, so it holds in every logic.
 */

export type Junction = 'and' | 'or';
export type Operator = Junction | 'iff' | 'box' | 'diamond';

export const dual = (kind: Junction): Junction => (kind === 'and' ? 'or' : 'and');

/** The conjuncts or disjuncts, each once. */
export function operands(kind: Junction, formulas: readonly Formula[]): Formula[] {
  const found: Formula[] = [];
  const seen = new Set<Formula>();
  const pending = formulas.toReversed();
  for (let formula = pending.pop(); formula; formula = pending.pop()) {
    if (seen.has(formula)) continue;
    seen.add(formula);
    if (formula.kind === kind) pending.push(formula.right, formula.left);
    else found.push(formula);
  }
  return found;
}

/** A conjunction or disjunction without repetitions, constants or complementary literals. */
export function junction(kind: Junction, formulas: readonly Formula[]): Formula {
  const [unit, zero] = kind === 'and' ? [TOP, BOTTOM] : [BOTTOM, TOP];
  const members = new Set(operands(kind, formulas));
  members.delete(unit);
  for (const member of members) if (member === zero || (member.kind === 'not' && members.has(member.body))) return zero;
  return (kind === 'and' ? conjunction : disjunction)([...members]);
}

/** A formula in normal form as an operator and its operands. Literals and constants have none. */
export function shapeOf(formula: Formula): { operator?: Operator; below: Formula[] } {
  switch (formula.kind) {
    case 'and':
    case 'or':
      return { operator: formula.kind, below: operands(formula.kind, [formula]) };
    case 'iff':
      return { operator: 'iff', below: [formula.left, formula.right] };
    case 'box':
      return { operator: 'box', below: [formula.body] };
    default: {
      const possible = diamondBody(formula);
      return possible ? { operator: 'diamond', below: [possible] } : { below: [] };
    }
  }
}

export class CompactForms {
  private readonly known = new Map<number, Formula>();

  constructor(private readonly budget: Budget) {}

  /** The normal form of the formula, or with `positive` false of its negation. */
  of(formula: Formula, positive = true): Formula {
    return unwind(this.convert(formula, positive));
  }

  build(operator: Operator, below: readonly Formula[]): Formula {
    this.budget.tick(1 + below.length);
    if (operator === 'and' || operator === 'or') return junction(operator, below);
    if (operator !== 'iff') return (operator === 'box' ? box : diamond)(below[0]);
    const constant = below.findIndex((side) => side === TOP || side === BOTTOM);
    return constant < 0 ? iff(below[0], below[1]) : this.of(below[1 - constant], below[constant] === TOP);
  }

  private *convert(formula: Formula, positive: boolean): Recursion<Formula> {
    const key = 2 * formula.id + Number(positive);
    let result = this.known.get(key);
    if (result) return result;
    this.budget.tick(3);
    switch (formula.kind) {
      case 'atom':
        return positive ? formula : not(formula);
      case 'top':
      case 'bottom':
        return (formula === TOP) === positive ? TOP : BOTTOM;
      case 'not':
        result = yield this.convert(formula.body, !positive);
        break;
      case 'box':
        result = this.build(positive ? 'box' : 'diamond', [yield this.convert(formula.body, positive)]);
        break;
      case 'iff':
        result = this.build('iff', [
          yield this.convert(formula.left, true),
          yield this.convert(formula.right, positive),
        ]);
        break;
      default: {
        const below: Formula[] = [];
        let last: Formula = formula;
        for (; last.kind === 'implies'; last = last.right) below.push(yield this.convert(last.left, !positive));
        const kind = formula.kind === 'and' ? 'and' : 'or';
        for (const operand of operands(kind, [last])) below.push(yield this.convert(operand, positive));
        result = this.build(positive ? kind : dual(kind), below);
      }
    }
    this.known.set(key, result);
    return result;
  }
}
