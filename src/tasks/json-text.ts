import { clip, InputError } from '../base/errors.js';

/** No formula, model or derivation is written with a brace and then a quote. */
export function isJsonText(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`The input starts like JSON, but is not: ${clip((error as Error).message, 200)}.`);
  }
}
