import { DURATION_HINT, parseDuration } from '../../src/base/duration.js';
import { InputError, quote } from '../../src/base/errors.js';
import { commonLogics, findLogic, parseLogic, type Logic } from '../../src/logics/logic.js';
import type { Request } from '../../src/tasks/answer.js';
import { checkInterrupt, runningCell } from '../cells/running.js';
import { spelling, type Call, type Magic, type OptionTable } from './magic.js';
import { keep, RESULT_OPTIONS, show } from './present.js';

export const STEPS_OPTION: OptionTable = { steps: { help: 'show the construction step by step' } };
const TIMEOUT_OPTION: OptionTable = {
  timeout: { value: 'TIME', help: 'answer "unknown" after so long: 500 (ms), 5s or 2min; at first 30s' },
};

export interface TaskMagic extends Pick<Magic, 'name' | 'summary' | 'example'> {
  /** The name under which the library exports the answer's type, for `--as`. */
  readonly type: string;
  /** Besides `--timeout`, `--as`, `--save` and `--latex`. */
  readonly options?: OptionTable;
  /** The body is one input, rather than a list of problems. */
  readonly whole?: boolean;
  /** For a magic that reads `call.options.words` itself. Its requests carry the default logic. */
  readonly argument?: string;
  solve(request: Request & { logic: string }, call: Call): Promise<object>;
}

/** The cell magic that runs a task on each problem of its body, and draws, binds and saves the answers. */
export function taskMagic(task: TaskMagic): Magic {
  const { name, summary, example } = task;
  return {
    name,
    kind: 'cell',
    argument: task.argument ?? '[LOGIC]',
    argumentChoices: commonLogics,
    summary,
    example,
    options: { ...task.options, ...TIMEOUT_OPTION, ...RESULT_OPTIONS },
    async run(call) {
      const cell = runningCell();
      const shared = {
        logic: task.argument === undefined ? logicOf(call).name : call.settings.logic,
        timeout: timeoutOf(call),
        abbreviations: Object.fromEntries(call.settings.abbreviations),
      };
      const answers: object[] = [];
      for (const { input, firstLine, name: id } of await problemsOf(call, task.whole)) {
        checkInterrupt(cell);
        const answer = await task.solve({ ...shared, id, input, firstLine }, call);
        answers.push(answer);
        await show(call, answer);
      }
      await keep(call, answers, task.type);
    },
  };
}

async function problemsOf(call: Call, whole = false): Promise<{ input: string; firstLine: number; name?: string }[]> {
  const { body, firstLine, magic, options, settings } = call;
  if (!/^[^\S\n]*[^\s#]/m.test(body)) {
    const fix = `Write it on the lines below, as in:\n${magic.example}`;
    throw options.error({ start: options.header.length }, `${spelling(magic)} has no input.`, fix);
  }
  if (whole) return [{ input: body, firstLine }];
  const { splitProblems } = await import('../../src/syntax/problems.js');
  return splitProblems(body, { firstLine, abbreviations: settings.abbreviations });
}

/** The logic that the magic names, or else the notebook's. */
export function logicOf({ options, settings, magic }: Call): Logic {
  const { words } = options;
  if (words.length === 0) return parseLogic(settings.logic);
  const [first, second] = words;
  const below = magic.kind === 'cell' ? 'The input goes on the lines below. ' : '';
  if (second && findLogic(first.text)) {
    const fix = `${below}Options start with --.${magic.kind === 'cell' ? ' For several logics, use %%compare.' : ''}`;
    throw options.error(second, `${quote(second.text)} is not expected after the logic.`, fix);
  }
  const looksLikeInput = second !== undefined || /->|[&|~(→∧∨¬]|^(\[\]|<>|[□◇])/.test(first.text);
  if (looksLikeInput && !findLogic(first.text)) {
    throw options.error(first, 'expected a logic, such as K or MN.', `${below}Options start with --.`);
  }
  try {
    return parseLogic(first.text);
  } catch (error) {
    throw error instanceof InputError ? options.error(first, error.message) : error;
  }
}

/** In milliseconds, if `--timeout` is given. */
export function timeoutOf({ options }: Call): number | undefined {
  return options.parsed('timeout', DURATION_HINT, parseDuration);
}
