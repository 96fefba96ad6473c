import { IntList, resized } from './arrays.js';

const DECAY = 0.93;
const RESCALE_AT = 1e100;

/** The variables of recent conflicts, most active first (VSIDS). One that met no conflict is never offered. */
export class ActivityOrder {
  private activity = new Float64Array(0);
  /** Each variable's index in the heap, or -1. */
  private places = new Int32Array(0);
  private readonly heap = new IntList();
  private increment = 1;

  bump(variable: number): void {
    if (variable >= this.activity.length) {
      this.activity = resized(this.activity, 2 * variable + 8);
      this.places = resized(this.places, 2 * variable + 8, -1);
    }
    this.activity[variable] += this.increment;
    if (this.places[variable] >= 0) this.siftUp(variable, this.places[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    this.increment /= RESCALE_AT;
    for (let variable = 0; variable < this.activity.length; variable++) this.activity[variable] /= RESCALE_AT;
  }

  /** Offers a variable again once it is unassigned. */
  restore(variable: number): void {
    if (variable >= this.activity.length || this.places[variable] >= 0 || this.activity[variable] === 0) return;
    this.heap.push(variable);
    this.siftUp(variable, this.heap.size - 1);
  }

  /** Removes and returns the most active variable, or -1. */
  take(): number {
    if (this.heap.size === 0) return -1;
    const best = this.heap.items[0];
    const last = this.heap.pop();
    if (this.heap.size > 0) this.siftDown(last);
    this.places[best] = -1;
    return best;
  }

  private siftUp(variable: number, from: number): void {
    const { activity, places } = this;
    const heap = this.heap.items;
    let place = from;
    while (place > 0) {
      const parent = heap[(place - 1) >> 1];
      if (activity[parent] >= activity[variable]) break;
      heap[place] = parent;
      places[parent] = place;
      place = (place - 1) >> 1;
    }
    heap[place] = variable;
    places[variable] = place;
  }

  private siftDown(variable: number): void {
    const { activity, places } = this;
    const { items: heap, size } = this.heap;
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[variable]) break;
      heap[place] = heap[child];
      places[heap[child]] = place;
      place = child;
    }
    heap[place] = variable;
    places[variable] = place;
  }
}
