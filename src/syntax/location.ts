import { InputError, printable } from '../base/errors.js';

export const LINE_ENDS = /\r\n|[\n\r\u0085\u2028\u2029]/;
const CONTEXT = 50;

function columns(text: string): number {
  const wide = text.match(/[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu)?.length ?? 0;
  return [...text.replace(/[\p{M}\p{Cf}]/gu, '')].length + wide;
}

/** An error that shows the line around `offset` with a caret under it, and the likely fix. */
export function errorAt(text: string, offset: number, problem: string, fix = '', firstLine = 1): InputError {
  const above = text.slice(0, offset).split(LINE_ENDS);
  const before = above[above.length - 1];
  const after = text.slice(offset, offset + CONTEXT + 1).split(LINE_ENDS)[0];
  const shown = (part: string): string => printable(part.replaceAll('\t', ' '));
  const left = shown(before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before);
  const right = shown(after.length > CONTEXT ? `${after.slice(0, CONTEXT)}…` : after);
  const position = { line: firstLine + above.length - 1, column: before.length + 1 };
  const lines = [`Line ${position.line}: ${problem}`, `  ${left}${right}`, `  ${' '.repeat(columns(left))}^`];
  return new InputError([...lines, ...(fix ? [fix] : [])].join('\n'), position);
}
