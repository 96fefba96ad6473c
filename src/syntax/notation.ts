import type { Formula } from './formula.js';
import { printFormula } from './print.js';

/**
 * Our own mathematics, never a user's text: Unicode, with Latin and Greek letters set as variables, spaces kept, and
 * `_{…}`, `^{…}`, `\bar{…}` (overline), `\rm{…}` (upright), `\{` and `\}`.
 */
export type MathText = string;

/** A sequent or other expression is written as a row of pieces. The same row gives its text and its picture. */
export type Piece = (
  | { readonly formula: Formula }
  /** A name that a user may have chosen, such as a world's. */
  | { readonly name: string }
  /** A sign, with its spacing: `text` as the parser reads it, `math` as the paper prints it. */
  | { readonly text: string; readonly math: MathText }
) & {
  /** Names the item that this piece belongs to, so that a rule can point at it as principal. */
  readonly place?: string;
};

export function sign(text: string, math: MathText = text): Piece {
  return { text, math };
}

/** The piece, as part of the item at `place`. Spelt out, as a spread over mixed shapes is slow. */
export function placed(piece: Piece, place: string): Piece {
  if ('formula' in piece) return { formula: piece.formula, place };
  return 'name' in piece ? { name: piece.name, place } : { text: piece.text, math: piece.math, place };
}

export const COMMA = sign(', ');
export const ARROW = sign(' => ', ' ⇒ ');

export function joinPieces(items: readonly (readonly Piece[])[], separator: Piece = COMMA): Piece[] {
  // Printing a derivation spends most of its time here, and `flatMap` is several times slower.
  const joined: Piece[] = [];
  for (let index = 0; index < items.length; index++) {
    if (index > 0) joined.push(separator);
    for (const piece of items[index]) joined.push(piece);
  }
  return joined;
}

/** Canonical text. */
export function printPieces(pieces: readonly Piece[]): string {
  const texts = pieces.map((piece) =>
    'formula' in piece ? printFormula(piece.formula) : 'name' in piece ? piece.name : piece.text,
  );
  // Two signs meet where a side of a sequent is empty.
  const spaced = texts.map((text, index) => (index > 0 && texts[index - 1].endsWith(' ') ? text.trimStart() : text));
  return spaced.join('').trim();
}
