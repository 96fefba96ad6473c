import type { Budget } from '../../base/budget.js';
import type { Outcome, SearchOptions, Setting } from '../../proofs/calculus.js';
import { propositionalRule, type PropositionalRule } from '../../proofs/propositional.js';
import type { Extend } from '../../proofs/saturate.js';
import type { CrownMove, Step } from '../euclidean/branch.js';
import { Writer } from '../euclidean/outcome.js';
import { creations, effectOf, searchCluster } from '../euclidean/search.js';
import { sequentOf, SignedFormulas, twoSided } from '../euclidean/signed.js';
import { propositionalName } from './rules.js';
import {
  byPrefix,
  extended,
  layerOf,
  linesAt,
  numeralOf,
  prefixFor,
  sequentAt,
  TRUNK_PREFIX,
  type TableauBranch,
} from './sequent.js';

function ruleName({ kind, principal, layer }: Step): string {
  const { side, formula } = principal.signed;
  if (kind === 'clash') return 'clash';
  if (kind === 'propositional') return propositionalName(propositionalRule(side, formula) as PropositionalRule);
  if (kind === 'seriality') return 'T□D';
  return `${kind === 'necessity' ? 'T' : 'F'}□${layer === 'trunk' ? 't' : 'c'}`;
}

/** The systematic procedure of Lemma 6.8, in the normal order of Theorem 6.11, with the model of Lemma 6.9. */
export function search(
  goal: TableauBranch,
  { logic }: Setting,
  budget: Budget,
  { guide }: SearchOptions,
): Outcome<TableauBranch> {
  const groups = byPrefix(goal);
  const prefixes = [...new Set([TRUNK_PREFIX, ...groups.keys()])];
  const start = prefixes.map((prefix) => ({ layer: layerOf(prefix), sequent: sequentAt(groups.get(prefix) ?? []) }));
  const strategy = {
    logic,
    formulas: new SignedFormulas(twoSided(false)),
    assumptions: [],
    trunkFirst: true,
    hasTwigs: true,
    ruleName,
  };
  const finding = searchCluster(start, strategy, budget, guide);

  // No number is used twice in a tableau, so none is both a limb and a twig.
  const taken = new Set(prefixes.map(numeralOf));
  let number = 1;
  const christen = (move: CrownMove): void => {
    const { created } = effectOf(move, 0);
    while (taken.has(`${number}`)) number++;
    if (created) prefixes[move.target] = prefixFor(created, number++);
  };
  const extend: Extend<TableauBranch, CrownMove> = (branch, move, index) => {
    if (finding.plan) christen(move);
    return extended(branch, linesAt(prefixes[move.target], sequentOf(effectOf(move, index).added)));
  };
  const writer = new Writer(goal, (branch) => branch.map(({ formula }) => formula), extend, budget);
  if (finding.plan) return writer.success(finding.plan);

  const { open, model } = finding;
  creations(open).forEach(christen);
  const rootName = taken.has('0') ? 'root' : 'w0';
  const worlds = model.worlds.map((name, label) =>
    label === 0 ? rootName : prefixes[label] ? `w${numeralOf(prefixes[label])}` : name,
  );
  const labels = new Map(prefixes.map((prefix, label) => [prefix, label]));
  const worldOfPart = [...groups.keys(), ...prefixes.slice(start.length)].map((prefix) => labels.get(prefix) as number);
  return writer.failure(open, { model: { ...model, worlds }, worldOfPart, whole: true });
}
