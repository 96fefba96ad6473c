import type { Logic } from '../../logics/logic.js';
import type { Rule } from '../../proofs/calculus.js';
import type { Sequent } from '../../syntax/sequent.js';
import type { Sides } from './sequent.js';

/**
 * A rule of Figure 6. Its principal formulas are □Π on the left and, as `second` says, □B on the right or □Σ on the
 * left. Its conclusion has any context, and its premises have none.
 */
export interface ModalRule extends Pick<Rule<Sequent>, 'name' | 'label' | 'schema'> {
  /** How many formulas Π may have. */
  readonly least: number;
  readonly most: number;
  readonly second?: 'B' | 'Σ';
  premises<T>(pi: readonly T[], second: readonly T[]): Sides<T>[];
}

const sequent = <T>(left: readonly T[], right: readonly T[]): Sides<T> => ({ left, right });

export const LR_E: ModalRule = {
  name: 'LR-E',
  schema: { premises: ['A ⇒ B', 'B ⇒ A'], conclusion: '□A, Γ ⇒ Δ, □B' },
  least: 1,
  most: 1,
  second: 'B',
  premises: (a, b) => [sequent(a, b), sequent(b, a)],
};

const LR_M: ModalRule = {
  name: 'LR-M',
  schema: { premises: ['A ⇒ B'], conclusion: '□A, Γ ⇒ Δ, □B' },
  least: 1,
  most: 1,
  second: 'B',
  premises: (a, b) => [sequent(a, b)],
};

export const LR_C: ModalRule = {
  name: 'LR-C',
  schema: {
    premises: ['A_{1}, …, A_{n} ⇒ B', 'B ⇒ A_{1}', '…', 'B ⇒ A_{n}'],
    conclusion: '□A_{1}, …, □A_{n}, Γ ⇒ Δ, □B',
    condition: 'n is at least 1',
  },
  least: 1,
  most: Infinity,
  second: 'B',
  premises: (pi, b) => [sequent(pi, b)].concat(pi.map((a) => sequent(b, [a]))),
};

const LR_R: ModalRule = {
  name: 'LR-R',
  schema: { premises: ['A, Π ⇒ B'], conclusion: '□A, □Π, Γ ⇒ Δ, □B' },
  least: 1,
  most: Infinity,
  second: 'B',
  premises: (pi, b) => [sequent(pi, b)],
};

const LR_K: ModalRule = {
  name: 'LR-K',
  schema: { premises: ['Π ⇒ B'], conclusion: '□Π, Γ ⇒ Δ, □B' },
  least: 0,
  most: Infinity,
  second: 'B',
  premises: (pi, b) => [sequent(pi, b)],
};

export const R_N: ModalRule = {
  name: 'R-N',
  schema: { premises: ['⇒ B'], conclusion: 'Γ ⇒ Δ, □B' },
  least: 0,
  most: 0,
  second: 'B',
  premises: (_, b) => [sequent([], b)],
};

export const L_D_BOTTOM: ModalRule = {
  name: 'L-D⊥',
  label: '\\rm{L-D}^{⊥}',
  schema: { premises: ['A ⇒'], conclusion: '□A, Γ ⇒ Δ' },
  least: 1,
  most: 1,
  premises: (a) => [sequent(a, [])],
};

export const L_D_E: ModalRule = {
  name: 'L-D◇E',
  label: '\\rm{L-D}^{\\rm{◇E}}',
  schema: { premises: ['Π ⇒', '⇒ Π'], conclusion: '□Π, Γ ⇒ Δ', condition: 'Π has one or two formulas' },
  least: 1,
  most: 2,
  premises: (pi) => [sequent(pi, []), sequent([], pi)],
};

const L_D_M: ModalRule = {
  name: 'L-D◇M',
  label: '\\rm{L-D}^{\\rm{◇M}}',
  schema: { premises: ['Π ⇒'], conclusion: '□Π, Γ ⇒ Δ', condition: 'Π has one or two formulas' },
  least: 1,
  most: 2,
  premises: (pi) => [sequent(pi, [])],
};

const L_D_C: ModalRule = {
  name: 'L-D◇C',
  label: '\\rm{L-D}^{\\rm{◇C}}',
  schema: {
    premises: ['Π, Σ ⇒', '\\{⇒ A, B | A ∈ Π, B ∈ Σ\\}'],
    conclusion: '□Π, □Σ, Γ ⇒ Δ',
    condition: 'neither Π nor Σ is empty',
  },
  least: 1,
  most: Infinity,
  second: 'Σ',
  premises: (pi, sigma) =>
    [sequent(pi.concat(sigma), [])].concat(pi.flatMap((a) => sigma.map((b) => sequent([], [a, b])))),
};

const L_D_STAR: ModalRule = {
  name: 'L-D*',
  label: '\\rm{L-D}^{*}',
  schema: { premises: ['Π ⇒'], conclusion: '□Π, Γ ⇒ Δ' },
  least: 1,
  most: Infinity,
  premises: (pi) => [sequent(pi, [])],
};

/** Table 1. */
function boxRules({ M, C, N }: Logic): ModalRule[] {
  if (M && C) return [N ? LR_K : LR_R];
  const rule = M ? LR_M : C ? LR_C : LR_E;
  return N ? [rule, R_N] : [rule];
}

/** The axioms D⊥ and D◇ that a logic proves (Proposition 2.2). They are our P and D. */
export function deonticAxioms({ M, C, N, P, D }: Logic): { bottom: boolean; diamond: boolean } {
  return { bottom: P || (D && (M || N)), diamond: D || (P && C) };
}

/** Table 2. */
function deonticRules(logic: Logic): ModalRule[] {
  const { bottom, diamond } = deonticAxioms(logic);
  if (!diamond) return bottom ? [L_D_BOTTOM] : [];
  if (logic.C) return [bottom ? L_D_STAR : L_D_C];
  if (logic.M) return [L_D_M];
  return bottom ? [L_D_BOTTOM, L_D_E] : [L_D_E];
}

export function modalRules(logic: Logic): ModalRule[] {
  return [...boxRules(logic), ...deonticRules(logic)];
}
