import { LINE_ENDS } from '../syntax/location.js';
import { Reader, type ReadOptions } from '../syntax/reader.js';
import type { Line } from './expression.js';
import { excerpt, ExpressionParser } from './parse.js';
import { SYMBOLS } from './spellings.js';

const SEPARATORS = ['.', ';', ','];

/**
 * Reads one formula a line; a line that starts with a connective continues the last. Texts that speak of the same
 * names share `uses`, so that a role in one is not a concept in another.
 */
export function parseKnowledgeBase(
  text: string,
  options: ReadOptions = {},
  uses = new Map<string, 'role' | 'concept'>(),
): Line[] {
  const reader = new Reader(text, { ...options, symbols: SYMBOLS });
  const parser = new ExpressionParser(reader, uses);
  if (reader.at('end')) throw reader.error('the input is empty.', 'Write a formula, such as A <= exists r.B.');
  const lines: Line[] = [];
  let number = options.firstLine ?? 1;
  let counted = 0;
  while (!reader.at('end')) {
    const first = reader.token;
    number += text.slice(counted, first.start).split(LINE_ENDS).length - 1;
    counted = first.start;
    if (first.text === 'Class' && reader.after(first).kind === ':') reader.token = reader.after(reader.after(first));
    const formula = parser.read(() => 'formula');
    const isSeparated = SEPARATORS.some((separator) => reader.accept(separator));
    if (!isSeparated && !reader.at('end') && reader.token.breaks === 0) throw parser.stray();
    if (formula.sort === 'concept') {
      const fix = 'A formula is built from inclusions C <= D. To say that C has an instance, write ~(C <= Bottom).';
      throw reader.error(`the concept ${excerpt(formula)} stands where a formula belongs.`, fix, first);
    }
    lines.push({ formula, number });
  }
  return lines;
}
