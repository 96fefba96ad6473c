import type { Problem } from './problem.js';
import type { Clause } from './propositional.js';

/* Each rule is read as a sequent: a literal ¬□A is a box on the left, and □B is one on the right. */

const FEW = 8;

/** Whether the premise is there, and proves the required clause by weakening. */
function proves(premise: Clause | undefined, required: Clause): boolean {
  if (premise === undefined) return false;
  if (premise.length <= FEW) return premise.every((literal) => required.includes(literal));
  const allowed = new Set(required);
  return premise.every((literal) => allowed.has(literal));
}

/** The bodies, if every literal is a box on the left. */
function leftBodies({ circuit }: Problem, literals: Clause): number[] | undefined {
  const allLeft = literals.every((literal) => circuit.isBox(literal) && literal % 2 === 1);
  return allLeft ? literals.map((literal) => circuit.bodyOf(literal)) : undefined;
}

/** The body, if the first literal is a box on the right. */
function rightBody({ circuit }: Problem, clause: Clause): number | undefined {
  return clause.length > 0 && circuit.isBox(clause[0]) && clause[0] % 2 === 0 ? circuit.bodyOf(clause[0]) : undefined;
}

function negated(literals: Clause): number[] {
  return literals.map((literal) => literal ^ 1);
}

/** □Π ⇒ □B from Π ⇒ B and, without M, from each B ⇒ A for A in Π. Π may be empty with N, and wide with C. */
export function isBoxRule(problem: Problem, clause: Clause, premises: readonly Clause[]): boolean {
  const { monotone, conjunctive, normal } = problem.rules;
  const right = rightBody(problem, clause);
  const left = leftBodies(problem, clause.slice(1));
  if (right === undefined || !left) return false;
  if ((left.length === 0 && !normal) || (left.length > 1 && !conjunctive)) return false;
  if (!proves(premises[0], negated(left).concat(right))) return false;
  return monotone || left.every((body, index) => proves(premises[index + 1], [right ^ 1, body]));
}

/** □Π ⇒ from Π ⇒, for as many boxes as the logic keeps consistent. */
export function isRuleP(problem: Problem, clause: Clause, premises: readonly Clause[]): boolean {
  const left = leftBodies(problem, clause);
  return left !== undefined && left.length <= problem.rules.consistent && proves(premises[0], negated(left));
}

/** □Π, □Σ ⇒ from Π, Σ ⇒ and each ⇒ A, B for A in Π and B in Σ. Neither is empty, and without C neither is wide. */
export function isRuleD(problem: Problem, clause: Clause, premises: readonly Clause[], split: number): boolean {
  const { complementary, conjunctive } = problem.rules;
  const left = leftBodies(problem, clause);
  if (!complementary || !left || split < 1 || split >= left.length || (left.length > 2 && !conjunctive)) return false;
  const [first, second] = [left.slice(0, split), left.slice(split)];
  let next = 1;
  const areExhaustive = first.every((one) => second.every((other) => proves(premises[next++], [one, other])));
  return areExhaustive && proves(premises[0], negated(left));
}

/** □Π ⇒ □B, □Σ from Π, □Π ⇒ B, □B, □Σ: in S5 the boxes keep their values at the world where B fails. */
export function isRule5(problem: Problem, clause: Clause, premises: readonly Clause[]): boolean {
  const { circuit, rules } = problem;
  const right = rightBody(problem, clause);
  if (!rules.universal || right === undefined || !clause.every((literal) => circuit.isBox(literal))) return false;
  const left = clause.filter((literal) => literal % 2 === 1).map((literal) => circuit.bodyOf(literal));
  return proves(premises[0], clause.concat(negated(left), right));
}
