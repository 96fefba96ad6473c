import type { Term } from '../normal-form.js';
import type { Axioms } from './absorption.js';
import { Branch } from './branch.js';
import type { Context } from './context.js';
import { demandsOf, lemmaForParent, meets, satisfies, type Demand, type Element } from './demand.js';
import { ALONE, append, citing, contentOf, factOf, variableOf, type Closed, type Fact } from './plan.js';

const BLOCKERS_TRIED = 8;

function keyOf(seed: readonly Term[]): string {
  return seed
    .map(({ id }) => id)
    .sort((first, second) => first - second)
    .join();
}

/** Whether a universal has passed the element more than a literal. A deep clash is likeliest where that leads. */
function carriesRestriction({ seed = [] }: Element): boolean {
  return seed.some(({ size }, place) => place > 0 && size > 1);
}

/**
 * The successors in a world whose formulas are fixed. Without inverse roles each can be saturated alone, once for all
 * the elements that need it. One that closes teaches a lemma, with which its parents are saturated afresh.
 */
export class ElementGraph {
  private readonly bySeed = new Map<string, Element>();
  /** The elements that have had each concept. */
  private readonly holders = new Map<Fact, Element[]>();
  /** The last successor made for each existential. */
  private readonly latest = new Map<Term, Element>();
  /** Elements whose edges are out of date. They come before the new ones. */
  private readonly repairs = new Set<Element>();
  /** The elements that wait for their edges, in two orders. */
  private readonly breadth: Element[] = [];
  private readonly depth: Element[] = [];
  private oldest = 0;
  private isDiving = true;
  /** About the number of facts derived and compared. */
  private effort = 0;
  hasChosen = false;

  /** A graph that never `chooses` among disjuncts is no model, but it finds the clashes that need no choice sooner. */
  constructor(
    private readonly context: Context,
    private readonly axioms: Axioms,
    private readonly chooses: boolean,
    private nextPause: number,
  ) {}

  /**
   * Gives all that `named` reach their successors. It stops with `lemma` when one of `named` breaks a new lemma, and
   * with a closed tableau when the formulas leave room for no element at all. Each time that its effort has doubled, it
   * yields that.
   */
  *complete(named: readonly Element[]): Generator<number, Closed | 'lemma' | undefined> {
    for (const element of named) this.repairs.add(element);
    const current = new Set(named);
    let hasLemma = false;
    while (this.repairs.size > 0 || (!hasLemma && this.takeFresh())) {
      for (const element of this.repairs) {
        if (this.effort >= this.nextPause) {
          this.nextPause = 2 * this.effort;
          yield this.effort;
        }
        this.repairs.delete(element);
        element.state = current.has(element) || element.parents.size > 0 ? 'linked' : 'idle';
        const failures = element.state === 'idle' || element.closed ? [] : this.link(element);
        for (const { demand, closed } of failures) {
          if (closed.core.every((fact) => variableOf(fact) === 0)) return citing(closed);
          this.context.lemmas.learn(lemmaForParent(demand, closed));
        }
        if (failures.length === 0) continue;
        if (element.seed) this.saturateAgain(element);
        else hasLemma = true;
      }
    }
    return hasLemma ? 'lemma' : undefined;
  }

  /** Saturates again those that break a lemma. */
  heedNewLemmas(elements: readonly Element[]): void {
    const { lemmas, budget } = this.context;
    for (const element of elements) {
      const { label, seed } = element;

      budget.tick(label.size);
      if (seed && [...label].some((concept) => lemmas.broken(concept, label, this.axioms))) this.saturateAgain(element);
    }
  }

  /** Breadth first and depth first in turn, so that neither a near clash nor a deep one waits for all the rest. */
  private takeFresh(): boolean {
    const { breadth, depth } = this;
    while (breadth[this.oldest]?.state === 'linked') this.oldest++;
    while (depth.at(-1)?.state === 'linked') depth.pop();
    if (this.oldest === breadth.length) return false;
    this.isDiving = !this.isDiving || depth.length === 0;
    this.repairs.add((this.isDiving && depth.pop()) || breadth[this.oldest++]);
    return true;
  }

