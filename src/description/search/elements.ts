import type { Term } from '../normal-form.js';
import type { Axioms } from './absorption.js';
import { Branch } from './branch.js';
import { termOf, type Context } from './context.js';
import { ALONE, append, citing, edgeInto, factOf, variableOf, type Closed, type Plan } from './plan.js';

const BLOCKERS_TRIED = 16;

/** What R∃ and R∀ ask of a successor. */
export interface Demand {
  /** ∃r.C, and then each ∀r.D. */
  readonly restrictions: readonly Term[];
  /** C and each D. */
  readonly concepts: readonly Term[];
}

/** An element of a world: a variable of the world's branch, or one that is considered alone. */
export interface Element {
  label: ReadonlySet<Term>;
  edges: { readonly demand: Demand; readonly target: Element }[];
  readonly variable?: number;
  /** The concepts that an element considered alone started from. */
  readonly seed?: readonly Term[];
  /** Why those cannot hold together. */
  closed?: Closed;
  readonly parents: Set<Element>;
}

export function meets({ label }: Element, { concepts }: Demand): boolean {
  return concepts.every((concept) => label.has(concept));
}

function demandsOf(label: ReadonlySet<Term>): Demand[] {
  const universals = new Map<string, Term[]>();
  const existentials: Term[] = [];
  for (const term of label) {
    if (term.kind === 'forall') append(universals, term.name, term);
    else if (term.kind === 'exists') existentials.push(term);
  }
  return existentials.map((existential) => {
    const restrictions = [existential, ...(universals.get(existential.name) ?? [])];
    return { restrictions, concepts: restrictions.map(({ parts }) => parts[0]) };
  });
}

/** The lemma that an element cannot have these restrictions, as its successor is `closed`. */
function lemmaForParent({ restrictions: [existential, ...universals] }: Demand, closed: Closed): Closed {
  const successor = ALONE + 1;
  const cited = citing(closed, () => successor);
  const needed = new Set(cited.core);
  const filler = factOf(existential.parts[0], successor);
  needed.delete(filler);
  const used = universals.filter(({ parts }) => needed.delete(factOf(parts[0], successor)));
  const edge = edgeInto(successor);
  const afterEdge = used.reduceRight(
    (plan: Plan, universal): Plan => ({
      rule: 'R∀',
      uses: [factOf(universal, ALONE), edge],
      branches: [{ adds: [factOf(universal.parts[0], successor)], plan }],
    }),
    cited.plan,
  );
  const core = [existential, ...used].map((term) => factOf(term, ALONE));
  const plan = { rule: 'R∃', uses: [core[0]], branches: [{ adds: [edge, filler], plan: afterEdge }] };
  return { core: [...core, ...needed], plan };
}

/**
 * The successors in a world whose formulas are fixed. Without inverse roles each can be saturated alone, once for all
 * the elements that need it. One that closes teaches a lemma, with which its parents are saturated afresh.
 */
export class ElementGraph {
  private readonly bySeed = new Map<string, Element>();
  /** The elements that have had each concept. */
  private readonly holders = new Map<Term, Element[]>();
  /** Elements whose edges are to be made again. Repairs come first, then new elements, breadth first. */
  private readonly repairs = new Set<Element>();
  private readonly fresh: Element[] = [];
  private visited = 0;

  constructor(
    private readonly context: Context,
    readonly axioms: Axioms,
  ) {}

  /**
   * Gives all that `named` reach their successors. It stops with `lemma` when one of `named` breaks a new lemma, and
   * with a closed tableau when the formulas leave room for no element at all.
   */
  complete(named: readonly Element[]): Closed | 'lemma' | undefined {
    for (const element of named) this.repairs.add(element);
    const current = new Set(named);
    let hasLemma = false;
    while (this.repairs.size > 0 || (!hasLemma && this.visited < this.fresh.length)) {
      if (this.repairs.size === 0) this.repairs.add(this.fresh[this.visited++]);
      for (const element of this.repairs) {
        this.repairs.delete(element);
        const isStale = element.variable !== undefined && !current.has(element);
        const failure = element.closed || isStale ? undefined : this.link(element);
        if (!failure) continue;
        if (failure.closed.core.every((fact) => variableOf(fact) === 0)) return citing(failure.closed);
        this.context.lemmas.learn(lemmaForParent(failure.demand, failure.closed));
        if (element.seed) this.saturate(element);
        else hasLemma = true;
      }
    }
    return hasLemma ? 'lemma' : undefined;
  }

  /** Saturates again those that break a lemma. */
  heedNewLemmas(elements: readonly Element[]): void {
    const { lemmas, terms, budget } = this.context;
    for (const element of elements) {
      const has = (concept: number): boolean => element.label.has(terms.all[concept]);
      budget.tick(element.label.size);
      if (element.seed && [...element.label].some(({ id }) => lemmas.broken(id, has, this.axioms)))
        this.saturate(element);
    }
  }

  private link(element: Element): { demand: Demand; closed: Closed } | undefined {
    element.edges = [];
    for (const demand of demandsOf(element.label)) {
      this.context.budget.tick(demand.concepts.length);
      const target = this.successor(demand);
      if (target.closed) return { demand, closed: target.closed };
      target.parents.add(element);
      element.edges.push({ demand, target });
    }
    return undefined;
  }

  private successor(demand: Demand): Element {
    const blocker = this.holders
      .get(demand.concepts[0])
      ?.slice(-BLOCKERS_TRIED)
      .find((each) => meets(each, demand));
    if (blocker) return blocker;
    const key = Int32Array.from(demand.concepts, ({ id }) => id)
      .sort()
      .join();
    let element = this.bySeed.get(key);
    if (!element) {
      element = { seed: demand.concepts, label: new Set(), edges: [], parents: new Set() };
      this.bySeed.set(key, element);
      this.saturate(element);
    }
    return element;
  }

  private saturate(element: Element): void {
    const branch = new Branch(this.context);
    branch.axioms = this.axioms;
    for (const concept of element.seed ?? []) branch.add(factOf(concept, ALONE));
    branch.addVariable(ALONE);
    const previous = element.label;
    const label = new Set<Term>();
    element.closed = branch.run();
    for (const fact of element.closed ? [] : branch.facts) {
      if (fact < 0) continue;
      const term = termOf(this.context, fact);
      label.add(term);
      if (!previous.has(term) && this.context.absorption.fillers.has(term)) append(this.holders, term, element);
    }
    element.label = label;
    if (previous.size === 0) this.fresh.push(element);
    else this.repairs.add(element);
    for (const parent of element.parents) this.repairs.add(parent);
    element.parents.clear();
  }
}
