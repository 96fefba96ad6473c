import type { Formula } from '../../syntax/formula.js';
import type { Token } from '../../syntax/lexer.js';
import { ARROW, joinPieces, placed, sign, type Piece } from '../../syntax/notation.js';
import { readFormula } from '../../syntax/parse.js';
import { hasToken, isArrow, isVee, Reader, type ReadOptions } from '../../syntax/reader.js';
import { expectArrow, type Side } from '../../syntax/sequent.js';
import { at, forces, labelsIn, member, pair, TAU } from './sequent.js';
import type { Labelled, LabelledSequent, Term } from './sequent.js';

/*
 * The paper's notation, with ~ for the overline: `x: A`, `x: [a b]`, `x: ~[a]`, `[a]: A`, `~[a]: A`, `[a]: x`, `[tau]`.
 * In `[a]: x` the name is a world if it looks like one or labels a formula; `[a] of w` and `[a]: (x)` say which.
 */

const USUAL_WORLD = /^[xyz]_?[\d₀-₉]*['′]*$/;
const EXAMPLE = 'A labelled sequent is written x: []p, [a]: x => x: q.';

export function isLabelledSequent(text: string): boolean {
  return text.includes(':') && hasToken(text, [':']);
}

const spellsTau = (name: string): boolean => name === 'tau' || name === TAU;
const isTau = (token: Token): boolean => token.kind === 'name' && spellsTau(token.text);
const endsItem = (token: Token): boolean => token.kind === ',' || isArrow(token);

function readTerm(reader: Reader): { term: Term; negative: boolean } {
  const negative = reader.accept('not');
  const readLabel = (): string => {
    if (isVee(reader.token)) throw reader.error('v means "or", and cannot name a neighbourhood.', 'Use a, b, c.');
    const token = reader.expect('name', 'a neighbourhood label', 'A term is written [a] or [a b].');
    return isTau(token) ? TAU : token.text;
  };
  if (isTau(reader.token)) return { term: [readLabel()], negative };
  reader.expect('[', 'a label', EXAMPLE);
  const labels = new Set([readLabel()]);
  while (!reader.accept(']')) labels.add(readLabel());
  return { term: [...labels], negative };
}

/** Whether the rest of the item is a term, rather than a formula in square brackets. */
function termFollows(reader: Reader): boolean {
  let token = reader.at('not') ? reader.after(reader.token) : reader.token;
  if (isTau(token)) return endsItem(reader.after(token));
  if (token.kind !== '[') return false;
  token = reader.after(token);
  do {
    if (token.kind !== 'name') return false;
    token = reader.after(token);
  } while (token.kind !== ']' && !isVee(token));
  return token.kind === ']' && endsItem(reader.after(token));
}

/** `bare` collects each t : p on the left whose p may yet turn out to be a world. */
function readItem(reader: Reader, side: Side, bare: Map<Labelled, Labelled>): Labelled {
  if (reader.at('name') && !isTau(reader.token)) {
    const world = reader.next().text;
    reader.expect(':', '":"', `Each formula needs a label. ${EXAMPLE}`);
    if (side === 'right' || !termFollows(reader)) return at(world, readFormula(reader));
    const { term, negative } = readTerm(reader);
    return member(world, term, negative);
  }
  const { term, negative } = readTerm(reader);
  const mayBePair = side === 'left' && !negative;
  if (mayBePair && reader.at('name') && reader.token.text === 'of') {
    reader.next();
    return pair(term, reader.expect('name', 'a world label').text);
  }
  reader.expect(':', '":"', `Each formula needs a label. ${EXAMPLE}`);
  const { token } = reader;
  const isBare = mayBePair && token.kind === 'name' && endsItem(reader.after(token));
  if (isBare && USUAL_WORLD.test(token.text)) return pair(term, reader.next().text);
  const item = forces(term, negative, readFormula(reader));
  if (isBare) bare.set(item, pair(term, token.text));
  return item;
}

export function parseLabelledSequent(text: string, options: ReadOptions = {}): LabelledSequent {
  const reader = new Reader(text, options);
  const bare = new Map<Labelled, Labelled>();
  const readSide = (side: Side): Labelled[] => {
    if (isArrow(reader.token) || reader.at('end')) return [];
    const items = [readItem(reader, side, bare)];
    while (reader.accept(',')) items.push(readItem(reader, side, bare));
    return items;
  };
  const left = readSide('left');
  if (left.length === 1 && left[0].kind === 'at' && !isArrow(reader.token)) {
    reader.expectEnd();
    return { left: [], right: left };
  }
  expectArrow(reader);
  const right = readSide('right');
  reader.expectEnd();
  const worlds = labelsIn({ left, right }, 'world');
  const resolved = left.map((item) => {
    const other = bare.get(item);
    return other?.kind === 'pair' && worlds.has(other.world) ? other : item;
  });
  return { left: resolved, right };
}

const COLON = sign(': ', ' : ');

/** Labels hold no markup, as the lexer allows none in a name. */
function termPiece(term: Term, negative: boolean): Piece {
  const text = `[${term.map((label) => (label === TAU ? 'tau' : label)).join(' ')}]`;
  const labels = term.map((label) => label.replace(/_?(\d+)$/, '_{$1}')).join(' ');
  const math = labels === TAU ? TAU : `[${labels}]`;
  return negative ? sign(`~${text}`, `\\bar{${math}}`) : sign(text, math);
}

function formulaPieces(formula: Formula, bracketed: boolean): Piece[] {
  return bracketed ? [sign('('), { formula }, sign(')')] : [{ formula }];
}

function itemPieces(item: Labelled, side: Side, worlds: ReadonlySet<string>): Piece[] {
  switch (item.kind) {
    case 'at': {
      const bare = item.formula.kind === 'not' ? item.formula.body : item.formula;
      const looksLikeTerm = bare.kind === 'atom' && spellsTau(bare.name);
      return [{ name: item.world }, COLON, ...formulaPieces(item.formula, looksLikeTerm && side === 'left')];
    }
    case 'member':
      return [{ name: item.world }, COLON, termPiece(item.term, item.negative)];
    case 'pair':
      return [
        termPiece(item.term, false),
        USUAL_WORLD.test(item.world) ? COLON : sign(' of ', ' : '),
        { name: item.world },
      ];
    case 'forces': {
      const { term, negative, formula } = item;
      const looksLikeWorld = formula.kind === 'atom' && (USUAL_WORLD.test(formula.name) || worlds.has(formula.name));
      return [termPiece(term, negative), COLON, ...formulaPieces(formula, looksLikeWorld && side === 'left')];
    }
  }
}

export function placeOfItem(side: Side, item: Labelled): string {
  return `${side} ${item.key}`;
}

export function labelledPieces(sequent: LabelledSequent): Piece[] {
  const worlds = labelsIn(sequent, 'world');
  const list = (side: Side): Piece[] =>
    joinPieces(
      sequent[side].map((item) => {
        const place = placeOfItem(side, item);
        return itemPieces(item, side, worlds).map((piece) => placed(piece, place));
      }),
    );
  return [...list('left'), ARROW, ...list('right')];
}

/** An order of world labels that depends on nothing but their names: x, y, z, x1, x2 … */
export function inLabelOrder(labels: Iterable<string>): string[] {
  return [...labels].sort((first, second) => first.length - second.length || (first < second ? -1 : 1));
}

/** What the sequent says of each world. */
export function worldPieces(sequent: LabelledSequent): Piece[][] {
  const worlds = inLabelOrder(labelsIn(sequent, 'world'));
  const about = new Map(worlds.map((world) => [world, { left: [] as Labelled[], right: [] as Labelled[] }]));
  for (const side of ['left', 'right'] as const) {
    for (const item of sequent[side]) if (item.kind !== 'forces') about.get(item.world)?.[side].push(item);
  }
  return [...about.values()].map(labelledPieces);
}
