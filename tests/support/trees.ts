import { check } from '../../src/index.js';
import { stepsOf } from '../../src/proofs/derivation.js';

/** A step of a derivation as JSON holds it. */
export const by = (rule, conclusion, ...premises) => ({ rule, conclusion, premises });

/** A derivation without branching, from its conclusion up: each line is `conclusion by rule`. */
export const chain = (...lines) =>
  lines.reduceRight((above, line) => [by(...line.split(' by ').reverse(), ...above)], [])[0];

export const rulesOf = ({ root }) => stepsOf(root).map(({ rule }) => rule);

/** The sequent at the tip of a failed search. */
export const saturatedOf = ({ root }) => stepsOf(root).find(({ rule }) => rule === 'saturated').conclusion;

/** What the checker of a calculus says of a tree, offered as a derivation of its own conclusion. */
export const checkerOf =
  (calculus) =>
  (logic, root, fields = {}) =>
    check({ logic, input: root.conclusion, derivation: { calculus, root }, ...fields });

/** A rejection for a step's rule, rather than for the conclusion or the notation. */
export const WRONG_STEP = /would need|does not apply|has no rule/;
