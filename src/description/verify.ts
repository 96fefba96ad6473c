import type { Budget } from '../base/budget.js';
import type { Logic } from '../logics/logic.js';
import { Evaluator } from './evaluate.js';
import { signatureOf, type Expression } from './expression.js';
import { constantDomainFault, frameFault } from './frame.js';
import { descriptionModelFromJson } from './model.js';
import { excerpt } from './parse.js';

export const DOMAINS = ['varying', 'constant'] as const;
export type Domains = (typeof DOMAINS)[number];

/** Why `json` is not a model of the logic whose root satisfies all of `formulas`, if it is not. */
export function modelFault(
  json: unknown,
  formulas: readonly Expression[],
  { logic, domains }: { readonly logic: Logic; readonly domains: Domains },
  budget: Budget,
): string | undefined {
  const model = descriptionModelFromJson(json, budget);
  const fault =
    frameFault(model, logic, signatureOf(formulas).modalities, budget) ??
    (domains === 'constant' ? constantDomainFault(model) : undefined);
  if (fault) return fault;
  const evaluator = new Evaluator(model, budget);
  const failing = formulas.find((formula) => !evaluator.holds(formula));
  return failing && `The formula ${excerpt(failing)} is false at the root of the model.`;
}
