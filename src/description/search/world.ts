import type { Recursion } from '../../base/recursion.js';
import { isNegatedInclusion } from '../normal-form.js';
import type { Axioms } from './absorption.js';
import { Branch } from './branch.js';
import { termOf, type Context } from './context.js';
import { interpretDefinitions, type ElementOfModel } from './definitions.js';
import { meets, type Demand, type Element } from './demand.js';
import { ElementGraph } from './elements.js';
import { applyModalRules, type Modal, type Neighbourhoods, type Solve } from './modal.js';
import {
  ALONE,
  append,
  citing,
  contentOf,
  edgeInto,
  factOf,
  variableOf,
  variablesIn,
  type Closed,
  type Fact,
} from './plan.js';
import { SmallWorlds } from './small-worlds.js';

/** R⋢ looks this far for a variable that it can reuse. */
const VARIABLES_TRIED = 16;
/** The effort after which the tableau first gives others a turn. Easier worlds are always its own. */
const FIRST_PAUSE = 5000;
/** More for each negated inclusion. Classification asks about many, and learns most from their separate elements. */
const PAUSE_PER_DENIAL = 200;
/** How much longer the turns of the graph without choices are. */
const HEAD_START = 4;

/** A complete and clash-free world. The variable n is its nth element, and those that it was given come first. */
export interface OpenWorld {
  readonly elements: readonly ElementOfModel[];
  readonly modalities: ReadonlyMap<string, Neighbourhoods>;
}

export type Outcome = OpenWorld | Closed;

/** An element that a variable of the branch reaches, and the first step of the way there. */
interface Reached {
  readonly element: Element;
  readonly edges: [role: string, to: number][];
  readonly via?: { readonly variable: number; readonly demand: Demand };
}

/** A successor is blocked by a variable of the branch that has all its concepts. */
function reach(named: readonly Element[], context: Context): Reached[] {
  const reached: Reached[] = named.map((element) => ({ element, edges: [] }));
  const places = new Map(named.map((element, place) => [element, place]));
  const holders = new Map<Fact, Element[]>();
  for (const element of named) {
    for (const fact of element.label) if (context.absorption.fillers.has(fact)) append(holders, fact, element);
  }
  for (const { element, edges, via } of reached) {
    for (const { demand, target } of element.edges) {
      const { name, parts } = demand.existential;
      const blockers = holders.get(parts[0].id) ?? [];
      context.budget.tick(1 + (blockers.length >> 2));
      const successor = blockers.find((each) => meets(each, demand, context)) ?? target;
      if (!places.has(successor)) {
        places.set(successor, reached.length);
        reached.push({ element: successor, edges: [], via: via ?? { variable: element.variable as number, demand } });
      }
      edges.push([name, places.get(successor) as number]);
    }
  }
  return reached;
}

/**
 * The search in one world. Formulas and the variables that they call for are on one branch; successors are considered
 * alone. Only RL ties elements together, so when it closes on several, the way to them is put on the branch too.
 */
export class WorldSearch {
  private readonly branch: Branch;
  private readonly given: Fact[][] = [];
  /** The variable that each ∃r.C(x) or ¬(⊤ ⊑ C) brings. It is the same after a backjump, so that failures still apply. */
  private readonly variables = new Map<Fact, number>();
  private firstPause = FIRST_PAUSE;
  private graph: ElementGraph | undefined;
  private forced: ElementGraph | undefined;
  private smallWorlds: SmallWorlds | undefined;
  private negatedInclusions: Fact[] = [];

  constructor(
    private readonly context: Context,
    private readonly solve: Solve,
    facts: readonly Fact[],
  ) {
    this.branch = new Branch(context);
    for (const fact of facts) {
      if (variableOf(fact) === 0) this.branch.add(fact);
      else (this.given[variableOf(fact) - 1] ??= []).push(fact);
      if (isNegatedInclusion(termOf(context, fact))) this.firstPause += PAUSE_PER_DENIAL;
    }
  }

  *run(): Recursion<Outcome> {
    const { branch, context } = this;
    for (let nextPause = this.firstPause; ;) {
      const closed = branch.run(true, nextPause);
      if (closed === 'paused') {
        nextPause *= 2;
        const outcome = branch.axioms && (yield* this.trySmallWorlds(branch.axioms, branch.effort));
        if (outcome && 'elements' in outcome) return outcome;
        if (outcome) branch.close(outcome);
        continue;
      }
      if (closed) return closed;
      if (!branch.axioms) {
        branch.axioms = context.absorption.axioms(branch.facts);
        this.graph = new ElementGraph(context, branch.axioms, true, this.firstPause);
        this.forced = this.smallWorlds = undefined;
        this.negatedInclusions = branch.facts.filter((fact) => isNegatedInclusion(termOf(context, fact)));
      }
      if (this.addVariable()) continue;
      const named = this.namedElements();
      const failure = yield* this.complete(named, branch.axioms);
      if (typeof failure === 'object' && 'elements' in failure) return failure;
      if (failure === 'lemma') branch.heedNewLemmas();
      else if (failure) branch.close(failure);
      if (failure) continue;
      const reached = reach(named, context);
      const modalities = yield* this.applyModalRule(reached);
      if (!modalities) continue;
      const elements = reached.map(({ element, edges }) => {
        const concepts: string[] = [];
        for (const fact of element.label) {
          if (fact >= 0 && termOf(context, fact).kind === 'name') concepts.push(termOf(context, fact).name);
        }
        return { concepts, edges };
      });
      interpretDefinitions(branch.axioms.definitions, elements, context.budget);
      return { elements, modalities };
    }
  }

