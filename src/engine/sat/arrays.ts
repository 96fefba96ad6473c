type Numbers = Int8Array | Uint8Array | Int32Array | Float64Array;

/** A copy of `array` with room for `length` entries; the new ones are `filler`. */
export function resized<T extends Numbers>(array: T, length: number, filler = 0): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  if (filler !== 0) larger.fill(filler, array.length);
  return larger;
}

/** A growing list of 32-bit integers. Lowering `size` drops its end at no cost. */
export class IntList {
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = resized(this.items, 2 * this.size);
    this.items[this.size++] = item;
  }

  pop(): number {
    return this.items[--this.size];
  }

  slice(from: number, to: number): number[] {
    const copy = new Array<number>(to - from);
    for (let index = from; index < to; index++) copy[index - from] = this.items[index];
    return copy;
  }
}

/** A table from natural numbers to 32-bit integers, by open addressing: several times as fast as a `Map`. */
export class IntTable {
  size = 0;
  /** Pairs of a key plus one, and its value. */
  private slots = new Int32Array(16);

  constructor(private readonly absent: number) {}

  get(key: number): number {
    const slot = this.slotOf(key);
    return this.slots[slot] === 0 ? this.absent : this.slots[slot + 1];
  }

  set(key: number, value: number): void {
    const slot = this.slotOf(key);
    if (this.slots[slot] === 0) this.size++;
    this.slots[slot] = key + 1;
    this.slots[slot + 1] = value;
    if (4 * this.size > this.slots.length) this.grow();
  }

  private slotOf(key: number): number {
    const { slots } = this;
    const hash = Math.imul(key, 0x9e3779b1);
    let slot = (hash ^ (hash >>> 15)) & (slots.length - 2);
    while (slots[slot] !== 0 && slots[slot] !== key + 1) slot = (slot + 2) & (slots.length - 2);
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array((old.length < 4096 ? 4 : 2) * old.length);
    this.size = 0;
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot] !== 0) this.set(old[slot] - 1, old[slot + 1]);
  }
}
