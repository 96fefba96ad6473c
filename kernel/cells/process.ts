import { Console } from 'node:console';
import { statSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { parentPort, workerData } from 'node:worker_threads';
import { Slot, type FromThread } from '../session/protocol.js';
import { failureOf } from './errors.js';
import { print } from './output.js';
import { Interrupted } from './running.js';

/** Makes `console` and `process` behave as a notebook's user expects, so that no mistake in a cell ends the kernel. */
export function adaptProcess(): void {
  const streams = { stdout: streamTo('stdout'), stderr: streamTo('stderr') };
  for (const [name, value] of Object.entries(streams)) Object.defineProperty(process, name, { value });
  globalThis.console = new Console({ ...streams, ignoreErrors: false, colorMode: false });
  process.exit = (code) => {
    throw new Error(`process.exit(${code ?? ''}) was not carried out, so that the kernel keeps its variables.`);
  };
  process.chdir = changeFolder;
  syncBuiltinESMExports();
  process.on('uncaughtException', (error) => reportLate('An error was thrown in the background', error));
  process.on('unhandledRejection', (reason) => reportLate('A promise was rejected, and nothing handled it', reason));
}

function streamTo(name: 'stdout' | 'stderr'): Writable {
  const decoder = new StringDecoder();
  const write = (chunk: string | Uint8Array): void =>
    print(name, typeof chunk === 'string' ? chunk : decoder.write(chunk));
  const stream = new Writable();
  // Writable's own method keeps state, which an interrupt in mid-call would leave locked.
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    write(chunk);
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
  // A pipe ends its destination, but later cells must still print.
  stream.end = (): Writable => (stream.emit('finish'), stream);
  return stream;
}

function changeFolder(folder: string): void {
  const shared = workerData as Int32Array;
  if (!statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder.`);
  Atomics.store(shared, Slot.moving, 1);
  parentPort!.postMessage({ kind: 'chdir', folder: resolve(folder) } satisfies FromThread);
  Atomics.wait(shared, Slot.moving, 1);
  if (Atomics.load(shared, Slot.moving) !== 0) throw new Error(`Cannot change to the folder ${folder}.`);
}

function reportLate(what: string, error: unknown): void {
  if (!(error instanceof Interrupted)) print('stderr', `${what}: ${failureOf(error).traceback.join('\n')}\n`);
}