  /** If the graph takes long, it takes turns with one that makes no choices and with the search for a small world. */
  private *complete(named: readonly Element[], axioms: Axioms): Modal<Outcome | 'lemma' | undefined> {
    const graph = this.graph as ElementGraph;
    const completion = graph.complete(named);
    let forced: typeof completion | undefined;
    for (;;) {
      const step = completion.next();
      if (step.done) return step.value;
      const outcome = yield* this.trySmallWorlds(axioms, step.value);
      if (outcome) return outcome;
      if (graph.hasChosen) {
        this.forced ??= new ElementGraph(this.context, axioms, false, HEAD_START * this.firstPause);
        forced ??= this.forced.complete(this.namedElements());
        const { done, value } = forced.next();
        if (done && value) return value;
      }
    }
  }

  private trySmallWorlds({ formulas }: Axioms, effort: number): Modal<Outcome | undefined> {
    this.smallWorlds ??= new SmallWorlds(this.context, this.solve, formulas, this.given);
    return this.smallWorlds.attempt(effort);
  }

  private variableFor(fact: Fact): number {
    if (!this.variables.has(fact)) this.variables.set(fact, this.given.length + this.variables.size + 1);
    return this.variables.get(fact) as number;
  }

  /** Takes the next given variable or negated inclusion. False when none is left and the domain is not empty. */
  private addVariable(): boolean {
    const { branch, given } = this;
    const formula = this.negatedInclusions[branch.progress - given.length];
    if (branch.progress < given.length) {
      for (const fact of given[branch.progress++]) branch.add(fact);
      branch.addVariable(branch.progress);
    } else if (formula !== undefined) {
      branch.progress++;
      const concept = termOf(this.context, formula).complement.parts[1].complement;
      if (branch.variables.slice(0, VARIABLES_TRIED).some((x) => branch.has(factOf(concept, x)))) return true;
      const variable = this.variableFor(formula);
      branch.apply('R⋢', [formula], [factOf(concept, variable)]);
      branch.addVariable(variable);
    } else if (branch.variables.length === 0) {
      branch.addVariable(this.variableFor(-1));
    } else {
      return false;
    }
    return true;
  }

  private namedElements(): Element[] {
    const { branch, context } = this;
    const labels = new Map(branch.variables.map((variable) => [variable, new Set([context.terms.top.id])]));
    context.budget.tick(branch.facts.length);
    for (const fact of branch.facts) labels.get(variableOf(fact))?.add(contentOf(fact));
    return [...labels].map(([variable, label]) => ({ variable, label, edges: [], parents: new Set(), state: 'idle' }));
  }

  /** Undefined if RL closes somewhere; the branch or the graph has then been told. */
  private *applyModalRule(reached: readonly Reached[]): Modal<OpenWorld['modalities'] | undefined> {
    const { branch, context } = this;
    const labels = reached.map(({ element }) => element.label);
    const { modalities, failures } = yield* applyModalRules(context, this.solve, branch.axioms?.formulas ?? [], labels);
    if (failures.length === 0) return modalities;
    const learned = new Set<string>();
    for (const closed of failures) {
      const involved = variablesIn(closed);
      if (involved.length === 1) {
        const lemma = citing(closed, () => ALONE);
        if (learned.size < learned.add(lemma.core.join()).size) context.lemmas.learn(lemma);
      } else if (learned.size === 0) {
        const via = involved.map((variable) => reached[variable - 1].via).find((step) => step !== undefined);
        if (via) this.addSuccessor(via.variable, via.demand);
        else branch.close(citing(closed, (variable) => reached[variable - 1].element.variable as number));
        return undefined;
      }
    }
    this.graph?.heedNewLemmas(reached.map(({ element }) => element));
    branch.heedNewLemmas();
    return undefined;
  }

  private addSuccessor(parent: number, { existential, universals }: Demand): void {
    const { branch } = this;
    const variable = this.variableFor(factOf(existential, parent));
    const edge = edgeInto(variable);
    branch.apply('R∃', [factOf(existential, parent)], [edge, factOf(existential.parts[0], variable)]);
    for (const each of universals) branch.apply('R∀', [factOf(each, parent), edge], [factOf(each.parts[0], variable)]);
    branch.addVariable(variable);
  }
}
