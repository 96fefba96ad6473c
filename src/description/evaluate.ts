import type { Budget } from '../base/budget.js';
import { unwind, type Recursion } from '../base/recursion.js';
import type { Pair, Worlds } from '../models/model.js';
import { contains, intersection, union, worldSet } from '../models/worlds.js';
import type { Expression } from './expression.js';
import { isNeighbourhood } from './frame.js';
import type { DescriptionModel, Elements } from './model.js';

/**
 * The elements of one world that are `listed`, or with `allBut` those that are not: most extensions are nearly empty or
 * nearly everything. A formula's value is everything or nothing.
 */
interface Extension {
  readonly listed: Elements;
  readonly allBut: boolean;
}

const POINTWISE = new Set(['not', 'and', 'or', 'implies', 'iff']);

const truth = (value: boolean): Extension => ({ listed: [], allBut: value });
const not = ({ listed, allBut }: Extension): Extension => ({ listed, allBut: !allBut });
const has = ({ listed, allBut }: Extension, element: number): boolean => contains(listed, element) !== allBut;
const implies = (left: Extension, right: Extension): Extension => not(and(left, not(right)));
const iff = (left: Extension, right: Extension): Extension => and(implies(left, right), implies(right, left));

function and(left: Extension, right: Extension): Extension {
  if (!left.allBut) return { listed: left.listed.filter((element) => has(right, element)), allBut: false };
  return right.allBut ? { listed: union([left.listed, right.listed]), allBut: true } : and(right, left);
}

/** The definitions of section 2 of the paper, applied to formulas as they were written. */
export class Evaluator {
  /** The values of the bodies of modalities, by world. */
  private readonly known = new Map<Expression, Map<number, Extension>>();
  private readonly relevant = new Map<readonly Pair[], Worlds>();
  private worldsOfElement: number[][] | undefined;

  constructor(
    private readonly model: DescriptionModel,
    private readonly budget: Budget,
  ) {}

  holds(formula: Expression, world = this.model.root): boolean {
    return unwind(this.value(formula, world)).allBut;
  }

  extension(concept: Expression, world: number): Elements {
    const value = unwind(this.value(concept, world));
    return this.model.interpretations[world].domain.filter((element) => has(value, element));
  }

  /** The answer need be right only for the elements in `asked`, which spares most of the work on modalised concepts. */
  private *value(expression: Expression, world: number, asked?: Elements): Recursion<Extension> {
    const { kind, name, parts } = expression;
    const { domain, concepts } = this.model.interpretations[world];
    if (kind === 'box') return yield this.box(expression, false, world, asked ?? domain);
    if (kind === 'diamond') return not(yield this.box(expression, true, world, asked ?? domain));
    const passed = POINTWISE.has(kind) ? asked : undefined;
    const left = parts[0] && (yield this.value(parts[0], world, passed));
    const isGuard = (kind === 'and' || kind === 'implies' || kind === 'inclusion') && !left.allBut;
    const right = parts[1] && (yield this.value(parts[1], world, isGuard ? left.listed : passed));
    this.budget.tick(2 + ((left?.listed.length ?? 0) + (right?.listed.length ?? 0)) / 16);
    const isEverything = ({ listed, allBut }: Extension): boolean => listed.length === (allBut ? 0 : domain.length);
    switch (kind) {
      case 'name':
        return { listed: concepts.get(name) ?? [], allBut: false };
      case 'top':
      case 'bottom':
        return truth(kind === 'top');
      case 'not':
        return not(left);
      case 'and':
        return and(left, right);
      case 'or':
        return implies(not(left), right);
      case 'implies':
        return implies(left, right);
      case 'iff':
        return iff(left, right);
      case 'exists':
        return this.exists(name, left, world);
      case 'forall':
        return not(this.exists(name, not(left), world));
      case 'inclusion':
        return truth(isEverything(implies(left, right)));
      case 'equivalence':
        return truth(isEverything(iff(left, right)));
    }
  }

  private worldsOf(element: number): Worlds {
    if (!this.worldsOfElement) {
      this.worldsOfElement = [];
      for (const [world, { domain }] of this.model.interpretations.entries()) {
        this.budget.tick(domain.length / 16);
        for (const each of domain) (this.worldsOfElement[each] ??= []).push(world);
      }
    }
    return this.worldsOfElement[element];
  }

  private exists(role: string, filler: Extension, world: number): Extension {
    const predecessors = this.model.interpretations[world].roles.get(role) ?? new Map<number, Elements>();
    const fillers = filler.allBut ? [...predecessors.keys()].filter((element) => has(filler, element)) : filler.listed;
    this.budget.tick(fillers.length / 4);
    return { listed: worldSet(fillers.flatMap((element) => predecessors.get(element) ?? [])), allBut: false };
  }

  /** □ of the modality's body, or of its negation. The truth set for an element has only worlds where it exists. */
  private *box(
    { sort, name, parts: [body] }: Expression,
    isNegated: boolean,
    world: number,
    asked: Elements,
  ): Recursion<Extension> {
    const pairs = this.model.pairs.get(name)?.[world] ?? [];
    // No other world can make a set a neighbourhood or stop it from being one.
    const relevant = this.relevant.get(pairs) ?? union(pairs.flat());
    this.relevant.set(pairs, relevant);
    const values = this.known.get(body) ?? new Map<number, Extension>();
    this.known.set(body, values);
    const members: number[] = [];
    const verdicts = new Map<string, boolean>();
    for (const element of sort === 'concept' ? asked : [-1]) {
      const truthSet: number[] = [];
      for (const other of sort === 'concept' ? intersection(relevant, this.worldsOf(element)) : relevant) {
        if (!values.has(other)) values.set(other, yield this.value(body, other));
        if (has(values.get(other) as Extension, element) !== isNegated) truthSet.push(other);
      }
      const key = truthSet.join();
      this.budget.tick(1 + (relevant.length + pairs.length) / 16);
      if (!verdicts.has(key)) verdicts.set(key, isNeighbourhood(truthSet, pairs, this.model.intersections));
      if (verdicts.get(key)) members.push(element);
    }
    return sort === 'concept' ? { listed: members, allBut: false } : truth(members.length > 0);
  }
}
