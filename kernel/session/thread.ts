// The thread that runs a session's cells.
import { parentPort } from 'node:worker_threads';
import { watchMemory } from '../../src/host/memory.js';
import { failureOf } from '../cells/errors.js';
import { Evaluator } from '../cells/evaluator.js';
import { outputSent, resetOutput } from '../cells/output.js';
import { adaptProcess } from '../cells/process.js';
import { clearProgress } from '../cells/progress.js';
import { acknowledgeInterrupt, beginCell, endCell, Interrupted, runningCell } from '../cells/running.js';
import type { FromThread, Request, ToThread } from './protocol.js';

adaptProcess();
watchMemory();
const evaluator = new Evaluator();
let current: Request | undefined;
let answered = 0;
endCell();
// Nearly every notebook needs these, and Jupyter is still connecting. A failure is reported when a cell imports them.
void Promise.allSettled([import('../../src/tasks/prove.js'), import('../../src/render/index.js')]);

parentPort!.on('message', (message: ToThread) => {
  if (message.kind === 'warm') evaluator.warm();
  else if (message.kind === 'abandon') void abandon(message.id);
  else void serve(message);
});

async function serve(request: Request): Promise<void> {
  current = request;
  const cell = beginCell(request.id);
  if (cell.interrupted) return;
  const { kind, id, code, cursor } = request;
  let value: unknown;
  if (kind === 'execute') {
    resetOutput();
    value = await evaluator.execute(code).catch(failureOf);
    await outputSent();
  } else {
    // An editor's question about unfinished code may have no answer, which is not worth an error.
    value = await evaluator[kind](code, cursor).catch(() => undefined);
  }
  // An interrupted cell is answered by `abandon`, since it may never get here.
  if (!cell.interrupted) reply(id, value);
}

async function abandon(id: number): Promise<void> {
  if (id <= answered) return;
  const cell = runningCell();
  const { onInterrupt } = cell;
  acknowledgeInterrupt(cell);
  if (onInterrupt) {
    cell.onInterrupt = undefined;
    // The winding up is a run of its own, or it would find itself interrupted.
    beginCell(-id);
    resetOutput();
    await onInterrupt().catch(() => {});
  }
  reply(id, current?.kind === 'execute' ? failureOf(new Interrupted()) : undefined);
}

function reply(id: number, value: unknown): void {
  if (id <= answered) return;
  answered = id;
  evaluator.recover();
  clearProgress();
  endCell();
  parentPort!.postMessage({ kind: 'reply', id, value } satisfies FromThread);
}
