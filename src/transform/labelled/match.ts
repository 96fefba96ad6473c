import type { Budget } from '../../base/budget.js';
import { InternalError } from '../../base/errors.js';
import type { Calculus, Instance } from '../../proofs/calculus.js';
import type { Derivation } from '../../proofs/derivation.js';

/** The instance that justifies a checked step, taken at `conclusion`, and the step's premises in that instance's order. */
export function matchStep<S, I extends Instance<S>>(
  calculus: Calculus<S>,
  rules: readonly { readonly name: string; instances(conclusion: S, offered: readonly S[]): Iterable<I> }[],
  conclusion: S,
  step: Derivation<S>,
  budget: Budget,
): { readonly instance: I; readonly above: readonly Derivation<S>[] } {
  const offered = step.premises.map((premise) => premise.conclusion);
  for (const rule of rules.filter(({ name }) => step.rule === '' || name === step.rule)) {
    for (const instance of rule.instances(conclusion, offered)) {
      budget.tick(20 * (1 + offered.length));
      if (!offered.every((each) => instance.premises.some((needed) => calculus.same(each, needed)))) continue;
      const above = instance.premises.flatMap(
        (needed) => step.premises.find((premise) => calculus.same(premise.conclusion, needed)) ?? [],
      );
      if (above.length === instance.premises.length) return { instance, above };
    }
  }
  throw new InternalError(`a step by ${step.rule || 'no rule'} could not be translated`);
}
