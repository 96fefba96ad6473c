import { Budget } from '../../src/base/budget.js';
import { parseLogic } from '../../src/logics/logic.js';
import { Checker } from '../../src/proofs/check.js';
import { stepsOf } from '../../src/proofs/derivation.js';

export const settingOf = (logic, assumptions = []) => ({ logic: parseLogic(logic), assumptions });

/** The rules of a derivation or failed search in an answer, root first. */
export const rulesIn = ({ root }) => stepsOf(root).map(({ rule }) => rule);

/** A test of single steps, given as text. Admissible rules count only if asked for. */
export function stepChecker(calculus, admissible = false) {
  return (logic, rule, conclusion, ...premises) => {
    const step = (text, above = []) => ({ rule, conclusion: calculus.parse(text), premises: above });
    const checker = new Checker(calculus, settingOf(logic), new Budget(), admissible);
    return (
      checker.judge(
        step(
          conclusion,
          premises.map((text) => step(text)),
        ),
      ).fault === undefined
    );
  };
}
