import type { Budget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { foldTree } from '../base/recursion.js';
import { printPieces } from '../syntax/notation.js';
import type { Calculus } from './calculus.js';
import { premisesOf, type Derivation } from './derivation.js';

export interface StepJson {
  rule: string;
  conclusion: string;
  premises: StepJson[];
}

/** A derivation as answers and saved files hold it. */
export interface DerivationJson {
  calculus: string;
  root: StepJson;
  /** In an answer of `sat`, the formula that it shows to be unsatisfiable. */
  refutes?: string;
}

export function derivationToJson<S>(calculus: Calculus<S>, derivation: Derivation<S>, budget: Budget): DerivationJson {
  const root = foldTree(derivation, premisesOf, (step, premises: StepJson[]): StepJson => {
    const conclusion = printPieces(calculus.pieces(step.conclusion));
    budget.tick(conclusion.length);
    return { rule: step.rule, conclusion, premises };
  });
  return { calculus: calculus.name, root };
}

function premisesInJson(step: unknown): unknown[] {
  const premises = isRecord(step) ? (step.premises ?? []) : undefined;
  if (!Array.isArray(premises))
    throw new InputError('Each step of a derivation has a rule, a conclusion and a list of premises.');
  return premises;
}

/** Reads an untrusted tree of steps, and throws an `InputError` if it is malformed. It checks no rule. */
export function derivationFromJson<S>(calculus: Calculus<S>, root: unknown, budget: Budget): Derivation<S> {
  return foldTree(root, premisesInJson, (step, premises: Derivation<S>[]): Derivation<S> => {
    const { rule = '', conclusion } = step as Record<string, unknown>;
    if (typeof rule !== 'string' || typeof conclusion !== 'string') {
      throw new InputError("A step's rule and conclusion should be text.");
    }
    return { rule, conclusion: calculus.parse(conclusion, { budget }), premises };
  });
}
