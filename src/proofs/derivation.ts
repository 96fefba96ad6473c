import { preorder } from '../base/recursion.js';

/** A tree of sequents of type S. With S as text, it is the JSON form. An empty `rule` asks the checker to find it. */
export interface Derivation<S> {
  readonly rule: string;
  readonly conclusion: S;
  readonly premises: readonly Derivation<S>[];
}

/** What stands in place of a rule's name in the tree of a failed search. */
export const SEARCH_MARKS = {
  /** A leaf to which no rule adds anything, or none applies. */
  saturated: 'saturated',
  /** A leaf that stands for a branch that closed. */
  derivable: 'derivable',
  /** A leaf that the search never reached. */
  unexplored: 'unexplored',
  /** A node whose premises are alternatives: each has this same conclusion and is an attempt that failed. */
  attempts: 'attempts',
} as const;

export function premisesOf<S>(step: Derivation<S>): readonly Derivation<S>[] {
  return step.premises;
}

/** Root first. */
export function stepsOf<S>(derivation: Derivation<S>): Derivation<S>[] {
  return preorder(derivation, premisesOf);
}
