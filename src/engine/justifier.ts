import { TOP_LITERAL } from '../certificates/circuit.js';
import { ANY, ATOM, Encoder, MODAL, UNLOADED, WIDE } from './encoder.js';
import type { Knowledge } from './knowledge.js';
import { IntList, resized } from './sat/arrays.js';
import { ASSUMED } from './sat/learner.js';
import { FALSE, NONE, TRUE } from './sat/propagator.js';
import { AGAIN, DONE } from './sat/solver.js';
import { NOTHING, type Query, type Refutation, World } from './world.js';

/** How many numbers `openLevel` saves. */
const SAVED = 6;
/** A part that is already true is preferred to one that costs up to this much less. */
const DECISION_COST = 2;

/**
 * The solver for one world. It decides only what it takes to justify the query, as a tableau would, so the boxes that
 * the modal check must honour are few, and a call costs nothing for the formulas that it does not reach.
 */
export abstract class Justifier extends Encoder {
  /** The query that it is working on. */
  query: Query | undefined;
  /** The needed box literals, in the order in which they were needed. */
  protected readonly modal = new IntList();
  /** How far the subclass has got with what it adds to the justification; undone with the assignment. */
  protected extras = 0;
  protected readonly needed = new IntList();
  protected isNeeded = new Uint8Array(this.values.length);
  /** The needed disjunctions; the first `chosen` have a needed part. */
  private readonly choices = new IntList();
  private chosen = 0;
  /** What the levels 0, 1 and 2 must justify; the first `rooted` of these lists are needed. */
  private readonly roots: (readonly number[])[] = [NOTHING, NOTHING, NOTHING];
  private rooted = 0;
  /** How many of the needed box literals had all their lemmas when there were `lemmasSeen` in all. */
  private informed = 0;
  private lemmasSeen = 0;
  private readonly saved = new IntList();

  constructor(knowledge: Knowledge) {
    super(knowledge);
    if (knowledge.global === TOP_LITERAL) return;
    const global = this.local(knowledge.global);
    this.roots[0] = [global];
    this.load(global);
    this.addDefinition([global]);
  }

  /** Once the query is justified: a further decision, DONE or AGAIN. */
  protected abstract extend(): number;

  /** Starts on a query. */
  ask(query: Query): void {
    const isNew = query.shared !== this.query?.shared;
    const shared = isNew ? query.shared.map((literal) => this.local(literal)) : this.shared;
    const own = query.own.map((literal) => this.local(literal));
    this.assume(shared, own);
    this.query = query;
    this.roots[1] = shared;
    this.roots[2] = own;
    if (isNew) for (const local of shared) this.load(local);
    for (const local of own) this.load(local);
  }

  /** Looks for an assignment that justifies the query and respects every lemma known so far. */
  satisfy(): boolean {
    if (this.lemmasSeen !== this.knowledge.lemmaCount) this.informed = 0;
    this.lemmasSeen = this.knowledge.lemmaCount;
    while (this.search()) {
      const start = this.informed;
      this.informed = this.modal.size;
      if (!this.importLemmas(this.modal, start)) return true;
    }
    return false;
  }

  refutation(): Refutation {
    return { core: this.outer(this.core), id: this.coreId };
  }

  world(): World {
    const { needed, roles } = this;
    const { isBody } = this.knowledge;
    const [atoms, boxes, diamonds, facts] = this.knowledge.scratch;
    let [atomCount, boxCount, diamondCount, factCount] = [0, 0, 0, 0];
    this.budget.tick(needed.size >> 3);
    for (let index = 0; index < needed.size; index++) {
      const local = needed.items[index];
      const literal = this.inCircuit(local);
      if (isBody[literal >> 1]) facts[factCount++] = literal;
      if (roles[local] === MODAL && literal & 1) diamonds[diamondCount++] = literal;
      else if (roles[local] === MODAL) boxes[boxCount++] = literal;
      else if (roles[local] === ATOM && (literal & 1) === 0) atoms[atomCount++] = literal;
    }
    return new World(
      atoms.slice(0, atomCount),
      boxes.slice(0, boxCount),
      diamonds.slice(0, diamondCount),
      facts.slice(0, factCount),
    );
  }

