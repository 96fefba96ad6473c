import { parentPort } from 'node:worker_threads';
import type { Call, Outcome } from './compiler-client.js';
import { Compiler } from './compiler.js';

const compiler = new Compiler();

parentPort!.on('message', ({ id, method, parameters }: Call) => {
  let outcome: Outcome;
  try {
    outcome = { id, value: Reflect.apply(compiler[method], compiler, parameters) };
  } catch (error) {
    outcome = { id, failure: (error as Error).message };
  }
  parentPort!.postMessage(outcome);
});
