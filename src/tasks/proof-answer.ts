import type { ModelJson } from '../models/json.js';
import type { Semantics } from '../models/model.js';
import type { DerivationJson } from '../proofs/json.js';
import type { Answer, Checked, Request } from './answer.js';

export interface ProveRequest extends Request {
  /** Runs that paper's own search. Without it the engine decides, and guides the default calculus. */
  calculus?: string;
  /** The kind of model wanted. */
  semantics?: Semantics;
  /** Global assumptions: formulas true in every world. */
  assume?: readonly string[];
}

/** A failed search: a tree like a derivation, some of whose steps carry a mark in place of a rule. */
export interface SearchJson extends DerivationJson {
  /** For each part of the saturated sequent, the world that it became, or null if the model does without it. */
  worlds?: (string | null)[];
}

export interface Evidence {
  logic: string;
  /** The input as it was read, in canonical text. Absent only if the budget ran out while reading it. */
  input: string;
  assume?: string[];
  /** `engine`, or the calculus whose own search gave the verdict. */
  method: string;
  /** Set when `input` is in a calculus's own notation: that calculus. */
  notation?: string;
  checked: Checked;
  derivation?: DerivationJson;
  model?: ModelJson;
  /** `engine`, where the calculus named yields no model of its own. */
  modelFrom?: string;
  /** In place of a derivation that would be too large. */
  certificate?: object;
  search?: SearchJson;
}

export interface ProveAnswer extends Answer<'prove', 'valid' | 'invalid'>, Evidence {}
export interface SatAnswer extends Answer<'sat', 'satisfiable' | 'unsatisfiable'>, Evidence {}
