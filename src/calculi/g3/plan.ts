import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { SEARCH_MARKS, Derivation } from '../../proofs/derivation.js';
import type { Sequent } from '../../syntax/sequent.js';
import { nameOf, premisesFor, type Inference } from './inference.js';
import { contracted, sizeOf } from './sequent.js';

/** A derivation without its sequents. By weakening it fits any sequent that has the formulas it uses. */
export interface Plan {
  readonly inference: Inference;
  readonly next: readonly Plan[];
  /** The formulas that it uses, where the plan may occur more than once. */
  readonly uses?: Sequent;
}

/** A failed search without its sequents. */
export interface Trace {
  readonly inference: Inference | (typeof SEARCH_MARKS)[keyof typeof SEARCH_MARKS];
  readonly next: readonly Trace[];
}

/**
 * Writes out the sequents. A failed search is written with `contract`, since the search keeps one copy of each formula.
 * What stands above a modal rule does not depend on the context, so it is written once and shared.
 */
export function writeOut(root: Trace, goal: Sequent, budget: Budget, contract = false): Derivation<Sequent> {
  const shared = new Map<Trace, Derivation<Sequent>[]>();
  function* write(trace: Trace, sequent: Sequent): Recursion<Derivation<Sequent>> {
    const { inference, next } = trace;
    const conclusion = contract ? contracted(sequent) : sequent;
    budget.tick(10 + sizeOf(conclusion));
    const isMark = typeof inference === 'string';
    let premises = shared.get(trace);
    if (!premises) {
      const sequents = isMark ? next.map(() => conclusion) : premisesFor(inference, conclusion);
      premises = [];
      for (const [index, above] of next.entries()) premises.push(yield write(above, sequents[index]));
      if (!isMark && inference.kind === 'modal') shared.set(trace, premises);
    }
    return { rule: isMark ? inference : nameOf(inference), conclusion, premises };
  }
  return unwind(write(root, goal));
}
