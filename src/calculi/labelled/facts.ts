import type { Budget } from '../../base/budget.js';
import type { Side } from '../../syntax/sequent.js';
import {
  termKey,
  type Forces,
  type Labelled,
  type LabelledSequent,
  type Member,
  type Pair,
  type Term,
} from './sequent.js';

/** A labelled formula on one side of a sequent. Facts are interned. */
export interface Fact {
  readonly side: Side;
  readonly item: Labelled;
  /** Whether it is in Γ* or Δ*. */
  present: boolean;
  /** Whether a rule has since taken it out of the sequent. */
  spent: boolean;
}

function shelfOf(side: Side, item: Labelled): string | undefined {
  if (item.kind === 'pair') return `pairs ${item.world}`;
  if (item.kind === 'at') return undefined;
  return `${side} ${item.kind} ${termKey(item.term, item.negative)}`;
}

/** Γ* and Δ* of Definition 4.5: all that has stood on the branch, in order. */
export class History {
  readonly facts: Fact[] = [];
  private readonly spendings: Fact[] = [];
  private readonly interned = { left: new Map<string, Fact>(), right: new Map<string, Fact>() };
  private readonly shelves = new Map<string, Labelled[]>();

  constructor(private readonly budget: Budget) {}

  fact(side: Side, item: Labelled): Fact {
    this.budget.tick();
    let fact = this.interned[side].get(item.key);
    if (!fact) this.interned[side].set(item.key, (fact = { side, item, present: false, spent: false }));
    return fact;
  }

  has(side: Side, item: Labelled): boolean {
    this.budget.tick();
    return this.interned[side].get(item.key)?.present ?? false;
  }

  pairsOf(world: string): readonly Pair[] {
    return (this.shelves.get(`pairs ${world}`) ?? []) as Pair[];
  }

  membersOf(term: Term, negative: boolean): readonly Member[] {
    return (this.shelves.get(`left member ${termKey(term, negative)}`) ?? []) as Member[];
  }

  forcings(side: Side, term: Term, negative: boolean): readonly Forces[] {
    return (this.shelves.get(`${side} forces ${termKey(term, negative)}`) ?? []) as Forces[];
  }

  /** Γ* ⇒ Δ*. */
  sequent(): LabelledSequent {
    this.budget.tick(this.facts.length);
    const on = (side: Side): Labelled[] => this.facts.filter((fact) => fact.side === side).map(({ item }) => item);
    return { left: on('left'), right: on('right') };
  }

  add(fact: Fact): boolean {
    if (fact.present) return false;
    fact.present = true;
    this.facts.push(fact);
    const shelf = shelfOf(fact.side, fact.item);
    if (shelf !== undefined && !this.shelves.get(shelf)?.push(fact.item)) this.shelves.set(shelf, [fact.item]);
    return true;
  }

  spend(fact: Fact): void {
    fact.spent = true;
    this.spendings.push(fact);
  }

  save(): () => void {
    const [factCount, spendingCount] = [this.facts.length, this.spendings.length];
    return () => {
      for (const fact of this.spendings.splice(spendingCount)) fact.spent = false;
      for (const fact of this.facts.splice(factCount)) {
        fact.present = false;
        this.shelves.get(shelfOf(fact.side, fact.item) ?? '')?.pop();
      }
    };
  }
}
