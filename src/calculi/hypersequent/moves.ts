import type { Box } from '../../syntax/formula.js';
import type { Application, Change } from './application.js';
import { contents, type Block, type Component } from './sequent.js';

/*
 * What a search hands back. Blocks are lazy: L□, N and C are applied only as part of the move that uses their block,
 * since C applied eagerly builds a block for every set of boxes.
 */

/** A block that a component has, or can get in one step: by L□ from `boxed`, or else by N. */
export interface Source extends Block {
  readonly boxed?: Box;
}

export interface Move {
  /** For each block that the rule takes, the sources that C joins into it. */
  readonly groups: readonly (readonly Source[])[];
  application(blocks: readonly Block[]): Application;
}

/** A derivation of one component, without the hypersequents. After a move that opens a component, it goes on there. */
export interface Plan {
  readonly move: Move;
  readonly next: readonly Plan[];
}

/** A move on the failed branch: its premises before `taken` closed. */
export interface Turn {
  readonly move: Move;
  readonly taken: number;
}

/** The failed search for one component. */
export interface Impasse {
  /** The moves within the component, the last one first. */
  readonly turns: Turn[];
  /** The component after them, with a block for each source. */
  readonly saturated: Component & { readonly blocks: readonly Source[] };
  /** The moves that opened a further component, and how that one failed. */
  readonly attempts: readonly (Turn & { readonly impasse: Impasse })[];
  /** The number of moves, those of the attempts included. */
  size: number;
}

export function fixedMove(application: Application): Move {
  return { groups: [], application: () => application };
}

/** The premises of a move, in the order in which a plan takes them. */
export function changesOf({ groups, application }: Move): readonly Change[] {
  return application(groups.map((group) => ({ formulas: contents(group) }))).premises;
}
