import { InputError, quote } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { FORMAT } from './answer.js';
import type { CheckAnswer, CheckRequest } from './check-evidence.js';
import { check } from './check.js';

type Saved = Record<string, unknown>;

/** The answers in a saved file: one, a list of them, or one a line. */
export function savedAnswers(text: string): Saved[] {
  let values: unknown[];
  try {
    values = [JSON.parse(text)].flat();
  } catch (error) {
    try {
      values = text.split(/[\r\n]+/).flatMap((line) => (line.trim() === '' ? [] : [JSON.parse(line) as unknown]));
    } catch {
      throw new InputError(`The file is not valid JSON: ${(error as Error).message}.`);
    }
  }
  if (values.length === 0) throw new InputError('The file is empty.');
  return values.map((value) => {
    if (!isRecord(value)) throw new InputError('The file does not hold results of modalab, which are JSON objects.');
    if (value.format === undefined || value.format === FORMAT) return value;
    throw new InputError(`The file has format ${quote(String(value.format))}; this modalab reads format ${FORMAT}.`);
  });
}

/** Checks the evidence of a saved answer, and that it shows the verdict saved with it. Undefined if it has none. */
export function checkSaved(saved: Saved, timeout?: number): CheckAnswer | undefined {
  if (!saved.derivation && !saved.model && !saved.certificate) return undefined;
  const request = { ...saved, calculus: saved.notation, timeout } as CheckRequest;
  const answer = check(request);
  const claimed = saved.verdict ?? answer.shows;
  if (answer.verdict !== 'accepted' || answer.shows === claimed) return answer;
  const reason = `The file says ${quote(String(claimed))}, but its evidence shows that the input is ${answer.shows}.`;
  return { ...answer, verdict: 'rejected', shows: undefined, reason };
}
