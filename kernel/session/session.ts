import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { Slot, type Answers, type Failure, type FromThread, type Output, type Request } from './protocol.js';
import { StreamJoiner } from './streams.js';
import { terminateExecution } from './terminate.js';

/** How long an interrupted cell may take to stop by itself: the user's code, and ours. */
const GRACE_MS = 70;
const COOPERATIVE_GRACE_MS = 2000;

/**
 * A notebook's variables and settings, and the running of its cells. Cells run in a thread of their own, so that this
 * one can always answer the heartbeat, interrupt them, and outlive a cell that exhausts its memory.
 * Make one request at a time.
 */
export class Session {
  private readonly shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Slot).length));
  private thread: Worker | undefined = this.startThread();
  private outputs = new StreamJoiner(() => {});
  private warming: NodeJS.Timeout | undefined;
  private lastId = 0;
  private pending: { request: Request; resolve: (value: unknown) => void } | undefined;

  /** Runs a cell. Output that comes after its end goes to the same listener, until the next cell starts. */
  async execute(code: string, onOutput: (output: Output) => void): Promise<Failure | undefined> {
    clearTimeout(this.warming);
    this.outputs.flush();
    this.outputs = new StreamJoiner(onOutput);
    const failure = await this.send('execute', code, 0);
    this.outputs.flush();
    return failure as Failure | undefined;
  }

  async ask<Kind extends keyof Answers>(kind: Kind, code: string, cursor = 0): Promise<Answers[Kind] | undefined> {
    return (await this.send(kind, code, cursor)) as Answers[Kind] | undefined;
  }

  /** Starts loading TypeScript and the renderer in the background: at once, or after a pause in which no cell has started. */
  warm(pause = 0): void {
    const start = (): void => this.thread?.postMessage({ kind: 'warm' });
    clearTimeout(this.warming);
    if (pause === 0) start();
    else this.warming = setTimeout(start, pause).unref();
  }

  interrupt(): void {
    if (!this.pending || !this.thread) return;
    const { id } = this.pending.request;
    // A second interrupt also stops the winding up of the first.
    Atomics.store(this.shared, Slot.acknowledged, 0);
    Atomics.store(this.shared, Slot.interrupted, id);
    this.thread.postMessage({ kind: 'abandon', id });
    void this.enforce(this.thread, id);
  }

  close(): void {
    this.outputs.flush();
    this.thread?.removeAllListeners('exit');
    void this.thread?.terminate();
    this.thread = undefined;
  }

  private async enforce(thread: Worker, id: number): Promise<void> {
    const ignored = (): boolean =>
      this.pending?.request.id === id && Atomics.load(this.shared, Slot.acknowledged) !== id;
    for (let waited = GRACE_MS; ignored(); waited += GRACE_MS) {
      await sleep(GRACE_MS);
      const patient = Atomics.load(this.shared, Slot.cooperative) === 1 && waited < COOPERATIVE_GRACE_MS;
      if (patient || !ignored()) continue;
      await terminateExecution(thread);
      thread.postMessage({ kind: 'abandon', id });
    }
  }

  private send(kind: Request['kind'], code: string, cursor: number): Promise<unknown> {
    const thread = (this.thread ??= this.startThread());
    return new Promise((resolve) => {
      this.pending = { request: { kind, id: ++this.lastId, code, cursor }, resolve };
      thread.postMessage(this.pending.request);
    });
  }

  private settle(value: unknown): void {
    this.pending?.resolve(value);
    this.pending = undefined;
  }

  private startThread(): Worker {
    Atomics.store(this.shared, Slot.cooperative, 1);
    // V8 would optimise most of Graphviz and the rasteriser for a few small pictures, at the cost of a second and 40 MB.
    setFlagsFromString('--wasm-tiering-budget=30000000');
    const thread = new Worker(new URL('./thread.js', import.meta.url), {
      workerData: this.shared,
      env: SHARE_ENV,
      // Code that is cut off inside a timer leaves Node's stack of callbacks unbalanced, which it would call fatal.
      execArgv: ['--no-force-async-hooks-checks', '--no-warnings'],
    });
    let cause: NodeJS.ErrnoException | undefined;
    thread.on('message', (message: FromThread) => this.receive(message));
    thread.on('error', (error) => (cause = error));
    thread.on('exit', () => this.mourn(cause));
    return thread;
  }

  private receive(message: FromThread): void {
    if (message.kind === 'output') this.outputs.add(message.output);
    else if (message.kind === 'chdir') this.changeFolder(message.folder);
    else if (message.id === this.pending?.request.id) this.settle(message.value);
  }

  /** Node lets only the main thread do this. */
  private changeFolder(folder: string): void {
    try {
      process.chdir(folder);
      Atomics.store(this.shared, Slot.moving, 0);
    } catch {
      Atomics.store(this.shared, Slot.moving, -1);
    }
    Atomics.notify(this.shared, Slot.moving);
  }

  /** The thread has died. The next request starts a new one. */
  private mourn(cause: NodeJS.ErrnoException | undefined): void {
    this.thread = undefined;
    const what =
      cause?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory' : `stopped (${cause?.message ?? 'exit'})`;
    const evalue = `The code ${what}. The kernel is ready again, but its variables and settings are lost.`;
    if (this.pending?.request.kind === 'execute') return this.settle({ ename: 'Error', evalue, traceback: [evalue] });
    this.outputs.add({ type: 'stream', name: 'stderr', text: `${evalue}\n` });
    this.settle(undefined);
  }
}
