import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import { SEARCH_MARKS, type Derivation } from '../../proofs/derivation.js';
import { premisesOf, type Application, type Variant } from './application.js';
import { changesOf, type Impasse, type Move, type Plan, type Source, type Turn } from './moves.js';
import { apply } from './rules.js';
import { blockKey, type Block, type Hypersequent } from './sequent.js';

export type Tree = Derivation<Hypersequent>;

/** Writing out a failed search is quadratic in its length, and must not cost the verdict. */
export const FAILURE_SHARE = 2_000_000;

/** Writes out moves as a branch that grows upwards from a hypersequent. */
export class Path {
  private readonly steps: { rule: string; conclusion: Hypersequent; premises: Hypersequent[]; taken: number }[] = [];

  constructor(
    public tip: Hypersequent,
    private readonly variant: Variant,
    private readonly budget: Budget,
  ) {}

  premises(index: number, application: Application): Hypersequent[] {
    const { left, blocks, right } = this.tip[index];
    this.budget.tick(application.premises.length * (this.tip.length + left.length + blocks.length + right.length));
    return premisesOf(this.tip, index, application, this.variant);
  }

  step(index: number, application: Application, taken = 0): void {
    const premises = this.premises(index, application);
    this.steps.push({ rule: application.rule, conclusion: this.tip, premises, taken });
    this.tip = premises[taken];
  }

  /** The block that an application of L□, N or C adds; it is applied only if the component lacks that block. */
  private obtain(index: number, wanted: Block, application: Application, except: readonly Block[] = []): Block {
    const key = blockKey(wanted);
    const { blocks } = this.tip[index];
    this.budget.tick(blocks.length);
    const found = blocks.find((block) => blockKey(block) === key && !except.includes(block));
    if (found && (application.rule !== 'C' || this.variant === 'cumulative')) return found;
    this.step(index, application);
    return this.tip[index].blocks.at(-1) as Block;
  }

  blockFrom(index: number, source: Source): Block {
    return this.obtain(index, source, source.boxed ? apply.leftBox(source.boxed) : apply.N());
  }

  /** Builds the blocks that the move takes, and returns the application that remains to be made. */
  prepare(index: number, move: Move): Application {
    const blocks: Block[] = [];
    const groups = move.groups.map((group) => group.map((source) => this.blockFrom(index, source)));
    for (const group of groups) {
      const joined = group.reduce((Σ, Π) => {
        const application = apply.C(Σ, Π);
        const others = blocks.concat(groups.filter((other) => other !== group).flat());
        return this.obtain(index, application.premises[0].adds?.blocks?.[0] as Block, application, others);
      });
      blocks.push(joined);
    }
    // A block that was there already may list its formulas in another order than the plan's premises have.
    return { ...move.application(blocks), premises: changesOf(move) };
  }

  follow(index: number, { move, taken }: Turn): void {
    this.step(index, this.prepare(index, move), taken);
  }

  /** The moves within one component of a failed search. */
  followWithin(index: number, { turns }: Impasse): void {
    for (const turn of turns.toReversed()) this.follow(index, turn);
  }

  /** The whole tree, given the last step. Premises beside the path are marked as the search left them. */
  finish(rule: string, above: readonly Tree[] = []): Tree {
    return this.steps.reduceRight<Tree>(
      (tree, { rule: name, conclusion, premises, taken }) => ({
        rule: name,
        conclusion,
        premises: premises.map((premise, place) => {
          const mark = place < taken ? SEARCH_MARKS.derivable : SEARCH_MARKS.unexplored;
          return place === taken ? tree : { rule: mark, conclusion: premise, premises: [] };
        }),
      }),
      { rule, conclusion: this.tip, premises: above },
    );
  }
}

export function replayPlan(goal: Hypersequent, start: number, whole: Plan, variant: Variant, budget: Budget): Tree {
  function* build(conclusion: Hypersequent, index: number, { move, next }: Plan): Recursion<Tree> {
    const path = new Path(conclusion, variant, budget);
    const application = path.prepare(index, move);
    const above: Tree[] = [];
    for (const [place, premise] of path.premises(index, application).entries()) {
      above.push(yield build(premise, application.premises[place].opens ? premise.length - 1 : index, next[place]));
    }
    return path.finish(application.rule, above);
  }
  return unwind(build(goal, start, whole));
}

/** The one branch of a failed cumulative search, up to its saturated hypersequent. */
export function replaySaturation(goal: Hypersequent, impasses: readonly Impasse[], budget: Budget): Tree {
  const path = new Path(goal, 'cumulative', budget.limitedTo(FAILURE_SHARE));
  function* visit(index: number, impasse: Impasse): Recursion<void> {
    path.followWithin(index, impasse);
    for (const source of impasse.saturated.blocks) path.blockFrom(index, source);
    for (const attempt of impasse.attempts) {
      path.follow(index, attempt);
      yield visit(path.tip.length - 1, attempt.impasse);
    }
  }
  for (const [index, impasse] of impasses.entries()) unwind(visit(index, impasse));
  return path.finish(SEARCH_MARKS.saturated);
}
