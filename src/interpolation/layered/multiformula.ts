import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import { binary, BOTTOM, TOP, type Formula } from '../../syntax/formula.js';

export type Junction = 'and' | 'or';

/** σ : φ. Labels are numbered in the order in which their components were made. */
export interface Labelled {
  readonly label: number;
  readonly formula: Formula;
}

/**
 * A multiformula (Definition 14), as a decision diagram on its labelled formulas: what is left of it if the first one
 * is false, and if it is true. The newest label comes first, so that the special normal forms of Lemma 15 can be read
 * off for that label without multiplying anything out. Nothing is ever negated, so polarities are kept.
 */
export interface Multiformula extends Labelled {
  readonly id: number;
  readonly ifFalse: Multiformula;
  readonly ifTrue: Multiformula;
}

/** A multiformula written out. `formula` is what it says without its labels. */
export type Term =
  Labelled | { readonly formula: Formula; readonly junction: Junction; readonly terms: readonly Term[] };

const FALSE = { id: 0, label: -1, formula: BOTTOM } as Multiformula;
const TRUE = { id: 1, label: -1, formula: TOP } as Multiformula;

export const NEUTRAL = { and: TRUE, or: FALSE };
export const ABSORBING = { and: FALSE, or: TRUE };
const DUAL = { and: 'or', or: 'and' } as const;

function precedes(first: Labelled, second: Labelled): boolean {
  return first.label === second.label ? first.formula.id > second.formula.id : first.label > second.label;
}

/** With x the labelled formula `head`, U is outer ∨ (x ∧ inner), or outer ∧ (x ∨ inner). */
function split(junction: Junction, whole: Multiformula, head: Labelled): [outer: Multiformula, inner: Multiformula] {
  if (precedes(head, whole)) return [whole, whole];
  return junction === 'or' ? [whole.ifFalse, whole.ifTrue] : [whole.ifTrue, whole.ifFalse];
}

function joinTerms(junction: Junction, first: Term, second: Term): Term {
  if (first.formula === NEUTRAL[junction].formula) return second;
  if (second.formula === NEUTRAL[junction].formula) return first;
  return { formula: binary(junction, first.formula, second.formula), junction, terms: [first, second] };
}

/** Makes multiformulas, one object for each up to the laws of ∧ and ∨. */
export class Multiformulas {
  private readonly nodes = new Map<string, Multiformula>();
  private readonly joins = new Map<string, Multiformula>();
  private readonly remainders = new Map<string, Multiformula>();
  private readonly terms = new Map<Multiformula, Term>([FALSE, TRUE].map((constant) => [constant, constant]));

  constructor(private readonly budget: Budget) {}

  labelled(label: number, formula: Formula): Multiformula {
    return formula === TOP ? TRUE : formula === BOTTOM ? FALSE : this.node('or', { label, formula }, FALSE, TRUE);
  }

  disjunction(members: readonly Labelled[]): Multiformula {
    const lastFirst = members.toSorted(
      (first, second) => first.label - second.label || first.formula.id - second.formula.id,
    );
    return lastFirst.reduce<Multiformula>(
      (rest, each) => this.join('or', this.labelled(each.label, each.formula), rest),
      FALSE,
    );
  }

  join(junction: Junction, first: Multiformula, second: Multiformula): Multiformula {
    return unwind(this.joining(junction, first, second));
  }

