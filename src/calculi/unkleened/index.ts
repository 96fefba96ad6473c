import type { Calculus } from '../../proofs/calculus.js';
import { hypersequent } from '../hypersequent/index.js';
import { replayPlan } from '../hypersequent/replay.js';
import { hypersequentRules } from '../hypersequent/rules.js';
import { searchComponents } from '../hypersequent/search.js';
import type { Hypersequent } from '../hypersequent/sequent.js';
import { replayAttempts } from './failure.js';

/**
 * Section 5: the rules of H.E* with their principal formulas and blocks deleted from the premises. Rule T alone keeps
 * its block, marked as used, or ¬□(p ∧ ¬□p) would have no derivation in MT.
 */
export const unkleened: Calculus<Hypersequent> = {
  ...hypersequent,
  name: 'unkleened',
  takesAssumptions: false,
  system: (logic) => `${hypersequent.system(logic)}${logic.Dn > 0 ? ' ' : ''}_{−}`,

  rules: ({ logic }) => hypersequentRules({ logic, assumptions: [] }, 'unkleened'),

  search(goal, { logic }, budget) {
    const found = searchComponents(goal, { logic, assumptions: [] }, 'unkleened', budget);
    if ('plan' in found) {
      return { derivable: true, derivation: replayPlan(goal, found.index, found.plan, 'unkleened', budget) };
    }
    return {
      derivable: false,
      get search() {
        return replayAttempts(goal, found, budget);
      },
    };
  },
};
