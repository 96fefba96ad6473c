import type { Budget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { minimalLogics } from '../logics/inclusion.js';
import { CUBE, parseLogic } from '../logics/logic.js';
import { splitProblems } from '../syntax/problems.js';
import { flagField, runTask, textField, textsField, type Answer, type Request, type Task } from './answer.js';
import { logicsField } from './logics-field.js';
import type { ProveAnswer, ProveRequest } from './proof-answer.js';
import { prove } from './prove.js';

export interface CompareRequest extends Omit<Request, 'input'> {
  /** Formulas or sequents: a list, or a text with one a line. */
  input: string | readonly string[];
  /** Logics, or the groups `cube`, `extensions`, `euclidean` and `all`. The cube if absent. */
  logics?: readonly string[];
  /** Global assumptions: formulas true in every world. */
  assume?: readonly string[];
}

interface Standing {
  /** By the logics' names as they were asked for. */
  verdicts: Record<string, ProveAnswer['verdict']>;
  /** The minimal ones among the logics whose verdict is `valid`. */
  weakest: string[];
}

export interface CompareRow extends Standing {
  input: string;
  /** The answer of `prove` in each logic, unless the verdicts alone were asked for. */
  answers?: Record<string, ProveAnswer>;
}

/** Its own `verdicts` and `weakest` are about all the formulas together. */
export interface CompareAnswer extends Answer<'compare', 'done'>, Standing {
  logics: string[];
  assume?: string[];
  rows: CompareRow[];
}

function problemsIn(input: unknown, { reading }: Task): { input: string; firstLine?: number }[] {
  const problems = Array.isArray(input)
    ? textsField(input, 'input').map((text) => ({ input: text }))
    : splitProblems(textField(input, 'input'), { ...reading, budget: undefined });
  if (problems.length === 0) throw new InputError('The input is empty. Write a formula, such as []p -> p.');
  return problems;
}

/** A quick round comes first, so that one hard entry cannot leave the easy ones without time. */
function proveAll(requests: readonly ProveRequest[], budget: Budget): ProveAnswer[] {
  const left = (): number => Math.max(0, budget.timeout - budget.elapsed);
  const glance = budget.timeout / (4 * requests.length);
  const answers = requests.map((request) => prove({ ...request, timeout: Math.min(glance, left()) }));
  const open = requests.flatMap((_, index) => (answers[index].verdict === 'unknown' ? [index] : []));
  for (const index of open) {
    if (left() > 0)
      answers[index] = prove({ ...requests[index], timeout: index === open.at(-1) ? left() : left() / 2 });
  }
  return answers;
}

function standing(names: readonly string[], verdictAt: (column: number) => ProveAnswer['verdict']): Standing {
  const verdicts = Object.fromEntries(names.map((name, column) => [name, verdictAt(column)]));
  const proving = new Map(names.filter((name) => verdicts[name] === 'valid').map((name) => [parseLogic(name), name]));
  return { verdicts, weakest: minimalLogics([...proving.keys()]).map((logic) => proving.get(logic) as string) };
}

/** Decides each formula in each logic, and finds the weakest logics that prove it. The timeout is for the whole table. */
export function compare(request: CompareRequest): CompareAnswer {
  return runTask<CompareAnswer>('compare', { ...request, input: undefined }, (task) => {
    const logics = logicsField(request.logics ?? request.logic, CUBE);
    const evidence = flagField(request.evidence, 'evidence', true);
    const { assume, abbreviations } = request;
    const problems = problemsIn(request.input, task);
    const requests = problems.flatMap(({ input, firstLine }) =>
      logics.map((logic) => ({ input, firstLine, logic, assume, abbreviations, evidence })),
    );
    const entries = proveAll(requests, task.budget);
    for (const warning of entries.flatMap((entry) => entry.warnings ?? [])) task.reading.warnings.add(warning);
    const rows = problems.map(({ input }, index): CompareRow => {
      const row = entries.slice(index * logics.length, (index + 1) * logics.length);
      return {
        input: row.find((entry) => entry.input !== undefined)?.input ?? input,
        ...standing(logics, (column) => row[column].verdict),
        ...(evidence && { answers: Object.fromEntries(logics.map((name, column) => [name, row[column]])) }),
      };
    });
    const together = standing(logics, (column) => {
      const verdicts = rows.map((row) => row.verdicts[logics[column]]);
      return (['invalid', 'unknown'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'valid';
    });
    const assumed = entries.find((entry) => entry.assume)?.assume;
    const table = { logics, ...(assumed && { assume: assumed }), ...together, rows };
    const open = entries.filter((entry) => entry.verdict === 'unknown').length;
    if (open === 0) return { verdict: 'done', ...table };
    const reason = `${open} of ${entries.length} entries were not decided within the memory budget and ${task.budget.timeout} ms`;
    return { verdict: 'unknown', reason, ...table };
  });
}
