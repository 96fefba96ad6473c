import type { Setting } from '../../proofs/calculus.js';
import {
  addedFormulas,
  addedLetters,
  PROPOSITIONAL_RULES,
  type PropositionalRule,
} from '../../proofs/propositional.js';
import type { Box, Formula } from '../../syntax/formula.js';
import type { Sequent } from '../../syntax/sequent.js';
import {
  drawn,
  identity,
  isWithin,
  rule,
  without,
  type Applications,
  type GraftedRule,
  type Level,
  type Occurrence,
} from './schema.js';
import {
  addComponent,
  addTo,
  componentAt,
  dropComponent,
  sum,
  withComponent,
  type GraftedHypersequent,
} from './sequent.js';
import { ADMISSIBLE_RULES, STRUCTURAL_RULES } from './structural.js';

// The rules of R have the paper's names, and those of R* end in a star. Each figure has the conclusion first.

const LEVELS = ['trunk', 'crown'] as const;

const bodyOf = ({ formula }: Occurrence): Formula => (formula as Box).body;
const leftBody = (principal: Occurrence): Sequent => ({ left: [bodyOf(principal)], right: [] });
const rightBody = (principal: Occurrence): Sequent => ({ left: [], right: [bodyOf(principal)] });

function plus(graft: GraftedHypersequent, position: number, added: Sequent): GraftedHypersequent {
  return withComponent(graft, position, sum(componentAt(graft, position), added));
}

/** R* is read on sets as well as on multisets (Definition 5.5). */
function starred(graft: GraftedHypersequent, position: number, added: readonly Sequent[]): GraftedHypersequent[][] {
  return [addTo, plus].map((add) => added.map((each) => add(graft, position, each)));
}

function others({ crown }: GraftedHypersequent, { position }: Occurrence): number[] {
  return [...crown.keys()].filter((other) => other !== position);
}

function isAlone(graft: GraftedHypersequent, { position }: Occurrence): boolean {
  const { left, right } = componentAt(graft, position);
  return left.length + right.length === 1;
}

/** ∧L, →R* and so on. Initial structures have no star. */
export function propositionalName({ symbol, side, adds }: PropositionalRule, hasStar: boolean): string {
  return `${symbol}${side === 'left' ? 'L' : 'R'}${hasStar && adds.length > 0 ? '*' : ''}`;
}

function propositional(applied: PropositionalRule, level: Level, hasStar: boolean): GraftedRule {
  const { side, kind, principal: text } = applied;
  const draw = (shows: boolean, left: string[], right: string[]): string =>
    drawn(
      level,
      shows && side === 'left' ? [text, ...left] : left,
      shows && side === 'right' ? [text, ...right] : right,
    );
  const figure = [draw(true, [], []), ...addedLetters(applied).map(({ left, right }) => draw(hasStar, left, right))];
  return rule(propositionalName(applied, hasStar), [level, side, kind], figure, (graft, principal) => {
    const added = addedFormulas(applied, principal.formula);
    if (hasStar) return starred(graft, principal.position, added);
    return [added.map((each) => plus(without(graft, principal), principal.position, each))];
  });
}

const PROPOSITIONAL = LEVELS.flatMap((level) => [
  identity('Init', level, 'atom'),
  ...PROPOSITIONAL_RULES.map((each) => propositional(each, level, true)),
]);
const PLAIN_PROPOSITIONAL = LEVELS.flatMap((level) =>
  PROPOSITIONAL_RULES.filter(({ adds }) => adds.length > 0).map((each) => propositional(each, level, false)),
);

const TRUNK_LEFT = ['trunk', 'left', 'box'] as const;
const TRUNK_RIGHT = ['trunk', 'right', 'box'] as const;
const CROWN_LEFT = ['crown', 'left', 'box'] as const;
const CROWN_RIGHT = ['crown', 'right', 'box'] as const;

const opensOnRight: Applications = (graft, principal) => [[addComponent(graft, rightBody(principal))]];
const reachesOthers: Applications = (graft, principal) =>
  others(graft, principal).flatMap((target) => starred(graft, target, [leftBody(principal)]));

// Figure 4, with the rules of section 7.1 and Figure 9.

const BOX_R_STAR = rule('□R*', TRUNK_RIGHT, ['Γ ⇒ Δ, □A ‖ H', 'Γ ⇒ Δ, □A ‖ H | ⇒ A'], opensOnRight);
const BOX_L_STAR = rule('□L*', TRUNK_LEFT, ['Γ, □A ⇒ Δ ‖ H | Σ ⇒ Π', 'Γ, □A ⇒ Δ ‖ H | Σ, A ⇒ Π'], reachesOthers);
const BOX_LD_STAR = rule('□LD*', TRUNK_LEFT, ['Γ, □A ⇒ Δ ‖ H', 'Γ, □A ⇒ Δ ‖ H | A ⇒'], (graft, principal) => [
  [addComponent(graft, leftBody(principal))],
]);
const FIVE_STAR = rule('5*', CROWN_LEFT, ['⇒ ‖ H | Γ, □A ⇒ Δ | Σ ⇒ Π', '⇒ ‖ H | Γ, □A ⇒ Δ | Σ, A ⇒ Π'], reachesOthers);
const K_STAR = rule('K*', CROWN_RIGHT, ['⇒ ‖ H | Γ ⇒ Δ, □A', '⇒ ‖ H | Γ ⇒ Δ, □A | ⇒ A'], opensOnRight);
const T_STAR = rule('T*', CROWN_LEFT, ['⇒ ‖ H | Γ, □A ⇒ Δ', '⇒ ‖ H | Γ, □A, A ⇒ Δ'], (graft, principal) =>
  starred(graft, principal.position, [leftBody(principal)]),
);

