import type { Budget } from '../../base/budget.js';
import { propositionalRule, type PropositionalRule } from '../../proofs/propositional.js';
import type { Move } from '../../proofs/saturate.js';
import type { CrownMove, Step } from '../euclidean/branch.js';
import { Writer } from '../euclidean/outcome.js';
import { effectOf } from '../euclidean/search.js';
import { sequentOf } from '../euclidean/signed.js';
import { propositionalName } from './rules.js';
import { addTo, EMPTY, formulasOf, type GraftedHypersequent } from './sequent.js';

type Change = (conclusion: GraftedHypersequent) => GraftedHypersequent;

/** A step of R* that is still to be written out, by how it makes each premise. */
export interface Edit extends Move<never> {
  readonly changes: readonly Change[];
}

export function edit(rule: string, ...changes: Change[]): Edit {
  return { rule, uses: [], branches: changes.map(() => []), changes };
}

export const WEAKEN_TRUNK = edit('W', ({ crown }) => ({ trunk: EMPTY, crown }));

/** A move that creates no component, made at a position that is known once the steps below it are written. */
export function editAt(move: CrownMove, position: () => number): Edit {
  const change = (index: number): Change => {
    return (conclusion) => addTo(conclusion, position(), sequentOf(effectOf(move, index).added));
  };
  return edit(move.rule, ...[...move.branches.keys()].map(change));
}

export function writerFor(goal: GraftedHypersequent, budget: Budget): Writer<GraftedHypersequent, Edit> {
  return new Writer(goal, formulasOf, (conclusion, { changes }: Edit, index) => changes[index](conclusion), budget);
}

export function ruleName({ kind, principal, layer, target }: Step): string {
  const { side, formula } = principal.signed;
  if (kind === 'clash') return 'Init';
  if (kind === 'propositional') return propositionalName(propositionalRule(side, formula) as PropositionalRule, true);
  if (kind === 'seriality') return '□LD*';
  if (kind === 'possibility') return layer === 'trunk' ? '□R*' : 'K*';
  return layer === 'trunk' ? '□L*' : target === principal.label ? 'T*' : '5*';
}
