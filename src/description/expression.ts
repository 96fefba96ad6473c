import { preorder } from '../base/recursion.js';

export type Kind =
  | 'name'
  | 'top'
  | 'bottom'
  | 'not'
  | 'and'
  | 'or'
  | 'implies'
  | 'iff'
  | 'exists'
  | 'forall'
  | 'box'
  | 'diamond'
  | 'inclusion'
  | 'equivalence';

export type Sort = 'concept' | 'formula';

/** A concept or a formula. The connectives and modalities serve both sorts. */
export interface Expression {
  readonly kind: Kind;
  readonly sort: Sort;
  /** The concept name, the role of a quantifier, or the number of a modality. */
  readonly name: string;
  readonly parts: readonly Expression[];
}

/** A formula of a knowledge base, and the line on which it starts. */
export interface Line {
  readonly formula: Expression;
  readonly number: number;
}

export function conceptNamed(name: string): Expression {
  return { kind: 'name', sort: 'concept', name, parts: [] };
}

export const NOTHING: Expression = { kind: 'bottom', sort: 'concept', name: '', parts: [] };

export function negation(body: Expression): Expression {
  return { kind: 'not', sort: body.sort, name: '', parts: [body] };
}

export function inclusion(lower: Expression, upper: Expression): Expression {
  return { kind: 'inclusion', sort: 'formula', name: '', parts: [lower, upper] };
}

export function isModal({ kind }: Expression): boolean {
  return kind === 'box' || kind === 'diamond';
}

/** Each before its parts, left to right. */
export function subexpressions(expressions: readonly Expression[]): Expression[] {
  const seen = new Set<Expression>();
  const unseenParts = (each: Expression): readonly Expression[] => {
    if (seen.has(each)) return [];
    seen.add(each);
    return each.parts;
  };
  for (const expression of expressions) preorder(expression, unseenParts);
  return [...seen];
}

/** The concept names and the modalities, in order of first occurrence. */
export function signatureOf(expressions: readonly Expression[]): { concepts: string[]; modalities: string[] } {
  const concepts = new Set<string>();
  const modalities = new Set<string>();
  for (const each of subexpressions(expressions)) {
    if (each.kind === 'name') concepts.add(each.name);
    else if (isModal(each)) modalities.add(each.name);
  }
  return { concepts: [...concepts], modalities: [...modalities] };
}
