import type { Budget } from '../../base/budget.js';
import type { Term, Terms } from '../normal-form.js';
import type { Setting } from '../rules.js';
import type { Absorption, Axioms } from './absorption.js';
import { ALONE, append, contentOf, variableOf, type Closed, type Fact } from './plan.js';

/** Sets of concepts that no element can have in a world with certain formulas. They hold in every world. */
export class Lemmas {
  private readonly byConcept = new Map<number, { lemma: Closed; concepts: number[]; formulas: Fact[] }[]>();

  /** The core has formulas and at least one concept, all at the variable `ALONE`. */
  learn(lemma: Closed): void {
    const concepts = lemma.core.filter((fact) => variableOf(fact) === ALONE).map(contentOf);
    const formulas = lemma.core.filter((fact) => variableOf(fact) === 0);
    append(this.byConcept, concepts[0], { lemma, concepts, formulas });
  }

  /** A lemma that an element breaks. Each is filed under just one of its concepts, so ask about all that it has. */
  broken(concept: number, has: (concept: number) => boolean, axioms: Axioms): Closed | undefined {
    return this.byConcept
      .get(concept)
      ?.find(({ concepts, formulas }) => concepts.every(has) && formulas.every((fact) => axioms.formulas.has(fact)))
      ?.lemma;
  }
}

/** What all parts of one search share. */
export interface Context extends Setting {
  readonly terms: Terms;
  readonly absorption: Absorption;
  readonly lemmas: Lemmas;
  readonly budget: Budget;
}

export function termOf({ terms }: Context, fact: Fact): Term {
  return terms.all[contentOf(fact)];
}
