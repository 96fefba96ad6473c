import type { Budget } from '../base/budget.js';
import type { Logic } from '../logics/logic.js';
import {
  and,
  atom,
  BOTTOM,
  box,
  conjunction,
  disjunction,
  not,
  or,
  subformulas,
  TOP,
  type Formula,
} from '../syntax/formula.js';
import { Adviser } from './adviser.js';
import { atomOf, literalsOf } from './literals.js';

const ALLOWANCE = 3_000_000;
const MOST_BODIES = 24;

/** Formulas over the shared atoms: subformulas of the two sides, and boxes of small combinations of them. */
function vocabulary(premise: Formula, conclusion: Formula, budget: Budget): Formula[] {
  const [first, second] = [premise, conclusion].map((side) => new Set([...literalsOf(side, budget)].map(atomOf)));
  const shared = [...first].filter((name) => second.has(name));
  const usable = new Set<Formula>([TOP, BOTTOM, ...shared.map(atom)]);
  for (const each of subformulas([premise, conclusion])) {
    const { left, right } = each as { left?: Formula; right?: Formula };
    if (left && usable.has(left) && usable.has(right ?? left)) usable.add(each);
  }
  const small = [...usable].flatMap((each) => (each.size > 1 || each.kind === 'atom' ? [each, not(each)] : []));
  const few = small.sort((a, b) => a.size - b.size).slice(0, MOST_BODIES);
  const pairs = few.flatMap((a, index) => few.slice(0, index).flatMap((b) => [and(b, a), or(b, a)]));
  const boxes = [TOP, BOTTOM, ...small, ...pairs].map(box);
  return [...new Set([...usable, ...boxes])].flatMap((each) => [each, not(each)]);
}

/**
 * A last resort where no construction applies: the conjunction of the listed formulas that the premise implies, or the
 * disjunction of those that imply the conclusion. That neither serves shows nothing.
 */
export function guessInterpolant(
  premise: Formula,
  conclusion: Formula,
  logic: Logic,
  budget: Budget,
): Formula | undefined {
  const adviser = new Adviser(logic, budget, ALLOWANCE);
  const [lower, upper]: Formula[][] = [[], []];
  for (const candidate of vocabulary(premise, conclusion, budget)) {
    if (adviser.isSpent) break;
    if (adviser.entails(premise, candidate) && !adviser.entails(conjunction(upper), candidate)) {
      upper.push(candidate);
      if (adviser.entails(conjunction(upper), conclusion)) return conjunction(upper);
    }
    if (adviser.entails(candidate, conclusion) && !adviser.entails(candidate, disjunction(lower))) {
      lower.push(candidate);
      if (adviser.entails(premise, disjunction(lower))) return disjunction(lower);
    }
  }
  return undefined;
}
