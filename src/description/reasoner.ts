import { DEFAULT_TIMEOUT, within, type Budget } from '../base/budget.js';
import { InputError, InternalError } from '../base/errors.js';
import { tableauFault } from './check.js';
import { signatureOf, type Expression } from './expression.js';
import { descriptionModelFromJson, type DescriptionModelJson } from './model.js';
import { Terms } from './normal-form.js';
import { addNeeded } from './rotation.js';
import type { Setting } from './rules.js';
import { definitionsIn } from './search/definitions.js';
import { Search } from './search/search.js';
import { writeModel } from './search/write-model.js';
import { writeTableau } from './search/write-tableau.js';
import type { Tableau } from './tableau.js';
import { modelFault, type Domains } from './verify.js';

/** The steps that may go into making a clashing set minimal. A timeout above the default allows more in proportion. */
const SHRINKING_STEPS = 1_500_000;

export interface Refutation {
  readonly tableau: Tableau;
  /** The formulas that the tableau starts from. */
  readonly core: readonly Expression[];
}

export type Decision = { readonly model: DescriptionModelJson } | Refutation;

/** Runs the search, and lets nothing out that its checker has not accepted. */
export class Reasoner {
  private readonly terms: Terms;
  private search: Search | undefined;

  constructor(
    private readonly setting: Setting & { readonly domains: Domains },
    private readonly budget: Budget,
  ) {
    this.terms = new Terms(budget);
  }

  decide(formulas: readonly Expression[], budget = this.budget): Decision {
    const { terms, setting } = this;
    const normal = formulas.map((formula) => terms.normalForm(formula));
    budget.tick(normal.length);
    // Any definitions are safe, and those of the first question serve the later ones best.
    this.search ??= new Search(terms, setting, definitionsIn(formulas, terms));
    const outcome = this.search.run(normal, budget);
    if ('core' in outcome) {
      const unclaimed = new Set(outcome.core);
      const core = formulas.filter((_, index) => unclaimed.delete(normal[index].id));
      const given = core.map((formula) => terms.normalForm(formula));
      const tableau = writeTableau({ core: given.map(({ id }) => id), plan: outcome.plan }, terms, budget);
      confirm(() => tableauFault(tableau, given, setting, budget));
      return { tableau, core };
    }
    const { modalities } = signatureOf(formulas);
    const model = writeModel(outcome, { ...setting, modalities, isConstant: setting.domains === 'constant' }, budget);
    confirm(() => modelFault(model, formulas, setting, budget));
    return { model };
  }

  /** Drops formulas one at a time, but never `kept`, until each that is left is needed or the steps run out. */
  shrink(refutation: Refutation, kept?: Expression): Refutation & { readonly isMinimal: boolean } {
    let best = refutation;
    const steps = SHRINKING_STEPS * Math.max(1, this.budget.timeout / DEFAULT_TIMEOUT);
    const isMinimal = within(this.budget, steps, (share) => {
      const needed = new Set(kept && [kept]);
      for (const formula of fromBothEnds(refutation.core)) {
        if (needed.has(formula) || !best.core.includes(formula)) continue;
        const others = best.core.filter((other) => other !== formula && other !== kept);
        if (kept) others.push(kept);
        const decision = this.decide(others, share);
        if ('core' in decision) best = decision;
        else addNeeded(needed, formula, [...others, formula], descriptionModelFromJson(decision.model, share), share);
      }
      return true;
    });
    return { ...best, isMinimal: isMinimal ?? false };
  }
}

/** Rotation runs along a chain of inclusions in one direction, and the chain may be written in either. */
function fromBothEnds<T>(items: readonly T[]): T[] {
  return items.map((_, index) => items[index % 2 === 0 ? index / 2 : items.length - (index + 1) / 2]);
}

function confirm(faultOf: () => string | undefined): void {
  let fault: string | undefined;
  try {
    fault = faultOf();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault = error.message;
  }
  if (fault) throw new InternalError(fault);
}
