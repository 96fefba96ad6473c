import { OutOfBudget, type Budget } from '../base/budget.js';
import { guideFor } from '../engine/index.js';
import type { Logic } from '../logics/logic.js';
import type { Guide } from '../proofs/calculus.js';
import { implies, type Formula } from '../syntax/formula.js';

/** An engine slows down as the formulas of old questions pile up in it. */
const QUESTIONS_PER_ENGINE = 100;

/** The engine on an allowance of steps, for work that may be left undone. Its answers are not checked. */
export class Adviser {
  isSpent = false;
  private readonly share: Budget;
  private guide: Guide | undefined;
  private asked = 0;

  constructor(
    private readonly logic: Logic,
    budget: Budget,
    steps: number,
  ) {
    this.share = budget.limitedTo(steps);
  }

  /** False also once the allowance is spent. */
  entails(premise: Formula, conclusion: Formula): boolean {
    if (premise === conclusion) return true;
    if (this.isSpent) return false;
    try {
      this.share.tick(100);
      if (this.asked++ % QUESTIONS_PER_ENGINE === 0)
        this.guide = guideFor({ logic: this.logic, assumptions: [] }, this.share);
      return this.guide!.lemma({ left: [], right: [implies(premise, conclusion)] }) !== undefined;
    } catch (error) {
      if (!(error instanceof OutOfBudget && error.resource === 'steps')) throw error;
      this.isSpent = true;
      return false;
    }
  }

  equivalent(first: Formula, second: Formula): boolean {
    return this.entails(first, second) && this.entails(second, first);
  }
}
