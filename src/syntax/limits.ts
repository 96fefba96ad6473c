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

const [LF, CR, HASH, OPEN, CLOSE] = [...'\n\r#()'].map((character) => character.charCodeAt(0));

/** Where a long text's brackets pass the limit, found far sooner than a parser would get there. */
export function offsetPastNesting(text: string): number | undefined {
  if (text.length < 1_000_000) return undefined;
  let [depth, inComment] = [0, false];
  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (inComment) inComment = code !== LF && code !== CR;
    else if (code === HASH) inComment = true;
    else if (code === CLOSE) depth--;
    // LaTeX's \( is no bracket, so one level is left to the parser.
    else if (code === OPEN && ++depth > MAX_NESTING + 1) return offset;
  }
  return undefined;
}