  /**
   * Takes the newest label out: ⋀ᵢ (label: δᵢ ∨ restᵢ), or ⋁ᵢ (label: δᵢ ∧ restᵢ), with `replacement` of δᵢ in place
   * of each label: δᵢ.
   */
  eliminate(
    junction: Junction,
    whole: Multiformula,
    label: number,
    replacement: (delta: Formula) => Multiformula,
  ): Multiformula {
    const reached = new Set([whole]);
    for (const each of reached) if (each.label === label) reached.add(each.ifFalse).add(each.ifTrue);
    const upper = [...reached].filter((each) => each.label === label).sort((first, second) => first.id - second.id);
    const rests = [...reached].filter((each) => each.label !== label);
    const absorbs = (first: Multiformula, second: Multiformula): boolean =>
      this.join(junction, first, second) === first;

    let result = NEUTRAL[junction];
    for (const rest of rests) {
      const lesser = rests.filter((other) => other !== rest && absorbs(rest, other));
      if (lesser.reduce((sum, other) => this.join(junction, sum, other), NEUTRAL[junction]) === rest) continue;
      const deltas = new Map(rests.map((other) => [other, (absorbs(other, rest) ? ABSORBING : NEUTRAL)[junction]]));
      const deltaOf = (each: Multiformula): Multiformula => deltas.get(each) as Multiformula;
      for (const each of upper) deltas.set(each, this.node('or', each, deltaOf(each.ifFalse), deltaOf(each.ifTrue)));
      const row = this.join(DUAL[junction], replacement(this.term(deltaOf(whole)).formula), rest);
      result = this.join(junction, result, row);
    }
    return result;
  }

  term(whole: Multiformula): Term {
    return unwind(this.writing(whole));
  }

  /** The shorter of its two factorings. */
  private *writing(whole: Multiformula): Recursion<Term> {
    let best = this.terms.get(whole);
    if (best) return best;
    const head = { label: whole.label, formula: whole.formula };
    for (const junction of ['or', 'and'] as const) {
      const [outer, inner] = split(junction, whole, whole);
      const remainder = yield this.writing(unwind(this.remainder(junction, inner, outer)));
      const term = joinTerms(junction, yield this.writing(outer), joinTerms(DUAL[junction], remainder, head));
      if (!best || term.formula.size < best.formula.size) best = term;
    }
    this.terms.set(whole, best as Term);
    return best as Term;
  }

  /** The disjuncts (or conjuncts) of `whole` that `known` does not absorb. */
  private *remainder(junction: Junction, whole: Multiformula, known: Multiformula): Recursion<Multiformula> {
    if (whole === known || known === ABSORBING[junction]) return NEUTRAL[junction];
    if (whole.label < 0 || known.label < 0) return whole;
    const key = `${junction}${whole.id} ${known.id}`;
    let result = this.remainders.get(key);
    if (result) return result;
    const head = precedes(whole, known) ? whole : known;
    const [[outer, inner], [knownOuter, knownInner]] = [split(junction, whole, head), split(junction, known, head)];
    const without = yield this.remainder(junction, outer, knownOuter);
    const within = yield this.remainder(junction, inner, yield this.joining(junction, knownInner, outer));
    result = this.node(junction, head, without, yield this.joining(junction, without, within));
    this.remainders.set(key, result);
    return result;
  }

  private *joining(junction: Junction, first: Multiformula, second: Multiformula): Recursion<Multiformula> {
    this.budget.tick();
    if (first === second || first === ABSORBING[junction] || second === NEUTRAL[junction]) return first;
    if (second === ABSORBING[junction] || first === NEUTRAL[junction]) return second;
    const key = `${junction}${Math.min(first.id, second.id)} ${Math.max(first.id, second.id)}`;
    let result = this.joins.get(key);
    if (result) return result;
    const head = precedes(first, second) ? first : second;
    const [[outer, inner], [otherOuter, otherInner]] = [split(junction, first, head), split(junction, second, head)];
    result = this.node(
      junction,
      head,
      yield this.joining(junction, outer, otherOuter),
      yield this.joining(junction, inner, otherInner),
    );
    this.joins.set(key, result);
    return result;
  }

  private node(
    junction: Junction,
    { label, formula }: Labelled,
    outer: Multiformula,
    inner: Multiformula,
  ): Multiformula {
    this.budget.tick();
    if (outer === inner) return outer;
    const [ifFalse, ifTrue] = junction === 'or' ? [outer, inner] : [inner, outer];
    const key = `${label} ${formula.id} ${ifFalse.id} ${ifTrue.id}`;
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = { id: this.nodes.size + 2, label, formula, ifFalse, ifTrue }));
    return node;
  }
}
