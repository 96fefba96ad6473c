import type { Logic } from '../logics/logic.js';
import { and, binary, box, foldFormula, not, type Box, type Connective, type Formula } from '../syntax/formula.js';

/*
 * The operator □A ∧ A obeys T, and each of RE, M, C and N that □ obeys. So a theorem of a logic with T is one of the
 * logic without it once its boxes are so rewritten, and with T the rewriting changes nothing. It keeps polarities.
 * In KT□ and KDT□ the same goes for the boxes that stand inside another.
 */

function rebuilt(formula: Exclude<Formula, Box>, below: readonly Formula[]): Formula {
  if (formula.kind === 'not') return not(below[0]);
  return below.length === 0 ? formula : binary(formula.kind as Connective, below[0], below[1]);
}

export function hasReflexivity(logic: Logic): boolean {
  return logic.family === 'shift-reflexive' || (logic.family === 'neighbourhood' && logic.T);
}

/** The formula to prove in the logic without T. */
export function withoutReflexivity(formula: Formula, logic: Logic): Formula {
  const { inner, outer } = foldFormula<{ inner: Formula; outer: Formula }>(formula, (each, below) => {
    const inners = below.map((part) => part.inner);
    if (each.kind === 'box') return { inner: and(box(inners[0]), inners[0]), outer: box(inners[0]) };
    return {
      inner: rebuilt(each, inners),
      outer: rebuilt(
        each,
        below.map((part) => part.outer),
      ),
    };
  });
  return logic.T ? inner : outer;
}
