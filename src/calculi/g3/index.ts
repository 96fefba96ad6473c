import type { Logic } from '../../logics/logic.js';
import { holdsAt } from '../../models/evaluate.js';
import type { Calculus } from '../../proofs/calculus.js';
import type { MathText } from '../../syntax/notation.js';
import { interpretation, parseSequent, sequentPieces, type Sequent } from '../../syntax/sequent.js';
import { deonticAxioms } from './modal-rules.js';
import { writeOut } from './plan.js';
import { g3Rules } from './rules.js';
import { searchPlan } from './search.js';
import { sameSequent } from './sequent.js';

/** The headings of Tables 1 and 2. */
function system(logic: Logic): MathText {
  const { M, C, N } = logic;
  const { bottom, diamond } = deonticAxioms(logic);
  const base = M && C ? (N ? 'K' : 'R') : `${M ? 'M' : C ? 'C' : 'E'}${N ? 'N' : ''}`;
  return `\\rm{G3${base}${bottom || diamond ? 'D' : ''}}${bottom === diamond ? '' : bottom ? '^{⊥}' : '^{◇}'}`;
}

export const g3: Calculus<Sequent> = {
  name: 'g3',
  coverage: 'the cube with P and D',
  paper: 'Orlandelli: Sequent calculi and interpolation for non-normal modal and deontic logics',
  takesAssumptions: false,
  covers: (logic) => logic.family === 'neighbourhood' && !logic.T && logic.Dn === 0,
  system,

  isOwnNotation: () => false,
  parse: parseSequent,
  embed: (sequent) => sequent,
  pieces: (sequent) => sequentPieces(sequent),
  parts: (sequent) => [sequentPieces(sequent)],
  same: sameSequent,

  rules: ({ logic }) => g3Rules(logic),
  refutedBy: (sequent, model, budget) => !holdsAt(model, interpretation(sequent), budget),

  search(goal, { logic }, budget, { guide }) {
    const result = searchPlan(goal, logic, budget, guide);
    if (result.plan) return { derivable: true, derivation: writeOut(result.plan, goal, budget) };
    return { derivable: false, search: writeOut(result.trace, goal, budget, true) };
  },
};
