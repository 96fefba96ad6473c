import { InputError, quote } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { includes } from '../logics/inclusion.js';
import { findLogic, parseLogic } from '../logics/logic.js';
import { FORMAT } from './answer.js';
import type { CheckAnswer, CheckRequest } from './check-evidence.js';
import { checkInterpolant } from './check-interpolant.js';
import { check } from './check.js';

type Saved = Record<string, unknown>;

/** Each entry of a comparison, with the claim that the table makes. A theorem may be derived in a weaker logic. */
function entriesOf(table: Saved): Saved[] {
  const rows: unknown[] = Array.isArray(table.rows) ? table.rows : [];
  return rows.filter(isRecord).flatMap(({ input, verdicts, answers }, index) =>
    Object.entries(isRecord(verdicts) ? verdicts : {}).map(([name, verdict]) => {
      const answer = isRecord(answers) && isRecord(answers[name]) ? answers[name] : {};
      const own = verdict === 'valid' ? findLogic(String(answer.logic)) : undefined;
      const logic = own && includes(parseLogic(name), own) ? own.name : name;
      return { ...answer, id: `(${index + 1}) in ${name}`, input, assume: table.assume, logic, verdict };
    }),
  );
}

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
  return values.flatMap((value) => {
    if (!isRecord(value)) throw new InputError('The file does not hold results of modalab, which are JSON objects.');
    if (value.format !== undefined && value.format !== FORMAT) {
      throw new InputError(`The file has format ${quote(String(value.format))}; this modalab reads format ${FORMAT}.`);
    }
    if (value.root !== undefined) {
      throw new InputError('A model or derivation alone does not say what it is evidence for. Save the whole result.');
    }
    return value.op === 'compare' ? entriesOf(value) : [value];
  });
}

/** Checks the evidence of a saved answer, and that it shows the verdict saved with it. Undefined if it has none. */
export function checkSaved(saved: Saved, timeout?: number): CheckAnswer | undefined {
  if (saved.op === 'interpolate' || saved.op === 'uniform') return checkInterpolant(saved, timeout);
  if (!saved.derivation && !saved.model && !saved.certificate) return undefined;
  if (saved.op === 'model') return undefined;
  const request = { ...saved, calculus: saved.notation, timeout } as CheckRequest;
  const answer = check(request);
  const claimed = (saved.op === 'check' ? saved.shows : saved.verdict) ?? answer.shows;
  if (answer.verdict !== 'accepted' || answer.shows === claimed) return answer;
  const reason = `The file says ${quote(String(claimed))}, but its evidence shows that the input is ${answer.shows}.`;
  return { ...answer, verdict: 'rejected', shows: undefined, reason };
}
