import type { Budget } from '../../base/budget.js';
import type { Branch, Move } from '../../proofs/saturate.js';
import type { Signed, SignedFormulas } from './signed.js';

/** The trunk, a limb (a crown component that the root sees) or a twig (one that it need not see). */
export type Layer = 'trunk' | 'limb' | 'twig';

/** That a signed formula stands in the component with this label. */
export class Entry {
  present = false;

  constructor(
    readonly label: number,
    readonly signed: Signed,
  ) {}
}

/** That the component with this label is in the crown. */
export interface Member {
  readonly label: number;
  readonly layer: 'limb' | 'twig';
}

export type Fact = Entry | Member;

/** A rule application in the terms that the calculi share. Each gives it its own name. */
export interface Step {
  readonly kind: 'clash' | 'propositional' | 'possibility' | 'necessity' | 'seriality' | 'assumption';
  readonly principal: Entry;
  /** The layer of the principal formula. */
  readonly layer: Layer;
  /** The label that gets the new formulas. */
  readonly target: number;
}

export interface CrownMove extends Step, Move<Fact> {}

/** Items in waiting. Those taken stay in place, so that two numbers restore an earlier state. */
export class Queue<T> {
  readonly items: T[] = [];
  taken = 0;

  /** The first move that a waiting item still calls for. */
  next<M>(moveFor: (item: T) => M | undefined): M | undefined {
    while (this.taken < this.items.length) {
      const move = moveFor(this.items[this.taken++]);
      if (move) return move;
    }
    return undefined;
  }
}

/** How many subformulas are inspected to foresee how wide a branching rule will spread. */
const LOOKAHEAD = 32;

/** The propositional part of a search over labelled signed formulas. Subclasses add the modal rules. */
export abstract class PropositionalBranch implements Branch<Fact, CrownMove> {
  /** What is on the branch, oldest first. */
  readonly trail: Entry[] = [];
  private readonly entries: Map<Signed, Entry>[] = [];
  private readonly queues: Queue<unknown>[] = [];
  private closing: CrownMove | undefined;
  private lookahead = 0;

  constructor(
    protected readonly formulas: SignedFormulas,
    private readonly ruleName: (step: Step) => string,
    protected readonly budget: Budget,
  ) {}

  abstract layerOf(label: number): Layer;
  /** Files a new fact where `openMove` will find it. */
  protected abstract schedule(fact: Fact): void;
  /** The next move on a branch that is no axiom. */
  protected abstract openMove(): CrownMove | undefined;

  entry(label: number, signed: Signed): Entry {
    const known = (this.entries[label] ??= new Map());
    let entry = known.get(signed);
    if (!entry) known.set(signed, (entry = new Entry(label, signed)));
    return entry;
  }

  has(label: number, signed: Signed): boolean {
    return this.entries[label]?.get(signed)?.present === true;
  }

  add(fact: Fact): boolean {
    this.budget.tick();
    if (fact instanceof Entry) {
      if (fact.present) return false;
      fact.present = true;
      this.trail.push(fact);
      this.closing ??= this.axiom(fact);
    }
    this.schedule(fact);
    return true;
  }

  save(): () => void {
    const size = this.trail.length;
    const marks = this.queues.map((queue) => ({ queue, length: queue.items.length, taken: queue.taken }));
    return () => {
      while (this.trail.length > size) (this.trail.pop() as Entry).present = false;
      for (const { queue, length, taken } of marks) [queue.items.length, queue.taken] = [length, taken];
      this.closing = undefined;
    };
  }

  nextMove(): CrownMove | undefined {
    return this.closing ?? this.openMove();
  }

  /** A queue that is saved and restored with the branch. */
  protected queue<T>(): Queue<T> {
    const queue = new Queue<T>();
    this.queues.push(queue);
    return queue;
  }

  protected move(kind: Step['kind'], principal: Entry, target: number, uses: Fact[], branches: Fact[][]): CrownMove {
    const move = { rule: '', kind, principal, layer: this.layerOf(principal.label), target, uses, branches };
    move.rule = this.ruleName(move);
    return move;
  }

  /** The propositional rule for a formula, unless the branch is saturated for it. */
  expand(principal: Entry): CrownMove | undefined {
    const { label, signed } = principal;
    if (this.isSaturated(principal)) return undefined;
    const branches = signed.branches.map((added) => added.map((part) => this.entry(label, part)));
    return this.move('propositional', principal, label, [principal], branches);
  }

  /** The unsaturated branching formula that leaves the fewest premises open; the newest among equals. */
  protected narrowest(choices: Queue<Entry>): Entry | undefined {
    const { items } = choices;
    while (choices.taken < items.length && this.isSaturated(items[choices.taken])) choices.taken++;
    let best: { entry: Entry; width: number } | undefined;
    for (let index = items.length - 1; index >= choices.taken && best?.width !== 0; index--) {
      const entry = items[index];
      this.budget.tick();
      if (this.isSaturated(entry)) continue;
      this.lookahead = LOOKAHEAD;
      const width = this.width(entry.label, entry.signed);
      if (!best || width < best.width) best = { entry, width };
    }
    return best?.entry;
  }

  private isSaturated({ label, signed }: Entry): boolean {
    return signed.branches.some((added) => added.every((part) => this.has(label, part)));
  }

  private width(label: number, signed: Signed): number {
    if (this.has(label, signed.opposite)) return 0;
    if (signed.kind !== 'propositional') return 1;
    if (--this.lookahead < 0) return 2;
    let sum = 0;
    for (const added of signed.branches) {
      let product = 1;
      for (const part of added) product &&= product * this.width(label, part);
      sum += product;
    }
    return sum;
  }

  private axiom(entry: Entry): CrownMove | undefined {
    const { label, signed } = entry;
    if (signed.kind === 'propositional' && signed.branches.length === 0) return this.expand(entry);
    const mayClash = signed.kind === 'literal' || !this.formulas.language.atomicAxioms;
    if (!mayClash || !this.has(label, signed.opposite)) return undefined;
    const other = this.entry(label, signed.opposite);
    // ⊤ and ⊥ close a branch alone.
    return other.signed.kind === 'propositional' && other.signed.branches.length === 0
      ? this.expand(other)
      : this.move('clash', entry, label, [entry, other], []);
  }
}
