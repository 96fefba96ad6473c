import { Worker } from 'node:worker_threads';
import type { Compiler } from './compiler.js';

export interface Call {
  id: number;
  method: keyof Compiler;
  parameters: unknown[];
}

export interface Outcome {
  id: number;
  value?: unknown;
  failure?: string;
}

/** The compiler, in a thread of its own: loading it takes seconds, and must not hold up a magic or be interrupted halfway. */
export class CompilerClient {
  private thread: Worker | undefined;
  private lastId = 0;
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();

  async call<Method extends keyof Compiler>(
    method: Method,
    ...parameters: Parameters<Compiler[Method]>
  ): Promise<ReturnType<Compiler[Method]>> {
    const id = ++this.lastId;
    (this.thread ??= this.start()).postMessage({ id, method, parameters } satisfies Call);
    const { value, failure } = await new Promise<Outcome>((resolve) => this.waiting.set(id, resolve));
    this.waiting.delete(id);
    if (failure !== undefined) throw new Error(`The TypeScript compiler failed: ${failure}`);
    return value as ReturnType<Compiler[Method]>;
  }

  private start(): Worker {
    const thread = new Worker(new URL('./compiler-thread.js', import.meta.url), {
      // The default lets short-lived garbage take 48 MB.
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    thread.on('message', (outcome: Outcome) => this.waiting.get(outcome.id)?.(outcome));
    thread.on('error', (error) => {
      this.thread = undefined;
      for (const [id, resolve] of this.waiting) resolve({ id, failure: error.message });
    });
    return thread;
  }
}
