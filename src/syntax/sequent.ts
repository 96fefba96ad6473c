import { conjunction, disjunction, implies, not, type Formula } from './formula.js';
import { ARROW, joinPieces, printPieces, type Piece } from './notation.js';
import { readFormula } from './parse.js';
import { printFormula } from './print.js';
import { isArrow, Reader, startsOperand, type ReadOptions } from './reader.js';

export type Side = 'left' | 'right';

/** Γ ⇒ Δ. */
export interface Sequent {
  readonly left: readonly Formula[];
  readonly right: readonly Formula[];
}

/** ⋀Γ → ⋁Δ. */
export function interpretation({ left, right }: Sequent): Formula {
  if (left.length === 0) return disjunction(right);
  return right.length === 0 ? not(conjunction(left)) : implies(conjunction(left), disjunction(right));
}

/** Reads a comma list, which may be empty. */
export function readFormulas(reader: Reader): Formula[] {
  if (!startsOperand(reader.token)) return [];
  const formulas = [readFormula(reader)];
  while (reader.accept(',')) formulas.push(readFormula(reader));
  return formulas;
}

export function expectArrow(reader: Reader): void {
  if (startsOperand(reader.token)) throw reader.missingConnective();
  if (!isArrow(reader.token)) throw reader.unexpected('"=>"', 'A sequent is written A, B => C. For "and", write &.');
  reader.next();
}

/** Reads `Γ => Δ`, or a lone formula A as `=> A`. */
export function readSequent(reader: Reader): Sequent {
  const left = isArrow(reader.token) ? [] : [readFormula(reader)];
  while (left.length > 0 && reader.accept(',')) left.push(readFormula(reader));
  if (left.length === 1 && !isArrow(reader.token)) return { left: [], right: left };
  expectArrow(reader);
  return { left, right: readFormulas(reader) };
}

export function parseSequent(text: string, options: ReadOptions = {}): Sequent {
  const reader = new Reader(text, options);
  const sequent = readSequent(reader);
  reader.expectEnd();
  return sequent;
}

/** The place of a formula in a sequent, or in the `component`-th of several. */
export function placeOf(side: Side, formula: Formula, component = 0): string {
  return `${component} ${side} ${formula.id}`;
}

export function sequentPieces(sequent: Sequent, component = 0): Piece[] {
  const list = (side: Side): Piece[] =>
    joinPieces(sequent[side].map((formula) => [{ formula, place: placeOf(side, formula, component) }]));
  return [...list('left'), ARROW, ...list('right')];
}

export function printSequent(sequent: Sequent): string {
  return printPieces(sequentPieces(sequent));
}

/** The inverse of `parseSequent`: `=> A` is written A. */
export function printGoal(sequent: Sequent): string {
  const isFormula = sequent.left.length === 0 && sequent.right.length === 1;
  return isFormula ? printFormula(sequent.right[0]) : printSequent(sequent);
}

export function sameMultiset<T>(first: readonly T[], second: readonly T[]): boolean {
  if (first.length !== second.length) return false;
  const counts = new Map<T, number>();
  for (const item of first) counts.set(item, (counts.get(item) ?? 0) + 1);
  return second.every((item) => {
    const count = counts.get(item) ?? 0;
    counts.set(item, count - 1);
    return count > 0;
  });
}

export function sameSet<T>(first: readonly T[], second: readonly T[]): boolean {
  const members = new Set(first);
  return second.every((item) => members.has(item)) && new Set(second).size === members.size;
}
