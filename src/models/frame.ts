import type { Budget } from '../base/budget.js';
import type { Logic } from '../logics/logic.js';
import type { Condition } from './condition.js';
import { convertModel } from './convert.js';
import { kripkeConditions } from './kripke-conditions.js';
import type { Model } from './model.js';
import { neighbourhoodConditions } from './neighbourhood-conditions.js';

export interface FrameCondition {
  name: string;
  meaning: string;
  /** Present just when the condition fails. */
  witness?: string;
}

function conditionsOf(model: Model, bounds: readonly number[], budget: Budget): Condition[] {
  return model.kind === 'kripke' ? kripkeConditions(model, budget) : neighbourhoodConditions(model, bounds, budget);
}

/** Every condition that this kind of model can meet or fail. */
export function frameConditions(model: Model, budget: Budget): FrameCondition[] {
  return conditionsOf(model, [2, 3], budget).map((condition) => {
    const { name, meaning } = condition;
    const witness = condition.witness();
    return witness === undefined ? { name, meaning } : { name, meaning, witness };
  });
}

/** The conditions that the logic asks for. Each kind of model has only some of them; the rest hold in it anyway. */
function required(logic: Logic, kind: Model['kind']): Record<string, boolean> {
  const { M, C, N, T, P, D, Dn, B, four, family } = logic;
  if (kind !== 'kripke') return { M, C, N, T, P, D, [`D${Dn}+`]: Dn > 0 };
  return { N, T, D: D || P || Dn > 0, B, 4: four, 5: family === 'euclidean', 'T□': family === 'shift-reflexive' };
}

/** Why this is not a model of the logic; undefined if it is one. */
export function frameFault(model: Model, logic: Logic, budget: Budget): string | undefined {
  const wanted = required(logic, model.kind);
  for (const condition of conditionsOf(model, [logic.Dn], budget)) {
    const witness = wanted[condition.name] ? condition.witness() : undefined;
    if (witness === undefined) continue;
    return `${logic.name} needs the condition ${condition.name} (${condition.meaning}), but ${witness}`;
  }
  if (model.kind === 'kripke' || logic.family === 'neighbourhood') return undefined;
  return frameFault(convertModel(model, 'kripke', budget), logic, budget);
}
