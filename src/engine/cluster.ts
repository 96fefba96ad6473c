import { Justifier } from './justifier.js';
import type { Knowledge } from './knowledge.js';
import { FALSE } from './sat/propagator.js';
import { DONE } from './sat/solver.js';
import { WorldSolver } from './world-solver.js';
import { type Answer, type Lemma, NOTHING, type Query, type Refutation, World } from './world.js';

/** The solver for the root, which also fixes the value of every box that any world needs. */
class RootSolver extends Justifier {
  /** Box literals that witnesses need. Each gets a value, if possible the one wanted. */
  private demands: number[] = [];

  override ask(query: Query): void {
    this.demands = [];
    super.ask(query);
  }

  get fixedCount(): number {
    return this.modal.size;
  }

  fixed(index: number): number {
    return this.inCircuit(this.modal.items[index]);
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

/**
 * S5, to which the other Euclidean logics reduce. The boxes are one shared assignment, and given it each false box
 * needs one witness, found by a SAT call of its own. A box gets a value only when some world needs it.
 */
export class ClusterSearch {
  private readonly root: RootSolver;
  private solver: WitnessSolver;
  /** The last witness for each literal. */
  private readonly found = new Map<number, World>();

  constructor(private readonly knowledge: Knowledge) {
    this.root = new RootSolver(knowledge);
    this.solver = new WitnessSolver(knowledge);
  }

  /** The successors of the world that it returns are the other worlds of the model. */
  decide(literals: readonly number[]): Answer {
    const { root } = this;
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

  /** One pass over the false boxes. Undefined if on the way the root changed its mind or gained a true box. */
  private findWitnesses(): World[] | undefined {
    const { root } = this;
    const { circuit, budget } = this.knowledge;
    const bodies = new Set<number>();
    const goals: number[] = [];
    let read = 0;
    budget.tick(root.fixedCount >> 2);
    for (; read < root.fixedCount; read++) {
      const literal = root.fixed(read);
      if (literal & 1) goals.push(circuit.bodyOf(literal) ^ 1);
      else bodies.add(circuit.bodyOf(literal));
    }
    const shared = [...bodies];
    const witnesses: World[] = [];
    const met = new Set<number>();
    let isComplete = true;
    // The latest choices are the likeliest to fail, so they are taken first.
    for (let goal = goals.pop(); goal !== undefined; goal = goals.pop()) {
      if (met.has(goal) || root.needs(goal)) continue;
      const witness = this.agreedWitness({ shared, own: [goal] }, bodies);
      if (!witness) return undefined;
      witnesses.push(witness);
      for (const fact of witness.facts) met.add(fact);
      for (; read < root.fixedCount; read++) {
        const literal = root.fixed(read);
        if (literal & 1) goals.push(circuit.bodyOf(literal) ^ 1);
        else isComplete = false;
      }
    }
    return isComplete ? witnesses.reverse() : undefined;
  }

  /** A witness whose boxes have the root's values. Undefined if the root has to change its mind. */
  private agreedWitness(query: Query, bodies: Set<number>): World | undefined {
    const { root } = this;
    const retreats = root.retreats;
    for (;;) {
      const answer = this.witness(query, bodies);
      if (!(answer instanceof World)) {
        this.knowledge.learn(this.lemma(query.own[0], bodies, answer));
        root.withdrawDemands();
        return undefined;
      }
      const unfixed = answer.boxes.concat(answer.diamonds).filter((literal) => !root.needs(literal));
      if (unfixed.length === 0) return answer;
      root.demand(unfixed);
      if (!root.satisfy() || root.retreats !== retreats) return undefined;
    }
  }

  private witness(query: Query, bodies: Set<number>): Answer {
    const known = this.found.get(query.own[0]);
    if (known && this.stillServes(known, bodies)) return known;
    if (this.solver.isStale) this.solver = new WitnessSolver(this.knowledge);
    this.solver.askBeside(query, this.root);
    if (!this.solver.satisfy()) return this.solver.refutation();
    const world = this.solver.world();
    this.found.set(query.own[0], world);
    return world;
  }

  private stillServes(witness: World, bodies: Set<number>): boolean {
    const isDenied = (literal: number): boolean => this.root.needs(literal ^ 1);
    this.knowledge.budget.tick(1 + (witness.facts.length >> 2));
    if (witness.boxes.some(isDenied) || witness.diamonds.some(isDenied)) return false;
    return witness.facts.filter((fact) => bodies.has(fact)).length === bodies.size;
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
