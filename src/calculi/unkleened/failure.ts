import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import { SEARCH_MARKS } from '../../proofs/derivation.js';
import type { Impasse } from '../hypersequent/moves.js';
import { FAILURE_SHARE, Path, type Tree } from '../hypersequent/replay.js';
import type { Hypersequent } from '../hypersequent/sequent.js';

/** The modal rules are not invertible here, so a failed search is a tree of the attempts that failed. */
export function replayAttempts(goal: Hypersequent, impasses: readonly Impasse[], budget: Budget): Tree {
  const share = budget.limitedTo(FAILURE_SHARE);
  const pathFrom = (start: Hypersequent): Path => new Path(start, 'unkleened', share);
  const ending = (path: Path, attempts: Tree[]): Tree => {
    if (attempts.length === 1) return path.finish(attempts[0].rule, attempts[0].premises);
    return path.finish(attempts.length > 0 ? SEARCH_MARKS.attempts : SEARCH_MARKS.saturated, attempts);
  };
  function* build(path: Path, index: number, impasse: Impasse): Recursion<Tree> {
    path.followWithin(index, impasse);
    const attempts: Tree[] = [];
    for (const attempt of impasse.attempts) {
      const branch = pathFrom(path.tip);
      branch.follow(index, attempt);
      attempts.push(yield build(branch, branch.tip.length - 1, attempt.impasse));
    }
    return ending(path, attempts);
  }
  const byComponent = impasses.map((impasse, index) => unwind(build(pathFrom(goal), index, impasse)));
  return ending(pathFrom(goal), byComponent);
}
