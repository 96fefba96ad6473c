import { InputError } from '../base/errors.js';
import { includes } from '../logics/inclusion.js';
import { EUCLIDEAN, parseLogic, type Logic } from '../logics/logic.js';
import { not, type Formula } from '../syntax/formula.js';
import { printFormula } from '../syntax/print.js';
import type { Quantifier } from './conditions.js';
import type { Construct, Stage } from './construction.js';
import { layeredUniform } from './layered/index.js';
import { atomOf, complement, isPositive, literalsOf, type Literal } from './literals.js';
import { pitts } from './pitts.js';

const BY_PITTS = ['K', 'KD', 'E', 'M', 'EN', 'MN', 'MC'];

/** Whether the logic has just the theorems of one of those named. */
export function isAmong(logic: Logic, names: readonly string[]): boolean {
  return names.map(parseLogic).some((other) => includes(logic, other) && includes(other, logic));
}

export const FAILURE_IN_EC =
  'EC and ECN lack Craig interpolation (Akbar Tabatabai, Iemhoff and Jalali, arXiv 2208.05202)';

function whatIsKnown(logic: Logic): string {
  if (isAmong(logic, ['EC', 'ECN'])) return `${FAILURE_IN_EC}, and so uniform interpolation too`;
  if (isAmong(logic, ['KT'])) return 'KT has uniform interpolation (Bílková 2007), but modalab lacks that construction';
  if (logic.C && !logic.M) return `${FAILURE_IN_EC}, and modalab knows no theorem for their extensions`;
  return 'modalab has no construction for it, which does not mean that the property fails';
}

export function requireUniform(logic: Logic): void {
  if (logic.family === 'euclidean' || isAmong(logic, BY_PITTS)) return;
  const supported = [...BY_PITTS, ...EUCLIDEAN].join(', ');
  throw new InputError(
    `No uniform interpolants in ${logic.name}: ${whatIsKnown(logic)}. They are computed in ${supported}.`,
  );
}

export function conjectureNote(logic: Logic): string | undefined {
  if (logic.family !== 'euclidean' || logic.name === 'K5') return undefined;
  return `van der Giessen, Jalali and Kuznets prove the uniform construction for K5, and only conjecture it for ${logic.name}.`;
}

/** The layered construction takes one literal at a time. */
function layered(formula: Formula, literals: readonly Literal[], logic: Logic): Construct {
  return (simplify, budget, withSteps) => {
    const stages: Stage[] = [];
    let current = formula;
    for (const forget of literals) {
      if (!literalsOf(current, budget).has(forget)) continue;
      const literal = { atom: atomOf(forget), positive: isPositive(forget) };
      const result = layeredUniform(current, literal, logic, budget, { simplify, steps: withSteps });
      const interpolant = simplify(result.interpolant);
      if (result.steps) {
        budget.tick(current.size + interpolant.size);
        stages.push({
          forget,
          from: printFormula(current),
          interpolant: printFormula(interpolant),
          steps: result.steps,
        });
      }
      current = interpolant;
    }
    return { interpolant: current, steps: withSteps ? { stages } : undefined };
  };
}

/** ∀ℓ φ is the weakest formula without the literals that implies φ. ∃ℓ φ, the strongest that φ implies, is ¬∀ℓ̄ ¬φ. */
export function uniformConstruction(
  quantifier: Quantifier,
  literals: readonly Literal[],
  formula: Formula,
  logic: Logic,
  isValid: (formula: Formula) => boolean,
): Construct {
  if (quantifier === 'forall') {
    return logic.family === 'euclidean' ? layered(formula, literals, logic) : pitts(formula, literals, logic, isValid);
  }
  const dual = uniformConstruction('forall', literals.map(complement), not(formula), logic, isValid);
  return (simplify, budget, withSteps) => {
    const { interpolant, steps } = dual(simplify, budget, withSteps);
    return { interpolant: simplify(not(interpolant)), steps };
  };
}
