import { holdsAt } from '../../models/evaluate.js';
import type { Calculus } from '../../proofs/calculus.js';
import { rules } from './rules.js';
import { searchEuclidean } from './search.js';
import { formulaOf, isOwnNotation, parse, parts, pieces, same, type GraftedHypersequent } from './sequent.js';
import { searchShiftReflexive } from './shift-search.js';

export const grafted: Calculus<GraftedHypersequent> = {
  name: 'grafted',
  coverage: 'K5, KD5, KTbox and KDTbox',
  paper: 'Kuznets and Lellmann, Grafting hypersequents onto nested sequents',
  takesAssumptions: false,
  covers: ({ family, four }) => family === 'shift-reflexive' || (family === 'euclidean' && !four),
  system: ({ name }) => `R^{*}_{\\rm{${name.replace('box', '□')}}}`,
  isOwnNotation,
  parse,
  embed: (trunk) => ({ trunk, crown: [] }),
  pieces,
  parts,
  same,
  rules,
  refutedBy: (graft, model, budget) => !holdsAt(model, formulaOf(graft), budget),
  search: (goal, { logic }, budget, { guide }) =>
    (logic.family === 'euclidean' ? searchEuclidean : searchShiftReflexive)(goal, logic, budget, guide),
};
