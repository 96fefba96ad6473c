import { Justifier } from './justifier.js';
import { FALSE } from './sat/propagator.js';
import { DONE } from './sat/solver.js';
import type { Query } from './world.js';

/** Loading a clause costs about as much as visiting this many watches for each of its words in the arena. */
const RELOAD_COST = 3;
const MIN_WASTE = 2000;
/** The visits that are no waste, for each needed literal and for each conflict. */
const NEEDED_WORTH = 3;
const CONFLICT_WORTH = 2000;
/** After this many conflicts a reflexive world stops trying to be its own witness. */
const HOPEFUL_CONFLICTS = 50;

/** The solver for the worlds of one depth. */
export class WorldSolver extends Justifier {
  /** Propagation in formulas that earlier queries loaded and later ones did not need. */
  private waste = 0;
  private lastVisits = 0;

  /** Whether a new solver would soon repay the cost of loading what it needs. */
  get isStale(): boolean {
    return this.waste > MIN_WASTE + RELOAD_COST * this.arenaSize;
  }

  override ask(query: Query): void {
    const useful = NEEDED_WORTH * this.needed.size + CONFLICT_WORTH * this.conflicts;
    this.waste = Math.max(0, this.waste + this.visits - this.lastVisits - useful);
    this.lastVisits = this.visits;
    super.ask(query);
  }

  /** A reflexive world can be its own witness for ¬□A, so it tries to make A false. */
  protected extend(): number {
    const { circuit, rules } = this.knowledge;
    const isKripke = rules.monotone && rules.conjunctive && !rules.universal;
    if (!rules.reflexive || !isKripke || this.conflicts > HOPEFUL_CONFLICTS) return DONE;
    for (; this.extras < this.modal.size; this.extras++) {
      const literal = this.inCircuit(this.modal.items[this.extras]);
      if ((literal & 1) === 0) continue;
      const wish = this.local(circuit.bodyOf(literal) ^ 1);
      const step = this.values[wish] === FALSE ? DONE : this.pursue(wish);
      if (step !== DONE) return step;
    }
    return DONE;
  }
}
