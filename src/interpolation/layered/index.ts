import type { Budget } from '../../base/budget.js';
import { parseLogic, type Logic } from '../../logics/logic.js';
import {
  and,
  atom,
  binary,
  BOTTOM,
  box,
  diamond,
  diamondBody,
  foldFormula,
  not,
  or,
  TOP,
  type Formula,
} from '../../syntax/formula.js';
import { NormalForms } from '../../syntax/nnf.js';
import { interpolant } from './recursion.js';
import type { LayeredSteps } from './steps.js';

/** What a formula in negation normal form says of a world that sees nothing. */
function whenBlind(formula: Formula): Formula {
  return foldFormula<Formula>(formula, (each, [left, right]) => {
    if (each.kind === 'and' || each.kind === 'or') return binary(each.kind, left, right);
    return each.kind === 'box' ? TOP : diamondBody(each) ? BOTTOM : each;
  });
}

/**
 * ∀ℓ φ: the weakest formula without the literal ℓ that implies φ, by section 4 of van der Giessen, Jalali and Kuznets.
 * They prove the construction for K5, and conjecture that it adapts to the other Euclidean logics.
 */
export function layeredUniform(
  formula: Formula,
  literal: { readonly atom: string; readonly positive: boolean },
  logic: Logic,
  budget: Budget,
  { simplify, steps = false }: { readonly simplify: (formula: Formula) => Formula; readonly steps?: boolean },
): { interpolant: Formula; steps?: LayeredSteps } {
  const forms = new NormalForms();
  const letter = atom(literal.atom);
  const job = { literal: literal.positive ? letter : not(letter), logic, forms, simplify, withSteps: steps, budget };
  const normal = forms.of(formula);
  if (!logic.B || logic.T) {
    const { formula: result, root } = interpolant(normal, job);
    return { interpolant: result, steps: root && { trees: [{ root }] } };
  }
  // A world of KB5 sees nothing, or else lies in a cluster.
  const blind = interpolant(whenBlind(normal), job);
  const cluster = interpolant(normal, { ...job, logic: parseLogic('S5') });
  return {
    interpolant: simplify(and(or(diamond(TOP), blind.formula), or(box(BOTTOM), cluster.formula))),
    steps: blind.root &&
      cluster.root && {
        trees: [
          { worlds: 'blind', root: blind.root },
          { worlds: 'cluster', root: cluster.root },
        ],
      },
  };
}
