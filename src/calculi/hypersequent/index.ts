import { preorder } from '../../base/recursion.js';
import type { Logic } from '../../logics/logic.js';
import { allWorlds } from '../../models/worlds.js';
import type { Calculus } from '../../proofs/calculus.js';
import type { MathText } from '../../syntax/notation.js';
import { countermodel } from './countermodel.js';
import type { Impasse } from './moves.js';
import { componentPieces, hypersequentPieces, isHypersequent, parseHypersequent } from './notation.js';
import { replayPlan, replaySaturation } from './replay.js';
import { hypersequentRules } from './rules.js';
import { searchComponents } from './search.js';
import { component, interpretations, refutedBy, sameHypersequent, type Hypersequent } from './sequent.js';

function system({ M, C, N, T, P, D, Dn }: Logic): MathText {
  const axioms = Object.entries({ C, N, T, P, D }).map(([letter, present]) => (present ? letter : ''));
  return `\\rm{H.${M ? 'M' : 'E'}${axioms.join('')}}${Dn > 0 ? `\\rm{D}_{${Dn}}^{+}` : ''}`;
}

/** The components of the goal, then the others in the order in which they were opened. */
function saturatedHypersequent(impasses: readonly Impasse[]): Hypersequent {
  const opened = (from: Impasse): Impasse[] => from.attempts.map(({ impasse }) => impasse);
  const later = impasses.flatMap((impasse) => preorder(impasse, opened).slice(1));
  return impasses.concat(later).map(({ saturated }) => saturated);
}

export const hypersequent: Calculus<Hypersequent> = {
  name: 'hypersequent',
  coverage: 'the cube and all its extensions',
  paper: 'Dalmonte, Lellmann, Olivetti, Pimentel: Hypersequent calculi for non-normal modal and deontic logics',
  takesAssumptions: true,
  covers: (logic) => logic.family === 'neighbourhood',
  system,

  isOwnNotation: isHypersequent,
  parse: parseHypersequent,
  embed: (sequent) => [component(sequent)],
  pieces: hypersequentPieces,
  parts: (sequent) => sequent.map(componentPieces),
  same: sameHypersequent,

  rules: (setting) => hypersequentRules(setting, 'cumulative'),
  refutedBy,
  formulasOf: interpretations,

  search(goal, setting, budget, { guide, semantics }) {
    const found = searchComponents(goal, setting, 'cumulative', budget, guide);
    if ('plan' in found) {
      return { derivable: true, derivation: replayPlan(goal, found.index, found.plan, 'cumulative', budget) };
    }
    const saturated = saturatedHypersequent(found);
    const model = countermodel(saturated, setting.logic, budget, semantics);
    return {
      derivable: false,
      countermodel: { model, worldOfPart: allWorlds(saturated.length) },
      get search() {
        return replaySaturation(goal, found, budget);
      },
    };
  },
};
