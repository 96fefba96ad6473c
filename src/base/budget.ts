export const DEFAULT_TIMEOUT = 30_000;

/** Thrown by `Budget.tick`; the task that catches it answers `unknown`, with the message as its reason. */
export class OutOfBudget extends Error {
  override readonly name = 'OutOfBudget';

  constructor(
    readonly resource: 'time' | 'memory' | 'steps',
    message: string,
  ) {
    super(message);
  }
}

export interface Progress {
  readonly elapsed: number;
  readonly activity: string;
}

/** What only the surrounding program knows. `src/host` and the front ends fill it in. */
export const host: {
  memoryExhausted: () => boolean;
  /** Called about every 50 ms of a long search. */
  onProgress: ((progress: Progress) => void) | undefined;
} = { memoryExhausted: () => false, onProgress: undefined };

const STEPS_BETWEEN_CLOCK_READS = 2048;
const MS_BETWEEN_PROBES = 50;

/** The time and memory that one task may use. */
export class Budget {
  /** What is going on, for the progress display. */
  activity = 'searching';
  private readonly started = performance.now();
  private nextProbe = this.started + MS_BETWEEN_PROBES;
  private steps = 0;
  private nextClockRead = 0;

  constructor(
    readonly timeout: number = DEFAULT_TIMEOUT,
    private readonly maxSteps: number = Infinity,
    private readonly parent?: Budget,
  ) {}

  get elapsed(): number {
    return performance.now() - this.started;
  }

  /** Counts `work` steps, each of at most a few microseconds. Cheap enough for inner loops. */
  tick(work = 1): void {
    if ((this.steps += work) >= this.nextClockRead) this.inspect();
  }

  /** A share for optional work. It is counted in steps so that results do not depend on the machine. */
  limitedTo(steps: number): Budget {
    return new Budget(Infinity, steps, this);
  }

  private inspect(): void {
    this.nextClockRead = Math.min(this.steps + STEPS_BETWEEN_CLOCK_READS, this.maxSteps + 1);
    if (this.steps > this.maxSteps) throw new OutOfBudget('steps', `stopped after ${this.maxSteps} steps`);
    if (this.parent) return this.parent.inspect();
    const now = performance.now();
    const elapsed = now - this.started;
    if (elapsed >= this.timeout) throw new OutOfBudget('time', `timed out after ${this.timeout} ms`);
    if (now < this.nextProbe) return;
    this.nextProbe = now + MS_BETWEEN_PROBES;
    if (host.memoryExhausted()) throw new OutOfBudget('memory', 'the memory budget ran out');
    host.onProgress?.({ elapsed, activity: this.activity });
  }
}

/** Runs optional work on a share of the budget. Undefined when the share, and only the share, runs out. */
export function within<T>(budget: Budget, steps: number, work: (share: Budget) => T): T | undefined {
  try {
    return work(budget.limitedTo(steps));
  } catch (error) {
    if (error instanceof OutOfBudget && error.resource === 'steps') return undefined;
    throw error;
  }
}
