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

/** The prover's steps for each of the three kinds of simplification here. */
const ALLOWANCE = 2_000_000;
const LONGEST_WORDING = 200;

/** How far below its top a formula of this size is searched for a needless part. Negative for no search. */
type Depth = (size: number) => number;
const IN_A_PART: Depth = (size) => (size <= 16 ? size : size <= 40 ? 2 : size <= 80 ? 1 : -1);
const IN_THE_RESULT: Depth = (size) => (size <= 120 ? size : size <= 400 ? 3 : size <= 5000 ? 1 : -1);

class Simplifier {
  private readonly forms: CompactForms;
  private readonly adviser: Adviser;
  private readonly known = new Map<Formula, Formula>();

  constructor(
    private readonly logic: Logic,
    budget: Budget,
  ) {
    this.forms = new CompactForms(budget);
    this.adviser = new Adviser(logic, budget, ALLOWANCE);
  }

  /** Shortens each part, innermost first. */
  simplify(formula: Formula): Formula {
    return unwind(this.visit(this.forms.of(formula)));
  }

  /** A shorter equivalent of a formula in normal form. */
  shorter(formula: Formula, depthFor: Depth): Formula | undefined {
    const { logic, forms, adviser } = this;
    const regrouping = regrouped(formula, logic, forms);
    if (regrouping && regrouping.size < formula.size) return regrouping;
    const depth = depthFor(formula.size);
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

  private *visit(formula: Formula): Recursion<Formula> {
    const { known } = this;
    let result = known.get(formula);
    if (result) return result;
    const { operator, below } = shapeOf(formula);
    if (!operator) return formula;
    const simpler: Formula[] = [];
    for (const part of below) simpler.push(yield this.visit(part));
    const rebuilt = this.forms.build(operator, simpler);
    const next = known.has(rebuilt) ? rebuilt : this.shorter(rebuilt, IN_A_PART);
    result = next ? yield this.visit(next) : rebuilt;
    known.set(formula, result).set(result, result);
    return result;
  }
}

/** For the many calls of one construction. The results are in negation normal form, but for ↔. */
export function stepSimplifier(logic: Logic, budget: Budget): Simplify {
  const simplifier = new Simplifier(logic, budget);
  return (formula) => simplifier.simplify(formula);
}

/**
 * Puts in the input's own subformulas, or their negations, where they say the same more briefly, and orders operands
 * by where their atoms first occur in the input.
 */
function reworded(formula: Formula, input: readonly Formula[], logic: Logic, budget: Budget): Formula {
  const adviser = new Adviser(logic, budget, ALLOWANCE);
  const signature = (each: Formula): string => [...literalsOf(each, budget)].sort().join(' ');
  const wordings = new Map<string, Formula[]>();
  const all = subformulas(input);
  const ranks = new Map<Formula, number>();
  for (const [rank, each] of all.entries()) if (each.kind === 'atom') ranks.set(each, rank).set(not(each), rank);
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
  const simplifier = new Simplifier(logic, budget);
  let result = formula;
  for (let next: Formula | undefined = formula; next; next = simplifier.shorter(result, IN_THE_RESULT)) {
    result = simplifier.simplify(next);
  }
  return reworded(result, input, logic, budget);
}
