import type { Budget } from '../base/budget.js';
import { unwind, type Recursion } from '../base/recursion.js';
import type { Expression, Kind, Sort } from './expression.js';

/**
 * An expression in the paper's normal form: negation stands only before a name or an inclusion, and every inclusion is
 * ⊤ ⊑ C. Conjunctions and disjunctions are flat. Terms of one table are equal just when they are the same object.
 */
export interface Term extends Expression {
  /** Greater than the ids of its parts. */
  readonly id: number;
  readonly parts: readonly Term[];
  /** Its negation, in normal form. */
  readonly complement: Term;
  /** Names and operators when written out. */
  readonly size: number;
}

const DUALS: Partial<Record<Kind, Kind>> = { top: 'bottom', and: 'or', exists: 'forall', box: 'diamond' };

export class Terms {
  /** By id. */
  readonly all: Term[] = [];
  readonly top: Term;
  private readonly interned = new Map<string, Term>();
  private readonly normalised = new WeakMap<Expression, Term>();

  constructor(private readonly budget: Budget) {
    this.top = this.make('top', 'concept', '', []);
  }

  normalForm(expression: Expression): Term {
    return this.normalised.get(expression) ?? unwind(this.normalise(expression));
  }

  private *normalise(expression: Expression): Recursion<Term> {
    const { kind, sort, name } = expression;
    const parts: Term[] = [];
    const isChain = kind === 'and' || kind === 'or' || kind === 'implies';
    for (const [part, isNegated] of isChain ? operands(expression) : expression.parts.map(plain)) {
      const term = part.kind === 'name' ? this.name(part) : (this.normalised.get(part) ?? (yield this.normalise(part)));
      parts.push(isNegated ? term.complement : term);
    }
    const term = this.build(kind, sort, name, parts);
    this.normalised.set(expression, term);
    return term;
  }

  private name({ name }: Expression): Term {
    return this.make('name', 'concept', name, []);
  }

  private build(kind: Kind, sort: Sort, name: string, parts: Term[]): Term {
    const [first, second] = parts;
    const implies = (left: Term, right: Term): Term => this.and([left, right.complement]).complement;
    switch (kind) {
      case 'top':
        return sort === 'concept' ? this.top : this.everywhere(this.top);
      case 'bottom':
        return this.build('top', sort, name, parts).complement;
      case 'not':
        return first.complement;
      case 'and':
        return this.and(parts);
      case 'or':
      case 'implies':
        return this.and(parts.map((part) => part.complement)).complement;
      case 'iff':
        return this.and([implies(first, second), implies(second, first)]);
      case 'inclusion':
        return this.everywhere(implies(first, second));
      case 'equivalence':
        return this.and([this.everywhere(implies(first, second)), this.everywhere(implies(second, first))]);
      case 'forall':
        return this.make('exists', sort, name, [first.complement]).complement;
      case 'diamond':
        return this.make('box', sort, name, [first.complement]).complement;
      default:
        return this.make(kind, sort, name, parts);
    }
  }

  private everywhere(concept: Term): Term {
    return this.make('inclusion', 'formula', '', [this.top, concept]);
  }

  private and(conjuncts: readonly Term[]): Term {
    const flat = new Set(conjuncts.flatMap((term) => (term.kind === 'and' ? term.parts : [term])));
    flat.delete(this.top);
    const parts = [...flat];
    return parts.length <= 1 ? (parts[0] ?? this.top) : this.make('and', parts[0].sort, '', parts);
  }

  /** Makes a term together with its complement. */
  private make(kind: Kind, sort: Sort, name: string, parts: readonly Term[]): Term {
    this.budget.tick(parts.length + 1);
    const key = `${kind} ${name} ${parts.map((part) => part.id).join()}`;
    const known = this.interned.get(key);
    if (known) return known;
    const id = this.all.length;
    const size = parts.reduce((sum, part) => sum + part.size, 1);
    const term = { id, kind, sort, name, parts, size, complement: this.top };
    const dual = DUALS[kind];
    const negatedParts = dual ? parts.map((part) => part.complement) : [term];
    term.complement = {
      id: id + 1,
      kind: dual ?? 'not',
      sort,
      name: dual ? name : '',
      parts: negatedParts,
      size,
      complement: term,
    };
    this.all.push(term, term.complement);
    this.interned.set(key, term);
    return term;
  }
}

type Signed = [expression: Expression, isNegated: boolean];

function plain(expression: Expression): Signed {
  return [expression, false];
}

/** The conjuncts of a conjunction, or the disjuncts of a disjunction or implication, however they are bracketed. */
function operands(chain: Expression): Signed[] {
  const found: Signed[] = [];
  const pending = [plain(chain)];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [{ kind, parts }, isNegated] = next;
    const isJunction = kind === 'and' || kind === 'or' || kind === 'implies';
    if (kind === 'not') pending.push([parts[0], !isNegated]);
    else if (!isJunction || ((kind === 'and') !== isNegated) !== (chain.kind === 'and')) found.push(next);
    else pending.push([parts[1], isNegated], [parts[0], isNegated !== (kind === 'implies')]);
  }
  return found;
}

/** Whether the term is ¬(⊤ ⊑ C). */
export function isNegatedInclusion(term: Term): boolean {
  return term.complement.kind === 'inclusion';
}
