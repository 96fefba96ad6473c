/**
 * Formulas are interned: equal formulas are the same object, so `===`, `Set` and `Map` work on them.
 * Ids are dense, and a formula's id exceeds those of its parts. ◇A is ¬□¬A, as in the papers.
 */
export type Formula = Atom | Constant | Negation | Box | Binary;

interface Node {
  readonly id: number;
  /** Connectives and atoms when written out, with ◇ as one. */
  readonly size: number;
}
export interface Atom extends Node {
  readonly kind: 'atom';
  readonly name: string;
}
export interface Constant extends Node {
  readonly kind: 'top' | 'bottom';
}
export interface Negation extends Node {
  readonly kind: 'not';
  readonly body: Formula;
}
export interface Box extends Node {
  readonly kind: 'box';
  readonly body: Formula;
}
export type Connective = 'and' | 'or' | 'implies' | 'iff';
export interface Binary extends Node {
  readonly kind: Connective;
  readonly left: Formula;
  readonly right: Formula;
}

/** One shape for every kind keeps property access fast. */
class Interned {
  constructor(
    readonly id: number,
    readonly kind: Formula['kind'],
    readonly size: number,
    readonly name: string,
    readonly left: Formula | undefined,
    readonly right: Formula | undefined,
  ) {}

  get body(): Formula | undefined {
    return this.left;
  }
}

const NONE = -1;
const INITIAL_CAPACITY = 1 << 12;
const KIND_CODES = { atom: 0, top: 0, bottom: 0, not: 1, box: 2, and: 3, or: 4, implies: 5, iff: 6 };

const nodes: Interned[] = [];
const atomsByName = new Map<string, Interned>();
/** A chained hash table of the compound formulas, youngest first in each chain. */
let table = { heads: new Int32Array(INITIAL_CAPACITY).fill(NONE), next: new Int32Array(INITIAL_CAPACITY) };

function slotOf(kind: Formula['kind'], left: Formula, right: Formula | undefined, capacity: number): number {
  const hash = Math.imul(left.id * 7 + KIND_CODES[kind], 0x9e3779b1) ^ Math.imul(right?.id ?? 0, 0x85ebca6b);
  return (hash ^ (hash >>> 15)) & (capacity - 1);
}

/** Swaps the table in only when whole, as an interrupt can stop this at any point. */
function rehash(capacity: number): void {
  const heads = new Int32Array(capacity).fill(NONE);
  const next = new Int32Array(capacity);
  for (const { id, kind, left, right } of nodes) {
    if (!left) continue;
    const slot = slotOf(kind, left, right, capacity);
    next[id] = heads[slot];
    heads[slot] = id;
  }
  table = { heads, next };
}

function leaf(kind: 'atom' | 'top' | 'bottom', name: string): Interned {
  const node = new Interned(nodes.length, kind, 1, name, undefined, undefined);
  nodes.push(node);
  return node;
}

function compound(kind: Formula['kind'], size: number, left: Formula, right?: Formula): Interned {
  if (nodes.length >= table.next.length) rehash(2 ** Math.ceil(Math.log2(nodes.length + 1) + 1));
  const { heads, next } = table;
  const slot = slotOf(kind, left, right, heads.length);
  for (let id = heads[slot]; id !== NONE; id = next[id]) {
    const node = nodes[id];
    if (node.left === left && node.right === right && node.kind === kind) return node;
  }
  const node = new Interned(nodes.length, kind, size, '', left, right);
  nodes.push(node);
  next[node.id] = heads[slot];
  heads[slot] = node.id;
  return node;
}

/**
 * Runs `work` and then forgets the formulas that it made, which keeps a long-lived kernel or batch small.
 * No formula may outlive the call: tasks take text and return plain data.
 */
