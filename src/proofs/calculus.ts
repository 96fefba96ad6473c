import type { Budget } from '../base/budget.js';
import type { Logic } from '../logics/logic.js';
import type { Model } from '../models/model.js';
import type { Formula } from '../syntax/formula.js';
import type { MathText, Piece } from '../syntax/notation.js';
import type { ReadOptions } from '../syntax/reader.js';
import type { Sequent } from '../syntax/sequent.js';
import type { Derivation } from './derivation.js';

/** Where a question is asked: a logic, and the formulas assumed true in every world. */
export interface Setting {
  readonly logic: Logic;
  readonly assumptions: readonly Formula[];
}

/** One way to apply a rule backwards. */
export interface Instance<S> {
  readonly premises: readonly S[];
  /** The places in the conclusion, as `Calculus.pieces` names them, that the rule works on. */
  readonly principal: readonly string[];
}

/** A rule is declared once, for the checker and for `%rules`. */
export interface Rule<S> {
  /** The paper's name in plain Unicode, as in derivations: `L□`, `D2+`. */
  readonly name: string;
  /** The name as drawn, where it needs markup: `\rm{D}_{2}^{+}`. */
  readonly label?: MathText;
  /** The rule as the paper's figure has it. `condition` is prose, such as "y is fresh". */
  readonly schema: {
    readonly premises: readonly MathText[];
    readonly conclusion: MathText;
    readonly condition?: string;
  };
  /** Not in the paper. */
  readonly ours?: boolean;
  /** Like cut: accepted in a derivation that a user gives, never in one that a search finds. */
  readonly admissible?: boolean;
  /**
   * The applications of the rule that have this conclusion, side conditions included. `offered` holds the premises under
   * test; it is a hint for choices too many to list (a fresh label, a cut formula, a subset), and is never trusted.
   */
  instances(conclusion: S, offered: readonly S[]): Iterable<Instance<S>>;
}

/** The engine's advice to a search. */
export interface Guide {
  /** A valid subsequent from which nothing can be dropped, or undefined if the sequent is not valid. */
  lemma(sequent: Sequent): Sequent | undefined;
}

export interface Failure<S> {
  readonly derivable: false;
  /** The failed search, with `SEARCH_MARKS` where no rule stands. */
  readonly search: Derivation<S>;
  /** Absent in a calculus that yields no models. */
  readonly countermodel?: {
    readonly model: Model;
    /** The world that each of `Calculus.parts` of the saturated sequent became. Further worlds may exist. */
    readonly worldOfPart: readonly number[];
    /** Show it as the paper builds it, without dropping needless worlds. */
    readonly whole?: boolean;
  };
}

export type Outcome<S> = { readonly derivable: true; readonly derivation: Derivation<S> } | Failure<S>;

export interface SearchOptions {
  /** Given only for a valid goal when no calculus was named: the search should head straight for a short derivation. */
  readonly guide?: Guide;
  /** The kind of model wanted, for a calculus with several constructions. Any other kind is converted afterwards. */
  readonly semantics?: Model['kind'];
}

/** A calculus whose sequents have type S. All but `search` is trusted, and is kept short. */
export interface Calculus<S = unknown> {
  readonly name: string;
  /** As a sentence ends: "the cube with P and D". */
  readonly coverage: string;
  /** Authors and title. */
  readonly paper: string;
  /** Whether it has a rule for global assumptions. */
  readonly takesAssumptions: boolean;
  covers(logic: Logic): boolean;
  /** The paper's name for the system, such as H.EC. */
  system(logic: Logic): MathText;

  /** Whether an input is written in this calculus's own notation, rather than as a formula or plain sequent. */
  isOwnNotation(text: string): boolean;
  /** Reads its own notation: the inverse of printing `pieces`. */
  parse(text: string, options?: ReadOptions): S;
  /** The sequent that is derivable just when the plain one is valid. */
  embed(sequent: Sequent, logic: Logic): S;
  pieces(sequent: S): Piece[];
  /** The parts of a sequent that stand for worlds: components, labels or prefixes. */
  parts(sequent: S): Piece[][];
  /** Equality as the calculus sees it: up to order, at the least. */
  same(first: S, second: S): boolean;
  /** Why the calculus cannot start from this sequent in this logic, if so. */
  illFormed?(sequent: S, logic: Logic): string | undefined;

  rules(setting: Setting): readonly Rule<S>[];
  /** Whether the model falsifies the sequent, by the paper's semantics. Asked only of inputs in its own notation. */
  refutedBy(sequent: S, model: Model, budget: Budget, logic: Logic): boolean;
  /** The formulas whose truth sets decide `refutedBy`. A model of another kind need agree only on these. */
  formulasOf?(sequent: S): Formula[];

  search(goal: S, setting: Setting, budget: Budget, options: SearchOptions): Outcome<S>;
}
