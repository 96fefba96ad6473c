import { randomFormula } from './random.js';

/** The text of one or two components with blocks. The atom x is also the name of a world in the labelled calculus. */
export function randomHypersequent(random) {
  const some = (bound, make) => Array.from({ length: random.below(bound) }, make);
  const formula = () => randomFormula(random, 1 + random.below(3), ['p', 'x']);
  const maybeBoxed = () => random.pick(['', '[]']) + formula();
  const block = () => `<${[formula(), ...some(2, formula)]}>`;
  const component = () => `${[...some(2, maybeBoxed), block(), ...some(2, block)]} => ${some(3, maybeBoxed)}`;
  return [component(), ...some(2, component)].join(' ; ');
}
