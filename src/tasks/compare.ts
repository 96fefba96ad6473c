import { host, type Budget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { includes, minimalLogics } from '../logics/inclusion.js';
import { CUBE, parseLogic, type Logic } from '../logics/logic.js';
import { splitProblems } from '../syntax/problems.js';
import { flagField, runTask, textField, textsField, type Answer, type Request, type Task } from './answer.js';
import { logicsField } from './logics-field.js';
import type { ProveAnswer, ProveRequest } from './proof-answer.js';
import { prove } from './prove.js';
import { EvidencePool } from './reuse.js';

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
  /**
   * The answer of `prove` for each logic, unless the verdicts alone were asked for. A theorem is derived only in the
   * weakest logics: the answer for a stronger one is that of a logic which it includes.
   */
  answers?: Record<string, ProveAnswer>;
}

/** Its own `verdicts` and `weakest` are about all the formulas together. */
export interface CompareAnswer extends Answer<'compare', 'done'>, Standing {
  logics: string[];
  assume?: string[];
  rows: CompareRow[];
}

const SHORTEST_GLANCE_MS = 200;
const ENTRIES_BETWEEN_REPORTS = 100;

function problemsIn(input: unknown, { reading }: Task): { input: string; firstLine?: number }[] {
  const problems = Array.isArray(input)
    ? textsField(input, 'input').map((text) => ({ input: text }))
    : splitProblems(textField(input, 'input'), { ...reading, budget: undefined });
  if (problems.length === 0) throw new InputError('The input is empty. Write a formula, such as []p -> p.');
  return problems;
}

interface Entry {
  readonly request: ProveRequest;
  readonly logic: Logic;
  readonly pool: EvidencePool;
}

function settle({ request, logic, pool }: Entry, timeout: number): ProveAnswer {
  const reused = pool.answerFor(logic);
  if (reused) return reused;
  const answer = prove({ ...request, logic: logic.name, timeout });
  pool.add(answer, logic);
  return answer;
}

/** A quick round comes first, so that one hard entry cannot leave the easy ones without time. */
function settleAll(entries: readonly Entry[], budget: Budget): ProveAnswer[] {
  const left = (): number => Math.max(0, budget.timeout - budget.elapsed);
  const glance = Math.max(SHORTEST_GLANCE_MS, budget.timeout / (4 * entries.length));
  const answers = entries.map((entry, done) => {
    if (done % ENTRIES_BETWEEN_REPORTS === 0) {
      host.onProgress?.({ elapsed: budget.elapsed, activity: `entry ${done + 1} of ${entries.length}` });
    }
    return settle(entry, Math.min(glance, left()));
  });
  const open = [...answers.keys()].filter((index) => answers[index].verdict === 'unknown');
  for (const index of open) answers[index] = settle(entries[index], index === open.at(-1) ? left() : left() / 2);
  return answers;
}

function weakestFirst(logics: readonly Logic[]): Logic[] {
  const ranked = logics.map((logic) => ({ logic, below: logics.filter((other) => includes(logic, other)).length }));
  return ranked.sort((first, second) => first.below - second.below).map(({ logic }) => logic);
}

function standing(logics: ReadonlyMap<Logic, string>, column: readonly ProveAnswer['verdict'][]): Standing {
  const verdicts = Object.fromEntries([...logics.values()].map((name, index) => [name, column[index]]));
  const proving = [...logics.keys()].filter((_, index) => column[index] === 'valid');
  return { verdicts, weakest: minimalLogics(proving).map((logic) => logics.get(logic) as string) };
}

/** Decides each formula in each logic, and finds the weakest logics that prove it. The timeout is for the whole table. */
export function compare(request: CompareRequest): CompareAnswer {
  return runTask<CompareAnswer>('compare', { ...request, input: undefined }, (task) => {
    const names = logicsField(request.logics ?? request.logic, CUBE);
    const logics = new Map(names.map((name) => [parseLogic(name), name]));
    const evidence = flagField(request.evidence, 'evidence', true);
    const { assume, abbreviations } = request;
    const problems = problemsIn(request.input, task);
    const ascending = weakestFirst([...logics.keys()]);
    const entries = problems.flatMap(({ input, firstLine }) => {
      const shared = { request: { input, firstLine, assume, abbreviations, evidence }, pool: new EvidencePool() };
      return ascending.map((logic) => ({ ...shared, logic }));
    });
    const answers = settleAll(entries, task.budget);
    for (const warning of answers.flatMap((answer) => answer.warnings ?? [])) task.reading.warnings.add(warning);
    const rows = problems.map(({ input }, index): CompareRow => {
      const row = [...logics.keys()].map((logic) => answers[index * names.length + ascending.indexOf(logic)]);
      const verdicts = row.map(({ verdict }) => verdict);
      return {
        input: row.find((answer) => answer.input !== undefined)?.input ?? input,
        ...standing(logics, verdicts),
        ...(evidence && { answers: Object.fromEntries(names.map((name, column) => [name, row[column]])) }),
      };
    });
    const together = names.map((name) => {
      const verdicts = rows.map((row) => row.verdicts[name]);
      return (['invalid', 'unknown'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'valid';
    });
    const assumed = answers.find((answer) => answer.assume)?.assume;
    const table = { logics: names, ...(assumed && { assume: assumed }), ...standing(logics, together), rows };
    const open = answers.filter((answer) => answer.verdict === 'unknown');
    if (open.length === 0) return { verdict: 'done', ...table };
    const isMemory = open.every((answer) => answer.reason?.includes('memory'));
    const cause = isMemory ? open[0].reason : `timed out after ${task.budget.timeout} ms`;
    return { verdict: 'unknown', reason: `${cause}, with ${open.length} of ${answers.length} entries open`, ...table };
  });
}
