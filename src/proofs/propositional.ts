import type { Formula } from '../syntax/formula.js';
import type { Sequent, Side } from '../syntax/sequent.js';

/** The two-sided propositional rules that the calculi share. Each adds its own contexts, labels and names. */
export interface PropositionalRule {
  readonly side: Side;
  readonly kind: Formula['kind'];
  /** The connective in the rule's name: L∧ is `∧` on the left. */
  readonly symbol: string;
  /** The principal formula, over the letters A and B. */
  readonly principal: string;
  /** What each premise adds, written `left ⇒ right` over the same letters. */
  readonly adds: readonly string[];
}

function rule(side: Side, kind: Formula['kind'], symbol: string, ...adds: string[]): PropositionalRule {
  const principal = adds.length === 0 ? symbol : kind === 'not' ? '¬A' : `A ${symbol} B`;
  return { side, kind, symbol, principal, adds };
}

/** The papers define ¬ and ↔; their rules here are the derived ones. */
export const PROPOSITIONAL_RULES: readonly PropositionalRule[] = [
  rule('left', 'bottom', '⊥'),
  rule('right', 'top', '⊤'),
  rule('left', 'not', '¬', '⇒A'),
  rule('right', 'not', '¬', 'A⇒'),
  rule('left', 'and', '∧', 'AB⇒'),
  rule('right', 'and', '∧', '⇒A', '⇒B'),
  rule('left', 'or', '∨', 'A⇒', 'B⇒'),
  rule('right', 'or', '∨', '⇒AB'),
  rule('left', 'implies', '→', '⇒A', 'B⇒'),
  rule('right', 'implies', '→', 'A⇒B'),
  rule('left', 'iff', '↔', 'AB⇒', '⇒AB'),
  rule('right', 'iff', '↔', 'A⇒B', 'B⇒A'),
];

const RULES_BY_SIDE = {
  left: new Map(PROPOSITIONAL_RULES.filter(({ side }) => side === 'left').map((each) => [each.kind, each])),
  right: new Map(PROPOSITIONAL_RULES.filter(({ side }) => side === 'right').map((each) => [each.kind, each])),
};

/** Undefined for atoms, boxes, ⊤ on the left and ⊥ on the right. */
export function propositionalRule(side: Side, formula: Formula): PropositionalRule | undefined {
  return RULES_BY_SIDE[side].get(formula.kind);
}

/** L∧, R→ and so on. */
export function ruleName({ side, symbol }: PropositionalRule): string {
  return `${side === 'left' ? 'L' : 'R'}${symbol}`;
}

/** The letters that each premise adds on each side, for drawing the rule. */
export function addedLetters({ adds }: PropositionalRule): Record<Side, string[]>[] {
  return adds.map((added) => {
    const [left, right] = added.split('⇒');
    return { left: [...left], right: [...right] };
  });
}

const LETTERS = new Map(PROPOSITIONAL_RULES.map((each) => [each, addedLetters(each)]));

/** What each premise adds when `formula` is principal. */
export function addedFormulas(applied: PropositionalRule, formula: Formula): Sequent[] {
  const operand = (letter: string): Formula => {
    if (formula.kind === 'not') return formula.body;
    const { left, right } = formula as Extract<Formula, { left: Formula }>;
    return letter === 'A' ? left : right;
  };
  return (LETTERS.get(applied) ?? []).map(({ left, right }) => ({
    left: left.map(operand),
    right: right.map(operand),
  }));
}
