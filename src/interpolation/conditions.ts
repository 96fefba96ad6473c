import type { Budget } from '../base/budget.js';
import { attempt, InputError, quote } from '../base/errors.js';
import { atomsOf, conjunction, not, type Formula } from '../syntax/formula.js';
import { parseFormula } from '../syntax/parse.js';
import { printFormula } from '../syntax/print.js';
import { isArrow, Reader, type ReadOptions } from '../syntax/reader.js';
import {
  expectArrow,
  interpretation,
  printSequent,
  readFormulas,
  readSequent,
  type Sequent,
} from '../syntax/sequent.js';
import { lacking, literalOf, literalsOf, type Literal } from './literals.js';

/* What is asked, and what makes an answer right. This is trusted, and uses none of the constructions. */

/** ⟨Γ₁ ⇒ Δ₁ ‖ Γ₂ ⇒ Δ₂⟩. Its interpolants are the I with Γ₁ ⇒ Δ₁, I and I, Γ₂ ⇒ Δ₂ (Orlandelli, Definition 5.2). */
export type Partition = readonly [Sequent, Sequent];

export const QUANTIFIERS = ['forall', 'exists'] as const;
export type Quantifier = (typeof QUANTIFIERS)[number];

const FORMS = 'Write A -> B, or A => B, or a sequent split in two by a semicolon: A => B ; C => D.';

function across(left: readonly Formula[], right: readonly Formula[]): Partition {
  return [
    { left, right: [] },
    { left: [], right },
  ];
}

/** The partition that an input states, and the input in canonical text. */
export function readPartition(text: string, options: ReadOptions): { partition: Partition; input: string } {
  const reader = new Reader(text, options);
  const startsWithArrow = isArrow(reader.token);
  const first = readSequent(reader);
  const isFormula = !startsWithArrow && first.left.length === 0;
  if (!isFormula && reader.accept(';')) {
    const left = readFormulas(reader);
    expectArrow(reader);
    const second = { left, right: readFormulas(reader) };
    reader.expectEnd();
    return { partition: [first, second], input: `${printSequent(first)} ; ${printSequent(second)}` };
  }
  if (isArrow(reader.token)) throw reader.unexpected('the end of the input', FORMS);
  reader.expectEnd();
  if (!isFormula) return { partition: across(first.left, first.right), input: printSequent(first) };
  const [formula] = first.right;
  if (formula.kind !== 'implies')
    throw new InputError(`An interpolant needs an implication, and this is not one. ${FORMS}`);
  return { partition: across([formula.left], [formula.right]), input: printFormula(formula) };
}

/** The A and B whose interpolants are those of the partition. */
export function implicationOf([first, second]: Partition): [Formula, Formula] {
  return [conjunction(first.left.concat(first.right.map(not))), interpretation(second)];
}

export function craigSequents([first, second]: Partition, interpolant: Formula): Sequent[] {
  return [
    { left: first.left, right: first.right.concat(interpolant) },
    { left: [interpolant].concat(second.left), right: second.right },
  ];
}

/** An atom of the interpolant that the two parts do not share, and whether they share all its literals. */
export function vocabularyOf(
  partition: Partition,
  interpolant: Formula,
  budget: Budget,
): { stray?: string; lyndon: boolean } {
  const sides = implicationOf(partition);
  const [atoms, literals] = [atomsOf([interpolant]), literalsOf(interpolant, budget)];
  return {
    stray: sides.flatMap((side) => lacking(atoms, new Set(atomsOf([side]))))[0],
    lyndon: sides.every((side) => lacking(literals, literalsOf(side, budget)).length === 0),
  };
}

/** Reads `p`, `+p` and `-p`, also several in one text. */
export function readForgotten(texts: readonly string[]): { literals: Literal[]; forget: string[] } {
  const literals = new Set<Literal>();
  const forget = new Set<string>();
  for (const word of texts.flatMap((text) => text.split(/[\s,]+/)).filter(Boolean)) {
    const sign = word[0] === '+' ? '+' : /^[-−~¬]/.test(word) ? '-' : '';
    const atom = attempt(() => parseFormula(word.slice(sign.length)));
    if (atom instanceof InputError || atom.kind !== 'atom') {
      throw new InputError(
        `Cannot forget ${quote(word)}: name an atom, as p, or its positive or negative occurrences, as +p or -p.`,
      );
    }
    forget.add(sign + atom.name);
    if (sign !== '-') literals.add(literalOf(atom.name, true));
    if (sign !== '+') literals.add(literalOf(atom.name, false));
  }
  return { literals: [...literals], forget: [...forget] };
}

export function uniformSequent(quantifier: Quantifier, formula: Formula, interpolant: Formula): Sequent {
  return quantifier === 'forall'
    ? { left: [interpolant], right: [formula] }
    : { left: [formula], right: [interpolant] };
}

/** A literal of the interpolant that was to be forgotten, or that the formula lacks. */
export function strayLiteral(
  formula: Formula,
  forgotten: readonly Literal[],
  interpolant: Formula,
  budget: Budget,
): Literal | undefined {
  const allowed = new Set(lacking(literalsOf(formula, budget), new Set(forgotten)));
  return lacking(literalsOf(interpolant, budget), allowed)[0];
}
