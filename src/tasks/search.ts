import { within, type Budget } from '../base/budget.js';
import { InputError, InternalError } from '../base/errors.js';
import { calculiFor, calculusFor } from '../calculi/table.js';
import { modelToJson } from '../models/json.js';
import type { Semantics } from '../models/model.js';
import type { Calculus, Failure, Setting } from '../proofs/calculus.js';
import { derivationToJson } from '../proofs/json.js';
import { decide, type Decision } from './decide.js';
import { checkedCountermodel, checkedDerivation } from './evidence.js';
import { conclusionFor, goalText, type Goal } from './goal.js';
import type { Evidence } from './proof-answer.js';

export type Finding = Decision & Pick<Evidence, 'modelFrom' | 'search'> & { reason?: string };

/** About two megabytes of a failed search. */
const SEARCH_SHARE = 2_000_000;

export function requireAssumptionRule(calculus: Calculus, { logic, assumptions }: Setting): void {
  if (assumptions.length === 0 || calculus.takesAssumptions) return;
  const others = calculiFor(logic).filter((other) => other.takesAssumptions);
  const advice = others.map((other) => `, or use ${other.name}`).join('');
  throw new InputError(`The ${calculus.name} calculus has no rule for global assumptions. Name no calculus${advice}.`);
}

/** For a calculus that yields no models. Its own notation, if it has one, is that of the default calculus. */
function borrowedModel(goal: Goal, setting: Setting, semantics: Semantics, budget: Budget): Finding {
  if (goal.plain) return { ...decide(goal.plain, setting, budget, semantics), modelFrom: 'engine' };
  const calculus = calculusFor(setting.logic);
  const translated = { calculus, own: calculus.parse(goalText(goal), { budget }) };
  return { ...searchWith(calculus, translated, setting, semantics, budget), modelFrom: calculus.name };
}

function explainFailure(
  failure: Failure<unknown>,
  calculus: Calculus,
  goal: Goal,
  setting: Setting,
  semantics: Semantics,
  budget: Budget,
): Finding {
  const { countermodel } = failure;
  const search = within(budget, SEARCH_SHARE, (share) => derivationToJson(calculus, failure.search, share));
  const reason = search ? {} : { reason: 'The failed search is too large to show.' };
  if (!countermodel) {
    const { valid, model, modelFrom } = borrowedModel(goal, setting, semantics, budget);
    if (valid) throw new InternalError(`the ${calculus.name} search fails on a valid input`);
    return { valid, checked: 'model', model, modelFrom, ...(search && { search }), ...reason };
  }
  const { model, kept } = checkedCountermodel(countermodel, goal, setting, semantics, budget);
  const names = new Map(kept.map((world, index) => [world, model.worlds[index]]));
  const worlds = countermodel.worldOfPart.map((world) => names.get(world) ?? null);
  const shown = search && { search: { ...search, worlds } };
  return { valid: false, checked: 'model', model: modelToJson(model), ...shown, ...reason };
}

/** Runs a paper's own search, and checks what it finds. */
export function searchWith(
  calculus: Calculus,
  goal: Goal,
  setting: Setting,
  semantics: Semantics,
  budget: Budget,
): Finding {
  const outcome = calculus.search(conclusionFor(goal, calculus, setting.logic), setting, budget, { semantics });
  if (!outcome.derivable) return explainFailure(outcome, calculus, goal, setting, semantics, budget);
  budget.activity = 'checking the derivation';
  const derivation = checkedDerivation(outcome.derivation, calculus, goal, setting, budget);
  return { valid: true, checked: 'derivation', derivation };
}