  protected override reserve(capacity: number): void {
    super.reserve(capacity);
    this.isNeeded = resized(this.isNeeded, 2 * capacity);
  }

  protected override openLevel(): void {
    this.needRoots();
    const { saved } = this;
    saved.push(this.needed.size);
    saved.push(this.modal.size);
    saved.push(this.choices.size);
    saved.push(this.chosen);
    saved.push(this.rooted);
    saved.push(this.extras);
    super.openLevel();
  }

  protected override undoAbove(level: number): void {
    const { saved, needed, isNeeded } = this;
    saved.size = SAVED * (level + 1);
    this.extras = saved.pop();
    this.rooted = saved.pop();
    this.chosen = saved.pop();
    this.choices.size = saved.pop();
    this.modal.size = saved.pop();
    this.informed = Math.min(this.informed, this.modal.size);
    for (const size = saved.pop(); needed.size > size;) isNeeded[needed.pop()] = 0;
    super.undoAbove(level);
  }

  protected nextDecision(): number {
    this.needRoots();
    for (; this.chosen < this.choices.size; this.chosen++) {
      const part = this.choose(this.choices.items[this.chosen]);
      if (this.values[part] !== TRUE) return part;
      this.need(part);
    }
    return this.extend();
  }

  /** A step toward needing a literal that is not false: a decision, or AGAIN. DONE once it is needed. */
  protected pursue(local: number): number {
    if (this.roles[local] === UNLOADED) this.load(local);
    else if (this.values[local] !== TRUE) return local;
    else if (this.isNeeded[local] === 1) return DONE;
    else this.need(local);
    return AGAIN;
  }

  private needRoots(): void {
    for (; this.rooted <= Math.min(this.levelStarts.size, ASSUMED); this.rooted++) {
      for (const local of this.roots[this.rooted]) this.need(local);
    }
  }

  /** Marks a true literal as needed, with the parts that it forces; propagation has made those true. */
  private need(root: number): void {
    const { needed, isNeeded, roles, partsAt } = this;
    const parts = this.parts.items;
    if (isNeeded[root] === 1) return;
    isNeeded[root] = 1;
    needed.push(root);
    for (let index = needed.size - 1; index < needed.size; index++) {
      const local = needed.items[index];
      if (roles[local] === ANY) {
        this.choices.push(local);
        continue;
      }
      if (roles[local] === MODAL) this.modal.push(local);
      const first = partsAt[local] + 1;
      for (let at = first; at < first + parts[first - 1]; at++) {
        if (isNeeded[parts[at]] === 1) continue;
        isNeeded[parts[at]] = 1;
        needed.push(parts[at]);
      }
    }
  }

  /** The part of a true disjunction that is least trouble. Propagation has left one that is not false. */
  private choose(disjunction: number): number {
    const { values, isNeeded } = this;
    const { costs } = this.knowledge;
    const parts = this.parts.items;
    let first = this.partsAt[disjunction] + 1;
    let end = first + parts[first - 1];
    if (end - first > WIDE) {
      // Reading all of it for each part that fails would take quadratic time.
      const cursor = first - 2;
      while (values[parts[first + parts[cursor]]] === FALSE) parts[cursor] = (parts[cursor] + 1) % (end - first);
      first += parts[cursor];
      end = Math.min(end, first + WIDE);
    }
    let best = NONE;
    let lowest = Infinity;
    this.visits += end - first;
    for (let at = first; at < end; at++) {
      const part = parts[at];
      if (values[part] === FALSE) continue;
      if (isNeeded[part] === 1) return part;
      const cost = costs[this.inCircuit(part)] + (values[part] === TRUE ? 0 : DECISION_COST);
      if (cost >= lowest) continue;
      best = part;
      lowest = cost;
    }
    return best;
  }
}
