import type { Budget } from '../../base/budget.js';
import { propositionalRule } from '../../proofs/propositional.js';
import type { Formula } from '../../syntax/formula.js';
import type { Sequent, Side } from '../../syntax/sequent.js';
import type { Application, Variant } from './application.js';
import { fixedMove, type Move, type Source } from './moves.js';
import { apply } from './rules.js';
import { component } from './sequent.js';

/** A formula on one side of a component. */
export interface Fact {
  readonly id: number;
  readonly side: Side;
  readonly formula: Formula;
  /** The components of the present hypersequent that have it. */
  readonly holders: Draft[];
  /** Null where no rule takes it apart; undefined until asked for. */
  expansion?: Expansion | null;
}

/** A move that stays within a component, with what each premise adds. */
export interface Expansion {
  readonly move: Move;
  readonly principal?: Fact;
  readonly branches: readonly (readonly Fact[])[];
}

/** A component under search. */
export class Draft {
  readonly facts: Fact[] = [];
  readonly present = new Set<Fact>();
  /** The principal formulas that the unkleene'd rules have deleted. */
  readonly spent = new Set<Fact>();

  /** `blocks` are those that need no box: the input's, and that of N. */
  constructor(readonly blocks: readonly Source[]) {}

  holds(facts: readonly Fact[]): boolean {
    return facts.every((fact) => this.present.has(fact));
  }
}

export function sequentOf(facts: readonly Fact[]): Sequent {
  const on = (side: Side): Formula[] => facts.filter((fact) => fact.side === side).map((fact) => fact.formula);
  return { left: on('left'), right: on('right') };
}

export function keyOf(facts: readonly Fact[]): string {
  return facts
    .map((fact) => fact.id)
    .sort((first, second) => first - second)
    .join();
}

/** The hypersequent at the tip of the branch under search, which can be taken back to any earlier state. */
export class Facts {
  private readonly byId = new Map<number, Fact>();
  private readonly trail: Draft[] = [];

  constructor(
    private readonly hasT: boolean,
    private readonly variant: Variant,
    private readonly budget: Budget,
  ) {}

  fact(side: Side, formula: Formula): Fact {
    const id = 2 * formula.id + (side === 'left' ? 0 : 1);
    let fact = this.byId.get(id);
    if (!fact) this.byId.set(id, (fact = { id, side, formula, holders: [], expansion: undefined }));
    return fact;
  }

  of({ left, right }: Sequent): Fact[] {
    this.budget.tick(left.length + right.length);
    return left
      .map((formula) => this.fact('left', formula))
      .concat(right.map((formula) => this.fact('right', formula)));
  }

  expansionBy(application: Application, principal?: Fact): Expansion {
    const branches = application.premises.map(({ adds = {} }) => this.of(component(adds)));
    return { move: fixedMove(application), principal, branches };
  }

  expansionByT(source: Source, principal?: Fact): Expansion {
    const move: Move = { groups: [[source]], application: ([block]) => apply.T(block) };
    return { move, principal, branches: [this.of({ left: source.formulas, right: [] })] };
  }

  expansionOf(fact: Fact): Expansion | null {
    if (fact.expansion !== undefined) return fact.expansion;
    const { side, formula } = fact;
    const rule = propositionalRule(side, formula);
    if (rule) return (fact.expansion = this.expansionBy(apply.propositional(rule, formula), fact));
    const takesT = this.hasT && side === 'left' && formula.kind === 'box';
    return (fact.expansion = takesT ? this.expansionByT({ formulas: [formula.body], boxed: formula }, fact) : null);
  }

  /** Returns the facts that were new. */
  add(draft: Draft, facts: readonly Fact[]): Fact[] {
    this.budget.tick(1 + facts.length);
    return facts.filter((fact) => {
      if (draft.present.has(fact)) return false;
      draft.present.add(fact);
      draft.facts.push(fact);
      fact.holders.push(draft);
      this.trail.push(draft);
      return true;
    });
  }

  spend(draft: Draft, { principal }: Expansion): void {
    if (principal && this.variant === 'unkleened') draft.spent.add(principal);
  }

  get mark(): number {
    return this.trail.length;
  }

  backTo(mark: number): void {
    while (this.trail.length > mark) {
      const draft = this.trail.pop() as Draft;
      const fact = draft.facts.pop() as Fact;
      draft.present.delete(fact);
      fact.holders.pop();
    }
  }

  /** The facts that make an initial hypersequent once `fact` is in the component, if any do. */
  clash(draft: Draft, fact: Fact): Fact[] | undefined {
    const { kind } = fact.formula;
    if (kind === 'top' || kind === 'bottom') return (kind === 'top') === (fact.side === 'right') ? [fact] : undefined;
    const opposite = this.byId.get(fact.id ^ 1);
    return opposite && draft.present.has(opposite) && !draft.spent.has(opposite) ? [fact, opposite] : undefined;
  }

  /** The fact's rule, if it branches and each of its premises would add something. */
  forkOn(draft: Draft, fact: Fact): Expansion | undefined {
    const expansion = this.expansionOf(fact);
    if (!expansion || expansion.branches.length < 2) return undefined;
    return expansion.branches.some((branch) => draft.holds(branch)) ? undefined : expansion;
  }

  /** The local loop check (Definition 5.1): whether some component has all these facts already. */
  subsumed(facts: readonly Fact[]): boolean {
    const { holders } = facts.reduce((rarest, fact) => (fact.holders.length < rarest.holders.length ? fact : rarest));
    this.budget.tick(holders.length);
    return holders.some((draft) => draft.holds(facts));
  }
}
