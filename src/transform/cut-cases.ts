import type { Budget } from '../base/budget.js';
import { activeIn, nameOf, premisesFor, type Modal } from '../calculi/g3/inference.js';
import { L_D_BOTTOM, L_D_E, R_N } from '../calculi/g3/modal-rules.js';
import { contracted } from '../calculi/g3/sequent.js';
import type { Formula } from '../syntax/formula.js';
import type { Sequent } from '../syntax/sequent.js';
import { contextOf, cut, fitted, matching, type CutFree, type Proof } from './g3-proof.js';

/** What replaces an uppermost cut, and the case of the proof of Theorem 3.6 that says so. */
export interface Reduction {
  readonly proof: Proof;
  readonly caption: string;
}

/** `first` are the premises of the right rule for the formula, and `second` those of the left rule. */
function onOperands(formula: Formula, first: readonly Proof[], second: readonly Proof[], budget: Budget): Proof {
  if (formula.kind === 'not') return cut(formula.body, second[0], first[0]);
  const { left: a, right: b } = formula as Extract<Formula, { left: Formula }>;
  if (formula.kind === 'and') return cut(b, first[1], cut(a, first[0], second[0]));
  if (formula.kind === 'or') return cut(b, cut(a, first[0], second[0]), second[1]);
  if (formula.kind === 'implies') return cut(b, cut(a, second[0], first[0]), second[1]);
  // For ↔, each cut on A leaves two copies of B.
  const once = (proof: Proof): Proof => fitted(proof, contracted(proof.conclusion), budget);
  return cut(b, once(cut(a, second[1], first[0])), once(cut(a, first[1], second[0])));
}

/**
 * The cut formula is □C. The boxes that gave it take its place in the second rule. Where C stood on the left of a
 * premise, it is cut against their Π ⇒ C; where it stood on the right, against each of their C ⇒ A.
 */
function onBody(first: CutFree, second: CutFree, conclusion: Sequent): Proof {
  const { pi: replacement, second: body } = first.inference as Modal;
  const inference = second.inference as Modal;
  const [main, ...converses] = first.premises;
  const boxes = inference.pi.concat(inference.second);
  const hole = boxes.indexOf(body[0]);
  const positions = [...boxes.keys()];
  const size = inference.pi.length;
  const available = inference.rule
    .premises(positions.slice(0, size), positions.slice(size))
    .flatMap(({ left, right }, index): Proof[] => {
      const premise = second.premises[index];
      if (left.includes(hole)) return [cut(body[0], main, premise)];
      return right.includes(hole) ? converses.map((converse) => cut(body[0], premise, converse)) : [premise];
    });
  const filled = (from: number, to?: number): Formula[] =>
    positions.slice(from, to).flatMap((at) => (at === hole ? replacement : boxes[at]));
  const pi = filled(0, size);
  const rule =
    pi.length < inference.rule.least
      ? R_N
      : inference.rule === L_D_E && replacement.length === 0
        ? L_D_BOTTOM
        : inference.rule;
  const joined: Modal = { kind: 'modal', rule, pi, second: filled(size) };
  return { inference: joined, conclusion, premises: matching(activeIn(joined), available)! };
}

/** One step of Theorem 3.6. The cuts that it leaves are on lighter formulas, or on this one higher up. */
export function reduceCut(formula: Formula, first: CutFree, second: CutFree, budget: Budget): Reduction {
  const { conclusion } = cut(formula, first, second);
  const passive = [first, second].filter((proof, index) =>
    contextOf(proof)[index === 0 ? 'right' : 'left'].includes(formula),
  );

  const closed = passive.find(({ inference, premises }) => inference.kind === 'modal' || premises.length === 0);
  if (closed) {
    const which = closed.inference.kind === 'modal' ? 2 : 1;
    const caption = `case ${which}, it lies in the context of ${nameOf(closed.inference)}, which gives the conclusion alone`;
    return { proof: { ...closed, conclusion }, caption };
  }
  if (first.inference.kind === 'init' || second.inference.kind === 'init') {
    const other = first.inference.kind === 'init' ? second : first;
    return {
      proof: fitted(other, conclusion, budget),
      caption: 'case 1, one premise is initial, so the other is weakened',
    };
  }
  if (passive.length > 0) {
    const [{ inference, premises: above }] = passive;
    const isFirst = contextOf(first).right.includes(formula);
    const premises = premisesFor(inference, conclusion).map((sequent, index) => ({
      ...(isFirst ? cut(formula, above[index], second) : cut(formula, first, above[index])),
      conclusion: sequent,
    }));
    return { proof: { inference, conclusion, premises }, caption: `case 2, the cut moves above ${nameOf(inference)}` };
  }
  const caption = `case 3, it is principal in ${nameOf(first.inference)} and ${nameOf(second.inference)}, so its parts are cut instead`;
  if (formula.kind === 'box') return { proof: onBody(first, second, conclusion), caption };
  return { proof: fitted(onOperands(formula, first.premises, second.premises, budget), conclusion, budget), caption };
}
