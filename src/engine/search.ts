import { InternalError } from '../base/errors.js';
import { TOP_LITERAL } from '../certificates/circuit.js';
import { WorldCache } from './cache.js';
import type { Knowledge } from './knowledge.js';
import { WorldSolver } from './world-solver.js';
import { type Answer, type Asking, type ModalCheck, NOTHING, type Query, type Refutation, World } from './world.js';

/** Depths this far apart take turns with one solver. */
const SOLVERS = 256;
/** Each solver holds its own copy of the global assumptions. */
const SOLVERS_WITH_ASSUMPTIONS = 4;

/**
 * Depth-first search for a model, one SAT call a world, refined by modal lemmas (after Goré and Kikkert, "CEGAR-tableaux").
 *
 * Under global assumptions a world may serve as a witness before it is finished, which closes cycles. If it then
 * fails, so does every world that relied on it. A refutation rests only on lemmas, and so never on such a hope.
 */
export class Search {
  private readonly solvers: WorldSolver[] = [];
  private readonly cache: WorldCache;
  private readonly cyclic: boolean;
  /** Set once the assumptions are known to have no model at all. */
  private absurdity: Refutation | undefined;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly check: ModalCheck,
  ) {
    this.cache = new WorldCache(knowledge);
    this.cyclic = knowledge.global !== TOP_LITERAL;
  }

  decide(literals: readonly number[]): Answer {
    this.cache.update();
    return this.answer({ shared: NOTHING, own: literals }, 0);
  }

  /** Finds the postponed successors of all the worlds that the root leads to. */
  complete(root: World): void {
    const depths = new Map([[root, 0]]);
    for (const [world, depth] of depths) {
      for (const query of world.postponed ?? []) {
        const answer = this.cache.find(query) ?? this.answer(query, depth + 1);
        if (!(answer instanceof World)) throw new InternalError('the mirror image of a world has no model');
        world.successors!.push(answer);
      }
      this.knowledge.budget.tick();
      for (const successor of world.successors ?? []) if (!depths.has(successor)) depths.set(successor, depth + 1);
    }
  }

  private answer(query: Query, depth: number): Answer {
    const stack = [this.visit(query, depth)];
    let answer: Answer | undefined;
    while (stack.length > 0 && !this.absurdity) {
      const step = stack[stack.length - 1].next(answer as Answer);
      answer = step.done ? step.value : this.cache.find(step.value);
      if (step.done) stack.pop();
      else if (!answer) stack.push(this.visit(step.value, depth + stack.length));
      if (answer && !(answer instanceof World) && answer.core.length === 0) this.absurdity = answer;
    }
    return this.absurdity ?? (answer as Answer);
  }

  private *visit(query: Query, depth: number): Asking<Answer> {
    for (;;) {
      const solver = this.solverFor(query, depth);
      if (!solver.satisfy()) return solver.refutation();
      const world = solver.world();
      if (this.cyclic) {
        world.users = [];
        this.cache.add(world, query);
      }
      const lemma = yield* this.check(world, depth);
      if (!lemma) {
        if (!this.cyclic) this.cache.add(world, query);
        return world;
      }
      this.knowledge.learn(lemma);
      retract(world);
    }
  }

  /** The solver of a depth, at work on the query: where it left off, unless a deeper world has used it since. */
  private solverFor(query: Query, depth: number): WorldSolver {
    const index = depth % (this.cyclic ? SOLVERS_WITH_ASSUMPTIONS : SOLVERS);
    let solver = this.solvers[index];
    if (solver?.query === query) return solver;
    if (!solver || solver.isStale) solver = this.solvers[index] = new WorldSolver(this.knowledge);
    solver.ask(query);
    return solver;
  }
}

function retract(failed: World): void {
  const pending = [failed];
  for (const world of pending) {
    if (!world.alive) continue;
    world.alive = false;
    for (const user of world.users ?? []) pending.push(user);
  }
}
