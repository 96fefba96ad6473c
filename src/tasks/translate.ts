import type { Budget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { calculusFor, calculusNamed } from '../calculi/table.js';
import type { Logic } from '../logics/logic.js';
import type { Setting } from '../proofs/calculus.js';
import type { Derivation } from '../proofs/derivation.js';
import { derivationToJson } from '../proofs/json.js';
import { hypersequentOf, hypersequentToLabelled, labelledOf, labelledToHypersequent } from '../transform/labelled.js';
import { graftedOf, graftedToTableau, tableauOf, tableauToGrafted } from '../transform/tableau.js';
import { runTask } from './answer.js';
import { checkedDerivation } from './evidence.js';
import { readSetting } from './goal.js';
import { deriveAfresh, sourceOf, type SourceAnswer, type SourceRequest } from './source.js';
import { goalOf, subjectOf } from './written.js';

export interface TranslateRequest extends Omit<SourceRequest, 'assume'> {
  /** The calculus to end in. */
  to?: string;
}

export type TranslateAnswer = SourceAnswer<'translate'>;

interface Route {
  readonly from: string;
  readonly to: string;
  /** Undefined if nothing in the target stands for the sequent. */
  sequent(conclusion: unknown, logic: Logic): unknown;
  /** Undefined if the steps cannot be carried over as they stand. */
  derivation(derivation: Derivation<unknown>, setting: Setting, budget: Budget): Derivation<unknown> | undefined;
}

/** Those from hypersequents come first: a formula is derived there. */
const ROUTES: readonly Route[] = [
  { from: 'hypersequent', to: 'labelled', sequent: labelledOf, derivation: hypersequentToLabelled },
  { from: 'grafted', to: 'tableau', sequent: tableauOf, derivation: graftedToTableau },
  { from: 'labelled', to: 'hypersequent', sequent: hypersequentOf, derivation: labelledToHypersequent },
  { from: 'tableau', to: 'grafted', sequent: graftedOf, derivation: tableauToGrafted },
];

function noRoute(which: string): InputError {
  return new InputError(
    `There is no translation ${which}. Translations go between hypersequent and labelled in the cube, ` +
      'and between grafted and tableau in K5 and KD5.',
  );
}

function routesIn(logic: Logic, target: unknown): Route[] {
  const routes = ROUTES.filter(({ from, to }) => [from, to].every((name) => calculusNamed(name).covers(logic)));
  if (routes.length === 0) throw noRoute(`in ${logic.name}`);
  if (target === undefined || target === null) return routes;
  const { name } = calculusNamed(target);
  if (!routes.some(({ to }) => to === name)) throw noRoute(`to ${name} in ${logic.name}`);
  return routes.filter(({ to }) => to === name);
}

/** Carries a derivation between hypersequents and labelled sequents, or grafted hypersequents and tableaux. */
export function translate(request: TranslateRequest): TranslateAnswer {
  return runTask<TranslateAnswer>('translate', request, (task) => {
    const { budget } = task;
    const setting = readSetting(request, task);
    const { logic } = setting;
    if (setting.assumptions.length > 0) throw noRoute('with global assumptions');
    const routes = routesIn(logic, request.to);
    const source = sourceOf(
      request,
      setting,
      task,
      routes.map(({ from }) => from),
    );
    if ('verdict' in source) return source;
    const { calculus, derivation, cuts } = source;
    const route = routes.find(({ from }) => from === calculus.name);
    if (!route) throw noRoute(`from ${calculus.name}${request.to ? ` to ${routes[0].to}` : ''}`);
    const target = calculusFor(logic, route.to);
    const own = route.sequent(derivation.conclusion, logic);
    if (own === undefined) throw new InputError(`No sequent of the ${route.to} calculus stands for this conclusion.`);

    task.note({ original: derivationToJson(calculus, derivation, budget) });
    budget.activity = 'translating';
    const carried = cuts === 0 ? route.derivation(derivation, setting, budget) : undefined;
    const result = carried ?? deriveAfresh(own, target, setting, task).derivation;
    const obstacle =
      cuts > 0 ? 'uses cut or another admissible rule' : 'has steps that cannot be carried over as they stand';
    const [before, after] = [goalOf(derivation.conclusion, calculus, setting), goalOf(own, target, setting)];
    const isSame = before.plain && target.same(target.embed(before.plain, logic), own);
    return {
      verdict: 'valid',
      notation: undefined,
      ...subjectOf(isSame ? before : after),
      checked: 'derivation',
      method: carried ? 'transformation' : 'search',
      ...(!carried && { reason: `This is a fresh search for the translated conclusion: the derivation ${obstacle}.` }),
      derivation: checkedDerivation(result, target, { calculus: target, own }, setting, budget),
    };
  });
}
