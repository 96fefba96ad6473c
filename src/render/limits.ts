/** How much of a result is shown. */
export interface Limits {
  /** Characters in one formula, sequent or sentence. */
  readonly line: number;
  /** Steps or lines in a tree, and characters in all of them. */
  readonly steps: number;
  readonly characters: number;
  readonly rows: number;
  readonly columns: number;
  readonly blocks: number;
  /** Past these, a model or graph becomes a table. */
  readonly nodes: number;
  readonly edges: number;
  /** Whether a wide tree may lose its idle contexts. */
  readonly elides: boolean;
  /** How to get what was left out. */
  readonly advice: string;
}

export const ON_SCREEN: Limits = {
  line: 500,
  steps: 200,
  characters: 12_000,
  rows: 100,
  columns: 80,
  blocks: 150,
  nodes: 24,
  edges: 120,
  elides: true,
  advice: 'For the whole, --save it as .svg, .tex or .json.',
};

/** A saved file is whole, as far as any viewer could open it. */
export const IN_FILE: Limits = {
  line: 100_000,
  steps: 20_000,
  characters: 4_000_000,
  rows: 10_000,
  columns: Infinity,
  blocks: Infinity,
  nodes: 100,
  edges: 400,
  elides: true,
  advice: 'Only a .json file holds a result of this size.',
};

/** At most `most` of the items, evenly spread, with the first and the last. */
export function sample<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))]);
}
