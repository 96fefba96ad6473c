/** Node n has the literals 2n and 2n + 1 (its negation). Node 0 is the empty conjunction. */
export const TOP_LITERAL = 0;
export const BOTTOM_LITERAL = 1;

export type NodeKind = 'atom' | 'and' | 'box';

const NO_OPERANDS: readonly number[] = [];

/** Formulas over conjunctions of any width, boxes and negated edges. Equal nodes are one node, after its operands. */
export class Circuit {
  readonly kinds: NodeKind[] = ['and'];
  /** Literals, in ascending order. */
  readonly operands: (readonly number[])[] = [NO_OPERANDS];
  /** The name of each atom that has one. */
  readonly names: (string | undefined)[] = [undefined];
  private readonly rigid: boolean[] = [true];
  private readonly literalsByHash = new Map<number, number>();

  get size(): number {
    return this.kinds.length;
  }

  /** A new atom. One without a name cannot clash with the user's. */
  atom(name?: string): number {
    return this.add('atom', NO_OPERANDS, name);
  }

  box(body: number): number {
    return this.intern('box', [body]);
  }

  /** Drops ⊤ and repeated operands, and is ⊥ if it has ⊥ or an operand with its negation. */
  and(literals: readonly number[]): number {
    const operands: number[] = [];
    let previous = TOP_LITERAL;
    for (const literal of ascending(literals)) {
      if (literal === (previous ^ 1)) return BOTTOM_LITERAL;
      if (literal !== previous) operands.push(literal);
      previous = literal;
    }
    return operands.length < 2 ? previous : this.intern('and', operands);
  }

  implies(premise: number, conclusion: number): number {
    return this.and([premise, conclusion ^ 1]) ^ 1;
  }

  isBox(literal: number): boolean {
    return this.kinds[literal >> 1] === 'box';
  }

  /** Whether all its atoms are under boxes. */
  isRigid(literal: number): boolean {
    return this.rigid[literal >> 1];
  }

  /** A, for the literal □A or ¬□A. */
  bodyOf(literal: number): number {
    return this.operands[literal >> 1][0];
  }

  /** The literal of the conjunction or box with just these operands, if there is one. A box alone has only one. */
  find(operands: readonly number[]): number | undefined {
    return this.literalsByHash.get(this.slotFor(operands));
  }

  private intern(kind: NodeKind, operands: number[]): number {
    const slot = this.slotFor(operands);
    let literal = this.literalsByHash.get(slot);
    if (literal === undefined) this.literalsByHash.set(slot, (literal = this.add(kind, operands.slice())));
    return literal;
  }

  private slotFor(operands: readonly number[]): number {
    let hash = 0;
    for (const operand of operands) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + operand;
    for (hash = Math.imul(hash, 0x9e3779b1) >>> 2; ; hash++) {
      const literal = this.literalsByHash.get(hash);
      if (literal === undefined || areEqual(this.operands[literal >> 1], operands)) return hash;
    }
  }

  private add(kind: NodeKind, operands: readonly number[], name?: string): number {
    this.operands.push(operands);
    this.names.push(name);
    this.rigid.push(kind === 'and' ? operands.every((operand) => this.isRigid(operand)) : kind === 'box');
    return 2 * (this.kinds.push(kind) - 1);
  }
}

export function areEqual(first: readonly number[], second: readonly number[]): boolean {
  return first.length === second.length && first.every((literal, at) => literal === second[at]);
}

function ascending(literals: readonly number[]): readonly number[] {
  if (literals.length === 2) return literals[0] <= literals[1] ? literals : [literals[1], literals[0]];
  if (literals.length > 100) return Array.from(Int32Array.from(literals).sort());
  return literals.slice().sort((first, second) => first - second);
}
