import { InputError } from '../base/errors.js';

export const MAX_INPUT_BYTES = 32 * 2 ** 20;
export const MAX_NESTING = 50_000;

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
