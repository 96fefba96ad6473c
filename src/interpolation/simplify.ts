import type { Budget } from '../base/budget.js';
import { unwind, type Recursion } from '../base/recursion.js';
import type { Logic } from '../logics/logic.js';
import { binary, box, diamond, not, subformulas, type Formula } from '../syntax/formula.js';
import { Adviser } from './adviser.js';
import { literalsOf } from './literals.js';
import { CompactForms, shapeOf } from './normal-form.js';
import { guesses, regrouped } from './rewrites.js';

/** Gives a formula that is equivalent in one logic, and has no literal that the original lacks. */
export type Simplify = (formula: Formula) => Formula;

interface Effort {
  /** The prover's allowance. */
  readonly steps: number;
  /** How far below its top a formula of this size is searched for a needless part. Negative for no search. */
  depth(size: number): number;
}

const AT_EACH_STEP: Effort = {
  steps: 3_000_000,
  depth: (size) => (size <= 16 ? size : size <= 40 ? 2 : size <= 80 ? 1 : -1),
};
const AT_THE_END: Effort = {
  steps: 3_000_000,
  depth: (size) => (size <= 120 ? size : size <= 400 ? 3 : size <= 5000 ? 1 : -1),
};
const LONGEST_WORDING = 200;

function simplifier(logic: Logic, budget: Budget, effort: Effort): Simplify {
  const forms = new CompactForms(budget);
  const adviser = new Adviser(logic, budget, effort.steps);
  const known = new Map<Formula, Formula>();

  function shorter(formula: Formula): Formula | undefined {
    const depth = effort.depth(formula.size);
    const regrouping = regrouped(formula, logic, forms);
    if (regrouping && regrouping.size < formula.size) return regrouping;
    if (depth < 0 || formula.size === 1) return undefined;
    const tried = new Set<Formula>();
    for (const { formula: guess, isStronger } of guesses(formula, depth, forms)) {
      if (adviser.isSpent) break;
      if (guess.size >= formula.size || tried.has(guess)) continue;
      tried.add(guess);
      if (isStronger ? adviser.equivalent(formula, guess) : adviser.equivalent(guess, formula)) return guess;
    }
    return undefined;
  }

  function* simplify(formula: Formula): Recursion<Formula> {
    let result = known.get(formula);
    if (result) return result;
    const { operator, below } = shapeOf(formula);
    if (!operator) return formula;
    const simpler: Formula[] = [];
    for (const part of below) simpler.push(yield simplify(part));
    const rebuilt = forms.build(operator, simpler);
    const next = known.has(rebuilt) ? rebuilt : shorter(rebuilt);
    result = next ? yield simplify(next) : rebuilt;
    known.set(formula, result).set(result, result);
    return result;
  }

  return (formula) => unwind(simplify(forms.of(formula)));
}

/** For the many calls of one construction. The results are in negation normal form, but for ↔. */
export function stepSimplifier(logic: Logic, budget: Budget): Simplify {
  return simplifier(logic, budget, AT_EACH_STEP);
}

/**
 * Puts in the input's own subformulas, or their negations, where they say the same more briefly, and orders operands
 * by where their atoms first occur in the input.
 */
function reworded(formula: Formula, input: readonly Formula[], logic: Logic, budget: Budget): Formula {
  const adviser = new Adviser(logic, budget, AT_THE_END.steps);
  const signature = (each: Formula): string => [...literalsOf(each, budget)].sort().join(' ');
  const wordings = new Map<string, Formula[]>();
  const all = subformulas(input);
  const ranks = new Map<Formula, number>(
    all.flatMap((each, rank) =>
      each.kind === 'atom'
        ? [
            [each, rank],
            [not(each), rank],
          ]
        : [],
    ),
  );
  const rankOf = (each: Formula): number => ranks.get(each) ?? all.length;
  const usable = all.filter(({ size }) => size > 1 && size < Math.min(formula.size, LONGEST_WORDING));
  for (const wording of usable.flatMap((each) => [each, not(each)]).sort((a, b) => a.size - b.size)) {
    const key = signature(wording);
    if (!wordings.get(key)?.push(wording)) wordings.set(key, [wording]);
  }
  const known = new Map<Formula, Formula>();
  function* reword(part: Formula): Recursion<Formula> {
    const { operator, below } = shapeOf(part);
    if (!operator || known.has(part)) return known.get(part) ?? part;
    for (const each of below) yield reword(each);
    const worded = below.sort((a, b) => rankOf(a) - rankOf(b)).map((each) => known.get(each) ?? each);
    ranks.set(part, rankOf(below[0]));
    const isModal = operator === 'box' || operator === 'diamond';
    const rebuilt = isModal
      ? (operator === 'box' ? box : diamond)(worded[0])
      : worded.reduce((a, b) => binary(operator, a, b));
    const candidates = part.size <= 4 * LONGEST_WORDING ? wordings.get(signature(part)) : undefined;
    const result = candidates?.find((each) => each.size < rebuilt.size && adviser.equivalent(each, part)) ?? rebuilt;
    known.set(part, result);
    return result;
  }
  return unwind(reword(formula));
}

/** The thorough simplification of a finished interpolant, which was made from the formulas of `input`. */
export function polished(formula: Formula, input: readonly Formula[], logic: Logic, budget: Budget): Formula {
  return reworded(simplifier(logic, budget, AT_THE_END)(formula), input, logic, budget);
}