/** The choices of A₁ … Aₙ ⇒ B: those on offer that fit, and the one that takes every box. */
function unboxings(
  graft: GraftedHypersequent,
  principal: Occurrence,
  offered: readonly GraftedHypersequent[],
): Sequent[] {
  const left = componentAt(graft, principal.position).left.flatMap((each) => (each.kind === 'box' ? [each.body] : []));
  const fullest = { left, right: [bodyOf(principal)] };
  const fitting = (offered[0]?.crown ?? []).filter(
    (each) => each.right[0] === bodyOf(principal) && isWithin(each, fullest),
  );
  return [fullest, ...fitting];
}

const KN_CONCLUSION = '⇒ ‖ H | □A_{1}, …, □A_{n}, Γ ⇒ □B, Δ';
const KN_STAR = rule('Kn*', CROWN_RIGHT, [KN_CONCLUSION, `${KN_CONCLUSION} | A_{1}, …, A_{n} ⇒ B`], (graft, ...rest) =>
  unboxings(graft, ...rest).map((component) => [addComponent(graft, component)]),
);

// Figures 1, 2 and 8, with the rule of section 7.1.

const BOX_R = rule('□R', TRUNK_RIGHT, ['Γ ⇒ Δ, □A ‖ H', 'Γ ⇒ Δ ‖ H | ⇒ A'], (graft, principal) => [
  [addComponent(without(graft, principal), rightBody(principal))],
]);
const BOX_L = rule('□L', TRUNK_LEFT, ['Γ, □A ⇒ Δ ‖ H | Σ ⇒ Π', 'Γ ⇒ Δ ‖ H | Σ, A ⇒ Π'], (graft, principal) =>
  others(graft, principal).map((target) => [plus(without(graft, principal), target, leftBody(principal))]),
);
const BOX_LD = rule('□LD', TRUNK_LEFT, ['Γ, □A ⇒ Δ ‖ H', 'Γ ⇒ Δ ‖ H | A ⇒'], (graft, principal) => [
  [addComponent(without(graft, principal), leftBody(principal))],
]);
const FIVE = rule('5', CROWN_LEFT, ['⇒ ‖ H | □A ⇒ | Σ ⇒ Π', '⇒ ‖ H | Σ, A ⇒ Π'], (graft, principal) =>
  (isAlone(graft, principal) ? others(graft, principal) : []).map((target) => [
    dropComponent(plus(graft, target, leftBody(principal)), principal.position),
  ]),
);
const K = rule('K', CROWN_RIGHT, ['⇒ ‖ H | ⇒ □A', '⇒ ‖ H | ⇒ A'], (graft, principal) =>
  isAlone(graft, principal) ? [[withComponent(graft, principal.position, rightBody(principal))]] : [],
);
const KN = rule('Kn', CROWN_RIGHT, [KN_CONCLUSION, '⇒ ‖ H | A_{1}, …, A_{n} ⇒ B'], (graft, principal, offered) =>
  unboxings(graft, principal, offered).map((component) => [withComponent(graft, principal.position, component)]),
);
const T = rule('T', CROWN_LEFT, ['⇒ ‖ H | Γ, □A ⇒ Δ', '⇒ ‖ H | Γ, A ⇒ Δ'], (graft, principal) => [
  [plus(without(graft, principal), principal.position, leftBody(principal))],
]);

/** R* and R together: they derive the same (Theorems 5.4, 7.4 and 7.11), and a derivation may mix them. */
export function rules({ logic }: Setting): GraftedRule[] {
  const isEuclidean = logic.family === 'euclidean';
  return [
    ...PROPOSITIONAL,
    ...[BOX_R_STAR, BOX_L_STAR, ...(logic.D ? [BOX_LD_STAR] : [])],
    ...(isEuclidean ? [FIVE_STAR, K_STAR, T_STAR] : [KN_STAR, T_STAR]),
    ...PLAIN_PROPOSITIONAL,
    ...[BOX_R, BOX_L, ...(logic.D ? [BOX_LD] : [])],
    ...(isEuclidean ? [FIVE, K] : [KN, T]),
    ...STRUCTURAL_RULES,
    ...ADMISSIBLE_RULES,
  ];
}
