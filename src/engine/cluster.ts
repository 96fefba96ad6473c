import { BLOCK_SIZE, FoundBlock, holdAll, lowestBit } from './blocks.js';
import { Justifier } from './justifier.js';
import type { Knowledge } from './knowledge.js';
import { FALSE } from './sat/propagator.js';
import { DONE } from './sat/solver.js';
import { WorldSolver } from './world-solver.js';
import { type Answer, type Lemma, NOTHING, type Query, type Refutation, type World } from './world.js';

/** The solver for the root, which also fixes the value of every box that any world needs. */
class RootSolver extends Justifier {
  /** Box literals that witnesses need. Each gets a value, if possible the one wanted. */
  private demands: number[] = [];

  override ask(query: Query): void {
    this.demands = [];
    super.ask(query);
  }

  /** Adds the bodies of the true boxes and the negated ones of the false, from `start` on. Returns where it ended. */
  readFixed(start: number, bodies: number[], goals: number[]): number {
    const { circuit } = this.knowledge;
    this.budget.tick(1 + ((this.modal.size - start) >> 2));
    for (let index = start; index < this.modal.size; index++) {
      const literal = this.inCircuit(this.modal.items[index]);
      (literal & 1 ? goals : bodies).push(circuit.bodyOf(literal) ^ (literal & 1));
    }
    return this.modal.size;
  }

  needs(literal: number): boolean {
    const local = this.peek(literal);
    return local >= 0 && this.isNeeded[local] === 1;
  }

  demand(literals: readonly number[]): void {
    for (const literal of literals) this.demands.push(this.local(literal));
  }

  withdrawDemands(): void {
    if (this.demands.length > 0) this.ask(this.query!);
  }

  protected extend(): number {
    for (; this.extras < this.demands.length; this.extras++) {
      const wanted = this.demands[this.extras];
      const step = this.pursue(this.values[wanted] === FALSE ? wanted ^ 1 : wanted);
      if (step !== DONE) return step;
    }
    return DONE;
  }
}

class WitnessSolver extends WorldSolver {
  /** Also assumes the root's value for each box that this solver could otherwise choose. */
  askBeside(query: Query, root: RootSolver): void {
    this.ask(query);
    const own = this.own.slice();
    this.budget.tick(this.loadedModal.size >> 2);
    for (let index = 0; index < this.loadedModal.size; index++) {
      const local = this.loadedModal.items[index];
      const literal = this.inCircuit(local);
      if (root.needs(literal)) own.push(local);
      else if (root.needs(literal ^ 1)) own.push(local ^ 1);
    }
    this.own = own;
    this.visits += this.loadedModal.size;
  }
}

/** A witness, with its place in a block. */
interface Seat {
  readonly world: World;
  readonly block: FoundBlock;
  readonly bit: number;
}

/** One attempt to give every false box a witness, while the true boxes stay the same. */
interface Pass {
  readonly bodies: readonly number[];
  /** By block: the worlds where all the bodies hold. */
  readonly serving: Map<FoundBlock, number>;
  /** By block: the witnesses so far. */
  readonly taken: Map<FoundBlock, number>;
  latest?: FoundBlock;
}

/**
 * S5, to which the other Euclidean logics reduce. The boxes are one shared assignment, and given it each false box
 * needs one witness, found by a SAT call of its own. A box gets a value only when some world needs it.
 */
export class ClusterSearch {
  private readonly root: RootSolver;
  private solver: WitnessSolver;
  private block: FoundBlock;
  /** By literal: its last witness. */
  private readonly found: (Seat | undefined)[] = [];

  constructor(private readonly knowledge: Knowledge) {
    this.root = new RootSolver(knowledge);
    this.solver = new WitnessSolver(knowledge);
    this.block = new FoundBlock(knowledge.circuit, knowledge.budget);
  }

  /** The successors of the world that it returns are the other worlds of the model. */
  decide(literals: readonly number[]): Answer {
    const { root } = this;
    while (this.found.length < 2 * this.knowledge.circuit.size) this.found.push(undefined);
    root.ask({ shared: NOTHING, own: literals });
    while (root.satisfy()) {
      const witnesses = this.findWitnesses();
      if (!witnesses) continue;
      const world = root.world();
      world.successors = witnesses;
      return world;
    }
    return root.refutation();
  }

