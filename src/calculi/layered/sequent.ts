import { InputError } from '../../base/errors.js';
import type { Logic } from '../../logics/logic.js';
import { box, disjunction, type Formula } from '../../syntax/formula.js';
import type { Token } from '../../syntax/lexer.js';
import { NormalForms } from '../../syntax/nnf.js';
import { joinPieces, sign, type Piece } from '../../syntax/notation.js';
import { readFormula } from '../../syntax/parse.js';
import { CLOSERS, isArrow, Reader, type ReadOptions } from '../../syntax/reader.js';
import { placeOf, readFormulas, sameMultiset, sameSet, type Sequent } from '../../syntax/sequent.js';
import { keyOf, MAX_SYMBOLS, remembered, TRUNK } from '../euclidean/components.js';

/** [Σ] has depth 1, and [[Π]] depth 2. */
export interface Component {
  readonly depth: 1 | 2;
  readonly formulas: readonly Formula[];
}

/** Γ, [Σ₁] … [Σₘ], [[Π₁]] … [[Πₖ]] (Definition 6), with every formula in negation normal form. */
export interface LayeredSequent {
  readonly trunk: readonly Formula[];
  readonly crown: readonly Component[];
}

export function formulasOf({ trunk, crown }: LayeredSequent): Formula[] {
  return trunk.concat(crown.flatMap(({ formulas }) => formulas));
}

/** An empty trunk is still a trunk, except in the logics whose sequents are hypersequents. */
export function hasTrunk({ crown }: LayeredSequent, logic: Logic): boolean {
  return !logic.B || (!logic.T && crown.length === 0);
}

/** The last column of Table 3. */
export function illFormed(sequent: LayeredSequent, logic: Logic): string | undefined {
  const { trunk, crown } = sequent;
  const name = `A layered sequent of ${logic.name}`;
  if (crown.some(({ depth }) => depth === 2)) {
    if (logic.four) return `${name} has no [[ ]]-components.`;
    if (crown.every(({ depth }) => depth === 2)) return `${name} with a [[ ]]-component needs a [ ]-component too.`;
  }
  if (hasTrunk(sequent, logic)) return undefined;
  if (logic.T) return trunk.length > 0 || crown.length === 0 ? `${name} has all its formulas inside [ ].` : undefined;
  return trunk.length > 0 || crown.length < 2 ? `${name} is a trunk alone, or two or more [ ]-components.` : undefined;
}

export function embed({ left, right }: Sequent, logic: Logic): LayeredSequent {
  const forms = new NormalForms();
  const formulas = [...new Set([...left.map((each) => forms.negation(each)), ...right.map((each) => forms.of(each))])];
  return logic.T ? { trunk: [], crown: [{ depth: 1, formulas }] } : { trunk: formulas, crown: [] };
}

/** The formula interpretation ι. */
export function interpretation({ trunk, crown }: LayeredSequent): Formula {
  const boxed = crown.map(({ depth, formulas }) =>
    box(depth === 1 ? disjunction(formulas) : box(disjunction(formulas))),
  );
  return disjunction([...trunk, ...boxed]);
}

const componentKey = remembered(({ depth, formulas }: Component) => `${depth}:${keyOf(new Set(formulas))}`);

/** Every rule keeps its principal formula, so a repeated formula makes no difference. */
export function same(first: LayeredSequent, second: LayeredSequent): boolean {
  return (
    sameMultiset(first.crown.map(componentKey), second.crown.map(componentKey)) &&
    (first.trunk === second.trunk || sameSet(first.trunk, second.trunk))
  );
}

export function place(position: number, formula: Formula): string {
  return placeOf('right', formula, position + 1);
}

function listPieces(formulas: readonly Formula[], position: number): Piece[] {
  return joinPieces(formulas.map((formula) => [{ formula, place: place(position, formula) }]));
}

function componentPieces({ depth, formulas }: Component, position: number): Piece[] {
  const inside = formulas.length === 0 ? [sign(' ')] : listPieces(formulas, position);
  return [sign('['.repeat(depth)), ...inside, sign(']'.repeat(depth))];
}

/** An empty trunk under a crown is not written. */
export function parts({ trunk, crown }: LayeredSequent): Piece[][] {
  return [...(trunk.length > 0 || crown.length === 0 ? [listPieces(trunk, TRUNK)] : []), ...crown.map(componentPieces)];
}

const CLOSING = Object.values(CLOSERS);

/** The bracket that closes `opener`, or the end of the text. */
function closerOf(reader: Reader, opener: Token): Token {
  let token = opener;
  for (let depth = 1; depth > 0 && token.kind !== 'end';) {
    token = reader.after(token);
    if (token.kind in CLOSERS) depth++;
    else if (CLOSING.includes(token.kind)) depth--;
  }
  return token;
}

/** The depth of the component that makes up the whole item at the cursor, if one does. `[ ]` reads as a box. */
function depthAhead(reader: Reader): 1 | 2 | undefined {
  const endsItem = (last: Token): boolean => [',', '.', ';', 'end'].includes(reader.after(last).kind);
  const { token } = reader;
  if (token.kind === 'box') return token.text.startsWith('[') && endsItem(token) ? 1 : undefined;
  if (token.kind !== '[') return undefined;
  const closer = closerOf(reader, token);
  if (closer.kind !== ']' || !endsItem(closer)) return undefined;
  const second = reader.after(token);
  const inner = second.kind === '[' ? closerOf(reader, second) : second;
  const isDouble = second.kind === '[' || (second.kind === 'box' && second.text.startsWith('['));
  return isDouble && reader.after(inner).start === closer.start ? 2 : 1;
}

function readComponent(reader: Reader, depth: number): Formula[] {
  let open = 0;
  while (open < depth && reader.accept('[')) open++;
  if (open < depth) reader.next();
  const formulas = open < depth ? [] : readFormulas(reader);
  for (; open > 0; open--) if (!reader.accept(']')) throw reader.missingConnective();
  return formulas;
}

export function isOwnNotation(text: string): boolean {
  const reader = new Reader(text);
  let isList = false;
  for (let { token } = reader; token.kind !== 'end'; token = reader.after(token)) {
    if (isArrow(token)) return false;
    if (token.kind === ',') isList = true;
    if (token.kind in CLOSERS) token = closerOf(reader, token);
  }
  return isList || depthAhead(reader) !== undefined;
}

/** Formulas may be written with any connectives, and are put into negation normal form. */
export function parse(text: string, options: ReadOptions = {}): LayeredSequent {
  const reader = new Reader(text, options);
  const forms = new NormalForms();
  const trunk: Formula[] = [];
  const crown: Component[] = [];
  for (let more = !reader.at('end'); more; more = reader.accept(',')) {
    const depth = depthAhead(reader);
    if (depth) crown.push({ depth, formulas: readComponent(reader, depth).map((formula) => forms.of(formula)) });
    else trunk.push(forms.of(readFormula(reader)));
  }
  if (isArrow(reader.token)) {
    throw reader.error('a layered sequent has no arrow.', 'Write it one-sided, as in ~p, [q, r], [[s]].');
  }
  reader.expectEnd();
  if (formulasOf({ trunk, crown }).some(({ size }) => size > MAX_SYMBOLS)) {
    throw new InputError(
      'This sequent is too long in negation normal form: each nested <-> doubles it. Give it as a formula.',
    );
  }
  return { trunk, crown };
}
