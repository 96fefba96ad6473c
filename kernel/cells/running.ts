import { workerData } from 'node:worker_threads';
import { Slot } from '../session/protocol.js';

const shared = workerData as Int32Array;

export class Interrupted extends Error {
  override readonly name = 'Interrupted';

  constructor() {
    super('The cell was interrupted. Variables and settings are kept.');
  }
}

/** One run of a cell. Code that outlives the run keeps hold of it, to learn that it was interrupted. */
export class RunningCell {
  /** What to show if the cell is interrupted, however abruptly. */
  onInterrupt: (() => Promise<void>) | undefined;
  private wasInterrupted = false;

  constructor(readonly id: number) {}

  get interrupted(): boolean {
    return (this.wasInterrupted ||= Atomics.load(shared, Slot.interrupted) === this.id);
  }

  /** Runs code that never looks for an interrupt, and so is cut off soon after one. */
  async asUser(work: () => unknown): Promise<void> {
    setCooperative(false);
    try {
      await work();
    } finally {
      if (current === this) setCooperative(true);
    }
  }
}

const IDLE = new RunningCell(-1);
let current = IDLE;

export function runningCell(): RunningCell {
  return current;
}

export function beginCell(id: number): RunningCell {
  setCooperative(true);
  return (current = new RunningCell(id));
}

/** Between cells, only the user's callbacks run. */
export function endCell(): void {
  setCooperative(false);
  current = IDLE;
}

export function acknowledgeInterrupt(cell: RunningCell): void {
  Atomics.store(shared, Slot.acknowledged, cell.id);
}

export function checkInterrupt(cell: RunningCell): void {
  if (cell.interrupted) throw new Interrupted();
}

function setCooperative(cooperative: boolean): void {
  Atomics.store(shared, Slot.cooperative, Number(cooperative));
}
