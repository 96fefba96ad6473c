import type { Term, Terms } from '../normal-form.js';
import type { Definition } from './definitions.js';
import { append, type Fact } from './plan.js';

const MAX_TRIGGERS = 8;
/** How many inclusions ahead the cost of a name looks. */
const FORESIGHT = 4;
/** The part of its filler's cost that a restriction bears. */
const FILLER_SHARE = 0.25;
/** How much work a disjunct is likely to bring, apart from that of its parts. */
const COSTS: Partial<Record<Term['kind'], number>> = {
  name: 2,
  forall: 1,
  exists: 8,
  box: 4,
  diamond: 6,
  inclusion: 1,
};

/** The inclusions that hold in a world, by when to apply them to an element. */
export interface Axioms {
  /** All the world's formulas. */
  readonly formulas: ReadonlySet<Fact>;
  /** Applied to every element. */
  readonly general: readonly Term[];
  /** Unfolded lazily: applied to an element once it has the trigger. */
  readonly absorbed: ReadonlyMap<Fact, readonly Term[]>;
  readonly definitions: readonly Definition[];
}

/**
 * In the model of an open branch, an element is in no concept name and has no successor unless a constraint says so.
 * So ¬A holds until A appears and ∀r.C until some ∃r.D does: these are their triggers. A concept that holds until
 * triggered needs no rule, which absorbs A ⊓ B ⊑ C and ∃r.A ⊑ C, and leaves most disjunctions alone.
 */
export class Absorption {
  /** By term. Undefined for one that does not hold by default. */
  readonly triggers: (readonly Fact[] | undefined)[] = [];
  /** By term: whether it holds of an element with no names or edges, and can only be lost as they are added. */
  readonly isNegative: boolean[] = [];
  readonly costs: number[] = [];
  /** The disjunctions that lose a disjunct, or a disjunct's default, when the fact appears. */
  readonly watchers = new Map<Fact, Term[]>();
  /** Each C of some ∃r.C. */
  readonly fillers = new Set<Fact>();
  private readonly roleMarks = new Map<string, Fact>();

  /** These names may hold of an element unasked, so their negations have no default. */
  private readonly defined: ReadonlySet<Term>;

  constructor(
    private readonly terms: Terms,
    private readonly definitions: readonly Definition[],
  ) {
    this.defined = new Set(definitions.map(({ name }) => name));
  }

  /** Takes in the terms made since the last call. */
  update(): void {
    const isFirst = this.costs.length === 0;
    for (const term of this.terms.all.slice(this.costs.length)) {
      if (term.kind === 'exists' && !this.roleMarks.has(term.name)) this.roleMarks.set(term.name, -term.id);
      if (term.kind === 'exists') this.fillers.add(term.parts[0].id);
      this.triggers.push(this.triggersOf(term));
      const isCompound = term.kind === 'and' || term.kind === 'or' || term.kind === 'forall';
      const isLost = (part: Term): boolean => this.isNegative[part.id] || part.kind === 'bottom';
      this.isNegative.push(term.kind === 'not' || (isCompound && term.parts.every(isLost)));
      this.costs.push(this.costOf(term));
      if (term.kind !== 'or') continue;
      const watched = term.parts.flatMap((part) => [part.complement.id, ...(this.triggers[part.id] ?? [])]);
      for (const fact of new Set(watched)) append(this.watchers, fact, term);
    }
    if (isFirst) this.addConsequencesToCosts();
  }

  /** The mark of an element with a successor by this role. */
  roleMark(role: string): Fact {
    return this.roleMarks.get(role) as Fact;
  }

  axioms(formulas: readonly Fact[]): Axioms {
    const general: Term[] = [];
    const absorbed = new Map<Fact, Term[]>();
    const present = new Set(formulas);
    const definitions = this.definitions.filter(({ forth, back }) => present.has(forth.id) && present.has(back.id));
    const unfoldings = new Map<Term, Fact[]>();
    for (const { name, forth, back } of definitions) {
      append(unfoldings, forth, name.id);
      append(unfoldings, back, name.complement.id);
    }
    for (const fact of formulas) {
      const formula = this.terms.all[fact];
      if (formula.kind !== 'inclusion') continue;
      const triggers = unfoldings.get(formula) ?? this.triggers[formula.parts[1].id];
      if (!triggers) general.push(formula);
      else for (const trigger of triggers) append(absorbed, trigger, formula);
    }
    return { formulas: present, general, absorbed, definitions };
  }

  private triggersOf({ kind, sort, name, parts }: Term): readonly Fact[] | undefined {
    if (sort === 'formula') return undefined;
    if (kind === 'top') return [];
    if (kind === 'not') return this.defined.has(parts[0]) ? undefined : [parts[0].id];
    if (kind === 'forall') return [this.roleMark(name)];
    const options = parts.map((part) => this.triggers[part.id]).filter((each) => each !== undefined);
    if (kind === 'or' && options.length > 0) {
      // A role is a commoner trigger than a name.
      const weight = (facts: readonly Fact[]): number => facts.reduce((sum, fact) => sum + (fact < 0 ? 4 : 1), 0);
      return options.reduce((best, each) => (weight(each) < weight(best) ? each : best));
    }
    if (kind !== 'and' || options.length < parts.length) return undefined;
    const all = [...new Set(options.flat())];
    return all.length <= MAX_TRIGGERS ? all : undefined;
  }

  /** A name costs what it unfolds to, so that the disjunct chosen is the one that adds the least. */
  private addConsequencesToCosts(): void {
    const { costs, terms } = this;
    const unfoldings: [name: Fact, options: Term[]][] = [];
    for (const { kind, parts } of terms.all) {
      if (kind !== 'inclusion' || parts[1].kind !== 'or') continue;
      const guards = parts[1].parts.filter((part) => part.kind === 'not');
      if (guards.length === 1)
        unfoldings.push([guards[0].complement.id, parts[1].parts.filter((part) => part !== guards[0])]);
    }
    for (let round = 0; round < FORESIGHT && unfoldings.length > 0; round++) {
      const added = new Float64Array(costs.length);
      for (const [name, options] of unfoldings)
        added[name] += options.reduce((least, { id }) => Math.min(least, costs[id]), Infinity);
      for (const term of terms.all) costs[term.id] = this.costOf(term) + added[term.id];
    }
  }

  private costOf({ kind, parts }: Term): number {
    let [sum, least] = [0, Infinity];
    for (const { id } of parts) {
      sum += this.costs[id];
      least = Math.min(least, this.costs[id]);
    }
    if (kind === 'and') return sum;
    if (kind === 'or') return 1 + least;
    return (COSTS[kind] ?? 0) + (kind === 'exists' || kind === 'forall' ? FILLER_SHARE * sum : 0);
  }
}
