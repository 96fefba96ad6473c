import { extname } from 'node:path';
import { host } from '../src/base/budget.js';
import { describeError, InputError } from '../src/base/errors.js';
import { toJson } from '../src/base/json.js';
import { decodeText } from '../src/host/encoding.js';
import { readText } from '../src/host/files.js';
import { watchMemory } from '../src/host/memory.js';
import { MAX_INPUT_BYTES, tooLarge } from '../src/syntax/limits.js';
import { splitProblems, type Problem } from '../src/syntax/problems.js';
import { FORMAT, type Answer } from '../src/tasks/answer.js';
import { clearStatus, print, printNote, recordVerdict, reportError, showStatus } from './output.js';
import type { ProblemCommand, SharedOptions } from './problem.js';

const PROGRESS_AFTER_MS = 500;

async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    // UTF-16 takes two bytes for what is one in UTF-8.
    if ((length += chunk.length) > 2 * MAX_INPUT_BYTES) throw tooLarge('The input');
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks), 'The input');
}

async function readProblems(inputs: string[], file: string | undefined, whole = false): Promise<Problem[]> {
  if (inputs.length > 0 && file !== undefined) throw new InputError('Give the input or -f FILE, not both.');
  if (inputs.length === 0 && file === undefined && process.stdin.isTTY) {
    throw new InputError('Give the input in quotes, such as "[]p -> p", or a file with -f.');
  }
  let texts = inputs;
  if (inputs.length === 0 || inputs.join() === '-') {
    texts = [file === undefined || file === '-' ? await readStandardInput() : readText(file)];
  }
  // Words that the shell split are one formula again when the line break between them ends no problem.
  const text = texts.join('\n');
  const problems = whole ? [] : splitProblems(text);
  return problems.length > 0 ? problems : [{ input: text, firstLine: 1 }];
}

/** result.svg becomes result-1.svg, result-2.svg … when there are several results. */
function numbered(path: string, index: number, count: number): string {
  const extension = extname(path);
  return count === 1 ? path : `${path.slice(0, path.length - extension.length)}-${index + 1}${extension}`;
}

async function present(answer: Answer, label: string, options: SharedOptions): Promise<void> {
  if (options.json) return print(toJson(answer));
  const { toLatex, toText } = await import('../src/render/index.js');
  const view = { steps: options.steps, contexts: options.contexts, columns: process.stdout.columns };
  await print(options.latex ? await toLatex(answer, view) : label + toText(answer, view));
}

/** Answers each problem in turn. A bad one costs only itself. */
export async function answerProblems<Options>(
  command: ProblemCommand<Options>,
  inputs: string[],
  options: SharedOptions & Options,
): Promise<void> {
  watchMemory();
  host.onProgress = ({ elapsed, activity }) => {
    if (elapsed > PROGRESS_AFTER_MS) showStatus(`${activity}… ${(elapsed / 1000).toFixed(1)} s`);
  };
  const fail = async (error: unknown, id: unknown): Promise<void> => {
    reportError(error);
    if (!options.json) return;
    await print(toJson({ format: FORMAT, id, verdict: 'error', error: { message: describeError(error) }, ms: 0 }));
  };
  let problems: Problem[] = [];
  try {
    problems = await readProblems(inputs, options.file, command.whole);
  } catch (error) {
    await fail(error, null);
  }
  const { logic, timeout, save } = options;
  for (const [index, { input, firstLine, name }] of problems.entries()) {
    const id = name ?? (problems.length > 1 ? String(index + 1) : null);
    let answer: Answer;
    try {
      answer = await command.run({ id, logic, input, firstLine, timeout }, options);
    } catch (error) {
      await fail(error, id);
      continue;
    }
    clearStatus();
    recordVerdict(answer.verdict);
    await present(answer, id === null ? '' : `${index > 0 ? '\n' : ''}${id}: `, options);
    if (save === undefined) continue;
    const path = numbered(save, index, problems.length);
    const render = await import('../src/render/index.js');
    await render.save(answer, path, { steps: options.steps }).then(() => printNote(`Saved ${path}`), reportError);
  }
}
