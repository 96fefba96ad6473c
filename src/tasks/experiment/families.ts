import { Random } from '../../base/random.js';

/** Seeded numbers. A call gives one in [0, 1), like `Math.random`. */
export interface Dice {
  (): number;
  /** One of 0 … bound - 1. */
  below(bound: number): number;
  pick<T>(items: readonly T[]): T;
}

/** Gives a formula or sequent of some size. */
export type Family = (size: number, random: Dice) => string;

/** Each problem has dice of its own, so that it stays the same whatever else the experiment runs. */
export function diceFor(seed: number, size: number, sample: number): Dice {
  const mix = (state: number, part: number): number => new Random(state + Math.imul(part, 0x9e3779b1)).below(2 ** 32);
  const random = new Random([seed, size, sample].reduce(mix, 0));
  return Object.assign(() => random.next(), { below: random.below.bind(random), pick: random.pick.bind(random) });
}

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i + 1));
const all = (count: number, make: (index: number) => string): string => times(count, make).join(' & ') || 'true';
const atoms = (count: number): string => all(count, (i) => `p${i}`);
const boxes = (count: number): string => all(count, (i) => `[]p${i}`);

/** Joins neighbours at random until one formula is left. */
function randomFormula(size: number, random: Dice): string {
  const prefix = (): string => random.pick(['', '', '', '~', '[]', '[]', '<>']);
  const parts = times(size, () => prefix() + random.pick(['p', 'q', 'r']));
  for (let count = size; count > 1; count--) {
    const [at, last] = [random.below(count - 1), parts.pop()];
    parts[at] = `${prefix()}(${parts[at]} ${random.pick(['&', '|', '->'])} ${last})`;
  }
  return parts[0];
}

function modalClauses(size: number, random: Dice): string {
  const clause = (operand: () => string): string =>
    `(${times(3, () => random.pick(['', '~']) + operand()).join(' | ')})`;
  const atom = (): string => random.pick(['p', 'q', 'r']);
  return `~(${all(size, () => clause(() => (random() < 0.5 ? atom() : `[]${clause(atom)}`)))})`;
}

/** With M and C, a countermodel has a world for each of the 2^depth choices of the atoms. */
function branching(depth: number): string {
  const below = (i: number, literal: string): string => `<>${'[]'.repeat(depth - i)}${literal}`;
  return `~(${all(depth, (i) => `${'[]'.repeat(i - 1)}(${below(i, `p${i}`)} & ${below(i, `~p${i}`)})`)})`;
}

function pigeonhole(holes: number): string {
  const placed = all(holes + 1, (i) => `[](${times(holes, (j) => `p${i}_${j}`).join(' | ')})`);
  const sharing = times(holes, (j) => times(holes + 1, (i) => times(i - 1, (k) => `p${k}_${j} & p${i}_${j}`)));
  return `${placed} -> [](${sharing.flat(2).join(' | ')})`;
}

/** The built-in families. Those that are not `random` have one problem of each size. */
export const FAMILIES: ReadonlyMap<string, { readonly make: Family; readonly random?: boolean }> = new Map([
  ['agglomeration', { make: (n: number) => `${boxes(n)} -> [](${atoms(n)})` }],
  ['distribution', { make: (n: number) => `[](${atoms(n)}) -> ${boxes(n)}` }],
  ['unrelated', { make: (n: number) => `${boxes(n)} -> []q` }],
  ['conflict', { make: (n: number) => `~(${boxes(n - 1)} & []~(${atoms(n - 1)}))` }],
  ['congruence', { make: (n: number) => `${'[]'.repeat(n)}(p & q) -> ${'[]'.repeat(n)}(q & p)` }],
  ['branching', { make: branching }],
  ['pigeonhole', { make: pigeonhole }],
  ['random', { make: randomFormula, random: true }],
  ['clauses', { make: modalClauses, random: true }],
]);
