import type { Budget } from '../../base/budget.js';
import type { Logic } from '../../logics/logic.js';
import { propositionalRule } from '../../proofs/propositional.js';
import type { Branch, Move } from '../../proofs/saturate.js';
import type { Application } from './application.js';
import { apply } from './apply.js';
import { History, type Fact } from './facts.js';
import { stepForRightBox } from './right-box.js';
import { labelsIn, member, nthLabel, ofKind, TAU, termKey } from './sequent.js';
import type { At, LabelledSequent, Member, Pair, Sort } from './sequent.js';

export interface LabelledMove extends Move<Fact> {
  readonly application: Application;
}

/** A stack that costs nothing to save. */
type Stack<T> = { readonly top: T; readonly rest: Stack<T> } | undefined;

/** What is still to do. The newest comes first, so that one world is finished before the next is begun. */
interface Agenda {
  /** How many facts have been tested for closing the branch, and how many have had their other rules. */
  tested: number;
  served: number;
  forks: Stack<LabelledMove>;
  rightBoxes: Stack<At>;
  /** The number of labels of each sort used up. */
  world: number;
  neighbourhood: number;
}

/** Root-first search in TLSE*, by the strategy of section 4; with `complements`, saturated for cmp too. */
export class LabelledBranch implements Branch<Fact, LabelledMove> {
  readonly history: History;
  private readonly given: Record<Sort, ReadonlySet<string>>;
  private agenda: Agenda = {
    tested: 0,
    served: 0,
    forks: undefined,
    rightBoxes: undefined,
    world: 0,
    neighbourhood: 0,
  };
  /** For rule M, the oldest pair with each term; it may since have left the branch. */
  private readonly pairsByTerm = new Map<string, Pair>();

  constructor(
    goal: LabelledSequent,
    private readonly logic: Logic,
    private readonly complements: boolean,
    private readonly budget: Budget,
  ) {
    this.history = new History(budget);
    this.given = { world: labelsIn(goal, 'world'), neighbourhood: labelsIn(goal, 'neighbourhood') };
    for (const fact of this.factsOf(goal)) this.add(fact);
  }

  add(fact: Fact): boolean {
    if (fact.item.kind === 'pair' && !this.pairWith(fact.item))
      this.pairsByTerm.set(termKey(fact.item.term), fact.item);
    return this.history.add(fact);
  }

  save(): () => void {
    const agenda = { ...this.agenda };
    const restore = this.history.save();
    return () => {
      this.agenda = { ...agenda };
      restore();
    };
  }

  nextMove(): LabelledMove | undefined {
    const move = this.closingMove() ?? this.linearMove() ?? this.fork() ?? this.modalMove() ?? this.complement();
    if (move && !move.application.copies) for (const fact of move.uses) this.history.spend(fact);
    return move;
  }

  private factsOf({ left = [], right = [] }: Partial<LabelledSequent>): Fact[] {
    const { history } = this;
    return left.map((item) => history.fact('left', item)).concat(right.map((item) => history.fact('right', item)));
  }

  private moveOf(application: Application): LabelledMove {
    const branches = application.premises.map((premise) => this.factsOf(premise));
    return { rule: application.rule, application, uses: this.factsOf(application.principal), branches };
  }

  private addsSomething({ branches }: LabelledMove): boolean {
    return branches.every((branch) => branch.some((fact) => !fact.present));
  }

  private fresh(sort: Sort): string {
    for (;;) {
      const label = nthLabel(sort, this.agenda[sort]++);
      if (!this.given[sort].has(label)) return label;
    }
  }

  private pairWith({ term }: Pair | Member): Pair | undefined {
    const known = this.pairsByTerm.get(termKey(term));
    return known && this.history.has('left', known) ? known : undefined;
  }

  private closing({ side, item }: Fact): Application | undefined {
    if (item.kind === 'member' && item.negative) {
      if (item.term.every((label) => label === TAU)) return apply.emptyTau(item);
      const paired = this.logic.M && this.pairWith(item);
      return paired ? apply.M(paired, item) : undefined;
    }
    if (item.kind !== 'at') return undefined;
    const rule = propositionalRule(side, item.formula);
    if (rule?.adds.length === 0) return apply.propositional(rule, item);
    const opposite = this.history.fact(side === 'left' ? 'right' : 'left', item);
    return opposite.present && !opposite.spent ? apply.init(item) : undefined;
  }

