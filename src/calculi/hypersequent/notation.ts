import { Lexer } from '../../syntax/lexer.js';
import { ARROW, joinPieces, placed, sign, type Piece } from '../../syntax/notation.js';
import { readFormula } from '../../syntax/parse.js';
import { isArrow, Reader, type ReadOptions } from '../../syntax/reader.js';
import { expectArrow, placeOf, readFormulas, type Side } from '../../syntax/sequent.js';
import type { Formula } from '../../syntax/formula.js';
import { symbolsWith } from '../../syntax/spellings.js';
import { blockKey, component, type Block, type Component, type Hypersequent } from './sequent.js';

/* A hypersequent is typed `[]p, <p, q> => []r ; p, q => r`. A star after a block marks it as used. */

const SYMBOLS = symbolsWith({ '*': '* ∗' });

/** Whether the text has a second component or a block. In `<a>p` the brackets are a mistyped modality instead. */
export function isHypersequent(text: string): boolean {
  if (!/[;<⟨〈\u2329]|\\langle/.test(text)) return false;
  const lexer = new Lexer(text, SYMBOLS);
  for (let token = lexer.tokenFrom(0); token.kind !== 'end';) {
    const next = lexer.tokenFrom(token.end);
    if (token.kind === ';' && next.kind !== 'end') return true;
    if (token.kind === '>' && (next.kind === ',' || next.kind === '*' || isArrow(next))) return true;
    token = next;
  }
  return false;
}

function readBlock(reader: Reader): Block {
  const formulas = [readFormula(reader)];
  while (reader.accept(',')) formulas.push(readFormula(reader));
  reader.expect('>', '">"', 'A block is written <A, B>.');
  return reader.accept('*') ? { formulas, used: true } : { formulas };
}

function readComponent(reader: Reader): Component {
  const left: Formula[] = [];
  const blocks: Block[] = [];
  if (!isArrow(reader.token)) {
    do {
      if (reader.accept('<')) blocks.push(readBlock(reader));
      else left.push(readFormula(reader));
    } while (reader.accept(','));
  }
  if (left.length === 1 && blocks.length === 0 && !isArrow(reader.token)) return component({ right: left });
  expectArrow(reader);
  const right = readFormulas(reader);
  if (reader.at('<')) throw reader.error('a block cannot stand on the right of the arrow.', 'Write a box: [](A & B).');
  return { left, blocks, right };
}

export function parseHypersequent(text: string, options: ReadOptions = {}): Hypersequent {
  const reader = new Reader(text, { ...options, symbols: SYMBOLS });
  const components = [readComponent(reader)];
  while (reader.accept(';') && !reader.at('end')) components.push(readComponent(reader));
  if (isArrow(reader.token)) {
    throw reader.error('there is a sequent arrow too many.', 'Separate components with ";". For "implies", write ->.');
  }
  reader.expectEnd();
  return components;
}

export function placeOfBlock(block: Block, index: number): string {
  return `${index} block ${blockKey(block)}`;
}

function blockPieces(block: Block, index: number): Piece[] {
  const inside = joinPieces(block.formulas.map((formula) => [{ formula }]));
  const place = placeOfBlock(block, index);
  const closing = block.used ? sign('>*', '⟩^{*}') : sign('>', '⟩');
  return [sign('<', '⟨'), ...inside, closing].map((piece) => placed(piece, place));
}

/** Most components are the same from one step of a derivation to the next. */
const written = new WeakMap<Component, { readonly index: number; readonly pieces: Piece[] }>();

export function componentPieces(each: Component, index: number): Piece[] {
  const known = written.get(each);
  if (known?.index === index) return known.pieces;
  const items = (side: Side): Piece[][] =>
    each[side].map((formula) => [{ formula, place: placeOf(side, formula, index) }]);
  const blocks = each.blocks.map((block) => blockPieces(block, index));
  const pieces = joinPieces(items('left').concat(blocks)).concat(ARROW, joinPieces(items('right')));
  written.set(each, { index, pieces });
  return pieces;
}

const BAR = sign(' ; ', '  |  ');

export function hypersequentPieces(hypersequent: Hypersequent): Piece[] {
  return joinPieces(hypersequent.map(componentPieces), BAR);
}
