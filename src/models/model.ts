/** Worlds are 0 … n - 1. A set of them is an ascending list without repeats; models may share one list freely. */
export type Worlds = readonly number[];

/** (α, β): it supports □A when α ⊆ ⟦A⟧ and β ∩ ⟦A⟧ = ∅. */
export type Pair = readonly [inside: Worlds, outside: Worlds];

interface Valued {
  /** The worlds' names. Evaluation is fastest when worlds are numbered breadth first from the root. */
  readonly worlds: readonly string[];
  readonly root: number;
  readonly valuation: ReadonlyMap<string, Worlds>;
}

export interface KripkeModel extends Valued {
  readonly kind: 'kripke';
  readonly successors: readonly Worlds[];
  /** Sets whose worlds all see each other and themselves, besides their `successors`. */
  readonly clusters: readonly Worlds[];
  /** Worlds where every box is false. */
  readonly nonNormal: Worlds;
}

export interface BiNeighbourhoodModel extends Valued {
  readonly kind: 'bi-neighbourhood';
  readonly pairs: readonly (readonly Pair[])[];
  /** Whether a world's pairs also generate every (α ∩ γ, β ∪ δ). */
  readonly intersections: boolean;
}

export interface NeighbourhoodModel extends Valued {
  readonly kind: 'neighbourhood';
  readonly neighbourhoods: readonly (readonly Worlds[])[];
  readonly intersections: boolean;
  readonly supersets: boolean;
}

export type Model = KripkeModel | BiNeighbourhoodModel | NeighbourhoodModel;
export type Semantics = Model['kind'];

export const SEMANTICS: readonly Semantics[] = ['kripke', 'bi-neighbourhood', 'neighbourhood'];

/** w1 … wn. */
export function worldNames(count: number): string[] {
  return Array.from({ length: count }, (_, world) => `w${world + 1}`);
}
