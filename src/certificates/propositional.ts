import type { Problem } from './problem.js';

export type Clause = readonly number[];

/** Whether the clause is the global assumption, or is one that defines the node of its first literal. */
export function isDefinition({ circuit, rules, global }: Problem, clause: Clause): boolean {
  if (clause.length === 1 && clause[0] === global) return true;
  if (clause.length === 0) return false;
  const head = clause[0];
  const kind = circuit.kinds[head >> 1];
  const operands = circuit.operands[head >> 1];
  if (head % 2 === 0) {
    return kind === 'and' && operands.every((operand, index) => clause[index + 1] === (operand ^ 1));
  }
  return (kind === 'and' || (kind === 'box' && rules.reflexive)) && includesSorted(operands, clause[1]);
}

function includesSorted(literals: Clause, literal: number): boolean {
  let [low, high] = [0, literals.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (literals[middle] === literal) return true;
    if (literals[middle] < literal) low = middle + 1;
    else high = middle;
  }
  return false;
}

/** Checks steps by supposing that their clause is false. */
export class Supposition {
  /** By literal: the last supposition under which it was false. */
  private readonly falseIn: Int32Array;
  private current = 0;

  constructor(literalCount: number) {
    this.falseIn = new Int32Array(literalCount);
  }

  /** Whether unit propagation through the premises, in order, refutes the negation of the clause. */
  resolves(clause: Clause, premises: readonly Clause[]): boolean {
    if (!this.deny(clause)) return true;
    for (const premise of premises) {
      let unit: number | undefined;
      for (const literal of premise) {
        if (this.isFalse(literal)) continue;
        if (unit !== undefined && unit !== literal) return false;
        unit = literal;
      }
      if (unit === undefined) return true;
      this.falseIn[unit ^ 1] = this.current;
    }
    return false;
  }

  /**
   * The pigeonhole principle. With the clause false, each pigeon needs a true literal of its own. The exclusions join
   * literals into holes, and must forbid every two of a hole. Then there can be no more pigeons than holes.
   */
  counts(clause: Clause, pigeons: readonly Clause[], exclusions: readonly Clause[]): boolean {
    this.deny(clause);
    const open = (premise: Clause): number[] => premise.filter((literal) => !this.isFalse(literal));
    const rivals = new Map<number, Set<number>>();
    for (const literal of pigeons.flatMap(open)) {
      if (rivals.has(literal)) return false;
      rivals.set(literal, new Set([literal]));
    }
    for (const pair of exclusions.map(open)) {
      if (pair.length !== 2) return false;
      rivals.get(pair[0] ^ 1)?.add(pair[1] ^ 1);
      rivals.get(pair[1] ^ 1)?.add(pair[0] ^ 1);
    }
    let holes = 0;
    const housed = new Set<number>();
    for (const [literal, hole] of rivals) {
      if (housed.has(literal)) continue;
      holes++;
      for (const member of hole) {
        for (const other of hole) if (!rivals.get(member)?.has(other)) return false;
        housed.add(member);
      }
    }
    return holes < pigeons.length;
  }

  /** Starts a new supposition. Returns false if the clause is a tautology. */
  private deny(clause: Clause): boolean {
    this.current++;
    for (const literal of clause) this.falseIn[literal] = this.current;
    return clause.every((literal) => !this.isFalse(literal ^ 1));
  }

  private isFalse(literal: number): boolean {
    return this.falseIn[literal] === this.current;
  }
}
