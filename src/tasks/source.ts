import { InputError, InternalError } from '../base/errors.js';
import { calculiFor, calculusFor } from '../calculi/table.js';
import type { ModelJson } from '../models/json.js';
import type { Calculus, Setting } from '../proofs/calculus.js';
import { derivationFromJson, derivationToJson, type DerivationJson } from '../proofs/json.js';
import { textField, type Answer, type Checked, type Request, type Task } from './answer.js';
import { decide } from './decide.js';
import { semanticsField } from './evidence.js';
import { readGoal, type Goal } from './goal.js';
import { requireAssumptionRule, searchWith, type Finding } from './search.js';
import { faultSummary, goalOf, isDerivationText, judgeGiven, subjectOf, type Fault, type Judged } from './written.js';

/** What `cutfree` and `translate` start from. */
export interface SourceRequest extends Omit<Partial<Request>, 'evidence'> {
  /** A derivation that is written out, or a formula or sequent to derive first. */
  input?: string;
  /** In place of `input`: a derivation, written out or as an answer gave it. */
  derivation?: DerivationJson | string;
  /** The calculus to start in. */
  calculus?: string;
  assume?: readonly string[];
}

/** `valid` has the new derivation; `invalid`, a countermodel; `rejected`, the derivation given and its wrong steps. */
export interface SourceAnswer<Op extends string> extends Answer<Op, 'valid' | 'invalid' | 'rejected'> {
  logic: string;
  /** The conclusion. */
  input: string;
  /** Set when `input` is in a calculus's own notation: that calculus. */
  notation?: string;
  assume?: string[];
  checked: Checked;
  /** Whether `derivation` was made from `original` step by step, or found anew for the same conclusion. */
  method?: 'transformation' | 'search';
  original?: DerivationJson;
  derivation?: DerivationJson;
  model?: ModelJson;
  faults?: Fault[];
}

type Refusal = Pick<SourceAnswer<string>, 'verdict' | 'checked' | 'reason' | 'derivation' | 'model' | 'faults'>;

/** Where the engine can guide the calculus, the derivation is shorter and comes sooner. */
function find(goal: Goal, calculus: Calculus, setting: Setting, { budget }: Task): Finding {
  requireAssumptionRule(calculus, setting);
  const guided =
    goal.plain && calculus === calculusFor(setting.logic) ? decide(goal.plain, setting, budget) : undefined;
  if (guided && !guided.certificate) return guided;
  return searchWith(calculus, goal, setting, semanticsField(undefined, setting.logic), budget);
}

/** A checked derivation without cut of a sequent that is known to be derivable. */
export function deriveAfresh(conclusion: unknown, calculus: Calculus, setting: Setting, task: Task): Judged {
  const { derivation } = find(goalOf(conclusion, calculus, setting), calculus, setting, task);
  if (!derivation) throw new InternalError(`the ${calculus.name} search fails on a sequent that has a derivation`);
  return found(derivation, calculus, task);
}

function found({ root }: DerivationJson, calculus: Calculus, { budget }: Task): Judged {
  return { calculus, derivation: derivationFromJson(calculus, root, budget), faults: [], cuts: 0 };
}

function deriveFirst(
  request: SourceRequest,
  setting: Setting,
  task: Task,
  preferred: readonly string[],
): Judged | Refusal {
  const { logic } = setting;
  const covering = calculiFor(logic).filter((each) => each.takesAssumptions || setting.assumptions.length === 0);
  const named = request.calculus ? calculusFor(logic, request.calculus) : undefined;
  const goal = readGoal(textField(request.input, 'input'), logic, named, task.reading);
  const favourite = preferred.find((name) => covering.some((each) => each.name === name));
  const calculus = goal.calculus ?? named ?? calculusFor(logic, favourite);
  task.note(subjectOf(goal));
  const { derivation, model } = find(goal, calculus, setting, task);
  if (derivation) return found(derivation, calculus, task);
  return { verdict: 'invalid', checked: 'model', model, reason: 'The input has no derivation to start from.' };
}

function readGiven(
  given: unknown,
  request: SourceRequest,
  setting: Setting,
  task: Task,
  preferred: readonly string[],
): Judged | Refusal {
  const judged = judgeGiven(given, request.calculus, setting, task, preferred);
  const { calculus, faults } = judged;
  task.note(subjectOf(goalOf(judged.derivation.conclusion, calculus, setting)));
  if (faults.length === 0) return judged;
  const derivation = derivationToJson(calculus, judged.derivation, task.budget);
  return { verdict: 'rejected', checked: 'derivation', reason: faultSummary(faults), derivation, faults };
}

/** The accepted derivation that a request starts from, or else its answer. `preferred` calculi are tried first. */
export function sourceOf(
  request: SourceRequest,
  setting: Setting,
  task: Task,
  preferred: readonly string[],
): Judged | Refusal {
  task.note({ checked: 'nothing' });
  const { input, derivation } = request;
  if (input === undefined && derivation === undefined)
    throw new InputError('The request has no "input" or "derivation".');
  const given = derivation ?? (typeof input === 'string' && !isDerivationText(input) ? undefined : input);
  return given === undefined
    ? deriveFirst(request, setting, task, preferred)
    : readGiven(given, request, setting, task, preferred);
}