  private link(element: Element): { demand: Demand; closed: Closed }[] {
    const failures = [];
    const found: Element[] = [];
    for (const { target } of element.edges) target.parents.delete(element);
    const previous = new Map(element.edges.map(({ demand, target }) => [demand.existential, target]));
    element.edges = [];
    this.effort += element.label.size >> 2;
    for (const demand of demandsOf(element, this.context)) {
      this.context.budget.tick(2 + (demand.universals.length >> 2));
      this.effort += 2 + (demand.universals.length >> 1);
      const target = this.blocker(demand, element, previous.get(demand.existential)) ?? this.successor(demand);
      if (!target) {
        // The rest waits for the next turn, which finds the successors made so far again.
        this.repairs.add(element);
        break;
      }
      if (target.closed) {
        failures.push({ demand, closed: target.closed });
        continue;
      }
      if (target.state === 'idle') {
        target.state = 'waiting';
        this.breadth.push(target);
      }
      if (target.state === 'waiting') found.push(target);
      target.parents.add(element);
      element.edges.push({ demand, target });
    }
    const isFollowed = carriesRestriction(element) || found.some(carriesRestriction);
    const next = isFollowed ? found.filter(carriesRestriction) : found;
    if (this.isDiving) for (const target of next.reverse()) this.depth.push(target);
    return failures;
  }

  private blocker(demand: Demand, parent: Element, previous: Element | undefined): Element | undefined {
    const holders = this.holders.get(demand.existential.parts[0].id)?.slice(-BLOCKERS_TRIED) ?? [];
    const candidates = [previous, parent.seed && parent, this.latest.get(demand.existential), ...holders];
    return candidates.find((each) => each && meets(each, demand, this.context));
  }

  /**
   * It starts from the filler alone and takes in only the universals that it would break, so that few are needed.
   * Undefined if the turn ends first.
   */
  private successor(demand: Demand): Element | undefined {
    const { existential, universals } = demand;
    const concepts = universals.map(({ parts }) => parts[0]);
    let seed = [existential.parts[0], ...concepts.filter(({ id }) => !this.context.absorption.triggers[id])];
    for (;;) {
      const key = keyOf(seed);
      let element = this.bySeed.get(key);
      if (!element) {
        element = this.saturated(seed, this.nextPause - this.effort);
        if (!element) return undefined;
        this.bySeed.set(key, element);
        this.file(element, new Set());
      }
      if (element.closed) return element;
      const broken = this.broken(element, demand);
      if (broken.length === 0) {
        this.latest.set(existential, element);
        return element;
      }
      seed = [...seed, ...broken];
    }
  }

  /** What the universals ask for and the element lacks. */
  private broken(element: Element, { universals }: Demand): Term[] {
    return universals.map(({ parts }) => parts[0]).filter((concept) => !satisfies(element, concept, this.context));
  }

  private saturated(seed: readonly Term[], limit: number): Element | undefined {
    const { context } = this;
    const branch = new Branch(context, context.loneFacts.cleared(context.terms.all.length));
    branch.axioms = this.axioms;
    for (const concept of seed) branch.add(factOf(concept, ALONE));
    branch.addVariable(ALONE);
    const closed = branch.run(this.chooses, limit);
    this.hasChosen ||= branch.hasChosen;
    this.effort += branch.effort;
    if (closed === 'paused') return undefined;
    const label = new Set(closed ? [] : branch.facts.map(contentOf));
    return { seed, closed, label, edges: [], parents: new Set(), state: 'idle' };
  }

  private file(element: Element, filed: ReadonlySet<Fact>): void {
    const { fillers } = this.context.absorption;
    for (const fact of element.label) if (fillers.has(fact) && !filed.has(fact)) append(this.holders, fact, element);
  }

  private replace(element: Element, { seed, closed, label }: Element): void {
    const filed = element.label;
    this.file(Object.assign(element, { seed, closed, label }), filed);
    if (element.state === 'linked') this.repairs.add(element);
    const isUnmet = ({ demand, target }: Element['edges'][number]): boolean =>
      target === element && !meets(target, demand, this.context);
    for (const parent of element.parents) if (parent.edges.some(isUnmet)) this.repairs.add(parent);
  }

  private saturateAgain(element: Element): void {
    this.replace(element, this.saturated(element.seed ?? [], Infinity) as Element);
  }
}
