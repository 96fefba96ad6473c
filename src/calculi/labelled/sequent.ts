import type { Formula } from '../../syntax/formula.js';
import type { Side } from '../../syntax/sequent.js';

/** A positive neighbourhood term [a₁ … aₙ], as its labels without repeats. The constant τ counts as a label. */
export type Term = readonly string[];

export const TAU = 'τ';

/** Equal labelled formulas have the same key. */
interface Keyed {
  readonly key: string;
}
/** x : A. */
export interface At extends Keyed {
  readonly kind: 'at';
  readonly world: string;
  readonly formula: Formula;
}
/** t : A says that every world of t forces A; the negative one, that some world of t̄ does. */
export interface Forces extends Keyed {
  readonly kind: 'forces';
  readonly term: Term;
  readonly negative: boolean;
  readonly formula: Formula;
}
/** x : t, or x : t̄. */
export interface Member extends Keyed {
  readonly kind: 'member';
  readonly world: string;
  readonly term: Term;
  readonly negative: boolean;
}
/** t : x says that (t, t̄) is a bi-neighbourhood of x. */
export interface Pair extends Keyed {
  readonly kind: 'pair';
  readonly term: Term;
  readonly world: string;
}

/** Definition 3.1. */
export type Labelled = At | Forces | Member | Pair;

export type LabelledSequent = Readonly<Record<Side, readonly Labelled[]>>;

export function termKey(term: Term, negative = false): string {
  return `${negative ? '~' : ''}[${term.length === 1 ? term[0] : term.toSorted().join(' ')}]`;
}

export function at(world: string, formula: Formula): At {
  return { kind: 'at', key: `${world}:${formula.id}`, world, formula };
}

export function forces(term: Term, negative: boolean, formula: Formula): Forces {
  return { kind: 'forces', key: `${termKey(term, negative)}:${formula.id}`, term, negative, formula };
}

export function member(world: string, term: Term, negative: boolean): Member {
  return { kind: 'member', key: `${world}:${termKey(term, negative)}`, world, term, negative };
}

export function pair(term: Term, world: string): Pair {
  return { kind: 'pair', key: `${termKey(term)}>${world}`, term, world };
}

export function composition(terms: readonly Term[]): Term {
  return [...new Set(terms.flat())];
}

export function ofKind<K extends Labelled['kind']>(
  items: readonly Labelled[],
  kind: K,
): Extract<Labelled, { kind: K }>[] {
  return items.filter((item): item is Extract<Labelled, { kind: K }> => item.kind === kind);
}

export function keysOf(items: readonly Labelled[]): Set<string> {
  return new Set(items.map((item) => item.key));
}

/** Up to order and repetition: contraction is admissible (Proposition 3.5). */
export function sameLabelledSequent(first: LabelledSequent, second: LabelledSequent): boolean {
  return (['left', 'right'] as const).every((side) => {
    const keys = keysOf(first[side]);
    return second[side].every((item) => keys.has(item.key)) && keysOf(second[side]).size === keys.size;
  });
}

export type Sort = 'world' | 'neighbourhood';

/** In order of first occurrence. */
export function labelsIn({ left, right }: LabelledSequent, sort: Sort): Set<string> {
  const labels = new Set<string>();
  for (const item of left.concat(right)) {
    if (sort === 'world' && item.kind !== 'forces') labels.add(item.world);
    if (sort === 'neighbourhood' && item.kind !== 'at') for (const label of item.term) labels.add(label);
  }
  return labels;
}

const LETTERS = { world: 'xyz', neighbourhood: 'abcde' };

/** x, y, z, x1, x2 … and a, b, c, d, e, a1, a2 … */
export function nthLabel(sort: Sort, n: number): string {
  const letters = LETTERS[sort];
  return n < letters.length ? letters[n] : `${letters[0]}${n - letters.length + 1}`;
}

export function freshLabel(sequent: LabelledSequent, sort: Sort): string {
  const taken = labelsIn(sequent, sort);
  let n = 0;
  while (taken.has(nthLabel(sort, n))) n++;
  return nthLabel(sort, n);
}
