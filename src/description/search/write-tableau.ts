import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { Terms } from '../normal-form.js';
import type { Constraint, Step, Tableau } from '../tableau.js';
import { contentOf, variableOf, type Closed, type Fact, type Plan } from './plan.js';

/** A tableau of up to this many steps is written as one tree. */
const MAX_UNSHARED = 2000;
const SMALLEST_LEMMA = 6;

/** How the facts and variables of a plan are written where it is used. */
interface Scope {
  readonly label: number;
  readonly lines: Map<Fact, { readonly number: number; readonly constraint: Constraint }>;
  readonly names: Map<number, string>;
}

/** The parts that are worth writing once, as lemmas. */
function sharedParts(root: Plan, budget: Budget): Set<Closed> {
  const sizes = new Map<Closed, number>();
  const shared = new Set<Closed>();
  function* size({ branches, lemma }: Plan): Recursion<number> {
    budget.tick();
    if (lemma) {
      if ((sizes.get(lemma) ?? 0) >= SMALLEST_LEMMA) shared.add(lemma);
      if (!sizes.has(lemma)) sizes.set(lemma, yield size(lemma.plan));
      return sizes.get(lemma) as number;
    }
    let steps = 1;
    for (const { plan } of branches) steps += yield size(plan);
    return steps;
  }
  return unwind(size(root)) > MAX_UNSHARED ? shared : new Set();
}

/** Gives a plan its labels, variables and line numbers. The core holds only formulas. */
export function writeTableau(closed: Closed, terms: Terms, budget: Budget): Tableau {
  const shared = sharedParts(closed.plan, budget);
  const lemmas: Step[] = [];
  const lemmaNumbers = new Map<Closed, number>();
  let variables = 0;
  let labels = 0;

  function scopeOf(
    label: number,
    facts: readonly Fact[],
    constraints: readonly Constraint[],
    numbers: readonly number[],
  ): Scope {
    const scope: Scope = { label, lines: new Map(), names: new Map() };
    for (const [index, fact] of facts.entries()) {
      const constraint = constraints[index];
      scope.lines.set(fact, { number: numbers[index], constraint });
      if (constraint.variables.length > 0) scope.names.set(variableOf(fact), constraint.variables[0]);
    }
    return scope;
  }

  function constraintOf(fact: Fact, { label, names }: Scope): Constraint {
    const variable = variableOf(fact);
    if (variable > 0 && !names.has(variable)) names.set(variable, `x${++variables}`);
    return {
      label,
      content: terms.all[contentOf(fact)],
      variables: variable > 0 ? [names.get(variable) as string] : [],
    };
  }

  function start({ core, plan }: Closed, constraints: Constraint[]): Recursion<Step> {
    const scope = scopeOf(
      constraints[0].label,
      core,
      constraints,
      core.map((_, index) => index + 1),
    );
    return write(plan, constraints, scope, core.length);
  }

  /** `length` is the number of lines on the branch, those of `conclusion` included. */
  function* write(plan: Plan, conclusion: Constraint[], scope: Scope, length: number): Recursion<Step> {
    const { rule, lemma } = plan;
    budget.tick(5 + plan.uses.length);
    const used = plan.uses.map((fact) => scope.lines.get(fact) as { number: number; constraint: Constraint });
    const uses = used.map(({ number }) => number);
    const constraints = used.map(({ constraint }) => constraint);
    if (lemma && !shared.has(lemma)) {
      return yield write(lemma.plan, conclusion, scopeOf(scope.label, lemma.core, constraints, uses), length);
    }
    if (lemma) {
      if (!lemmaNumbers.has(lemma)) {
        const tree = yield start(lemma, constraints);
        lemmaNumbers.set(lemma, lemmas.push(tree));
      }
      return { rule, conclusion, uses, lemma: lemmaNumbers.get(lemma), premises: [] };
    }
    const premises: Step[] = [];
    const inner = rule === 'RL' ? { label: ++labels, lines: new Map(), names: scope.names } : scope;
    for (const branch of plan.branches) {
      if (rule === 'R∃' || rule === 'R⋢') inner.names.delete(variableOf(branch.adds[0]));
      const added = branch.adds.map((fact, index) => {
        let constraint = constraintOf(Math.abs(fact), inner);
        if (fact < 0) {
          const role = terms.all[contentOf(plan.uses[0])].name;
          constraint = {
            ...constraint,
            content: role,
            variables: [constraints[0].variables[0], constraint.variables[0]],
          };
        }
        inner.lines.set(fact, { number: length + index + 1, constraint });
        return constraint;
      });
      premises.push(yield write(branch.plan, added, inner, length + added.length));
    }
    return { rule, conclusion, uses, premises };
  }

  const root = unwind(
    start(
      closed,
      closed.core.map((fact) => ({ label: 0, content: terms.all[fact], variables: [] })),
    ),
  );
  return lemmas.length > 0 ? { root, lemmas } : { root };
}
