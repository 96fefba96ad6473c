import type { Budget } from '../../base/budget.js';
import type { KripkeModel } from '../../models/model.js';
import type { Guide } from '../../proofs/calculus.js';
import { saturate, type Plan, type Turn } from '../../proofs/saturate.js';
import type { Sequent } from '../../syntax/sequent.js';
import { Entry, type CrownMove, type Fact, type Layer, type PropositionalBranch } from './branch.js';
import { ClusterBranch, type Strategy } from './cluster.js';
import { clusterModel } from './countermodel.js';
import { sequentOf, type Signed, type SignedFormulas } from './signed.js';

/** A component of the goal. Its label is its position, and a trunk comes first. */
export interface Start {
  readonly layer: Layer;
  readonly sequent: Sequent;
}

export type Finding =
  | { readonly plan: Plan<CrownMove> }
  | { readonly plan?: undefined; readonly open: Turn<CrownMove>[]; readonly model: KripkeModel };

/**
 * Takes a valid sequent apart as far as no rule branches, and asks the guide which of the pieces matter. Returns those,
 * with the moves that lead to them. The branch is left as it was.
 */
export function narrow(
  sequent: Sequent,
  branch: PropositionalBranch,
  formulas: SignedFormulas,
  guide: Guide,
): { readonly opening: CrownMove[]; readonly kept: Signed[] } {
  const origins = new Map<Signed, Signed | undefined>(formulas.all(sequent).map((signed) => [signed, undefined]));
  const pieces: Signed[] = [];
  for (const signed of origins.keys()) {
    if (signed.kind !== 'propositional' || signed.branches.length !== 1) pieces.push(signed);
    else for (const part of signed.branches[0]) if (!origins.has(part)) origins.set(part, signed);
  }
  const lemma = pieces.length > 2 ? guide.lemma(sequentOf(pieces)) : undefined;
  const kept = lemma ? formulas.all(lemma) : pieces;
  const opened = new Set<Signed>();
  for (const signed of kept) {
    for (let above = origins.get(signed); above && !opened.has(above); above = origins.get(above)) opened.add(above);
  }
  const inOrder = [...origins.keys()].filter((signed) => opened.has(signed));
  return { opening: inOrder.map((signed) => branch.expand(branch.entry(0, signed)) as CrownMove), kept };
}

export function after<M>(opening: readonly M[], plan: Plan<M>): Plan<M> {
  return opening.reduceRight<Plan<M>>((rest, move) => ({ move, next: [rest] }), plan);
}

/** Backward search in a Euclidean logic. */
export function searchCluster(goal: readonly Start[], strategy: Strategy, budget: Budget, guide?: Guide): Finding {
  const { formulas, logic } = strategy;
  const branch = new ClusterBranch(strategy, goal[0].layer === 'trunk', budget);
  goal.forEach(({ layer }, label) => layer !== 'trunk' && branch.add({ label, layer }));
  const narrowed = guide && goal.length === 1 ? narrow(goal[0].sequent, branch, formulas, guide) : undefined;
  goal.forEach(({ sequent }, label) => {
    for (const signed of narrowed?.kept ?? formulas.all(sequent)) branch.add(branch.entry(label, signed));
  });
  const result = saturate<Fact, CrownMove>(branch, budget);
  if (result.plan) return { plan: after(narrowed?.opening ?? [], result.plan) };
  return { open: result.open, model: clusterModel(branch, logic) };
}

/** The moves of an open branch that created components, in the order of their labels. */
export function creations(open: readonly Turn<CrownMove>[]): CrownMove[] {
  return open.map(({ move }) => move).filter(({ kind }) => kind === 'possibility' || kind === 'seriality');
}

/** What the `index`-th premise of a move adds to its target, and the target's layer if the move creates it. */
export function effectOf(move: CrownMove, index: number): { readonly added: Signed[]; readonly created?: Layer } {
  const added: Signed[] = [];
  let created: Layer | undefined;
  for (const fact of move.branches[index]) {
    if (fact instanceof Entry) added.push(fact.signed);
    else created = fact.layer;
  }
  return { added, created };
}
