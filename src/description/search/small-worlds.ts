import { isNegatedInclusion, type Term } from '../normal-form.js';
import { termOf, type Context } from './context.js';
import { Grounding } from './grounding.js';
import { applyModalRules, type Modal, type Solve } from './modal.js';
import { citing, variableOf, type Fact } from './plan.js';
import type { Outcome } from './world.js';

/** The most that the number of terms, times the square of the number of elements, may come to. It bounds the memory. */
const MAX_GROUNDING = 2_000_000;
/** For each unit of the tableau's effort: what that product may come to, and how many clauses the solver may visit. */
const GROUNDING_PER_EFFORT = 2;
const VISITS_PER_EFFORT = 4;

/**
 * Looks for a world with 1, 2, 4, … elements, each of which may be a successor of any. Where the tableau would make
 * thousands of elements, a few with large labels will often do. That there is no such world proves nothing.
 */
export class SmallWorlds {
  /** Those not yet refuted, smallest first. */
  private groundings: Grounding[] = [];
  private nextSize: number;

  constructor(
    private readonly context: Context,
    private readonly solve: Solve,
    private readonly formulas: ReadonlySet<Fact>,
    private readonly given: readonly (readonly Fact[])[],
  ) {
    this.nextSize = Math.max(1, given.length);
  }

  /** Works about as long as the tableau has. The answer is closed only if RL closes on the formulas alone. */
  *attempt(effort: number): Modal<Outcome | undefined> {
    const visits = effort * VISITS_PER_EFFORT;
    const share = visits / (this.groundings.length + 1);
    for (const grounding of this.groundings) {
      const outcome = yield* this.search(grounding, share);
      if (outcome) return outcome;
    }
    const room = Math.min(GROUNDING_PER_EFFORT * effort, MAX_GROUNDING);
    while (this.nextSize === 1 || this.context.terms.all.length * this.nextSize ** 2 <= room) {
      const grounding = this.ground(this.nextSize);
      this.nextSize *= 2;
      this.groundings = [...this.groundings.slice(-1), grounding];
      const outcome = yield* this.search(grounding, share);
      if (outcome) return outcome;
    }
    return undefined;
  }

  private ground(size: number): Grounding {
    const { context } = this;
    const grounding = new Grounding(context, size);
    for (const [element, facts] of this.given.entries()) {
      for (const fact of facts) grounding.requireSome([[termOf(context, fact), element]]);
    }
    for (const fact of this.formulas) {
      const formula = termOf(context, fact);
      if (formula.kind === 'inclusion') grounding.requireEverywhere(formula.parts[1]);
      if (!isNegatedInclusion(formula)) continue;
      const concept = formula.complement.parts[1].complement;
      grounding.requireSome(Array.from({ length: size }, (_, element) => [concept, element]));
    }
    return grounding;
  }

  private *search(grounding: Grounding, visits: number): Modal<Outcome | undefined> {
    const { context } = this;
    const domain = Array.from({ length: grounding.size }, (_, element) => element);
    for (let left = visits; left > 0; left -= context.terms.all.length * grounding.size) {
      const isSolved = grounding.solve(left);
      if (isSolved === false) this.groundings = this.groundings.filter((other) => other !== grounding);
      if (!isSolved) return undefined;
      const labels = domain.map((element) => grounding.atomsOf(element));
      const facts = labels.map((label) => label.map(({ id }) => id));
      const { modalities, failures } = yield* applyModalRules(context, this.solve, this.formulas, facts);
      if (failures.length === 0) {
        const elements = labels.map((label, element) => ({
          concepts: label.filter(({ kind }) => kind === 'name').map(({ name }) => name),
          edges: grounding.edgesOf(element),
        }));
        return { elements, modalities };
      }
      for (const closed of failures) {
        const used = closed.core
          .filter((fact) => variableOf(fact) > 0)
          .map((fact): [Term, number] => [termOf(context, fact), variableOf(fact) - 1]);
        if (used.length === 0) return citing(closed);
        if (used.some(([, element]) => element !== used[0][1])) grounding.forbid(used);
        else for (const element of domain) grounding.forbid(used.map(([term]) => [term, element]));
      }
    }
    return undefined;
  }
}
