import { holdsAt } from '../../models/evaluate.js';
import type { Calculus } from '../../proofs/calculus.js';
import { rules } from './rules.js';
import { search } from './search.js';
import {
  extended,
  formulaOf,
  illFormed,
  isOwnNotation,
  linesAt,
  parse,
  parts,
  pieces,
  same,
  TRUNK_PREFIX,
  type TableauBranch,
} from './sequent.js';

export const tableau: Calculus<TableauBranch> = {
  name: 'tableau',
  coverage: 'K5 and KD5',
  paper: 'Kuznets and Lellmann, Grafting hypersequents onto nested sequents',
  takesAssumptions: false,
  covers: ({ family, four }) => family === 'euclidean' && !four,
  system: ({ name }) => `\\rm{grafted ${name}-tableaux}`,
  isOwnNotation,
  parse,
  embed: (sequent) => extended([], linesAt(TRUNK_PREFIX, sequent)),
  pieces,
  parts,
  same,
  illFormed,
  rules,
  refutedBy: (branch, model, budget) => holdsAt(model, formulaOf(branch), budget),
  search,
};
