import { describeError, InputError, oneOf } from '../base/errors.js';
import { isRecord, toJson } from '../base/json.js';
import { FORMAT } from './answer.js';
import { OPS } from './table.js';

/** An answer as one line of JSON. */
export interface BatchAnswer {
  readonly verdict: string;
  readonly json: string;
}

const ONE_A_LINE = 'A batch has one whole object on each line, with no comments, commas or list around them.';

function parseRequest(line: string): Record<string, unknown> {
  let request: unknown;
  try {
    request = JSON.parse(line);
  } catch (error) {
    const hint = /\\[A-Za-z]/.test(line) ? 'In JSON, a backslash is written twice.' : ONE_A_LINE;
    throw new InputError(`The line is not valid JSON: ${(error as Error).message}. ${hint}`);
  }
  if (isRecord(request)) return request;
  throw new InputError(`A request should be a JSON object, such as {"logic": "K", "input": "p"}. ${ONE_A_LINE}`);
}

/** Never throws: a bad line gets an error answer. */
export function answerLine(line: string, number: number): BatchAnswer {
  const started = performance.now();
  let id: unknown = null;
  try {
    const request = parseRequest(line);
    id = request.id ?? null;
    const op = oneOf('op', request.op ?? 'prove', Object.keys(OPS));
    const answer = OPS[op](request as never);
    return { verdict: answer.verdict, json: toJson(answer) };
  } catch (error) {
    const ms = Math.round((performance.now() - started) * 100) / 100;
    const failure = {
      format: FORMAT,
      id,
      verdict: 'error',
      error: { message: describeError(error) },
      line: number,
      ms,
    };
    return { verdict: 'error', json: toJson(failure) };
  }
}
