import { Budget, DEFAULT_TIMEOUT, OutOfBudget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { parseLogic, type Logic } from '../logics/logic.js';
import { withFormulas } from '../syntax/formula.js';
import type { ReadOptions } from '../syntax/reader.js';

/** The version of answers and saved files. */
export const FORMAT = 1;

/** The fields that every request may have. */
export interface Request {
  id?: unknown;
  /** K if absent. */
  logic?: string;
  input: string;
  /** In milliseconds; 30,000 if absent. */
  timeout?: number;
  /** `false` asks for the verdict alone. */
  evidence?: boolean;
  /** Formulas, as text, by the names that stand for them in the input. */
  abbreviations?: Readonly<Record<string, string>>;
  /** The number that errors give the input's first line. */
  firstLine?: number;
}

/** The fields that every answer has. Answers are plain data. */
export interface Answer<Op extends string = string, Verdict extends string = string> {
  format: typeof FORMAT;
  id: unknown;
  op: Op;
  verdict: Verdict | 'unknown';
  /** Why the verdict is `unknown`, or what else there is to explain. */
  reason?: string;
  warnings?: string[];
  /** Milliseconds, parsing included. */
  ms: number;
}

export type Checked = 'derivation' | 'model' | 'certificate' | 'nothing';

export interface Task {
  readonly budget: Budget;
  /** For every parser that reads the request's text. */
  readonly reading: ReadOptions & { readonly warnings: Set<string> };
  /** Records fields, such as the input as read, that the answer has even if the budget runs out. */
  note(fields: Readonly<Record<string, unknown>>): void;
}

export function textField(value: unknown, field: string): string {
  if (typeof value === 'string') return value;
  throw new InputError(value === undefined ? `The request has no "${field}".` : `"${field}" should be text.`);
}

/** A list of texts, where one text alone is a list of one. */
export function textsField(value: unknown, field: string): string[] {
  if (value === undefined || value === null) return [];
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (items.every((item) => typeof item === 'string')) return items;
  throw new InputError(`"${field}" should be a list of texts.`);
}

export function flagField(value: unknown, field: string, fallback: boolean): boolean {
  if (value === undefined || value === null) return fallback;
  if (typeof value !== 'boolean') throw new InputError(`"${field}" should be true or false.`);
  return value;
}

export function logicField(value: unknown): Logic {
  return parseLogic(textField(value ?? 'K', 'logic'));
}

function timeoutField(value: unknown): number {
  if (value === undefined || value === null) return DEFAULT_TIMEOUT;
  if (typeof value !== 'number' || !(value >= 0)) throw new InputError('"timeout" should be a number of milliseconds.');
  return value;
}

function exhaustion(error: unknown): string | undefined {
  if (error instanceof OutOfBudget) return error.message;
  const isAllocation = error instanceof RangeError && /allocation|length|maximum size/i.test(error.message);
  return isAllocation ? 'the memory budget ran out' : undefined;
}

/**
 * What all tasks share: a budget, a scope for formulas, timing, and `unknown` when the budget runs out.
 * `work` returns the verdict and the op's own fields. Bad input is thrown as an `InputError`.
 */
export function runTask<A extends Answer>(
  op: A['op'],
  request: Partial<Request>,
  work: (task: Task) => Partial<A> & Pick<A, 'verdict'>,
): A {
  const budget = new Budget(timeoutField(request.timeout));
  const definitions = Object.entries(request.abbreviations ?? {});
  const abbreviations = new Map(definitions.map(([name, text]) => [name, textField(text, 'abbreviations')]));
  const warnings = new Set<string>();
  const firstLine = Number.isSafeInteger(request.firstLine) ? request.firstLine : 1;
  const noted = {};
  const task: Task = {
    budget,
    reading: { abbreviations, firstLine, warnings, budget },
    note: (fields) => Object.assign(noted, fields),
  };
  let fields: { verdict: string; reason?: string };
  try {
    fields = withFormulas(() => work(task));
  } catch (error) {
    const reason = exhaustion(error);
    if (reason === undefined) throw error;
    fields = { verdict: 'unknown', reason };
  }
  const { verdict, ...rest } = fields;
  const remarks = warnings.size > 0 ? { warnings: [...warnings] } : {};
  const ms = Math.round(budget.elapsed * 100) / 100;
  return { format: FORMAT, id: request.id ?? null, op, verdict, ...noted, ...rest, ...remarks, ms } as A;
}
