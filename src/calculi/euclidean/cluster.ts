import type { Budget } from '../../base/budget.js';
import type { Logic } from '../../logics/logic.js';
import {
  Entry,
  PropositionalBranch,
  type CrownMove,
  type Fact,
  type Layer,
  type Member,
  type Queue,
  type Step,
} from './branch.js';
import type { Signed, SignedFormulas } from './signed.js';

/** What sets apart the searches of the layered, grafted and tableau calculi in a Euclidean logic. */
export interface Strategy {
  readonly logic: Logic;
  readonly formulas: SignedFormulas;
  /** What may be put into any component. */
  readonly assumptions: readonly Signed[];
  /** Whether no crown rule is applied while a trunk rule can be. */
  readonly trunkFirst: boolean;
  /** Grafted hypersequents do not tell limbs from twigs. */
  readonly hasTwigs: boolean;
  readonly ruleName: (step: Step) => string;
}

interface Agenda {
  readonly linear: Queue<Entry>;
  readonly transfers: Queue<readonly [necessity: Entry, target: Member]>;
  readonly possibilities: Queue<Entry>;
  readonly choices: Queue<Entry>;
}

/** A branch whose crown is a cluster. Labels count up from 0, which is the trunk if there is one. */
export class ClusterBranch extends PropositionalBranch {
  private readonly members = this.queue<Member>();
  private readonly necessities = this.queue<Entry>();
  private readonly assumed = this.queue<Entry>();
  private readonly trunk = this.agenda();
  private readonly crown: Agenda;

  constructor(
    private readonly strategy: Strategy,
    hasTrunk: boolean,
    budget: Budget,
  ) {
    super(strategy.formulas, strategy.ruleName, budget);
    this.crown = strategy.trunkFirst ? this.agenda() : this.trunk;
    if (hasTrunk) this.assumeIn(0);
  }

  /** The crown, by ascending label. */
  get cluster(): readonly Member[] {
    return this.members.items;
  }

  layerOf(label: number): Layer {
    return this.member(label)?.layer ?? 'trunk';
  }

  protected schedule(fact: Fact): void {
    if (!(fact instanceof Entry)) {
      this.members.items.push(fact);
      for (const necessity of this.necessities.items) this.offer(necessity, fact);
      return this.assumeIn(fact.label);
    }
    const { signed, label } = fact;
    const agenda = this.agendaOf(label);
    if (signed.kind === 'propositional') (signed.branches.length > 1 ? agenda.choices : agenda.linear).items.push(fact);
    if (signed.kind === 'possibility') agenda.possibilities.items.push(fact);
    if (signed.kind !== 'necessity') return;
    this.budget.tick(this.cluster.length);
    // One copy in the crown reaches all that another would.
    if (this.member(label) && this.cluster.some((other) => other.label !== label && this.has(other.label, signed))) {
      return;
    }
    this.necessities.items.push(fact);
    for (const target of this.cluster) this.offer(fact, target);
  }

  protected openMove(): CrownMove | undefined {
    return this.moveIn(this.trunk) ?? this.seriality() ?? this.moveIn(this.crown);
  }

  private moveIn({ linear, transfers, possibilities, choices }: Agenda): CrownMove | undefined {
    const forced =
      linear.next((entry) => this.expand(entry)) ??
      transfers.next(([necessity, target]) => this.transfer(necessity, target)) ??
      this.assumed.next((entry) => this.assume(entry)) ??
      possibilities.next((entry) => this.witness(entry));
    if (forced) return forced;
    const choice = this.narrowest(choices);
    return choice && this.expand(choice);
  }

  private transfer(necessity: Entry, target: Member): CrownMove | undefined {
    if (this.has(target.label, necessity.signed.body)) return undefined;
    const added = this.entry(target.label, necessity.signed.body);
    return this.move('necessity', necessity, target.label, [...this.withMember(necessity), target], [[added]]);
  }

  private assume(entry: Entry): CrownMove | undefined {
    if (entry.present) return undefined;
    return this.move('assumption', entry, entry.label, this.withMember(entry).slice(1), [[entry]]);
  }

  private witness(possibility: Entry): CrownMove | undefined {
    const { logic, hasTwigs } = this.strategy;
    const layer = logic.four || !this.member(possibility.label) ? 'limb' : 'twig';
    const serves = (member: Member): boolean =>
      (!hasTwigs || member.layer === layer) && this.has(member.label, possibility.signed.body);
    this.budget.tick(this.cluster.length);
    return this.cluster.some(serves) ? undefined : this.sprout('possibility', possibility, layer);
  }

  /** One limb is enough: the necessity rule then does for the other formulas what this rule would. */
  private seriality(): CrownMove | undefined {
    const necessity = this.necessities.items[0];
    if (!this.strategy.logic.D || !necessity || this.cluster.length > 0) return undefined;
    return this.sprout('seriality', necessity, 'limb');
  }

  private sprout(kind: Step['kind'], principal: Entry, layer: Member['layer']): CrownMove {
    const label = (this.cluster.at(-1)?.label ?? 0) + 1;
    // In KB5 a world that sees anything is in the cluster itself.
    const joining: Member[] = this.strategy.logic.B && this.cluster.length === 0 ? [{ label: 0, layer }] : [];
    const added = [...joining, { label, layer }, this.entry(label, principal.signed.body)];
    return this.move(kind, principal, label, this.withMember(principal), [added]);
  }

  private offer(necessity: Entry, target: Member): void {
    this.budget.tick();
    if (target.layer === 'twig' && !this.member(necessity.label)) return;
    this.agendaOf(necessity.label).transfers.items.push([necessity, target]);
  }

  private assumeIn(label: number): void {
    for (const signed of this.strategy.assumptions) this.assumed.items.push(this.entry(label, signed));
  }

  private withMember(entry: Entry): Fact[] {
    const member = this.member(entry.label);
    return member ? [entry, member] : [entry];
  }

  private member(label: number): Member | undefined {
    const index = label - (this.cluster[0]?.label ?? Infinity);
    return index < 0 ? undefined : this.cluster[index];
  }

  private agendaOf(label: number): Agenda {
    return this.member(label) ? this.crown : this.trunk;
  }

  private agenda(): Agenda {
    return { linear: this.queue(), transfers: this.queue(), possibilities: this.queue(), choices: this.queue() };
  }
}
