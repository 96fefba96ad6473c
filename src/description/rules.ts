import type { Logic } from '../logics/logic.js';
import { isNegatedInclusion, type Term } from './normal-form.js';
import type { Constraint } from './tableau.js';

export interface Setting {
  readonly logic: Logic;
  /** Whether RL is the paper's rule, which closes on some satisfiable formulas, rather than our amendment of it. */
  readonly asPublished: boolean;
}

/** What a rule may ask about the branch that it extends. */
export interface Occurrences {
  hasLabel(label: number): boolean;
  /** In the given label, or in any. */
  hasVariable(variable: string, label?: number): boolean;
}

interface Application extends Setting {
  /** The constraints that the rule is applied to. They have one label. */
  readonly used: readonly Constraint[];
  /** The first constraint that each new branch claims: it shows which label or variable was chosen. */
  readonly offered: readonly (Constraint | undefined)[];
  readonly branch: Occurrences;
}

/** What each new branch may add, or why the rule does not apply. */
type Rule = (application: Application) => Constraint[][] | string;

function termOf(constraint: Constraint | undefined): Term | undefined {
  return typeof constraint?.content === 'object' ? constraint.content : undefined;
}

function junction(kind: 'and' | 'or', sort: Term['sort']): Rule {
  return ({ used }) => {
    const term = termOf(used[0]);
    if (used.length !== 1 || term?.kind !== kind || term.sort !== sort) {
      return `it needs one ${kind === 'and' ? 'conjunction' : 'disjunction'} of ${sort}s`;
    }
    const parts = term.parts.map((content) => ({ ...used[0], content }));
    return kind === 'and' ? [parts] : parts.map((part) => [part]);
  };
}

/** From n: ∃r.C(x), add n: r(x, y) and n: C(y) for a fresh y. */
const exists: Rule = ({ used, offered, branch }) => {
  const term = termOf(used[0]);
  const y = offered[0]?.variables.at(-1);
  if (used.length !== 1 || term?.kind !== 'exists') return 'it needs one existential restriction';
  if (y === undefined || branch.hasVariable(y)) return 'it needs a fresh variable';
  const { label, variables } = used[0];
  const edge = { label, content: term.name, variables: [variables[0], y] };
  return [[edge, { label, content: term.parts[0], variables: [y] }]];
};

/** From n: ∀r.C(x) and n: r(x, y), add n: C(y). */
const forall: Rule = ({ used }) => {
  const [restriction, edge] = used;
  const term = termOf(restriction);
  if (
    used.length !== 2 ||
    term?.kind !== 'forall' ||
    edge.content !== term.name ||
    edge.variables[0] !== restriction.variables[0]
  ) {
    return 'it needs ∀r.C(x) and r(x, y)';
  }
  return [[{ label: edge.label, content: term.parts[0], variables: [edge.variables[1]] }]];
};

/** From n: ⊤ ⊑ C, add n: C(x) for an x of n. No domain is empty, so a fresh x will also do. */
const inclusion: Rule = ({ used, offered, branch }) => {
  const term = termOf(used[0]);
  const x = offered[0]?.variables[0];
  if (used.length !== 1 || term?.kind !== 'inclusion') return 'it needs one inclusion';
  const { label } = used[0];
  if (x === undefined || (branch.hasVariable(x) && !branch.hasVariable(x, label)))
    return 'it needs a variable of its label';
  return [[{ label, content: term.parts[1], variables: [x] }]];
};

/** From n: ¬(⊤ ⊑ C), add n: ¬C(x) for a fresh x. */
const negatedInclusion: Rule = ({ used, offered, branch }) => {
  const term = termOf(used[0]);
  const x = offered[0]?.variables[0];
  if (used.length !== 1 || !term || !isNegatedInclusion(term)) return 'it needs one negated inclusion';
  if (x === undefined || branch.hasVariable(x)) return 'it needs a fresh variable';
  return [[{ label: used[0].label, content: term.complement.parts[1].complement, variables: [x] }]];
};

/**
 * From n: □ᵢγ₁ … □ᵢγₖ, ◇ᵢδ, branch at a fresh label into γ₁ … γₖ, δ and, without M, into ¬δ, ¬γⱼ for each j. In each
 * branch the last constraint says that a body fails. An element may fail a concept by being absent from the world, so
 * the amended rule adds that constraint only if the others mention its variable.
 */
const modal: Rule = ({ used, offered, branch, logic, asPublished }) => {
  const boxes = used.slice(0, -1);
  const diamond = termOf(used.at(-1));
  const isBox = (each: Constraint): boolean => termOf(each)?.kind === 'box' && termOf(each)?.name === diamond?.name;
  if (diamond?.kind !== 'diamond' || !boxes.every(isBox)) return 'it needs boxes and then a diamond, of one modality';
  if (boxes.length === 0 && !logic.N) return `${logic.name} lacks N, so it needs a box`;
  if (boxes.length > 1 && !logic.C) return `${logic.name} lacks C, so it takes one box only`;
  const label = offered[0]?.label;
  if (label === undefined || branch.hasLabel(label)) return 'it needs a fresh label';

  const body = (each: Constraint): Constraint => ({ ...each, label, content: (each.content as Term).parts[0] });
  const negated = (each: Constraint): Constraint => ({ ...each, content: (each.content as Term).complement });
  const world = (kept: Constraint[], failing: Constraint): Constraint[] => {
    const [x] = failing.variables;
    const isPresent = asPublished || x === undefined || kept.some(({ variables }) => variables[0] === x);
    return isPresent ? [...kept, failing] : kept;
  };
  const gammas = boxes.map(body);
  const delta = body(used[boxes.length]);
  return [world(gammas, delta), ...(logic.M ? [] : gammas.map((gamma) => world([negated(delta)], negated(gamma))))];
};

const clash: Rule = ({ used }) => {
  const [first, second] = used.map(termOf);
  if (used.length === 1 && first?.kind === 'bottom') return [];
  const isClash =
    used.length === 2 && first && first.complement === second && used[0].variables[0] === used[1].variables[0];
  return isClash ? [] : 'it needs ⊥(x), or a constraint and its negation';
};

/** Figure 1 of Dalmonte, Mazzullo and Ozaki, with conjunctions and disjunctions of any length. */
export const RULES: ReadonlyMap<string, Rule> = new Map([
  ['R∧', junction('and', 'formula')],
  ['R∨', junction('or', 'formula')],
  ['R⊓', junction('and', 'concept')],
  ['R⊔', junction('or', 'concept')],
  ['R∃', exists],
  ['R∀', forall],
  ['R⊑', inclusion],
  ['R⋢', negatedInclusion],
  ['RL', modal],
  ['clash', clash],
]);
