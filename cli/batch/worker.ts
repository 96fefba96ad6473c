import { parentPort } from 'node:worker_threads';
import { watchMemory } from '../../src/host/memory.js';
import { answerLine } from '../../src/tasks/batch.js';

watchMemory();
parentPort?.on('message', ({ text, number }: { text: string; number: number }) => {
  parentPort?.postMessage(answerLine(text, number));
});