export function withFormulas<T>(work: () => T): T {
  const kept = nodes.length;
  try {
    return work();
  } finally {
    while (nodes.length > kept) {
      const { id, kind, name, left, right } = nodes[nodes.length - 1];
      if (left) table.heads[slotOf(kind, left, right, table.heads.length)] = table.next[id];
      else atomsByName.delete(name);
      nodes.pop();
    }
    if (table.next.length > 16 * INITIAL_CAPACITY && kept < INITIAL_CAPACITY) {
      rehash(INITIAL_CAPACITY);
      walks.listedIn = new Float64Array(INITIAL_CAPACITY);
    }
  }
}

export const TOP = leaf('top', '') as Constant;
export const BOTTOM = leaf('bottom', '') as Constant;

export function atom(name: string): Atom {
  let node = atomsByName.get(name);
  if (!node) atomsByName.set(name, (node = leaf('atom', name)));
  return node as Atom;
}

export function not(body: Formula): Negation {
  const makesDiamond = body.kind === 'box' && body.body.kind === 'not';
  return compound('not', makesDiamond ? (body.body as Negation).body.size + 1 : body.size + 1, body) as Negation;
}

export function box(body: Formula): Box {
  return compound('box', body.size + 1, body) as Box;
}

export function diamond(body: Formula): Negation {
  return not(box(not(body)));
}

export function binary(kind: Connective, left: Formula, right: Formula): Binary {
  return compound(kind, left.size + right.size + 1, left, right) as Binary;
}

export const and = (left: Formula, right: Formula): Binary => binary('and', left, right);
export const or = (left: Formula, right: Formula): Binary => binary('or', left, right);
export const implies = (left: Formula, right: Formula): Binary => binary('implies', left, right);
export const iff = (left: Formula, right: Formula): Binary => binary('iff', left, right);

export function conjunction(formulas: readonly Formula[]): Formula {
  return formulas.length === 0 ? TOP : formulas.reduce((left, right) => and(left, right));
}

export function disjunction(formulas: readonly Formula[]): Formula {
  return formulas.length === 0 ? BOTTOM : formulas.reduce((left, right) => or(left, right));
}

/** A, if the formula is ◇A. */
export function diamondBody(formula: Formula): Formula | undefined {
  if (formula.kind !== 'not' || formula.body.kind !== 'box') return undefined;
  const negated = formula.body.body;
  return negated.kind === 'not' ? negated.body : undefined;
}

export function parts(formula: Formula): Formula[] {
  switch (formula.kind) {
    case 'atom':
    case 'top':
    case 'bottom':
      return [];
    case 'not':
    case 'box':
      return [formula.body];
    default:
      return [formula.left, formula.right];
  }
}

/** By id, the last walk that listed a formula. A Set would take several times as long. */
const walks = { count: 0, listedIn: new Float64Array(INITIAL_CAPACITY) };

/** Each subformula once, after its parts, left to right. */
export function subformulas(formulas: readonly Formula[]): Formula[] {
  if (walks.listedIn.length < nodes.length) walks.listedIn = new Float64Array(Math.ceil(1.5 * nodes.length));
  const [walk, listedIn] = [++walks.count, walks.listedIn];
  const listed: Formula[] = [];
  const pending = [...formulas].reverse();
  while (pending.length > 0) {
    const formula = pending[pending.length - 1];
    const { left, right } = formula as Partial<Binary>;
    if (left && listedIn[left.id] !== walk) {
      pending.push(left);
    } else if (right && listedIn[right.id] !== walk) {
      pending.push(right);
    } else {
      pending.pop();
      if (listedIn[formula.id] !== walk) listed.push(formula);
      listedIn[formula.id] = walk;
    }
  }
  return listed;
}

/** The names of the atoms, in order of first occurrence. */
export function atomsOf(formulas: readonly Formula[]): string[] {
  return subformulas(formulas).flatMap((formula) => (formula.kind === 'atom' ? [formula.name] : []));
}

/** Structural recursion without the stack: `combine` gets each distinct subformula with the values of its parts. */
export function foldFormula<T>(formula: Formula, combine: (formula: Formula, below: T[]) => T): T {
  const values = new Map<Formula, T>();
  for (const each of subformulas([formula])) {
    const below = parts(each).map((part) => values.get(part) as T);
    values.set(each, combine(each, below));
  }
  return values.get(formula) as T;
}
