import type { Budget } from '../base/budget.js';
import { attempt, InputError } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { calculusFor, calculusNamed } from '../calculi/table.js';
import { checkCertificate } from '../certificates/index.js';
import type { DescriptionModelJson } from '../description/model.js';
import type { TableauJson } from '../description/tableau.js';
import type { Logic } from '../logics/logic.js';
import { modelFromJson, type ModelJson } from '../models/json.js';
import type { Calculus, Setting } from '../proofs/calculus.js';
import { Checker } from '../proofs/check.js';
import { derivationFromJson, type DerivationJson } from '../proofs/json.js';
import { not, type Formula } from '../syntax/formula.js';
import { printFormula } from '../syntax/print.js';
import { interpretation, parseSequent } from '../syntax/sequent.js';
import { runTask, textField, type Answer, type Checked, type Task } from './answer.js';
import type { DlRequest, DlVerdict } from './dl-question.js';
import { countermodelFault } from './evidence.js';
import { conclusionFor, goalText, readGoal, readSatisfiable, readSetting, refutationOf, type Goal } from './goal.js';
import type { Fault } from './written.js';

export interface CheckRequest extends Partial<Omit<DlRequest, 'classify'>> {
  /** As an answer gave it, or written out; the latter needs no `input`. */
  derivation?: DerivationJson | TableauJson | string;
  model?: ModelJson | DescriptionModelJson;
  certificate?: object;
  assume?: readonly string[];
  /** The calculus in whose notation `input` is written, if it is not a formula or plain sequent. */
  calculus?: string;
  /** The same, as an answer names it. */
  notation?: string;
}

export interface CheckAnswer extends Answer<'check', 'accepted' | 'rejected'> {
  logic: string;
  input: string;
  assume?: string[];
  checked: Checked;
  /** What accepted evidence shows the input to be. */
  shows?: 'valid' | 'invalid' | DlVerdict;
  /** For a written derivation: it, with the rules that were left out, and its wrong steps. */
  derivation?: DerivationJson;
  faults?: Fault[];
  /** Set when `input` is in a calculus's own notation: that calculus. */
  notation?: string;
}

const KINDS = ['derivation', 'model', 'certificate'] as const;
type Kind = (typeof KINDS)[number];

function derivationFault(json: unknown, goal: Goal, setting: Setting, budget: Budget): string | undefined {
  if (!isRecord(json)) return 'a derivation should be an object with calculus and root';
  const calculus = calculusNamed(json.calculus);
  if (!calculus.covers(setting.logic)) return `the ${calculus.name} calculus does not cover ${setting.logic.name}`;
  const derivation = derivationFromJson(calculus, json.root, budget);
  return new Checker(calculus, setting, budget, true).faultIn(derivation, conclusionFor(goal, calculus, setting.logic));
}

/** Evidence that cannot even be read is rejected like any other that is wrong. */
function faultOf(kind: Kind, json: unknown, goal: Goal, setting: Setting, budget: Budget): string | undefined {
  try {
    if (kind === 'derivation') return derivationFault(json, goal, setting, budget);
    if (kind === 'model') return countermodelFault(modelFromJson(json), goal, setting, budget);
    if (!goal.plain) return 'a certificate is about a formula or a plain sequent';
    return checkCertificate(json, not(interpretation(goal.plain)), setting, budget);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The input as `sat` reads it, if the evidence came from `sat` on this very input. */
function satisfiabilityClaim(json: unknown, text: string, task: Task): Formula | undefined {
  const claimed = isRecord(json) ? (json.satisfies ?? json.refutes) : undefined;
  if (typeof claimed !== 'string') return undefined;
  const formula = attempt(() => readSatisfiable(text, task.reading));
  return formula instanceof InputError || printFormula(formula) !== claimed ? undefined : formula;
}

/**
 * What the input may mean. `[p]` is a formula, but also a layered sequent; unless the request says which, a derivation
 * may be of either.
 */
function readingsOf(text: string, request: CheckRequest, logic: Logic, task: Task): Goal[] {
  const covering = (name: unknown): Calculus | undefined => {
    const calculus = name === undefined ? undefined : attempt(() => calculusFor(logic, name));
    return calculus instanceof InputError ? undefined : calculus;
  };
  const stated = covering(request.calculus ?? request.notation);
  const used = isRecord(request.derivation) ? covering(request.derivation.calculus) : undefined;
  const goal = readGoal(text, logic, used ?? stated, task.reading);
  const plain = goal.plain || stated ? undefined : attempt(() => parseSequent(text, task.reading));
  return !plain || plain instanceof InputError ? [goal] : [{ plain }, goal];
}

/**
 * Verifies evidence, with no search. A derivation or certificate is taken to prove the input and a model to refute it,
 * unless it came from `sat` on that input.
 */
export function checkEvidence(request: CheckRequest): CheckAnswer {
  return runTask<CheckAnswer>('check', request, (task) => {
    const setting = readSetting(request, task);
    const text = textField(request.input, 'input');
    const offered = KINDS.filter((kind) => request[kind] !== undefined && request[kind] !== null);
    if (offered.length !== 1) throw new InputError('Give exactly one of "derivation", "model" and "certificate".');
    const [kind] = offered;
    const json: unknown = request[kind];
    const formula = satisfiabilityClaim(json, text, task);
    let fault: string | undefined;
    for (const goal of formula ? [refutationOf(formula)] : readingsOf(text, request, setting.logic, task)) {
      const input = formula ? printFormula(formula) : goalText(goal);
      task.note({ input, ...(goal.calculus && { notation: goal.calculus.name }), checked: 'nothing' });
      fault = faultOf(kind, json, goal, setting, task.budget);
      if (fault === undefined) break;
    }
    if (fault !== undefined) {
      if (formula) fault = fault.replace(/^the input is true/, 'the input is false');
      return { verdict: 'rejected', checked: kind, reason: `The ${kind} is rejected: ${fault.replace(/\.$/, '')}.` };
    }
    const outcomes = formula ? (['satisfiable', 'unsatisfiable'] as const) : (['invalid', 'valid'] as const);
    const shows = outcomes[kind === 'model' ? 0 : 1];
    const reason = `The ${kind} shows that the input is ${shows} in ${setting.logic.name}.`;
    return { verdict: 'accepted', checked: kind, shows, reason };
  });
}
