import { sign, type Piece } from '../syntax/notation.js';
import type { Expression, Kind } from './expression.js';

export const PRECEDENCE: Readonly<Partial<Record<Kind, number>>> = {
  and: 4,
  or: 3,
  implies: 2,
  iff: 1,
  inclusion: 0,
  equivalence: 0,
};
const UNARY = 5;

export const [OPEN, CLOSE] = [sign('('), sign(')')];
/** The literature gives ⊓ no precedence over ⊔, so pictures bracket it. */
const [DRAWN_OPEN, DRAWN_CLOSE] = [sign('', '('), sign('', ')')];
const DOT = sign('.');
const FORMULA_SIGNS: Partial<Record<Kind, Piece>> = {
  top: sign('true', '\\rm{true}'),
  bottom: sign('false', '\\rm{false}'),
  not: sign('~', '¬'),
  and: sign(' & ', ' ∧ '),
  or: sign(' | ', ' ∨ '),
  implies: sign(' -> ', ' → '),
  iff: sign(' <-> ', ' ↔ '),
  inclusion: sign(' <= ', ' ⊑ '),
  equivalence: sign(' == ', ' ≡ '),
};
const CONCEPT_SIGNS: Partial<Record<Kind, Piece>> = {
  ...FORMULA_SIGNS,
  top: sign('Top', '⊤'),
  bottom: sign('Bottom', '⊥'),
  and: sign(' & ', ' ⊓ '),
  or: sign(' | ', ' ⊔ '),
  exists: sign('exists ', '∃'),
  forall: sign('forall ', '∀'),
};

function head({ kind, sort, name }: Expression): Piece {
  if (kind === 'name') return { name };
  if (kind === 'box') return sign(`[${name}]`, `□_{${name}}`);
  if (kind === 'diamond') return sign(`<${name}>`, `◇_{${name}}`);
  return (sort === 'concept' ? CONCEPT_SIGNS : FORMULA_SIGNS)[kind] as Piece;
}

/** With the fewest brackets that parse back to the same tree. Past `maxPieces` the row ends in "…". */
export function expressionPieces(expression: Expression, maxPieces = Infinity): Piece[] {
  const pieces: Piece[] = [];
  const pending: (Expression | Piece)[] = [expression];
  const schedule = (part: Expression, needed: number, isDisjunct = false): void => {
    if ((PRECEDENCE[part.kind] ?? UNARY) < needed) pending.push(CLOSE, part, OPEN);
    else if (part.kind === 'and' && part.sort === 'concept' && isDisjunct) pending.push(DRAWN_CLOSE, part, DRAWN_OPEN);
    else pending.push(part);
  };
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (pieces.length >= maxPieces) return [...pieces, sign('…')];
    if (!('kind' in item)) {
      pieces.push(item);
      continue;
    }
    const { kind, parts } = item;
    const level = PRECEDENCE[kind];
    if (level === undefined) {
      pieces.push(head(item));
      if (kind === 'exists' || kind === 'forall') pieces.push({ name: item.name }, DOT);
      if (parts.length > 0) schedule(parts[0], UNARY);
      continue;
    }
    const loosePart = kind === 'implies' || kind === 'iff' ? 1 : 0;
    for (let index = parts.length - 1; index >= 0; index--) {
      schedule(parts[index], index === loosePart ? level : level + 1, kind === 'or');
      if (index > 0) pending.push(head(item));
    }
  }
  return pieces;
}

export function piecesText(pieces: readonly Piece[]): string {
  return pieces.map((piece) => ('name' in piece ? piece.name : 'text' in piece ? piece.text : '')).join('');
}

/** Canonical text. */
export function printExpression(expression: Expression, maxPieces = Infinity): string {
  return piecesText(expressionPieces(expression, maxPieces));
}
