import type { Budget } from '../base/budget.js';
import { clip, InputError, InternalError, oneOf } from '../base/errors.js';
import { isRegular, type Logic } from '../logics/logic.js';
import { convertModel, withSharedUnit } from '../models/convert.js';
import { worldWhereFalse } from '../models/evaluate.js';
import { frameFault } from '../models/frame.js';
import { SEMANTICS, type Model, type Semantics, type Worlds } from '../models/model.js';
import { shrink } from '../models/shrink.js';
import { allWorlds } from '../models/worlds.js';
import type { Calculus, Setting } from '../proofs/calculus.js';
import { Checker } from '../proofs/check.js';
import type { Derivation } from '../proofs/derivation.js';
import { derivationToJson, type DerivationJson } from '../proofs/json.js';
import { atomsOf, conjunction, type Formula } from '../syntax/formula.js';
import { interpretation } from '../syntax/sequent.js';
import { conclusionFor, isFalsified, type Goal } from './goal.js';

/** A unit that all worlds share takes room quadratic in their number. */
const MAX_WORLDS_WITH_UNIT = 200;
const MAX_SIZE_WITH_EVERY_ATOM = 10_000;

const SPELLINGS: Readonly<Record<string, Semantics>> = {
  relational: 'kripke',
  standard: 'neighbourhood',
  neighborhood: 'neighbourhood',
  'bi-neighborhood': 'bi-neighbourhood',
};

/** The kind of model asked for, or the logic's default. */
export function semanticsField(value: unknown, logic: Logic): Semantics {
  if (value === undefined || value === null) return isRegular(logic) ? 'kripke' : 'bi-neighbourhood';
  const key = String(value).toLowerCase();
  const semantics = Object.hasOwn(SPELLINGS, key) ? SPELLINGS[key] : oneOf('semantics', value, SEMANTICS);
  if (semantics !== 'kripke' || isRegular(logic)) return semantics;
  throw new InputError(
    `${logic.name} has no kripke semantics, which needs the axioms M and C. Choose bi-neighbourhood or neighbourhood.`,
  );
}

/** Why the model does not refute the goal in this setting; undefined if it does. */
export function countermodelFault(model: Model, goal: Goal, setting: Setting, budget: Budget): string | undefined {
  if (!isFalsified(goal, model, setting.logic, budget)) return `the input is true at ${clip(model.worlds[model.root])}`;
  const { logic, assumptions } = setting;
  const world = assumptions.length > 0 ? worldWhereFalse(model, conjunction(assumptions), budget) : undefined;
  if (world !== undefined) return `an assumption is false at ${clip(model.worlds[world])}`;
  return frameFault(model, logic, budget);
}

/** Lists the atoms that are false everywhere too, and in the order of the input, where a reader would look for them. */
function withEveryAtom(model: Model, formulas: readonly Formula[]): Model {
  if (formulas.some((formula) => formula.size > MAX_SIZE_WITH_EVERY_ATOM)) return model;
  return { ...model, valuation: new Map(atomsOf(formulas).map((name) => [name, model.valuation.get(name) ?? []])) };
}

/** What a search found, without needless worlds, in the semantics wanted, and checked. `kept` lists the worlds left. */
export function checkedCountermodel(
  found: { readonly model: Model; readonly whole?: boolean },
  goal: Goal,
  setting: Setting,
  semantics: Semantics,
  budget: Budget,
): { readonly model: Model; readonly kept: Worlds } {
  budget.activity = 'checking the model';
  const confirm = (model: Model): Model => {
    const fault = countermodelFault(model, goal, setting, budget);
    if (fault !== undefined) throw new InternalError(`the model that was found fails its check: ${fault}`);
    return model;
  };
  const serves = (model: Model, share: Budget): boolean => !countermodelFault(model, goal, setting, share);
  confirm(found.model);
  const shrunk = found.whole
    ? { model: found.model, kept: allWorlds(found.model.worlds.length) }
    : shrink(found.model, serves, budget);
  const ofGoal = goal.plain ? [interpretation(goal.plain)] : goal.calculus.formulasOf?.(goal.own);
  const formulas = ofGoal?.concat(setting.assumptions);
  let model = convertModel(shrunk.model, semantics, budget, { formulas });
  if (formulas) model = withEveryAtom(model, formulas);
  if (model.kind === 'bi-neighbourhood' && setting.logic.N && model.worlds.length <= MAX_WORLDS_WITH_UNIT) {
    model = withSharedUnit(model);
  }
  return { model: model === shrunk.model ? model : confirm(model), kept: shrunk.kept };
}

export function checkedDerivation(
  derivation: Derivation<unknown>,
  calculus: Calculus,
  goal: Goal,
  setting: Setting,
  budget: Budget,
): DerivationJson {
  // Printing comes first: it is the cheaper way to find that a derivation is too large for its share of the budget.
  const json = derivationToJson(calculus, derivation, budget);
  const fault = new Checker(calculus, setting, budget).faultIn(
    derivation,
    conclusionFor(goal, calculus, setting.logic),
  );
  if (fault !== undefined) throw new InternalError(`the ${calculus.name} derivation fails its check: ${fault}`);
  return json;
}
