export { Random } from '../../src/base/random.js';

/** The text of a formula with `size` connectives and atoms. */
export function randomFormula(random, size, atoms = ['p', 'q']) {
  if (size <= 1) return random.below(10) === 0 ? random.pick(['true', 'false']) : random.pick(atoms);
  if (size === 2 || random.below(2) === 0) {
    return random.pick(['~', '[]', '[]', '<>']) + randomFormula(random, size - 1, atoms);
  }
  const left = 1 + random.below(size - 2);
  const connective = random.pick(['&', '&', '|', '|', '->', '->', '<->']);
  return `(${randomFormula(random, left, atoms)} ${connective} ${randomFormula(random, size - 1 - left, atoms)})`;
}

/** Boxes that may or may not entail another: valid for modal reasons far more often than a random formula is. */
export function randomConjecture(random, atoms = ['p', 'q']) {
  const small = () => randomFormula(random, 1 + random.below(4), atoms);
  const premises = Array.from(
    { length: 1 + random.below(3) },
    () => random.pick(['[]', '[]', '[]', '<>', '']) + small(),
  );
  const conclusion = random.pick([`[]${small()}`, `[]${small()}`, `<>${small()}`, small(), 'false']);
  return `${premises.join(' & ')} -> ${conclusion}`;
}
