import type { Budget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { calculiFor } from '../calculi/table.js';
import type { Logic } from '../logics/logic.js';
import { holdsAt } from '../models/evaluate.js';
import type { Model } from '../models/model.js';
import type { Calculus, Setting } from '../proofs/calculus.js';
import { conjunction, not, type Formula } from '../syntax/formula.js';
import { printPieces } from '../syntax/notation.js';
import { parseFormula, readFormula } from '../syntax/parse.js';
import { printFormula } from '../syntax/print.js';
import { isArrow, Reader, type ReadOptions } from '../syntax/reader.js';
import { interpretation, parseSequent, printGoal, type Sequent } from '../syntax/sequent.js';
import { logicField, textsField, type Task } from './answer.js';

/** What is to be derived or refuted: a plain sequent, or one in the notation of a calculus. */
export type Goal =
  | { readonly plain: Sequent; readonly calculus?: undefined }
  | { readonly plain?: undefined; readonly calculus: Calculus; readonly own: unknown };

/** Reads `logic` and `assume`, and notes them in the answer. */
export function readSetting(request: { logic?: unknown; assume?: unknown }, task: Task): Setting {
  const logic = logicField(request.logic);
  task.note({ logic: logic.name });
  const assumptions = textsField(request.assume, 'assume').map((text, index) => {
    try {
      return parseFormula(text, { ...task.reading, firstLine: 1 });
    } catch (error) {
      throw error instanceof InputError ? new InputError(`In assumption ${index + 1}: ${error.message}`) : error;
    }
  });
  if (assumptions.length > 0) task.note({ assume: assumptions.map((formula) => printFormula(formula)) });
  return { logic, assumptions };
}

function ownGoal(calculus: Calculus, text: string, logic: Logic, options: ReadOptions): Goal {
  const own = calculus.parse(text, options);
  const fault = calculus.illFormed?.(own, logic);
  if (fault !== undefined) throw new InputError(`The ${calculus.name} calculus cannot start from this: ${fault}`);
  return { calculus, own };
}

/** With no calculus named, what is not a plain sequent may be in the notation of any that covers the logic. */
export function readGoal(text: string, logic: Logic, named: Calculus | undefined, options: ReadOptions): Goal {
  if (named?.isOwnNotation(text)) return ownGoal(named, text, logic, options);
  try {
    return { plain: parseSequent(text, options) };
  } catch (error) {
    const isSmall = text.length < 1_000_000;
    if (named || !isSmall || !(error instanceof InputError)) throw error;
    for (const calculus of calculiFor(logic).filter((each) => each.isOwnNotation(text))) {
      try {
        return ownGoal(calculus, text, logic, options);
      } catch (other) {
        if (!(other instanceof InputError)) throw other;
      }
    }
    throw error;
  }
}

/** What `sat` reads: a formula, a comma list for their conjunction, or a sequent for its interpretation. */
export function readSatisfiable(text: string, options: ReadOptions): Formula {
  const reader = new Reader(text, options);
  if (!isArrow(reader.token)) {
    const formulas = [readFormula(reader)];
    while (reader.accept(',')) formulas.push(readFormula(reader));
    if (!isArrow(reader.token)) {
      reader.expectEnd();
      return conjunction(formulas);
    }
  }
  return interpretation(parseSequent(text, options));
}

/** A is satisfiable just when this goal fails. */
export function refutationOf(formula: Formula): Goal {
  return { plain: { left: [], right: [not(formula)] } };
}

export function goalText(goal: Goal): string {
  return goal.plain ? printGoal(goal.plain) : printPieces(goal.calculus.pieces(goal.own));
}

/** The sequent of the calculus that a derivation of the goal must conclude. */
export function conclusionFor(goal: Goal, calculus: Calculus, logic: Logic): unknown {
  return goal.plain ? calculus.embed(goal.plain, logic) : goal.own;
}

export function isFalsified(goal: Goal, model: Model, logic: Logic, budget: Budget): boolean {
  if (goal.plain) return !holdsAt(model, interpretation(goal.plain), budget);
  return goal.calculus.refutedBy(goal.own, model, budget, logic);
}
