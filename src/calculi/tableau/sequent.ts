import { conjunction, diamond, not, type Formula } from '../../syntax/formula.js';
import { joinPieces, sign, type Piece } from '../../syntax/notation.js';
import { readFormula } from '../../syntax/parse.js';
import { hasToken, Reader, type ReadOptions } from '../../syntax/reader.js';
import { sameSet, type Sequent, type Side } from '../../syntax/sequent.js';
import { symbolsWith } from '../../syntax/spellings.js';
import type { Layer } from '../euclidean/branch.js';
import { remembered } from '../euclidean/components.js';

/** A prefix as it is typed (Definition 6.1): `*` for the trunk, `*1` for a limb, `2` for a twig. */
export type Prefix = string;

export const TRUNK_PREFIX = '*';

/** ℓ : T A has A on the left, and ℓ : F A on the right. */
export interface Line {
  readonly prefix: Prefix;
  readonly side: Side;
  readonly formula: Formula;
}

/** The lines from the root of a tableau to one of its nodes, read as a set. */
export type TableauBranch = readonly Line[];

export function layerOf(prefix: Prefix): Layer {
  return prefix === TRUNK_PREFIX ? 'trunk' : prefix.startsWith('*') ? 'limb' : 'twig';
}

export function prefixFor(layer: Layer, number: number): Prefix {
  return layer === 'trunk' ? TRUNK_PREFIX : layer === 'limb' ? `*${number}` : `${number}`;
}

/** Empty for the trunk. */
export function numeralOf(prefix: Prefix): string {
  return prefix.replace('*', '');
}

export function linesAt(prefix: Prefix, sequent: Sequent): Line[] {
  return (['left', 'right'] as const).flatMap((side) => sequent[side].map((formula) => ({ prefix, side, formula })));
}

export const place = remembered(({ prefix, side, formula }: Line) => `${prefix} ${side} ${formula.id}`);

export const placesOn = remembered((branch: TableauBranch) => new Set(branch.map(place)));

export function extended(branch: TableauBranch, added: readonly Line[]): TableauBranch {
  return [...new Map([...branch, ...added].map((line) => [place(line), line])).values()];
}

export function same(first: TableauBranch, second: TableauBranch): boolean {
  const inOrder = first.length === second.length && first.every((line, index) => place(line) === place(second[index]));
  return inOrder || sameSet(first.map(place), second.map(place));
}

/** The lines at each prefix, in order of first occurrence. */
export function byPrefix(branch: TableauBranch): Map<Prefix, Line[]> {
  const groups = new Map<Prefix, Line[]>();
  for (const line of branch) {
    if (!groups.has(line.prefix)) groups.set(line.prefix, []);
    groups.get(line.prefix)?.push(line);
  }
  return groups;
}

export function sequentAt(lines: readonly Line[]): Sequent {
  const on = (side: Side): Formula[] => lines.filter((line) => line.side === side).map(({ formula }) => formula);
  return { left: on('left'), right: on('right') };
}

export function illFormed(branch: TableauBranch): string | undefined {
  const prefixes = new Set(branch.map(({ prefix }) => prefix));
  const twigs = [...prefixes].filter((prefix) => layerOf(prefix) === 'twig');
  const twice = twigs.find((twig) => prefixes.has(`*${twig}`));
  if (twice !== undefined) return `The number ${twice} is both a limb prefix and a twig prefix.`;
  const hasLimb = [...prefixes].some((prefix) => layerOf(prefix) === 'limb');
  return twigs.length > 0 && !hasLimb ? 'A twig prefix needs a limb prefix, such as *1, on its branch.' : undefined;
}

/** True at the root of a Euclidean model just when the branch is satisfied there (Definition 6.4). */
export function formulaOf(branch: TableauBranch): Formula {
  const worlds = [...byPrefix(branch)].map(([prefix, lines]) => {
    const here = conjunction(lines.map(({ side, formula }) => (side === 'left' ? formula : not(formula))));
    return { trunk: here, limb: diamond(here), twig: diamond(diamond(here)) }[layerOf(prefix)];
  });
  return conjunction(worlds);
}

const THICK_DIGITS = [...'𝟘𝟙𝟚𝟛𝟜𝟝𝟞𝟟𝟠𝟡'];

function prefixPiece(prefix: Prefix): Piece {
  const thick = numeralOf(prefix).replace(/\d/g, (digit) => THICK_DIGITS[Number(digit)]);
  return sign(`${prefix}: `, `${{ trunk: '•', limb: thick, twig: prefix }[layerOf(prefix)]} : `);
}

function signedPieces({ side, formula }: Line): Piece[] {
  return [side === 'left' ? sign('T ', '\\rm{T} ') : sign('F ', '\\rm{F} '), { formula }];
}

export function linePieces(line: Line): Piece[] {
  return [prefixPiece(line.prefix), ...signedPieces(line)].map((piece) => ({ ...piece, place: place(line) }));
}

/** Each prefix once, with its signed formulas. */
export function parts(branch: TableauBranch): Piece[][] {
  return [...byPrefix(branch)].map(([prefix, lines]) => [prefixPiece(prefix), ...joinPieces(lines.map(signedPieces))]);
}

export function pieces(branch: TableauBranch): Piece[] {
  return joinPieces(branch.map(linePieces));
}

const SYMBOLS = symbolsWith({ '*': '* • ∙ ● ∗ \\bullet' });

export function isOwnNotation(text: string): boolean {
  return hasToken(text, [':'], SYMBOLS);
}

const EXAMPLE = 'A line is written *: F []p for the trunk, *1: T p for a limb, or 2: F p for a twig.';

/** A sign may be set in a font, as `\mathsf{F}` or 𝖥. */
const SIGN = /^\\[^}]*?\{\s*[TF]\s*\}|^./u;

function readLine(reader: Reader): Line {
  const dot = reader.accept('*') ? '*' : '';
  const digits = dot && !reader.at('number') ? '' : reader.expect('number', 'a prefix', EXAMPLE).text;
  reader.expect(':', '":"', EXAMPLE);
  const { token } = reader;
  const letter = token.text[0];
  // The sign may touch its formula, as in Fp, but Top and Free are words whose sign was forgotten.
  if (!reader.at('name') || !/^[TF](?!\p{Ll}{2})/u.test(token.text))
    throw reader.unexpected('the sign T or F', EXAMPLE);
  const written = SIGN.exec(reader.text.slice(token.start, token.end)) as RegExpExecArray;
  reader.token = reader.after({ ...token, end: token.start + written[0].length });
  const prefix = dot + digits.replace(/^0+(?=\d)/, '');
  return { prefix, side: letter === 'T' ? 'left' : 'right', formula: readFormula(reader) };
}

export function parse(text: string, options: ReadOptions = {}): TableauBranch {
  const thin = (thick: string): string => `*${[...thick].map((digit) => THICK_DIGITS.indexOf(digit)).join('')}`;
  const reader = new Reader(text.replace(/[𝟘-𝟡]+/gu, thin), { ...options, symbols: SYMBOLS });
  const lines: Line[] = [];
  const startsNewLine = (): boolean => reader.token.breaks > 0 && (reader.at('*') || reader.at('number'));
  for (let more = !reader.at('end'); more; more = reader.accept(',') || startsNewLine()) lines.push(readLine(reader));
  reader.expectEnd();
  return extended([], lines);
}
