import { within, type Budget } from '../base/budget.js';
import { foldTree } from '../base/recursion.js';
import type { Formula } from '../syntax/formula.js';
import { printFormula } from '../syntax/print.js';
import { printSequent, type Sequent } from '../syntax/sequent.js';
import type { LayeredSteps } from './layered/steps.js';
import type { Literal } from './literals.js';
import type { Simplify } from './simplify.js';

/** A step of Maehara's construction, with the two parts of its sequent, or of Pitts's, with its one sequent. */
export interface Step {
  readonly rule: string;
  readonly sequents: readonly Sequent[];
  readonly interpolant: Formula;
  readonly premises: readonly Step[];
}

export interface StepJson {
  rule: string;
  sequents: string[];
  interpolant: string;
  premises: StepJson[];
}

/** One literal forgotten by the layered construction. */
export interface Stage {
  forget: Literal;
  from: string;
  interpolant: string;
  steps: LayeredSteps;
}

export interface Construction {
  readonly interpolant: Formula;
  readonly steps?: { tree: StepJson } | { stages: Stage[] };
}

/** A construction, to be run once for the answer, and again for each of its steps and its raw result. */
export type Construct = (simplify: Simplify, budget: Budget, withSteps: boolean) => Construction;

export function constructionOf(root: Step, budget: Budget, withSteps: boolean): Construction {
  if (!withSteps) return { interpolant: root.interpolant };
  const write = ({ rule, sequents, interpolant }: Step, premises: StepJson[]): StepJson => {
    for (const { left, right } of sequents) for (const { size } of left.concat(right)) budget.tick(10 * size);
    budget.tick(500 + 10 * interpolant.size);
    return { rule, sequents: sequents.map(printSequent), interpolant: printFormula(interpolant), premises };
  };
  return { interpolant: root.interpolant, steps: { tree: foldTree(root, (step) => step.premises, write) } };
}

const STEPS_FOR_SHOW = 5_000_000;
const LONGEST_RAW = 1_000_000;

/** Undefined if they are too many to show. */
export function stepsOfConstruction(construct: Construct, simplify: Simplify, budget: Budget): Construction['steps'] {
  return within(budget, STEPS_FOR_SHOW, (share) => construct(simplify, share, true).steps);
}

/** The result with no simplification at any step. Undefined if it is too long to write. */
export function rawInterpolant(construct: Construct, budget: Budget): Formula | undefined {
  const raw = within(budget, STEPS_FOR_SHOW, (share) => construct((formula) => formula, share, false).interpolant);
  return raw && raw.size <= LONGEST_RAW ? raw : undefined;
}
