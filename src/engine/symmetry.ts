import { type Recursion, unwind } from '../base/recursion.js';
import { areEqual } from '../certificates/circuit.js';
import type { Knowledge } from './knowledge.js';

const ABSENT = -2;

/**
 * Exchanging an atom with its negation turns models into models. So where that maps one query to another, the second is
 * satisfiable if the first is, and needs no search.
 */
export class Symmetry {
  /** By the node of an atom, and then by node: the literal that it becomes, or ABSENT if the circuit has none. */
  private readonly images = new Map<number, Map<number, number>>();

  constructor(private readonly knowledge: Knowledge) {}

  /** Whether some exchange maps `goal` to `other`, and the set of `shared` to itself. */
  relates(goal: number, other: number, shared: readonly number[]): boolean {
    const atom = this.difference(goal, other);
    if (atom === undefined || this.image(goal, atom) !== other) return false;
    const members = new Set(shared);
    return shared.every((literal) => members.has(this.image(literal, atom)));
  }

  /** An atom that has opposite signs at the first place where the two differ. */
  private difference(first: number, second: number): number | undefined {
    const { circuit, budget } = this.knowledge;
    let [one, other] = [first, second];
    while (one !== (other ^ 1) || circuit.kinds[one >> 1] !== 'atom') {
      const [ones, others] = [circuit.operands[one >> 1], circuit.operands[other >> 1]];
      const place = ones.length === others.length ? ones.findIndex((operand, at) => operand !== others[at]) : -1;
      budget.tick(1 + (ones.length >> 3));
      if (place < 0) return undefined;
      [one, other] = [ones[place], others[place]];
    }
    return one >> 1;
  }

  /** Negative if the circuit lacks it. */
  private image(root: number, atom: number): number {
    const { circuit, budget } = this.knowledge;
    const images = this.images.get(atom) ?? new Map([[atom, 2 * atom + 1]]);
    this.images.set(atom, images);
    function* visit(literal: number): Recursion<number> {
      const node = literal >> 1;
      const operands: number[] = [];
      for (const operand of circuit.operands[node]) {
        budget.tick();
        const image = known(operand) ?? (yield visit(operand));
        operands.push(image);
        if (image < 0) break;
      }
      const isSame = areEqual(operands, circuit.operands[node]);
      images.set(node, isSame ? 2 * node : (circuit.find(operands.sort((one, other) => one - other)) ?? ABSENT));
      return known(literal)!;
    }
    function known(literal: number): number | undefined {
      // A node that is older than the atom cannot contain it.
      if (literal >> 1 < atom) return literal;
      const image = images.get(literal >> 1);
      return image === undefined ? undefined : image ^ (literal & 1);
    }
    return known(root) ?? unwind(visit(root));
  }
}
