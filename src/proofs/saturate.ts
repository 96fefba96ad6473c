import type { Budget } from '../base/budget.js';
import { unwind, type Recursion } from '../base/recursion.js';
import { SEARCH_MARKS, type Derivation } from './derivation.js';

/**
 * Backward search for calculi whose rules are invertible, shared by all of them. A sequent is seen as a growing set of
 * facts, such as "A is on the left of component 2". Facts are compared by `===`. That a component or label exists must
 * be a fact too, wherever a move relies on nothing else in it.
 */
export interface Move<F> {
  readonly rule: string;
  /** The facts without which the move could not be made. */
  readonly uses: readonly F[];
  /** What each premise adds. None closes the branch. */
  readonly branches: readonly (readonly F[])[];
}

/** The sequent at the tip of the branch under search. */
export interface Branch<F, M extends Move<F>> {
  /** False if the fact was there already. */
  add(fact: F): boolean;
  /** Returns a function that restores the present state, and that may be called several times. */
  save(): () => void;
  /** Undefined when saturated. */
  nextMove(): M | undefined;
}

/** The moves of a derivation, without the sequents. */
export interface Plan<M> {
  readonly move: M;
  readonly next: readonly Plan<M>[];
}

/** A move on the open branch: its premises before `taken` closed. */
export interface Turn<M> {
  readonly move: M;
  readonly taken: number;
}

interface Frame<F, M> {
  readonly move: M;
  readonly restore: (() => void) | undefined;
  readonly next: Plan<M>[];
  /** The facts that the current premise brought. */
  added: F[];
  needed: Set<F> | undefined;
}

function merged<F>(first: Set<F> | undefined, second: Set<F>): Set<F> {
  if (!first) return second;
  const [larger, smaller] = first.size >= second.size ? [first, second] : [second, first];
  for (const fact of smaller) larger.add(fact);
  return larger;
}

/**
 * Applies moves until every branch closes or one is saturated; `branch` is then left in that state. A move whose
 * premise closes without its new facts is dropped with its other premises, which both prunes and backjumps.
 */
export function saturate<F, M extends Move<F>>(
  branch: Branch<F, M>,
  budget: Budget,
): { readonly plan: Plan<M> } | { readonly plan?: undefined; readonly open: Turn<M>[] } {
  const frames: Frame<F, M>[] = [];
  const enter = (frame: Frame<F, M>): void => {
    frame.added = frame.move.branches[frame.next.length].filter((fact) => branch.add(fact));
    frames.push(frame);
  };
  for (;;) {
    budget.tick(10);
    const move = branch.nextMove();
    if (!move) return { open: frames.map((frame) => ({ move: frame.move, taken: frame.next.length })) };
    if (move.branches.length > 0) {
      const restore = move.branches.length > 1 ? branch.save() : undefined;
      enter({ move, restore, next: [], added: [], needed: undefined });
      continue;
    }
    let plan: Plan<M> = { move, next: [] };
    let needed = new Set(move.uses);
    for (;;) {
      const frame = frames.pop();
      if (!frame) return { plan };
      budget.tick();
      if (frame.added.filter((fact) => needed.delete(fact)).length === 0) continue;
      frame.next.push(plan);
      frame.needed = merged(frame.needed, needed);
      if (frame.next.length < frame.move.branches.length) {
        frame.restore?.();
        enter(frame);
        break;
      }
      plan = { move: frame.move, next: frame.next };
      needed = frame.needed;
      for (const fact of frame.move.uses) needed.add(fact);
    }
  }
}

/** The `index`-th premise of a move made on a sequent. It should tick the budget by the sequent's size. */
export type Extend<S, M> = (conclusion: S, move: M, index: number) => S;

/** Writes out the sequents of a plan. */
export function replay<S, M extends Move<unknown>>(plan: Plan<M>, goal: S, extend: Extend<S, M>): Derivation<S> {
  function* build({ move, next }: Plan<M>, conclusion: S): Recursion<Derivation<S>> {
    const premises: Derivation<S>[] = [];
    for (const [index, above] of next.entries()) premises.push(yield build(above, extend(conclusion, move, index)));
    return { rule: move.rule, conclusion, premises };
  }
  return unwind(build(plan, goal));
}

/** Writes out the open branch of a failed search, with a mark on each premise beside it. */
export function replayOpen<S, M extends Move<unknown>>(
  open: readonly Turn<M>[],
  goal: S,
  extend: Extend<S, M>,
): Derivation<S> {
  const leaf = (rule: string, conclusion: S): Derivation<S> => ({ rule, conclusion, premises: [] });
  function* build(depth: number, conclusion: S): Recursion<Derivation<S>> {
    if (depth === open.length) return leaf(SEARCH_MARKS.saturated, conclusion);
    const { move, taken } = open[depth];
    const premises: Derivation<S>[] = [];
    for (let index = 0; index < move.branches.length; index++) {
      const premise = extend(conclusion, move, index);
      const mark = index < taken ? SEARCH_MARKS.derivable : SEARCH_MARKS.unexplored;
      premises.push(index === taken ? yield build(depth + 1, premise) : leaf(mark, premise));
    }
    return { rule: move.rule, conclusion, premises };
  }
  return unwind(build(0, goal));
}