  /** Undefined if on the way the root changed its mind or gained a true box. */
  private findWitnesses(): World[] | undefined {
    const { root } = this;
    const bodies: number[] = [];
    const unsorted: number[] = [];
    let read = root.readFixed(0, bodies, unsorted);
    const pass: Pass = { bodies, serving: new Map(), taken: new Map() };
    const lateBodies: number[] = [];
    const goals = this.byRisk(unsorted, pass);
    for (let goal = goals.pop(); goal !== undefined; goal = goals.pop()) {
      const lemmas = this.knowledge.lemmaCount;
      if (!root.needs(goal) && !this.takeWitness(goal, pass)) {
        if (this.knowledge.lemmaCount > lemmas) this.abandon(goals, pass);
        return undefined;
      }
      read = root.readFixed(read, lateBodies, goals);
    }
    if (lateBodies.length > 0) return undefined;
    return [...pass.taken].flatMap(([block, mask]) => block.worlds.filter((_, bit) => (mask >> bit) & 1)).reverse();
  }

  /** After a failure it goes on while goals fail: their lemmas come cheaper now than in a new pass. */
  private abandon(goals: number[], pass: Pass): void {
    goals.findLast((goal) => this.oldWitness(goal, pass) ?? this.newWitness(goal, pass));
    this.root.withdrawDemands();
  }

  /** The likeliest to fail come last: those whose witness has just been spoilt, after those that never had one. */
  private byRisk(goals: readonly number[], pass: Pass): number[] {
    const served: number[] = [];
    const untried: number[] = [];
    const spoilt: number[] = [];
    for (const goal of goals) {
      const seat = this.found[goal];
      (!seat ? untried : this.serves(seat, pass) ? served : spoilt).push(goal);
    }
    return served.concat(untried, spoilt);
  }

  /** Takes a witness whose boxes have the root's values. False if the root has to change its mind. */
  private takeWitness(goal: number, pass: Pass): boolean {
    const { root } = this;
    const retreats = root.retreats;
    for (;;) {
      const seat = this.oldWitness(goal, pass) ?? this.newWitness(goal, pass);
      if (!seat) return false;
      const { world, block, bit } = seat;
      const taken = pass.taken.get(block) ?? 0;
      const unfixed = taken & bit ? NOTHING : world.boxes.concat(world.diamonds).filter((box) => !root.needs(box));
      if (unfixed.length === 0) {
        pass.taken.set(block, taken | bit);
        pass.latest = block;
        return true;
      }
      root.demand(unfixed);
      if (!root.satisfy() || root.retreats !== retreats) return false;
    }
  }

  /** Its last witness if that still serves, or else one of the latest that were taken for other goals. */
  private oldWitness(goal: number, pass: Pass): Seat | undefined {
    const known = this.found[goal];
    if (known && this.serves(known, pass)) return known;
    const block = pass.latest;
    const mask = block ? pass.taken.get(block)! & block.holds(goal) : 0;
    if (!block || mask === 0) return undefined;
    const seat = { world: block.worlds[lowestBit(mask)], block, bit: mask & -mask };
    this.found[goal] = seat;
    return seat;
  }

  /** Learns a lemma if there is none. */
  private newWitness(goal: number, pass: Pass): Seat | undefined {
    const { knowledge, root } = this;
    if (this.solver.isStale) this.solver = new WitnessSolver(knowledge);
    this.solver.askBeside({ shared: pass.bodies, own: [goal] }, root);
    if (!this.solver.satisfy()) {
      knowledge.learn(this.lemma(goal, new Set(pass.bodies), this.solver.refutation()));
      return undefined;
    }
    if (this.block.worlds.length === BLOCK_SIZE) this.block = new FoundBlock(knowledge.circuit, knowledge.budget);
    const { block } = this;
    const world = this.solver.world();
    const seat = { world, block, bit: block.add(world) };
    if (pass.serving.has(block)) pass.serving.set(block, pass.serving.get(block)! | seat.bit);
    this.found[goal] = seat;
    return seat;
  }

  private serves({ world, block, bit }: Seat, pass: Pass): boolean {
    const { root } = this;
    this.knowledge.budget.tick(1 + ((world.boxes.length + world.diamonds.length) >> 2));
    if (((pass.serving.get(block) ?? this.servingIn(block, pass)) & bit) === 0) return false;
    for (const literal of world.boxes) if (root.needs(literal ^ 1)) return false;
    for (const literal of world.diamonds) if (root.needs(literal ^ 1)) return false;
    return true;
  }

  private servingIn(block: FoundBlock, { bodies, serving }: Pass): number {
    this.knowledge.budget.tick(bodies.length >> 2);
    const mask = holdAll(block, bodies);
    serving.set(block, mask);
    return mask;
  }

  private lemma(goal: number, bodies: Set<number>, { core, id }: Refutation): Lemma {
    const { circuit } = this.knowledge;
    const clause = new Set([circuit.box(goal ^ 1)]);
    for (const literal of core) {
      if (literal !== goal) clause.add((bodies.has(literal) ? circuit.box(literal) : literal) ^ 1);
    }
    return { rule: '5', clause: [...clause], premises: [id] };
  }
}
