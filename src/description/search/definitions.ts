import type { Budget } from '../../base/budget.js';
import { preorder, unwind, type Recursion } from '../../base/recursion.js';
import { isModal, subexpressions, type Expression } from '../expression.js';
import type { Term, Terms } from '../normal-form.js';
import { append } from './plan.js';

/** A ≡ C. Where it holds, A unfolds to C and ¬A to ¬C, and an element with neither is in A just if it is in C. */
export interface Definition {
  readonly name: Term;
  readonly concept: Term;
  /** A ⊑ C and C ⊑ A. */
  readonly forth: Term;
  readonly back: Term;
}

export interface ElementOfModel {
  readonly concepts: string[];
  readonly edges: readonly [role: string, to: number][];
}

function candidatesIn(formulas: readonly Expression[], terms: Terms): Map<string, Definition> {
  const candidates = new Map<string, Definition>();
  for (const formula of formulas.flatMap((each) =>
    preorder(each, ({ kind, parts }) => (kind === 'and' ? parts : [])),
  )) {
    const side = formula.kind === 'equivalence' ? formula.parts.findIndex(({ kind }) => kind === 'name') : -1;
    if (side < 0 || subexpressions([formula]).some(isModal)) continue;
    const [name, concept] = [side, 1 - side].map((index) => terms.normalForm(formula.parts[index]));
    const { kind, parts } = terms.normalForm(formula);
    if (kind !== 'and' || candidates.has(name.name)) continue;
    candidates.set(name.name, { name, concept, forth: parts[side], back: parts[1 - side] });
  }
  return candidates;
}

/** Each after those that it uses. Any that reaches a cycle is left out. */
function inOrder(candidates: ReadonlyMap<string, Definition>): Definition[] {
  const users = new Map<string, Definition[]>();
  const missing = new Map<Definition, number>();
  for (const definition of candidates.values()) {
    const used = subexpressions([definition.concept]).filter(
      ({ kind, name }) => kind === 'name' && candidates.has(name),
    );
    for (const { name } of used) append(users, name, definition);
    missing.set(definition, used.length);
  }
  const ordered = [...candidates.values()].filter((definition) => missing.get(definition) === 0);
  for (const { name } of ordered) {
    for (const user of users.get(name.name) ?? []) {
      missing.set(user, (missing.get(user) as number) - 1);
      if (missing.get(user) === 0) ordered.push(user);
    }
  }
  return ordered;
}

/** The acyclic definitions among the formulas, but for those whose name is wanted as a trigger for another inclusion. */
export function definitionsIn(formulas: readonly Expression[], terms: Terms): Definition[] {
  const ordered = inOrder(candidatesIn(formulas, terms));
  if (ordered.length === 0) return [];
  const kept = new Map(ordered.map((definition) => [definition.name.complement, definition]));
  const own = new Set(ordered.flatMap(({ forth, back }) => [forth, back]));
  const conjuncts = formulas
    .map((each) => terms.normalForm(each))
    .flatMap((term) => (term.kind === 'and' ? term.parts : [term]));
  const others = conjuncts.filter((term) => term.kind === 'inclusion' && !own.has(term));
  for (const { parts } of others) {
    const disjuncts = parts[1].kind === 'or' ? parts[1].parts : [parts[1]];
    const triggers = disjuncts.filter(({ kind }) => kind === 'not').map((disjunct) => kept.get(disjunct));
    const [dropped] = triggers;
    if (!dropped || triggers.includes(undefined)) continue;
    kept.delete(dropped.name.complement);
    others.push(dropped.back);
  }
  return [...kept.values()];
}

/** Puts each element of a complete world in the defined names whose concepts it is in. */
export function interpretDefinitions(
  definitions: readonly Definition[],
  elements: readonly ElementOfModel[],
  budget: Budget,
): void {
  if (definitions.length === 0) return;
  const labels = elements.map(({ concepts }) => new Set(concepts));
  const values = new Map<Term, Uint8Array>();
  function* valueOf(term: Term): Recursion<Uint8Array> {
    const { kind, name } = term;
    const parts: Uint8Array[] = [];
    for (const part of term.parts) parts.push(values.get(part) ?? (yield valueOf(part)));
    const has = (element: number): boolean => {
      if (kind === 'name') return labels[element].has(name);
      if (kind === 'not') return !parts[0][element];
      if (kind === 'exists') return elements[element].edges.some(([role, to]) => role === name && parts[0][to]);
      if (kind === 'forall') return elements[element].edges.every(([role, to]) => role !== name || parts[0][to]);
      return kind === 'and' || kind === 'top'
        ? parts.every((part) => part[element])
        : parts.some((part) => part[element]);
    };
    const value = new Uint8Array(elements.length);
    budget.tick(1 + (elements.length >> 3));
    for (let element = 0; element < value.length; element++) value[element] = Number(has(element));
    values.set(term, value);
    return value;
  }
  for (const { name, concept } of definitions) {
    const value = values.get(concept) ?? unwind(valueOf(concept));
    values.set(name, value);
    for (const [element, { concepts }] of elements.entries()) {
      if (value[element] && !labels[element].has(name.name)) concepts.push(name.name);
    }
  }
}
