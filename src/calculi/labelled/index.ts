import { within, type Budget } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import { isInCube, type Logic } from '../../logics/logic.js';
import type { Calculus, Outcome } from '../../proofs/calculus.js';
import { replay, replayOpen, saturate } from '../../proofs/saturate.js';
import { countermodel } from './countermodel.js';
import { inLabelOrder, isLabelledSequent, labelledPieces, parseLabelledSequent, worldPieces } from './notation.js';
import { formulasOf, isProper, refutedBy } from './realisation.js';
import { extender } from './replay.js';
import { labelledRules } from './rules.js';
import { LabelledBranch } from './search.js';
import { at, labelsIn, nthLabel, sameLabelledSequent, type LabelledSequent } from './sequent.js';

/** Saturating for cmp need not end: each new world must be placed in every term, which may call for more worlds. */
const COMPLEMENT_SHARE = 20_000;
/** Writing out a failed search is quadratic in its length, and must not cost the verdict. */
const FAILURE_SHARE = 2_000_000;

/** The search itself runs on `share`. */
function searchOnce(
  goal: LabelledSequent,
  logic: Logic,
  complements: boolean,
  share: Budget,
  budget: Budget,
): Outcome<LabelledSequent> {
  const branch = new LabelledBranch(goal, logic, complements, share);
  const found = saturate(branch, share);
  if (found.plan) return { derivable: true, derivation: replay(found.plan, goal, extender(budget)) };
  const model = countermodel(goal, branch.history, logic, complements, budget);
  const numbers = new Map(model.worlds.map((label, world) => [label, world]));
  const labels = inLabelOrder(labelsIn(branch.history.sequent(), 'world'));
  return {
    derivable: false,
    countermodel: { model, worldOfPart: labels.map((label) => numbers.get(label) as number) },
    get search() {
      return replayOpen(found.open, goal, extender(budget.limitedTo(FAILURE_SHARE)));
    },
  };
}

export const labelled: Calculus<LabelledSequent> = {
  name: 'labelled',
  coverage: 'the cube',
  paper: 'Dalmonte, Olivetti, Negri: Non-normal modal logics: bi-neighbourhood semantics and its labelled calculi',
  takesAssumptions: false,
  covers: isInCube,
  system: ({ M, C, N }) => `\\rm{(T)LSE${M ? 'M' : ''}${C ? 'C' : ''}${N ? 'N' : ''}}`,

  isOwnNotation: isLabelledSequent,
  parse: parseLabelledSequent,
  embed: ({ left, right }) => {
    const x = nthLabel('world', 0);
    return { left: left.map((A) => at(x, A)), right: right.map((A) => at(x, A)) };
  },
  pieces: labelledPieces,
  parts: worldPieces,
  same: sameLabelledSequent,

  rules: ({ logic }) => labelledRules(logic),
  refutedBy,
  formulasOf,

  search(goal, { logic }, budget, { semantics }) {
    const outcome = searchOnce(goal, logic, false, budget, budget);
    if (outcome.derivable) return outcome;
    if (isProper(goal)) {
      if (semantics !== 'neighbourhood' || logic.M) return outcome;
      return within(budget, COMPLEMENT_SHARE, (share) => searchOnce(goal, logic, true, share, budget)) ?? outcome;
    }
    if (outcome.countermodel && refutedBy(goal, outcome.countermodel.model, budget, logic)) return outcome;
    throw new InputError(
      'The labelled search cannot decide this sequent, as it is not proper. Each label a needs one formula A with ' +
        '[a]: A on the left and ~[a]: A on the right, and each term t needs a world x with t: x on the left.',
    );
  },
};
