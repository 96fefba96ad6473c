import { holdsAt } from '../../models/evaluate.js';
import type { Calculus } from '../../proofs/calculus.js';
import { joinPieces } from '../../syntax/notation.js';
import { rules } from './rules.js';
import { search } from './search.js';
import { embed, illFormed, interpretation, isOwnNotation, parse, parts, same, type LayeredSequent } from './sequent.js';

export const layered: Calculus<LayeredSequent> = {
  name: 'layered',
  coverage: 'K5, KD5, K45, KD45, KB5 and S5',
  paper: 'van der Giessen, Jalali and Kuznets, Extensions of K5: proof theory and uniform Lyndon interpolation',
  takesAssumptions: true,
  covers: (logic) => logic.family === 'euclidean',
  system: (logic) => `\\rm{L.${logic.name}}`,
  isOwnNotation,
  parse,
  embed,
  pieces: (sequent) => joinPieces(parts(sequent)),
  parts,
  same,
  illFormed,
  rules,
  refutedBy: (sequent, model, budget) => !holdsAt(model, interpretation(sequent), budget),
  search,
};
