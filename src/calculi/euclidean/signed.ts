import { addedFormulas, propositionalRule } from '../../proofs/propositional.js';
import type { Formula } from '../../syntax/formula.js';
import type { Sequent, Side } from '../../syntax/sequent.js';

/** The tableau's classes of signed formulas. A countermodel makes the left true and the right false. */
export type Kind = 'literal' | 'propositional' | 'possibility' | 'necessity';

/** How a calculus takes its formulas apart. */
export interface Language {
  /** `adds` has one sequent for each premise: none for an axiom such as ⊥ on the left. */
  analyse(side: Side, formula: Formula): { readonly kind: Kind; readonly adds: readonly Sequent[] };
  opposite(side: Side, formula: Formula): readonly [Side, Formula];
  /** Whether only literals close a branch with their opposites. */
  readonly atomicAxioms: boolean;
}

export function twoSided(atomicAxioms: boolean): Language {
  return {
    atomicAxioms,
    opposite: (side, formula) => [side === 'left' ? 'right' : 'left', formula],
    analyse(side, formula) {
      if (formula.kind === 'box') {
        const adds = [{ left: [], right: [], [side]: [formula.body] }];
        return { kind: side === 'left' ? 'necessity' : 'possibility', adds };
      }
      const rule = propositionalRule(side, formula);
      return rule ? { kind: 'propositional', adds: addedFormulas(rule, formula) } : { kind: 'literal', adds: [] };
    },
  };
}

/** A formula on one side. There is one object for each, and its parts are made when first asked for. */
export class Signed {
  readonly kind: Kind;
  private readonly adds: readonly Sequent[];
  private knownBranches: Signed[][] | undefined;
  private knownOpposite: Signed | undefined;

  constructor(
    readonly side: Side,
    readonly formula: Formula,
    private readonly table: SignedFormulas,
  ) {
    ({ kind: this.kind, adds: this.adds } = table.language.analyse(side, formula));
  }

  get branches(): readonly (readonly Signed[])[] {
    return (this.knownBranches ??= this.adds.map((added) => this.table.all(added)));
  }

  /** Of a possibility or necessity formula. */
  get body(): Signed {
    return this.branches[0][0];
  }

  get opposite(): Signed {
    return (this.knownOpposite ??= this.table.get(...this.table.language.opposite(this.side, this.formula)));
  }

  /** The atom that a countermodel must make true for this formula's sake, if any. */
  get trueAtom(): string | undefined {
    if (this.kind !== 'literal') return undefined;
    const { side, formula } = this;
    const asserted = side === 'left' ? formula : formula.kind === 'not' ? formula.body : undefined;
    return asserted?.kind === 'atom' ? asserted.name : undefined;
  }
}

export class SignedFormulas {
  private readonly known = { left: new Map<Formula, Signed>(), right: new Map<Formula, Signed>() };

  constructor(readonly language: Language) {}

  get(side: Side, formula: Formula): Signed {
    let signed = this.known[side].get(formula);
    if (!signed) this.known[side].set(formula, (signed = new Signed(side, formula, this)));
    return signed;
  }

  all({ left, right }: Sequent): Signed[] {
    return [...left.map((formula) => this.get('left', formula)), ...right.map((formula) => this.get('right', formula))];
  }
}

export function sequentOf(formulas: readonly Signed[]): Sequent {
  const on = (side: Side): Formula[] => formulas.filter((each) => each.side === side).map((each) => each.formula);
  return { left: on('left'), right: on('right') };
}
