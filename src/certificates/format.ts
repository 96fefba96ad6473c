/**
 * Why a clause holds at every world:
 * - `define`: it is part of the definition of a conjunction, an instance of axiom T, or the global assumptions.
 * - `resolve`: with its literals false, each premise in turn becomes a unit, and the last becomes false.
 * - `count`: with its literals false, the first `split` premises are more pigeons than the other premises leave holes.
 * - `box`: the rule for a right box, which comes first in the clause; `P`, `D` and `5`: the rules of those names.
 */
export const RULES = ['define', 'resolve', 'count', 'box', 'P', 'D', '5'] as const;
export type Rule = (typeof RULES)[number];

/** A clause of literals of the problem's circuit, with the indices of the earlier steps that it follows from. */
export type Step = [rule: Rule, clause: number[], premises: number[], split?: number];

/** A refutation: its last clause is the negation of the formula, or is empty. */
export interface Certificate {
  format: 1;
  steps: Step[];
}
