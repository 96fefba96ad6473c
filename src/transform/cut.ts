import type { Budget } from '../base/budget.js';
import { InternalError } from '../base/errors.js';
import { unwind, type Recursion } from '../base/recursion.js';
import { writeOut } from '../calculi/g3/plan.js';
import type { Admissible } from '../calculi/g3/rules.js';
import { searchPlan } from '../calculi/g3/search.js';
import { alone, sizeOf } from '../calculi/g3/sequent.js';
import type { Setting } from '../proofs/calculus.js';
import type { Derivation } from '../proofs/derivation.js';
import { printFormula, UNICODE } from '../syntax/print.js';
import type { Sequent } from '../syntax/sequent.js';
import { reduceCut, type Reduction } from './cut-cases.js';
import { derivationOf, fitted, isPrimitive, proofOf, type CutFree, type Proof } from './g3-proof.js';
import { contract, weaken } from './structural.js';

/** A step below the one in hand, with its premises as they now stand. */
interface Below {
  readonly step: Proof;
  readonly premises: Proof[];
  readonly index: number;
}

const isStructural = (step?: Proof): boolean =>
  step?.inference.kind === 'weakening' || step?.inference.kind === 'contraction';

/**
 * Theorem 3.6 of Orlandelli's paper: rewrites uppermost cuts until none is left. Weakenings, contractions and compound
 * identities go too. The checker must have accepted the derivation, and accepts each that `onStep` is shown.
 */
export function eliminateCuts(
  derivation: Derivation<Sequent>,
  { logic }: Setting,
  budget: Budget,
  onStep?: (whole: Derivation<Sequent>, caption: string) => void,
): Derivation<Sequent> {
  const path: Below[] = [];
  const finished = new WeakSet<Proof>();

  function reduce(inference: Admissible, premises: readonly CutFree[], conclusion: Sequent): Reduction {
    const { formula } = inference;
    const shown = onStep ? printFormula(formula, UNICODE, 60) : '';
    if (inference.kind === 'cut') {
      const { proof, caption } = reduceCut(formula, premises[0], premises[1], budget);
      return { proof, caption: `Cut on ${shown}: ${caption}.` };
    }
    if ('side' in inference) {
      const { kind, side } = inference;
      const absorbed =
        kind === 'weakening'
          ? weaken(premises[0], alone(side, formula), budget)
          : contract(premises[0], side, formula, budget);
      const proof = unwind(absorbed);
      return { proof, caption: 'Weakening and contraction are absorbed (Theorems 3.2 and 3.5).' };
    }
    const { plan } = searchPlan({ left: [formula], right: [formula] }, logic, budget);
    if (!plan) throw new InternalError('an identity has no derivation');
    const proof = proofOf(writeOut(plan, conclusion, budget), logic, budget);
    return { proof, caption: `The identity on ${shown} is derived from initial sequents (Proposition 3.1).` };
  }

  function* eliminate(step: Proof): Recursion<Proof> {
    if (finished.has(step)) return step;
    const { inference, conclusion } = step;
    budget.tick(10 + sizeOf(conclusion));
    const premises = [...step.premises];
    for (const index of premises.keys()) {
      path.push({ step, premises, index });
      premises[index] = yield eliminate(premises[index]);
      path.pop();
    }
    if (isPrimitive(inference)) {
      const result = { inference, conclusion, premises };
      finished.add(result);
      return result;
    }
    const { proof, caption } = reduce(inference, premises as CutFree[], conclusion);
    // A cut whose premises share their context needs contractions here.
    const next = fitted(proof, conclusion, budget);
    if (onStep && !(isStructural(step) && isStructural(path.at(-1)?.step))) {
      const whole = path.reduceRight(
        (above: Proof, below) => ({ ...below.step, premises: below.premises.with(below.index, above) }),
        next,
      );
      onStep(derivationOf(whole, budget), caption);
    }
    return yield eliminate(next);
  }

  return derivationOf(unwind(eliminate(proofOf(derivation, logic, budget))), budget);
}
