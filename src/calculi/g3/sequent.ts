import type { Formula } from '../../syntax/formula.js';
import { sameMultiset, type Sequent, type Side } from '../../syntax/sequent.js';

/** Sequents of G3X are pairs of multisets. T is a formula, or a formula with a note on where it came from. */
export type Sides<T> = Readonly<Record<Side, readonly T[]>>;

export const SIDES: readonly Side[] = ['left', 'right'];

export function sameSequent(first: Sequent, second: Sequent): boolean {
  return sameMultiset(first.left, second.left) && sameMultiset(first.right, second.right);
}

export function alone<T>(side: Side, item: T): Sides<T> {
  return side === 'left' ? { left: [item], right: [] } : { left: [], right: [item] };
}

export function plus<T>(first: Sides<T>, second: Sides<T>): Sides<T> {
  return { left: first.left.concat(second.left), right: first.right.concat(second.right) };
}

/** Multiset difference. */
export function without<T>(items: readonly T[], removed: readonly T[]): readonly T[] {
  if (removed.length === 0) return items;
  const counts = new Map<T, number>();
  for (const item of removed) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(item);
    if (count) counts.set(item, count - 1);
    return !count;
  });
}

export function minus<T>(first: Sides<T>, second: Sides<T>): Sides<T> {
  return { left: without(first.left, second.left), right: without(first.right, second.right) };
}

export function sizeOf(sequent: Sides<unknown>): number {
  return sequent.left.length + sequent.right.length;
}

/** Multiset inclusion. */
export function contains(whole: Sequent, part: Sequent): boolean {
  return sizeOf(minus(part, whole)) === 0;
}

/** With each formula once on each side. */
export function contracted({ left, right }: Sequent): Sequent {
  return { left: [...new Set(left)], right: [...new Set(right)] };
}

/** Π, where □Π are the boxes among the formulas. */
export function unboxed(formulas: readonly Formula[]): Formula[] {
  return formulas.flatMap((formula) => (formula.kind === 'box' ? [formula.body] : []));
}

/** The same for sequents that differ only in order. */
export function keyOf(sequent: Sequent): string {
  return SIDES.map((side) => Int32Array.from(sequent[side], ({ id }) => id).sort()).join('>');
}
