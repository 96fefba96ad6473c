import { addedFormulas, propositionalRule, ruleName, type PropositionalRule } from '../../proofs/propositional.js';
import { box, type Formula } from '../../syntax/formula.js';
import type { Sequent, Side } from '../../syntax/sequent.js';
import type { ModalRule } from './modal-rules.js';
import { alone, minus } from './sequent.js';

export interface Propositional {
  readonly kind: 'propositional';
  readonly side: Side;
  readonly formula: Formula;
}

export interface Modal {
  readonly kind: 'modal';
  readonly rule: ModalRule;
  readonly pi: readonly Formula[];
  /** B alone, Σ, or nothing. */
  readonly second: readonly Formula[];
}

/** A rule of G3X with its principal formulas chosen, and the context left open. */
export type Inference = { readonly kind: 'init'; readonly formula: Formula } | Propositional | Modal;

export function propositionalName(rule: PropositionalRule): string {
  return ruleName(rule).replace('→', '⊃');
}

export function nameOf(inference: Inference): string {
  if (inference.kind === 'propositional')
    return propositionalName(propositionalRule(inference.side, inference.formula)!);
  return inference.kind === 'modal' ? inference.rule.name : 'init';
}

export function principalOf(inference: Inference): Sequent {
  if (inference.kind === 'init') return { left: [inference.formula], right: [inference.formula] };
  if (inference.kind === 'propositional') return alone(inference.side, inference.formula);
  const [pi, second] = [inference.pi.map(box), inference.second.map(box)];
  return inference.rule.second === 'B' ? { left: pi, right: second } : { left: pi.concat(second), right: [] };
}

/** The active formulas of each premise. */
export function activeIn(inference: Inference): Sequent[] {
  if (inference.kind === 'init') return [];
  if (inference.kind === 'modal') return inference.rule.premises(inference.pi, inference.second);
  return addedFormulas(propositionalRule(inference.side, inference.formula)!, inference.formula);
}

/** Only the propositional rules keep their context. */
export function premisesFor(inference: Inference, conclusion: Sequent): Sequent[] {
  if (inference.kind !== 'propositional') return activeIn(inference);
  const context = minus(conclusion, principalOf(inference));
  return activeIn(inference).map((active) => inContext(active, context));
}

/** As the paper writes it: the active formulas outermost. */
export function inContext(active: Sequent, context: Sequent): Sequent {
  return { left: active.left.concat(context.left), right: context.right.concat(active.right) };
}
