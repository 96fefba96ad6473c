import { OutOfBudget, type Budget } from '../base/budget.js';
import { InternalError } from '../base/errors.js';
import { solve } from '../engine/index.js';
import {
  rawInterpolant,
  stepsOfConstruction,
  type Construct,
  type Construction,
} from '../interpolation/construction.js';
import type { Simplify } from '../interpolation/simplify.js';
import type { Logic } from '../logics/logic.js';
import { not, type Formula } from '../syntax/formula.js';
import { MAX_INPUT_BYTES } from '../syntax/limits.js';
import { printFormula } from '../syntax/print.js';
import { interpretation, printGoal, type Sequent } from '../syntax/sequent.js';
import { flagField, type Checked, type Request, type Task } from './answer.js';
import { checkedCertificate, decide, isValid } from './decide.js';
import type { Evidence } from './proof-answer.js';

/* What `interpolate` and `uniform` share. */

export interface InterpolantRequest extends Request {
  /** Also give the construction, step by step. */
  steps?: boolean;
  /** Also give the interpolant as the construction yields it with no simplification. */
  raw?: boolean;
}

/** An implication that was proved of the interpolant, with its evidence unless none was asked for. */
export type Implication = Pick<Evidence, 'input' | 'derivation' | 'certificate'>;

export interface InterpolantFields {
  logic: string;
  /** The input as it was read, in canonical text. */
  input: string;
  checked: Checked;
  implications?: Implication[];
  /** What to know about how the interpolant was obtained. */
  note?: string;
  raw?: string;
  steps?: Construction['steps'];
}

export interface Wishes {
  readonly evidence: boolean;
  readonly steps: boolean;
  readonly raw: boolean;
}

export function wishesOf(request: InterpolantRequest): Wishes {
  return {
    evidence: flagField(request.evidence, 'evidence', true),
    steps: flagField(request.steps, 'steps', false),
    raw: flagField(request.raw, 'raw', false),
  };
}

/** A checked verdict, remembered. */
export function validityIn(logic: Logic, budget: Budget): (formula: Formula) => boolean {
  const known = new Map<Formula, boolean>();
  return (formula) => {
    if (!known.has(formula)) known.set(formula, isValid(formula, { logic, assumptions: [] }, budget));
    return known.get(formula)!;
  };
}

/** A formula may share its parts, and so be far longer as text than it was to build. */
export function written(formula: Formula, budget: Budget): string {
  if (formula.size > MAX_INPUT_BYTES / 4) throw new OutOfBudget('memory', 'the interpolant is too long to write');
  budget.tick(formula.size);
  return printFormula(formula);
}

/** A larger implication gets a certificate: its derivation would cost more than the interpolant, and go unread. */
const MAX_SIZE_FOR_DERIVATION = 100;

function evidenceFor(sequent: Sequent, logic: Logic, budget: Budget, { evidence }: Wishes): Omit<Implication, 'input'> {
  const setting = { logic, assumptions: [] };
  const negation = not(interpretation(sequent));
  if (evidence && negation.size <= MAX_SIZE_FOR_DERIVATION) {
    const { valid, derivation, certificate } = decide(sequent, setting, budget);
    if (valid) return derivation ? { derivation } : { certificate };
  } else {
    const solution = solve(negation, setting, budget, { evidence: true });
    const certificate = !solution.satisfiable && checkedCertificate(solution.certificate!, negation, setting, budget);
    if (certificate) return evidence ? { certificate } : {};
  }
  throw new InternalError('the interpolant fails an implication');
}

export function proved(
  sequents: readonly Sequent[],
  logic: Logic,
  budget: Budget,
  wishes: Wishes,
): Pick<InterpolantFields, 'checked' | 'implications'> {
  budget.activity = 'verifying the interpolant';
  const implications = sequents.map((sequent) => ({
    input: printGoal(sequent),
    ...evidenceFor(sequent, logic, budget, wishes),
  }));
  return { checked: implications.every(({ derivation }) => derivation) ? 'derivation' : 'certificate', implications };
}

/** The steps and the raw interpolant, where asked for. Either gives way to a warning if it is too large. */
export function extras(
  construct: Construct,
  simplify: Simplify,
  wishes: Wishes,
  { budget, reading }: Task,
): Pick<InterpolantFields, 'steps' | 'raw'> {
  const steps = wishes.steps ? stepsOfConstruction(construct, simplify, budget) : undefined;
  const raw = wishes.raw ? rawInterpolant(construct, budget) : undefined;
  if (wishes.steps && !steps) reading.warnings.add('The construction has too many steps to show.');
  if (wishes.raw && !raw) reading.warnings.add('The raw interpolant is too long to write.');
  return { ...(steps && { steps }), ...(raw && { raw: written(raw, budget) }) };
}
