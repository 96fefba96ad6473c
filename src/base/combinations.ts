/** Each way to choose `size` of the items, in their order, one at a time. */
export function* combinations<T>(items: readonly T[], size: number): Generator<T[]> {
  if (size > items.length) return;
  const chosen = Array.from({ length: size }, (_, place) => place);
  for (;;) {
    yield chosen.map((index) => items[index]);
    const moving = chosen.findLastIndex((index, place) => index < items.length - size + place);
    if (moving < 0) return;
    chosen[moving]++;
    for (let place = moving + 1; place < size; place++) chosen[place] = chosen[place - 1] + 1;
  }
}
