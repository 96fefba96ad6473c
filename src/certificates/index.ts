import type { Budget } from '../base/budget.js';
import type { Setting } from '../proofs/calculus.js';
import type { Formula } from '../syntax/formula.js';
import { type Certificate, type Rule, RULES, type Step } from './format.js';
import { isBoxRule, isRule5, isRuleD, isRuleP } from './modal.js';
import { Problem } from './problem.js';
import { type Clause, isDefinition, Supposition } from './propositional.js';

export type { Certificate } from './format.js';

type Test = (clause: Clause, premises: Clause[], split: number) => boolean;

function testsFor(problem: Problem): Record<Rule, Test> {
  const supposition = new Supposition(2 * problem.circuit.size);
  return {
    define: (clause) => isDefinition(problem, clause),
    resolve: (clause, premises) => supposition.resolves(clause, premises),
    count: (clause, premises, split) => supposition.counts(clause, premises.slice(0, split), premises.slice(split)),
    box: (clause, premises) => isBoxRule(problem, clause, premises),
    P: (clause, premises) => isRuleP(problem, clause, premises),
    D: (clause, premises, split) => isRuleD(problem, clause, premises, split),
    '5': (clause, premises) => isRule5(problem, clause, premises),
  };
}

function isIndex(value: unknown, bound: number): boolean {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < bound;
}

function areIndices(value: unknown, bound: number): boolean {
  if (!Array.isArray(value)) return false;
  for (const each of value) if (!isIndex(each, bound)) return false;
  return true;
}

/** What keeps this from being the step at `index`, if anything. */
function malformation(step: unknown, index: number, literalCount: number): string | undefined {
  if (!Array.isArray(step) || !RULES.includes(step[0])) return 'names no known rule';
  if (!areIndices(step[1], literalCount)) return 'has a literal that is not in the problem';
  if (!areIndices(step[2], index)) return 'has a premise that is not an earlier step';
  return step[3] === undefined || isIndex(step[3], Infinity) ? undefined : 'has a split that is not a count';
}

/**
 * Checks that the certificate shows the formula false at every world of every model of the setting.
 * Returns the reason for rejecting it, or undefined. The time is linear in the premises that the steps cite.
 */
export function checkCertificate(
  certificate: unknown,
  formula: Formula,
  setting: Setting,
  budget: Budget,
): string | undefined {
  const { format, steps } = (certificate ?? {}) as Partial<Certificate>;
  if (format !== 1) return 'This is not a certificate of format 1.';
  if (!Array.isArray(steps) || steps.length === 0) return 'The certificate has no steps.';
  const problem = new Problem(setting, budget);
  const root = [problem.frame, problem.literal(formula)];
  const tests = testsFor(problem);
  for (let index = 0; index < steps.length; index++) {
    const fault = malformation(steps[index], index, 2 * problem.circuit.size);
    if (fault) return `Step ${index} of the certificate ${fault}.`;
    const [rule, clause, cited, split = 0]: Step = steps[index];
    const premises = cited.map((premise) => steps[premise][1]);
    budget.tick(premises.reduce((work, premise) => work + premise.length, 8 + clause.length) >> 3);
    if (tests[rule](clause, premises, split)) continue;
    return `Step ${index} of the certificate does not follow by the rule "${rule}" in ${setting.logic.name}.`;
  }
  const refutes = steps[steps.length - 1][1].every((literal) => root.includes(literal ^ 1));
  return refutes ? undefined : 'The last step of the certificate does not refute the formula.';
}
