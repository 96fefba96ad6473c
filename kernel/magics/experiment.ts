import { InputError } from '../../src/base/errors.js';
import { commonLogics } from '../../src/logics/logic.js';
import { FAMILIES, type Family } from '../../src/tasks/experiment/families.js';
import type { ExperimentRow } from '../../src/tasks/experiment/run.js';
import { showValue } from '../cells/display.js';
import { CellError } from '../cells/errors.js';
import { reportCount } from '../cells/progress.js';
import { runningCell } from '../cells/running.js';
import { logicsOf } from './compare.js';
import type { Call, Magic } from './magic.js';
import { keep, RESULT_OPTIONS, show } from './present.js';
import { CALCULUS_OPTION } from './prove.js';
import { timeoutOf } from './task.js';

const MAX_SIZES = 10_000;
const STATEMENT = /^(?:\s*\/\/.*)*\s*(?:import|const|let|var)\s/;

/** `1..8`, `10..50:10` and `4`, between commas or spaces. */
function readSizes(text: string): number[] | undefined {
  const sizes: number[] = [];
  for (const item of text.split(/[\s,]+/).filter(Boolean)) {
    const [, first, last = first, step = '1'] = /^(\d+)(?:(?:\.\.\.?|[-–…])(\d+)(?::([1-9]\d*))?)?$/.exec(item) ?? [];
    const count = Math.floor((Number(last) - Number(first)) / Number(step)) + 1;
    if (!(count > 0 && sizes.length + count <= MAX_SIZES)) return undefined;
    for (let index = 0; index < count; index++) sizes.push(Number(first) + index * Number(step));
  }
  return sizes;
}

/** The body is the name of a built-in family, or TypeScript whose value is a function. */
async function familyOf({ body, firstLine, scope, options }: Call): Promise<string | Family> {
  const choices = `Write one of ${[...FAMILIES.keys()].join(', ')}, or a function such as: n => '[]'.repeat(n) + 'true'`;
  const fail = (problem: string): InputError => options.error({ start: options.header.length }, problem, choices);
  const name = body.replace(/^\s*#.*|\/\/.*/gm, '').trim();
  if (name === '') throw fail('%%experiment has no family on the lines below.');
  const variable = scope.lookUp(name);
  if (typeof variable === 'function') return variable as Family;
  if (/^[\w-]+$/.test(name) && !FAMILIES.has(name) && typeof variable === 'string') return variable;
  if (/^[\w-]+$/.test(name)) return name;
  // On the magic's own line, so that errors keep their lines and columns. It gives the parameters their types.
  const typed = STATEMENT.test(body)
    ? `\n${body}`
    : `((family: import('modalab').Family | string) => family)(\n${body.replace(/;\s*$/, '')}\n)`;
  const { value } = await scope.evaluate('\n'.repeat(firstLine - 2) + typed);
  if (typeof value === 'function' || typeof value === 'string') return value as Family | string;
  throw fail('the code below should end with a function.');
}

export const experimentMagic: Magic = {
  name: 'experiment',
  kind: 'cell',
  isCode: true,
  argument: '[LOGIC…]',
  argumentChoices: commonLogics,
  summary:
    'Runs a family of problems, built in or a TypeScript function, over sizes, logics and calculi, and plots it.',
  example: '%%experiment M MC --sizes 1..5 --calculi engine, g3\nagglomeration',
  options: {
    sizes: { value: 'SIZES', spaces: true, help: 'such as 1..8 (as at first), 10..50:10 or 1, 2, 4' },
    calculi: { ...CALCULUS_OPTION, value: 'NAMES', spaces: true, help: 'calculi to run, and engine (as at first)' },
    samples: { value: 'N', help: 'problems of each size; at first 1, or 5 for a built-in random family' },
    seed: { value: 'N', help: 'the seed of the random numbers; at first 1' },
    timeout: { value: 'TIME', help: 'for each run: 500 (ms), 5s or 2min; at first 5s' },
    ...RESULT_OPTIONS,
    save: { ...RESULT_OPTIONS.save, help: 'write the result to a .csv, .json, .svg, .png or .tex file' },
  },
  async run(call) {
    const { options, settings, scope } = call;
    const [{ planExperiment }, { runsOf }, { summarise }] = await Promise.all([
      import('../../src/tasks/experiment/plan.js'),
      import('../../src/tasks/experiment/run.js'),
      import('../../src/tasks/experiment/index.js'),
    ]);
    const whole = (name: string): number | undefined =>
      options.parsed(name, 'a whole number', (text) => (/^\d+$/.test(text) ? Number(text) : undefined));
    const plan = planExperiment({
      logics: logicsOf(call) ?? [settings.logic],
      calculi: options.list('calculi'),
      sizes: options.parsed('sizes', 'up to 10,000 sizes, such as 1..8, 10..50:10 or 1, 2, 4', readSizes),
      samples: whole('samples'),
      seed: whole('seed'),
      timeout: timeoutOf(call),
      abbreviations: Object.fromEntries(settings.abbreviations),
      family: await familyOf(call),
    });

    const cell = runningCell();
    const rows: ExperimentRow[] = [];
    const finish = async (): Promise<void> => {
      const answer = await summarise(plan, rows);
      // The rows are kept before they are drawn, which a second interrupt may stop.
      try {
        await keep(call, [answer], 'ExperimentAnswer');
      } finally {
        await showValue({ ...answer, part: 'chart' }, 'display_data');
        await show(call, { ...answer, part: 'tables' });
      }
    };
    cell.onInterrupt = finish;
    try {
      reportCount(0, plan.runs);
      for (const row of runsOf(plan)) reportCount(rows.push(row), plan.runs);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (rows.length > 0) await finish();
      throw error.cause === undefined ? error : new CellError(error.name, error.message, scope.traceOf(error.cause));
    }
    await finish();
  },
};
