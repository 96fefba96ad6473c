import type { Token } from '../syntax/lexer.js';
import { symbolsWith } from '../syntax/spellings.js';

export const SYMBOLS = symbolsWith({
  inclusion: '<= ⊑ ⊆ ≤ ⩽ subclassof \\sqsubseteq \\subseteq \\le \\leq \\leqslant',
  converse: '>= ⊒ ⊇ ≥ ⩾ \\sqsupseteq \\supseteq \\ge \\geq \\geqslant',
  equivalence: '== = ≡ ≐ equivalentto \\equiv \\doteq',
  disjoint: 'disjointwith',
  and: '⊓ ∩ \\sqcap \\cap',
  or: '⊔ ∪ \\sqcup \\cup',
  exists: '∃ exists \\exists',
  forall: '∀ forall \\forall',
  /** Unlike ⊤ and `true`, these words are never formulas. */
  thing: 'top thing',
  nothing: 'bottom nothing',
  member: '∈ \\in',
  '.': '· \\cdot \\ldotp',
});

/** Manchester keywords count only after a name, so that `Value` and `Self` remain good concept names. */
export function keyword(token: Token): string {
  return token.kind === 'name' && token.breaks === 0 ? token.text.toLowerCase() : '';
}

/** `box` or `dia`: an operator before an operand, and elsewhere an ordinary name. */
export function isOperatorWord({ kind, text }: Token): boolean {
  return (kind === 'box' || kind === 'diamond') && /^[a-z]/i.test(text);
}

const OPERAND_STARTS = new Set('name not box diamond top bottom thing nothing exists forall ( [ { <'.split(' '));

export function startsExpression(token: Token): boolean {
  return OPERAND_STARTS.has(token.kind);
}