  private closingMove(): LabelledMove | undefined {
    const { facts } = this.history;
    while (this.agenda.tested < facts.length) {
      const application = this.closing(facts[this.agenda.tested++]);
      if (application) return this.moveOf(application);
    }
    return undefined;
  }

  /** The rules that a fact calls for and that copy it. */
  private *copying({ item }: Fact): Iterable<Application> {
    if (this.logic.N && item.kind !== 'forces') yield apply.N(item.world);
    if (item.kind !== 'member') return;
    const [side, rule] = item.negative
      ? (['right', apply.rightExists] as const)
      : (['left', apply.leftForall] as const);
    for (const forcing of this.history.forcings(side, item.term, item.negative)) yield rule(item, forcing);
  }

  /** The rule that takes a fact apart. */
  private consuming({ side, item }: Fact): Application | undefined {
    if (item.kind === 'member') return item.term.length > 1 ? apply.decT(item) : undefined;
    if (item.kind === 'forces') {
      if (item.negative !== (side === 'left')) return undefined;
      return (item.negative ? apply.leftExists : apply.rightForall)(item, this.fresh('world'));
    }
    if (item.kind === 'pair') return undefined;
    if (item.formula.kind === 'box' && side === 'left') return apply.leftBox(item, this.fresh('neighbourhood'));
    const rule = propositionalRule(side, item.formula);
    return rule && apply.propositional(rule, item);
  }

  private linearMove(): LabelledMove | undefined {
    const { agenda, history } = this;
    while (agenda.served < history.facts.length) {
      const fact = history.facts[agenda.served];
      for (const application of this.copying(fact)) {
        const move = this.moveOf(application);
        if (this.addsSomething(move)) return move;
      }
      agenda.served++;
      if (fact.side === 'right' && fact.item.kind === 'at' && fact.item.formula.kind === 'box') {
        agenda.rightBoxes = { top: fact.item, rest: agenda.rightBoxes };
      }
      const application = this.consuming(fact);
      const move = application && this.moveOf(application);
      if (!move || !this.addsSomething(move)) continue;
      if (move.branches.length === 1) return move;
      agenda.forks = { top: move, rest: agenda.forks };
    }
    return undefined;
  }

  /** Prefers a rule with a premise that closes at once. */
  private fork(): LabelledMove | undefined {
    const { agenda } = this;
    while (agenda.forks && !this.addsSomething(agenda.forks.top)) agenda.forks = agenda.forks.rest;
    for (let forks = agenda.forks; forks; forks = forks.rest) {
      this.budget.tick();
      if (this.addsSomething(forks.top) && forks.top.branches.flat().some((fact) => this.closing(fact)))
        return forks.top;
    }
    return agenda.forks?.top;
  }

  private modalMove(): LabelledMove | undefined {
    const { agenda, history, logic } = this;
    for (; agenda.rightBoxes; agenda.rightBoxes = agenda.rightBoxes.rest) {
      const application = stepForRightBox(agenda.rightBoxes.top, history, logic);
      if (application) return this.moveOf(application);
    }
    // By cmp, a world can gain a pair after its right boxes have had their turn.
    for (const boxed of this.complements ? ofKind(history.sequent().right, 'at') : []) {
      const application = boxed.formula.kind === 'box' && stepForRightBox(boxed, history, logic);
      if (application) return this.moveOf(application);
    }
    return undefined;
  }

  private complement(): LabelledMove | undefined {
    if (!this.complements) return undefined;
    const sequent = this.history.sequent();
    const worlds = labelsIn(sequent, 'world');
    for (const a of labelsIn(sequent, 'neighbourhood')) {
      const isPlaced = (x: string): boolean =>
        [false, true].some((negative) => this.history.has('left', member(x, [a], negative)));
      const x = a === TAU ? undefined : [...worlds].find((world) => !isPlaced(world));
      if (x !== undefined) return this.moveOf(apply.cmp(x, a));
    }
    return undefined;
  }
}
