import type { Budget } from '../../base/budget.js';
import type { Term, Terms } from '../normal-form.js';
import type { Setting } from '../rules.js';
import type { Absorption, Axioms } from './absorption.js';
import { ALONE, append, contentOf, variableOf, type Closed, type Fact, type FactSet, type LoneFacts } from './plan.js';

/** Sets of concepts that no element can have in a world with certain formulas. They hold in every world. */
export class Lemmas {
  private readonly byConcept = new Map<number, { lemma: Closed; concepts: number[]; formulas: Fact[] }[]>();

  /** The core has formulas and at least one concept, all at the variable `ALONE`. */
  learn(lemma: Closed): void {
    const concepts = lemma.core.filter((fact) => variableOf(fact) === ALONE).map(contentOf);
    const formulas = lemma.core.filter((fact) => variableOf(fact) === 0);
    const filed = { lemma, concepts, formulas };
    for (const concept of concepts) append(this.byConcept, concept, filed);
  }

  /** A lemma that `fact` breaks together with other facts about its variable. */
  broken(fact: Fact, facts: Pick<FactSet, 'has'>, axioms: Axioms): Closed | undefined {
    const filed = this.byConcept.get(contentOf(fact));
    if (!filed) return undefined;
    const offset = fact - contentOf(fact);
    for (const { lemma, concepts, formulas } of filed) {
      let held = 0;
      while (held < concepts.length && facts.has(concepts[held] + offset)) held++;
      if (held === concepts.length && formulas.every((formula) => axioms.formulas.has(formula))) return lemma;
    }
    return undefined;
  }
}

/** What all parts of one search share. */
export interface Context extends Setting {
  readonly terms: Terms;
  readonly absorption: Absorption;
  readonly lemmas: Lemmas;
  readonly loneFacts: LoneFacts;
  readonly budget: Budget;
}

export function termOf({ terms }: Context, fact: Fact): Term {
  return terms.all[contentOf(fact)];
}
