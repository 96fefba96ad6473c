import { OutOfBudget, type Budget } from '../../base/budget.js';
import type { Failure, Outcome } from '../../proofs/calculus.js';
import { replay, replayOpen, type Extend, type Move, type Plan, type Turn } from '../../proofs/saturate.js';
import type { Formula } from '../../syntax/formula.js';
import { MAX_SYMBOLS } from './components.js';

/** A failed search of more symbols than this is not shown. */
const MAX_SYMBOLS_SHOWN = 2_000_000;

/** Turns the moves of a search into trees of sequents. A tree is written only if asked for, as it can dwarf the search. */
export class Writer<S, M extends Move<unknown>> {
  constructor(
    private readonly goal: S,
    private readonly formulasOf: (sequent: S) => readonly Formula[],
    private readonly extend: Extend<S, M>,
    private readonly budget: Budget,
  ) {}

  success(plan: Plan<M>): Outcome<S> {
    const write = once(() => replay(plan, this.goal, this.metered(this.budget)));
    return {
      derivable: true,
      get derivation() {
        return write();
      },
    };
  }

  failure(open: readonly Turn<M>[], countermodel: Failure<S>['countermodel']): Failure<S> {
    const write = once(() => replayOpen(open, this.goal, this.metered(this.budget.limitedTo(MAX_SYMBOLS_SHOWN))));
    return {
      derivable: false,
      countermodel,
      get search() {
        return write();
      },
    };
  }

  private metered(budget: Budget): Extend<S, M> {
    let total = 0;
    const charged = (sequent: S): S => {
      const size = this.formulasOf(sequent).reduce((sum, formula) => sum + formula.size, 1);
      budget.tick(size);
      if ((total += size) > MAX_SYMBOLS) throw new OutOfBudget('memory', 'the derivation is too large to write out');
      return sequent;
    };
    charged(this.goal);
    return (conclusion, move, index) => charged(this.extend(conclusion, move, index));
  }
}

function once<T extends object>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}
