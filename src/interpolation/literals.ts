import type { Budget } from '../base/budget.js';
import { parts, type Formula } from '../syntax/formula.js';

/** The positive occurrences of an atom, or the negative ones: `+p` or `-p`. */
export type Literal = `${'+' | '-'}${string}`;

export const atomOf = (literal: Literal): string => literal.slice(1);
export const isPositive = (literal: Literal): boolean => literal[0] === '+';
export const literalOf = (atom: string, positive: boolean): Literal => `${positive ? '+' : '-'}${atom}`;
export const complement = (literal: Literal): Literal => literalOf(atomOf(literal), !isPositive(literal));

/** The literals that occur in a formula. Under ↔ an occurrence has both polarities. */
export function literalsOf(formula: Formula, budget: Budget): Set<Literal> {
  const literals = new Set<Literal>();
  const seen = new Set<number>();
  const pending: [Formula, boolean][] = [[formula, true]];
  for (let item = pending.pop(); item; item = pending.pop()) {
    const [each, positive] = item;
    const key = 2 * each.id + Number(positive);
    budget.tick();
    if (seen.has(key)) continue;
    seen.add(key);
    if (each.kind === 'atom') literals.add(literalOf(each.name, positive));
    const below = parts(each);
    for (let index = below.length - 1; index >= 0; index--) {
      const flips = each.kind === 'not' || (each.kind === 'implies' && index === 0);
      if (each.kind === 'iff') pending.push([below[index], !positive]);
      pending.push([below[index], positive !== flips]);
    }
  }
  return literals;
}

/** Those of the first that the second lacks. */
export function lacking<T>(first: Iterable<T>, second: ReadonlySet<T>): T[] {
  return [...first].filter((item) => !second.has(item));
}
