import { addedFormulas, ruleName, type PropositionalRule } from '../../proofs/propositional.js';
import type { Box } from '../../syntax/formula.js';
import type { Application } from './application.js';
import { at, composition, forces, member, pair, TAU } from './sequent.js';
import type { At, Forces, Labelled, Member, Pair, Term } from './sequent.js';

const bodyOf = (boxed: At): Box['body'] => (boxed.formula as Box).body;
const onLeft = (...left: Labelled[]): { left: Labelled[] } => ({ left });
const onRight = (...right: Labelled[]): { right: Labelled[] } => ({ right });

/** What each rule does to its principal formulas. `rules.ts` has the figures, and says where each applies. */
export const apply = {
  init: (A: At): Application => ({ rule: 'init', principal: { left: [A], right: [A] }, premises: [] }),
  propositional: (rule: PropositionalRule, A: At): Application => ({
    rule: ruleName(rule),
    principal: { [rule.side]: [A] },
    premises: addedFormulas(rule, A.formula).map(({ left, right }) => ({
      left: left.map((part) => at(A.world, part)),
      right: right.map((part) => at(A.world, part)),
    })),
  }),

  leftBox: (boxed: At, a: string): Application => ({
    rule: 'L□',
    principal: onLeft(boxed),
    premises: [
      { left: [pair([a], boxed.world), forces([a], false, bodyOf(boxed))], right: [forces([a], true, bodyOf(boxed))] },
    ],
    fresh: { sort: 'neighbourhood', label: a },
  }),
  rightBox: (t: Pair, boxed: At): Application => ({
    rule: 'R□',
    principal: { left: [t], right: [boxed] },
    copies: true,
    premises: [onRight(forces(t.term, false, bodyOf(boxed))), onLeft(forces(t.term, true, bodyOf(boxed)))],
  }),

  leftForall: (x: Member, t: Forces): Application => ({
    rule: 'L⊩∀',
    principal: onLeft(x, t),
    copies: true,
    premises: [onLeft(at(x.world, t.formula))],
  }),
  rightForall: (t: Forces, y: string): Application => ({
    rule: 'R⊩∀',
    principal: onRight(t),
    premises: [{ left: [member(y, t.term, false)], right: [at(y, t.formula)] }],
    fresh: { sort: 'world', label: y },
  }),
  leftExists: (t: Forces, y: string): Application => ({
    rule: 'L⊩∃',
    principal: onLeft(t),
    premises: [onLeft(member(y, t.term, true), at(y, t.formula))],
    fresh: { sort: 'world', label: y },
  }),
  rightExists: (x: Member, t: Forces): Application => ({
    rule: 'R⊩∃',
    principal: { left: [x], right: [t] },
    copies: true,
    premises: [onRight(at(x.world, t.formula))],
  }),

  M: (t: Pair, y: Member): Application => ({ rule: 'M', principal: onLeft(t, y), premises: [] }),
  N: (x: string): Application => ({ rule: 'Nτ', principal: {}, premises: [onLeft(pair([TAU], x))] }),
  emptyTau: (x: Member): Application => ({ rule: 'Nτ-bar', principal: onLeft(x), premises: [] }),
  C: (rule: 'C' | 'CT', pairs: readonly Pair[]): Application => ({
    rule,
    principal: { left: pairs },
    copies: true,
    premises: [onLeft(pair(composition(pairs.map(({ term }) => term)), pairs[0].world))],
  }),

  dec: (x: Member, t: Term, s: Term): Application => ({ ...decomposition('dec', x, [t, s]), copies: true }),
  decT: (x: Member): Application =>
    decomposition(
      'decT',
      x,
      x.term.map((a) => [a]),
    ),

  cmp: (x: string, a: string): Application => ({
    rule: 'cmp',
    principal: {},
    premises: [onLeft(member(x, [a], false)), onLeft(member(x, [a], true))],
  }),
  cut: (φ: Labelled): Application => ({ rule: 'cut', principal: {}, premises: [onRight(φ), onLeft(φ)] }),
};

/** A positive term is the intersection of its parts, and a negative one their union. */
function decomposition(name: string, x: Member, parts: readonly Term[]): Application {
  const members = parts.map((part) => member(x.world, part, x.negative));
  return {
    rule: x.negative ? `${name}-bar` : name,
    principal: onLeft(x),
    premises: x.negative ? members.map((each) => onLeft(each)) : [{ left: members }],
  };
}
