import type { Budget } from '../../base/budget.js';
import { preorder, type Recursion } from '../../base/recursion.js';
import { saturate, type Plan, type Turn } from '../../proofs/saturate.js';
import { PropositionalBranch, type CrownMove, type Entry, type Fact, type Layer } from '../euclidean/branch.js';
import { sequentOf, type Signed, type SignedFormulas } from '../euclidean/signed.js';
import { ruleName } from './edits.js';
import { componentKey } from './sequent.js';

/** A reason for a world to have a successor: a box on its right, a component of the goal's crown, or seriality. */
export type Demand = Signed | number | 'serial';

/** That no successor meets the demand where these boxes are on the left. `plan` derives that successor's sequent. */
export interface Lemma {
  readonly demand: Demand;
  readonly boxes: readonly Signed[];
  readonly plan: Plan<WorldMove>;
}

/** A move within one component. One that cites a lemma ends the branch by a modal rule. */
export type WorldMove = CrownMove & { readonly lemma?: Lemma };

/** A component that has no derivation, saturated, with a successor for each of its demands. */
export interface World {
  readonly plan?: undefined;
  readonly open: readonly Turn<WorldMove>[];
  readonly trueAtoms: readonly string[];
  readonly boxes: readonly Signed[];
  readonly successors: readonly { readonly demand: Demand; readonly world: World }[];
}

export type Verdict = World | { readonly plan: Plan<WorldMove>; readonly used: ReadonlySet<Signed> };

/** One component alone: the crown of the shift-reflexive calculi never needs two at once. */
export class WorldBranch extends PropositionalBranch {
  readonly boxes = this.queue<Entry>();
  private readonly possibilities = this.queue<Entry>();
  private readonly linear = this.queue<Entry>();
  private readonly choices = this.queue<Entry>();

  /** `trunkDemands` are those that no formula makes. Only the trunk has them. */
  constructor(
    private readonly search: WorldSearch,
    private readonly trunkDemands: readonly Demand[] | undefined,
  ) {
    super(search.formulas, ruleName, search.budget);
  }

  get demands(): Demand[] {
    const demands = [...this.possibilities.items.map(({ signed }) => signed), ...(this.trunkDemands ?? [])];
    return demands.filter((demand) => demand !== 'serial' || demands.length === 1);
  }

  layerOf(): Layer {
    return this.trunkDemands ? 'trunk' : 'limb';
  }

  protected schedule(fact: Fact): void {
    const entry = fact as Entry;
    const { kind, branches } = entry.signed;
    if (kind === 'propositional') (branches.length > 1 ? this.choices : this.linear).items.push(entry);
    if (kind === 'possibility') this.possibilities.items.push(entry);
    if (kind === 'necessity') this.boxes.items.push(entry);
    if (kind === 'necessity' && !this.trunkDemands) this.linear.items.push(entry);
  }

  protected openMove(): WorldMove | undefined {
    const forced = this.linear.next((entry) =>
      entry.signed.kind === 'necessity' ? this.reflect(entry) : this.expand(entry),
    );
    if (forced) return forced;
    const cited = this.cite();
    if (cited) return cited;
    const choice = this.narrowest(this.choices);
    return choice && this.expand(choice);
  }

  private reflect(necessity: Entry): WorldMove | undefined {
    const body = this.entry(0, necessity.signed.body);
    return body.present ? undefined : this.move('necessity', necessity, 0, [necessity], [[body]]);
  }

  private cite(): WorldMove | undefined {
    for (const demand of this.demands) {
      const lemmas = this.search.lemmas.get(demand) ?? [];
      this.budget.tick(1 + lemmas.length);
      const lemma = lemmas.find(({ boxes }) => boxes.every((box) => this.has(0, box)));
      if (!lemma) continue;
      const uses = [...(typeof demand === 'object' ? [demand] : []), ...lemma.boxes].map((each) => this.entry(0, each));
      return {
        rule: '',
        kind: 'possibility',
        principal: uses[0],
        layer: this.layerOf(),
        target: 0,
        uses,
        branches: [],
        lemma,
      };
    }
    return undefined;
  }
}

/**
 * The guesses of Algorithm 2, made in turn. A guess that succeeds is kept as a lemma and the component is searched
 * again, so that the lemma closes each branch as early as it can.
 */
export class WorldSearch {
  readonly lemmas = new Map<Demand, Lemma[]>();
  private readonly verdicts = new Map<string, Verdict>();

  constructor(
    readonly formulas: SignedFormulas,
    private readonly crown: readonly (readonly Signed[])[],
    readonly budget: Budget,
  ) {}

  *decide(start: readonly Signed[], trunkDemands?: readonly Demand[]): Recursion<Verdict> {
    attempt: for (;;) {
      const branch = new WorldBranch(this, trunkDemands);
      for (const signed of start) branch.add(branch.entry(0, signed));
      const result = saturate<Fact, WorldMove>(branch, this.budget);
      if (result.plan) {
        const uses = preorder(result.plan, ({ next }) => next).flatMap(({ move }) => move.uses as Entry[]);
        return { plan: result.plan, used: new Set(uses.map(({ signed }) => signed)) };
      }
      const boxes = branch.boxes.items.map(({ signed }) => signed);
      const successors: World['successors'][number][] = [];
      for (const demand of branch.demands) {
        const own = typeof demand === 'object' ? [demand.body] : demand === 'serial' ? [] : this.crown[demand];
        const formulas = [...boxes.map(({ body }) => body), ...own];
        this.budget.tick(formulas.length);
        const key = componentKey(sequentOf(formulas));
        const verdict = this.verdicts.get(key) ?? (yield this.decide(formulas));
        this.verdicts.set(key, verdict);
        if (verdict.plan) {
          const lemma = { demand, boxes: boxes.filter(({ body }) => verdict.used.has(body)), plan: verdict.plan };
          this.lemmas.set(demand, [...(this.lemmas.get(demand) ?? []), lemma]);
          continue attempt;
        }
        successors.push({ demand, world: verdict });
      }
      const trueAtoms = branch.trail.flatMap(({ signed }) => signed.trueAtom ?? []);
      return { open: result.open, trueAtoms, boxes, successors };
    }
  }
}
