import { parentPort } from 'node:worker_threads';
import type { FromThread, MimeData, Output } from '../session/protocol.js';

export type DrawingType = 'display_data' | 'execute_result';

/** What one cell may send to the browser, in characters. Each message counts for a minimum, to bound their number. */
const ALLOWANCES = {
  text: {
    total: 2e6,
    minimum: 40,
    notice: 'This cell has printed too much; the rest is left out. Write to a file instead.',
  },
  pictures: {
    total: 1e7,
    minimum: 20_000,
    notice: 'This cell has drawn too much; the rest is left out. Save to files instead.',
  },
};

let used = { text: 0, pictures: 0 };
/** The last of the outputs that wait for a picture to be drawn, if any do. */
let waiting: Promise<void> | undefined;

/** Called as a cell starts. */
export function resetOutput(): void {
  used = { text: 0, pictures: 0 };
  waiting = undefined;
}

export function hasOutput(): boolean {
  return used.text + used.pictures > 0;
}

export function canDraw(): boolean {
  return used.pictures <= ALLOWANCES.pictures.total;
}

export function emit(output: Output): void {
  parentPort!.postMessage({ kind: 'output', output } satisfies FromThread);
}

export function print(name: 'stdout' | 'stderr', text: string): void {
  const left = ALLOWANCES.text.total - used.text;
  if (left > 0 && text !== '') inOrder({ type: 'stream', name, text: text.slice(0, left) });
  if (text !== '') spend('text', text.length);
}

/** Drawing takes several turns. Whatever is printed meanwhile is held back, so that outputs keep their order. */
export function drawWhenReady(type: DrawingType, bundles: () => AsyncIterable<MimeData>): Promise<void> {
  if (!spend('pictures', 0)) return Promise.resolve();
  return enqueue(async () => {
    let next = type;
    for await (const data of bundles()) {
      if (!afford(data)) return;
      emit({ type: next, data, metadata: {} });
      // A cell has one result at most.
      next = 'display_data';
    }
  });
}

/** Resolves once all that the cell has put out is sent. */
export async function outputSent(): Promise<void> {
  while (waiting) await waiting;
}

function inOrder(output: Output): void {
  if (waiting) void enqueue(async () => emit(output));
  else emit(output);
}

function enqueue(work: () => Promise<void>): Promise<void> {
  const done = (waiting ?? Promise.resolve()).then(work);
  const release = (): void => {
    if (waiting === last) waiting = undefined;
  };
  const last: Promise<void> = (waiting = done.then(release, release));
  return done.then(() => last);
}

/** The minimum was paid when the picture was asked for. */
function afford(data: MimeData): boolean {
  const extra = JSON.stringify(data).length - ALLOWANCES.pictures.minimum;
  return extra <= 0 || spend('pictures', extra, 0);
}

/** Whether the allowance covers this much more. Says so the first time that it does not. */
function spend(kind: keyof typeof ALLOWANCES, size: number, minimum = ALLOWANCES[kind].minimum): boolean {
  const { total, notice } = ALLOWANCES[kind];
  if (used[kind] > total) return false;
  used[kind] += Math.max(size, minimum);
  if (used[kind] > total) inOrder({ type: 'stream', name: 'stderr', text: `\n${notice}\n` });
  return used[kind] <= total;
}
