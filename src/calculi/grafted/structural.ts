import type { Instance } from '../../proofs/calculus.js';
import type { Sequent, Side } from '../../syntax/sequent.js';
import { TRUNK } from '../euclidean/components.js';
import {
  declared,
  drawn,
  identity,
  isWithin,
  omitting,
  positionsAt,
  rule,
  type GraftedRule,
  type Level,
} from './schema.js';
import {
  addComponent,
  componentAt,
  dropComponent,
  EMPTY,
  isEmpty,
  same,
  sum,
  withComponent,
  type GraftedHypersequent,
} from './sequent.js';

const from = (...premises: GraftedHypersequent[]): Instance<GraftedHypersequent> => ({ premises, principal: [] });

function weakening(name: string, level: Level): GraftedRule {
  return declared(name, level, [drawn(level, ['Ω'], ['Ξ']), drawn(level, [], [])], function* (graft, [premise]) {
    const offered = !premise ? [] : level === 'trunk' ? [premise.trunk] : premise.crown;
    for (const position of positionsAt(level, graft)) {
      for (const kept of [...offered, EMPTY]) {
        if (isWithin(kept, componentAt(graft, position))) yield from(withComponent(graft, position, kept));
      }
    }
  });
}

function contraction(name: string, level: Level, side: Side): GraftedRule {
  const figure = [['A'], ['A', 'A']].map((copies) =>
    side === 'left' ? drawn(level, copies, []) : drawn(level, [], copies),
  );
  return rule(name, [level, side], figure, (graft, { position, formula }) => [
    [withComponent(graft, position, sum(componentAt(graft, position), { ...EMPTY, [side]: [formula] }))],
  ]);
}

/** Figures 1 and 2. */
export const STRUCTURAL_RULES: readonly GraftedRule[] = [
  weakening('W', 'trunk'),
  contraction('CL', 'trunk', 'left'),
  contraction('CR', 'trunk', 'right'),
  weakening('IW', 'crown'),
  contraction('ICL', 'crown', 'left'),
  contraction('ICR', 'crown', 'right'),
  declared('EW', 'crown', ['⇒ ‖ H | Ω ⇒ Ξ', '⇒ ‖ H'], (graft) =>
    positionsAt('crown', graft).map((position) => from(dropComponent(graft, position))),
  ),
  declared('EC', 'crown', ['⇒ ‖ H | Ω ⇒ Ξ', '⇒ ‖ H | Ω ⇒ Ξ | Ω ⇒ Ξ'], (graft) =>
    positionsAt('crown', graft).map((position) => from(addComponent(graft, graft.crown[position]))),
  ),
];

/** Γ₁, Γ₂ ⇒ Δ₁, Δ₂ for each way to read the two as Γ₁ ⇒ Δ₁, A and Γ₂, A ⇒ Δ₂. */
function resolvents(first: Sequent, second: Sequent): Sequent[] {
  return first.right.flatMap((formula, index) => {
    const partner = second.left.indexOf(formula);
    return partner < 0 ? [] : [sum(omitting(first, 'right', index), omitting(second, 'left', partner))];
  });
}

function* cuts(level: Level, first: GraftedHypersequent, second: GraftedHypersequent): Iterable<GraftedHypersequent> {
  for (const here of positionsAt(level, first)) {
    for (const there of positionsAt(level, second)) {
      const crown = [...dropComponent(first, here).crown, ...dropComponent(second, there).crown];
      for (const resolvent of resolvents(componentAt(first, here), componentAt(second, there))) {
        yield here === TRUNK ? { trunk: resolvent, crown } : { trunk: EMPTY, crown: [...crown, resolvent] };
      }
    }
  }
}

function cut(name: string, level: Level, figure: readonly string[]): GraftedRule {
  return declared(name, level, figure, function* (graft, offered) {
    if (offered.length !== 2) return;
    for (const [first, second] of [offered, offered.toReversed()]) {
      for (const conclusion of cuts(level, first, second)) if (same(conclusion, graft)) yield from(first, second);
    }
  });
}

const MERGE = declared(
  'merge',
  'crown',
  ['⇒ ‖ H | Γ, Σ ⇒ Δ, Π', '⇒ ‖ H | Γ ⇒ Δ | Σ ⇒ Π'],
  function* (graft, [premise]) {
    if (!premise || !isEmpty(premise.trunk)) return;
    for (const [second, component] of premise.crown.entries()) {
      for (let first = 0; first < second; first++) {
        const merged = withComponent(dropComponent(premise, second), first, sum(premise.crown[first], component));
        if (same(merged, graft)) yield from(premise);
      }
    }
  },
);

/** Figure 3, and Lemmas 3.4 and 3.5. */
export const ADMISSIBLE_RULES: readonly GraftedRule[] = [
  cut('Cutt', 'trunk', ['Γ_{1}, Γ_{2} ⇒ Δ_{1}, Δ_{2} ‖ H | H′', 'Γ_{1} ⇒ Δ_{1}, A ‖ H', 'Γ_{2}, A ⇒ Δ_{2} ‖ H′']),
  cut('Cutc', 'crown', [
    '⇒ ‖ H | H′ | Σ_{1}, Σ_{2} ⇒ Π_{1}, Π_{2}',
    '⇒ ‖ H | Σ_{1} ⇒ Π_{1}, A',
    '⇒ ‖ H′ | Σ_{2}, A ⇒ Π_{2}',
  ]),
  MERGE,
  identity('id', 'trunk'),
  identity('id', 'crown'),
].map((each) => ({ ...each, admissible: true }));
