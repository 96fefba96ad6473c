import { within, type Budget } from '../base/budget.js';
import { InternalError } from '../base/errors.js';
import { searchPlan } from '../calculi/g3/search.js';
import { plus } from '../calculi/g3/sequent.js';
import { guideFor } from '../engine/index.js';
import { includes, strictlyIncludes } from '../logics/inclusion.js';
import { extensionsOfCube, parseLogic, type Logic } from '../logics/logic.js';
import { conjunction, disjunction, implies, type Formula } from '../syntax/formula.js';
import { interpretation, type Sequent } from '../syntax/sequent.js';
import { guessInterpolant } from './candidates.js';
import { implicationOf, type Partition, type Quantifier } from './conditions.js';
import type { Construct } from './construction.js';
import { lacking, literalsOf } from './literals.js';
import { maehara } from './maehara.js';
import { CompactForms, operands } from './normal-form.js';
import { hasReflexivity, withoutReflexivity } from './reflexive.js';
import type { Simplify } from './simplify.js';
import { conjectureNote, FAILURE_IN_EC, isAmong, uniformConstruction } from './uniform.js';

export type CraigMethod = 'maehara' | 'layered' | 'search';

export interface Found {
  readonly method: CraigMethod;
  readonly interpolant: Formula;
  readonly construct: Construct;
  readonly note?: string;
}

export interface Tools {
  readonly logic: Logic;
  readonly budget: Budget;
  readonly simplify: Simplify;
  isValid(formula: Formula): boolean;
}

const STEPS_FOR_A_TRY = 2_000_000;

/** Maehara's construction on a derivation in the calculus for `system`, if there is one. */
function inSystem(system: Logic, partition: Partition, { simplify }: Tools, budget: Budget): Found | undefined {
  const guide = guideFor({ logic: system, assumptions: [] }, budget);
  const goal = plus(partition[0], partition[1]);
  if (!guide.lemma({ left: [], right: [interpretation(goal)] })) return undefined;
  const { plan } = searchPlan(goal, system, budget, guide);
  if (!plan) throw new InternalError(`the G3 search failed on a theorem of ${system.name}`);
  const construct = maehara(plan, partition);
  return { method: 'maehara', construct, interpolant: construct(simplify, budget, false).interpolant };
}

let g3Logics: Logic[] | undefined;

/** The strongest calculus that Theorem 5.1 covers for a part of the logic; then those that may yield a good guess. */
function systemsFor(logic: Logic): { covered: Logic; others: Logic[] } {
  g3Logics ??= extensionsOfCube(['', 'P', 'D', 'PD']).map(parseLogic);
  const strongest = (logics: Logic[]): Logic =>
    logics.find((one) => !logics.some((other) => strictlyIncludes(other, one)))!;
  const weaker = (than: Logic): Logic[] => g3Logics!.filter((each) => includes(than, each));
  const covered = strongest(weaker(logic).filter(({ M, C }) => M || !C));
  const others = [logic, { ...logic, M: true }, { ...logic, M: true, C: true }].map((each) => strongest(weaker(each)));
  return { covered, others: [...new Set(others)].filter((each) => each !== covered) };
}

function inNeighbourhoodLogic(given: Partition, tools: Tools): Found | undefined {
  const { logic, budget, isValid } = tools;
  const isReflexive = hasReflexivity(logic);
  const base: Logic = logic.T
    ? { ...logic, T: false, P: false, D: false, Dn: 0 }
    : { ...logic, family: 'neighbourhood' };
  const rewritten = ({ left, right }: Sequent): Sequent => ({
    left: left.map((formula) => withoutReflexivity(formula, logic)),
    right: right.map((formula) => withoutReflexivity(formula, logic)),
  });
  const partition: Partition = isReflexive ? [rewritten(given[0]), rewritten(given[1])] : given;
  const noted = (found: Found, system: Logic): Found => {
    if (includes(system, logic) && includes(logic, system) && (logic.M || !logic.C)) return found;
    const rewriting = isReflexive ? `, with ${logic.T ? 'each' : 'each inner'} []A read as []A & A` : '';
    return {
      ...found,
      note: `Orlandelli's theorem does not cover ${logic.name}. This comes from a derivation in ${system.name}${rewriting}.`,
    };
  };

  const { covered, others } = systemsFor(base);
  const sure = inSystem(covered, partition, tools, budget);
  if (sure) return noted(sure, covered);
  const [premise, conclusion] = implicationOf(given);
  for (const system of others) {
    const guess = inSystem(system, partition, tools, budget);
    if (guess && isValid(implies(premise, guess.interpolant)) && isValid(implies(guess.interpolant, conclusion))) {
      return noted(guess, system);
    }
  }
  const interpolant = guessInterpolant(premise, conclusion, logic, budget);
  const note = `Orlandelli's theorem does not cover ${logic.name}. This was found by trying formulas over the shared atoms.`;
  return interpolant && { method: 'search', interpolant, construct: () => ({ interpolant }), note };
}

