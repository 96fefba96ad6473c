import { InputError } from '../base/errors.js';

export const MAX_INPUT_BYTES = 32 * 2 ** 20;
export const MAX_NESTING = 50_000;

export const TOO_DEEP = 'the formula is nested deeper than the limit of 50,000 levels.';

export function tooLarge(what: string): InputError {
  return new InputError(`${what} is larger than the limit of 32 MB. Split it into smaller problems.`);
}

export function refuseIfTooLarge(text: string): void {
  // A UTF-16 unit takes at most three bytes, so most inputs need no encoding to be measured.
  if (text.length * 3 <= MAX_INPUT_BYTES) return;
  if (text.length > MAX_INPUT_BYTES || new TextEncoder().encode(text).length > MAX_INPUT_BYTES) {
    throw tooLarge('The input');
  }
}

/** Where a long text's brackets pass the limit, found far sooner than a parser would get there. */
export function offsetPastNesting(text: string): number | undefined {
  if (text.length < 1_000_000) return undefined;
  const [marks, comment] = [/[()#]/g, /.*/y];
  for (let depth = 0; marks.test(text);) {
    const offset = marks.lastIndex - 1;
    if (text[offset] === '#') {
      comment.lastIndex = offset;
      comment.test(text);
      marks.lastIndex = comment.lastIndex;
    } else {
      depth += text[offset] === '(' ? 1 : -1;
      // LaTeX's \( is no bracket, so one level is left to the parser.
      if (depth > MAX_NESTING + 1) return offset;
    }
  }
  return undefined;
}
