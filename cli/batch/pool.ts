import { Worker } from 'node:worker_threads';
import { toJson } from '../../src/base/json.js';
import { FORMAT } from '../../src/tasks/answer.js';
import type { BatchAnswer } from '../../src/tasks/batch.js';
import { idOf, type Line } from './lines.js';

interface Job {
  readonly line: Line;
  readonly done: (answer: BatchAnswer) => void;
}

function madeHere(line: Line, verdict: string, fields: object, ms: number): BatchAnswer {
  return { verdict, json: toJson({ format: FORMAT, id: idOf(line), verdict, ...fields, ms: Math.round(ms) }) };
}

/** Worker threads that take one line at a time, so that one that dies costs one answer. */
export class Pool {
  private readonly waiting: Job[] = [];
  private readonly idle: Worker[] = [];
  private readonly running = new Map<Worker, { job: Job; since: number }>();

  constructor(
    private readonly size: number,
    private readonly script: URL = new URL('./worker.js', import.meta.url),
  ) {}

  answer(line: Line): Promise<BatchAnswer> {
    if (line.fault !== undefined) {
      return Promise.resolve(madeHere(line, 'error', { error: { message: line.fault }, line: line.number }, 0));
    }
    return new Promise((done) => {
      this.waiting.push({ line, done });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all([...this.idle, ...this.running.keys()].map((worker) => worker.terminate()));
  }

  private dispatch(): void {
    while (this.waiting.length > 0 && this.running.size < this.size) {
      const worker = this.idle.pop() ?? this.start();
      const job = this.waiting.shift() as Job;
      this.running.set(worker, { job, since: performance.now() });
      worker.postMessage(job.line);
    }
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    let cause = 'it exited';
    worker.on('message', (answer: BatchAnswer) => {
      this.idle.push(worker);
      this.finish(worker, () => answer);
    });
    worker.on('error', (error: NodeJS.ErrnoException) => {
      cause = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message;
    });
    worker.on('exit', () => {
      if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
      this.finish(worker, (line, ms) => madeHere(line, 'unknown', { reason: `the worker died: ${cause}` }, ms));
    });
    return worker;
  }

  private finish(worker: Worker, answer: (line: Line, ms: number) => BatchAnswer): void {
    const current = this.running.get(worker);
    this.running.delete(worker);
    this.dispatch();
    current?.job.done(answer(current.job.line, performance.now() - current.since));
  }
}
