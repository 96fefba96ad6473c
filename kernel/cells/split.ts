import { didYouMean, type InputError } from '../../src/base/errors.js';
import { errorAt } from '../../src/syntax/location.js';
import { spelling, type Magic } from '../magics/magic.js';
import { findMagic, MAGICS } from '../magics/table.js';

export interface MagicUse {
  magic: Magic;
  /** The magic's whole line, and its number. */
  header: string;
  line: number;
  /** The lines under a cell magic. */
  body: string;
}

export interface SplitCell {
  /** In the order in which they run. */
  magics: MagicUse[];
  /** The rest, with blank lines in place of the magics so that line numbers hold. */
  typescript: string;
}

const MAGIC_LINE = /^\s*(%%?)(\p{L}[\p{L}\p{N}_-]*)/u;
const FILLER = /^\s*(#(?![\w$]+\s*[;=(]).*|\/\/.*)?$/;

/** Text pasted from a page may start with characters that have no width. */
export function cellLines(code: string): string[] {
  return code.replace(/^[\ufeff\u200b]+/, '').split(/\r\n|[\n\r]/);
}

/**
 * A cell is line magics and comments, followed by cell magics or by TypeScript.
 * A line magic among the lines of a cell magic runs before it.
 */
export function splitCell(code: string): SplitCell {
  const lines = cellLines(code);
  const magics: MagicUse[] = [];
  let open: MagicUse | undefined;
  for (const [index, text] of lines.entries()) {
    const isMagic = open ? startsKnownMagic(text) || /^\s*%%\p{L}/u.test(text) : /^\s*%/.test(text);
    if (!isMagic) {
      if (open) open.body += `${text}\n`;
      else if (!FILLER.test(text)) return { magics, typescript: '\n'.repeat(index) + lines.slice(index).join('\n') };
      continue;
    }
    const use = { magic: magicOn(text, index + 1), header: text, line: index + 1, body: '' };
    if (use.magic.kind === 'cell') magics.push((open = use));
    else magics.splice(open ? -1 : magics.length, 0, use);
    if (open && open !== use) open.body += '\n';
  }
  return { magics, typescript: '' };
}

export function startsKnownMagic(line: string): boolean {
  return findMagic(MAGIC_LINE.exec(line)?.[2] ?? '') !== undefined;
}

function magicOn(text: string, line: number): Magic {
  const [, signs = '', name = ''] = MAGIC_LINE.exec(text) ?? [];
  const error = (problem: string, fix: string): InputError => errorAt(text, text.indexOf('%'), problem, fix, line);
  const magic = findMagic(name);
  if (!magic) {
    const guess = didYouMean(text.trim().replace(/^(%+)\s*(\S*).*/, '$1$2'), MAGICS.map(spelling));
    throw error(
      name ? `there is no magic ${signs}${name}.` : 'a name must follow the % at once.',
      `${guess} %help lists the magics.`.trim(),
    );
  }
  if (signs + magic.name === spelling(magic)) return magic;
  throw error(
    `${spelling(magic)} is a ${magic.kind} magic.`,
    magic.kind === 'cell'
      ? `Write ${spelling(magic)}, and its input on the lines below.`
      : `Write ${spelling(magic)}, with one %.`,
  );
}
