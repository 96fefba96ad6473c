import { closest, distance } from 'fastest-levenshtein';

/** The user's mistake. Its message says all there is to say, so it is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly position?: { readonly line: number; readonly column: number },
  ) {
    super(message);
  }
}

/** Our mistake: evidence that a search produced did not pass its checker. Never shown as a verdict. */
export class InternalError extends Error {
  override readonly name = 'InternalError';

  constructor(fault: string) {
    super(`This is a bug in modalab, so no verdict is given. Please report it with your input. (${fault})`);
  }
}

/** What `read` gives, or the user's mistake that it throws. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The candidate that `typed` most likely meant, if any is near. */
export function nearest(typed: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const wanted = typed.slice(0, 60).toLowerCase();
  const lowered = candidates.map((candidate) => candidate.toLowerCase());
  // Swapped letters are the commonest slip, and edit distance counts them twice.
  const letters = (text: string): string => [...text].sort().join('');
  const shuffled = lowered.filter((candidate) => letters(candidate) === letters(wanted));
  const best = closest(wanted, shuffled.length > 0 ? shuffled : lowered);
  return distance(wanted, best) <= Math.max(2, best.length / 3) ? candidates[lowered.indexOf(best)] : undefined;
}

/** " Did you mean X?", or nothing. */
export function didYouMean(typed: string, candidates: readonly string[]): string {
  const guess = nearest(typed, candidates);
  return guess === undefined ? '' : ` Did you mean ${guess}?`;
}

/** The one of `choices` that `typed` names in any letter case; `what` is the setting's name for the error. */
export function oneOf<T extends string>(what: string, typed: unknown, choices: readonly T[]): T {
  const text = typeof typed === 'string' ? typed.trim() : String(JSON.stringify(typed));
  const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
  if (choice !== undefined) return choice;
  throw new InputError(
    `Unknown ${what} ${quote(text)}.${didYouMean(text, choices)} Choose from: ${choices.join(', ')}.`,
  );
}

/** Replaces the characters that would drive a terminal or reorder its text, one for one so that carets stay aligned. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function clip(text: string, length = 80): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** User text inside a message. */
export function quote(text: string): string {
  return `"${printable(clip(text))}"`;
}

/** What to tell the user about anything that was thrown: never a stack trace. */
export function describeError(error: unknown): string {
  if (error instanceof InputError || error instanceof InternalError) return error.message;
  return new InternalError(error instanceof Error ? `${error.name}: ${error.message}` : String(error)).message;
}