/** The premise and the conclusion without the conjuncts and disjuncts that the implication does not need. */
function core(partition: Partition, { logic, budget }: Tools): [Formula, Formula] {
  const forms = new CompactForms(budget);
  const [premise, conclusion] = implicationOf(partition);
  const whole = { left: operands('and', [forms.of(premise)]), right: operands('or', [forms.of(conclusion)]) };
  const { left, right } = guideFor({ logic, assumptions: [] }, budget).lemma(whole) ?? whole;
  return [conjunction(left), disjunction(right)];
}

/** Either side, with the literals forgotten that the other lacks, is a Lyndon interpolant. The shorter is taken. */
function inEuclideanLogic(partition: Partition, tools: Tools): Found {
  const { logic, budget, simplify, isValid } = tools;
  const [premise, conclusion] = core(partition, tools);
  const [inPremise, inConclusion] = implicationOf(partition).map((side) => literalsOf(side, budget));
  const forgetting = (quantifier: Quantifier, share: Budget): Found => {
    const [formula, kept] = quantifier === 'exists' ? [premise, inConclusion] : [conclusion, inPremise];
    const construct = uniformConstruction(
      quantifier,
      lacking(literalsOf(formula, budget), kept),
      formula,
      logic,
      isValid,
    );
    const side = quantifier === 'exists' ? 'post-interpolant of the premise' : 'pre-interpolant of the conclusion';
    const note =
      `This is the uniform ${side}, as far as the implication needs it. ${conjectureNote(logic) ?? ''}`.trim();
    return { method: 'layered', construct, interpolant: simplify(construct(simplify, share, false).interpolant), note };
  };
  const quantifiers: Quantifier[] = premise.size <= conclusion.size ? ['exists', 'forall'] : ['forall', 'exists'];
  const found = quantifiers.flatMap(
    (each) => within(budget, STEPS_FOR_A_TRY, (share) => forgetting(each, share)) ?? [],
  );
  if (found.length > 0) return found.sort((a, b) => a.interpolant.size - b.interpolant.size)[0];
  const system = parseLogic(logic.D ? 'KD' : 'K');
  const normal = inSystem(system, partition, tools, budget);
  const note = `The uniform construction grew too large. This comes from a derivation in ${system.name}.`;
  return normal ? { ...normal, note } : forgetting(quantifiers[0], budget);
}

/** An interpolant of a valid partition, simplified step by step. It has yet to be verified. */
export function craig(partition: Partition, tools: Tools): Found | undefined {
  const { logic, budget } = tools;
  if (logic.family === 'euclidean') return inEuclideanLogic(partition, tools);
  const sides = implicationOf(partition);
  const literals = sides.map((side) => literalsOf(side, budget));
  const interpolant = sides.find((_, index) => lacking(literals[index], literals[1 - index]).length === 0);
  if (!interpolant) return inNeighbourhoodLogic(partition, tools);
  const note = 'The construction did not succeed in good time, but one side has only literals that the other has too.';
  const found = within(budget, STEPS_FOR_A_TRY, (share) =>
    inNeighbourhoodLogic(partition, { ...tools, budget: share }),
  );
  return found ?? { method: 'search', interpolant, construct: () => ({ interpolant }), note };
}

export function whyNoneFound(logic: Logic): string {
  const reasons = isAmong(logic, ['EC', 'ECN']) ? [] : [`No construction here covers ${logic.name}.`];
  if (logic.C && !logic.M) reasons.push(`${FAILURE_IN_EC}.`);
  return `No interpolant was found. ${reasons.join(' ')} Whether this implication has one is not decided.`;
}
