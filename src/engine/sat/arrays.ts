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

  slice(from = 0, to = this.size): number[] {
    const copy: number[] = [];
    for (let index = from; index < to; index++) copy.push(this.items[index]);
    return copy;
  }
}
