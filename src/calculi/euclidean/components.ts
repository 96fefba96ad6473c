import { diamondBody, parts, type Formula } from '../../syntax/formula.js';

/** Stands for the trunk where a position in the crown is expected. */
export const TRUNK = -1;

/** The list with those of `added` that it lacks. */
export function including(formulas: readonly Formula[], added: readonly Formula[]): readonly Formula[] {
  const fresh = added.filter((formula, index) => !formulas.includes(formula) && added.indexOf(formula) === index);
  return fresh.length === 0 ? formulas : [...formulas, ...fresh];
}

export function replaced<T>(items: readonly T[], index: number, item: T): T[] {
  return items.map((each, position) => (position === index ? item : each));
}

/** Equal for lists that are equal as multisets. */
export function keyOf(formulas: Iterable<Formula>): string {
  return Int32Array.from(formulas, (formula) => formula.id)
    .sort()
    .join();
}

/** Steps of a derivation share most of their components, so what is computed from one is kept. */
export function remembered<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

/**
 * Puts first the candidates for principal formula that have a part of which a premise has more than the conclusion.
 * This only saves the checker time.
 */
export function likeliestFirst<T extends { readonly formula: Formula }>(
  candidates: readonly T[],
  conclusion: () => readonly Formula[],
  premise: () => readonly Formula[],
): readonly T[] {
  if (candidates.length < 3) return candidates;
  const gain = new Map<Formula | undefined, number>();
  for (const formula of premise()) gain.set(formula, (gain.get(formula) ?? 0) + 1);
  for (const formula of conclusion()) gain.set(formula, (gain.get(formula) ?? 0) - 1);
  const isLikely = ({ formula }: T): boolean =>
    [...parts(formula), diamondBody(formula)].some((part) => (gain.get(part) ?? 0) > 0);
  return [...candidates.filter(isLikely), ...candidates.filter((candidate) => !isLikely(candidate))];
}

/** Symbols in a sequent, or in all those of one derivation, past which it cannot be held as text. */
export const MAX_SYMBOLS = 30_000_000;
