import type { Layer } from '../../calculi/euclidean/branch.js';
import { keyOf } from '../../calculi/euclidean/components.js';
import { diamondBody, parts, subformulas, type Formula } from '../../syntax/formula.js';
import type { Labelled } from './multiformula.js';

export interface Component {
  readonly layer: Layer;
  /** The paper's label: •, •1 or 1. */
  readonly name: string;
  readonly formulas: Set<Formula>;
  /** The conjunctions and disjunctions whose rule has been applied. */
  readonly expanded: Set<Formula>;
}

/** What one premise adds: formulas for a component that exists, or new components. */
export type Premise =
  { readonly label: number; readonly formulas: readonly Formula[]; readonly expands?: Formula } | readonly Component[];

export function isModal(formula: Formula): boolean {
  return formula.kind === 'box' || diamondBody(formula) !== undefined;
}

/** A labelled layered sequent that grows and shrinks with the recursion. Labels are positions. */
export class GrowingSequent {
  readonly components: Component[] = [];
  /** The subformulas in which the forgotten atom occurs. The others are inert: they count as literals. */
  readonly active = new Set<Formula>();
  /** The subformulas that can get into a component in one way only, which is as a part of a ∧ or ∨. */
  private readonly reachedOnce = new Set<Formula>();

  constructor(formula: Formula, letter: Formula) {
    const seen = new Set<Formula>();
    for (const each of subformulas([formula])) {
      if (each === letter || parts(each).some((part) => this.active.has(part))) this.active.add(each);
      for (const part of parts(each)) {
        if (!seen.has(part) && (each.kind === 'and' || each.kind === 'or')) this.reachedOnce.add(part);
        else this.reachedOnce.delete(part);
        seen.add(part);
      }
    }
  }

  get entries(): Labelled[] {
    return this.components.flatMap(({ formulas }, label) => [...formulas].map((formula) => ({ label, formula })));
  }

  get hasCrown(): boolean {
    return !this.isTrunk(this.components.length - 1);
  }

  isTrunk(label: number): boolean {
    return this.components[label].layer === 'trunk';
  }

  /** A component that could come next. */
  component(layer: Layer, formulas: readonly Formula[]): Component {
    const number = this.components.filter((other) => other.layer === layer).length + 1;
    const name = { trunk: '•', limb: `•${number}`, twig: `${number}` }[layer];
    return { layer, name, formulas: new Set(formulas), expanded: new Set() };
  }

  /** Returns the function that takes the premise back. */
  extend(premise: Premise): () => void {
    if (!('label' in premise)) {
      this.components.push(...premise);
      return () => this.components.splice(-premise.length);
    }
    const { formulas, expanded } = this.components[premise.label];
    const added = premise.formulas.filter((formula) => !formulas.has(formula));
    for (const formula of added) formulas.add(formula);
    if (premise.expands) expanded.add(premise.expands);
    return () => {
      for (const formula of added) formulas.delete(formula);
      if (premise.expands) expanded.delete(premise.expands);
    };
  }

  /**
   * Equal for sequents whose interpolants differ in inert formulas at most. It leaves out what no later step asks: how a
   * formula was taken apart, and where in the crown a modal formula stands.
   */
  key(): string {
    const modalInCrown = new Set<Formula>();
    const keys = this.components.map(({ layer, formulas, expanded }) => {
      const [settled, waiting]: Formula[][] = [[], []];
      for (const formula of formulas) {
        if (!this.active.has(formula)) continue;
        if (layer !== 'trunk' && isModal(formula)) modalInCrown.add(formula);
        else if (!expanded.has(formula)) waiting.push(formula);
        else if (!this.reachedOnce.has(formula)) settled.push(formula);
      }
      return `${layer} ${keyOf(settled)} ${keyOf(waiting)}`;
    });
    return `${keys.join(';')};${keyOf(modalInCrown)}`;
  }
}
