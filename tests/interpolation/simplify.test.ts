import { expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { polished, stepSimplifier } from '../../src/interpolation/simplify.js';
import { extensionsOfCube, parseLogic } from '../../src/logics/logic.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { printFormula } from '../../src/syntax/print.js';
import { Random, randomFormula } from '../support/random.js';
import { derivable, polarities } from './support.js';

const simplified = (logic, text, input = []) =>
  printFormula(
    polished(
      parseFormula(text),
      input.map((each) => parseFormula(each)),
      parseLogic(logic),
      new Budget(),
    ),
  );

test.each([
  ['E', '[]true', '[]true'],
  ['EN', '[]true', 'true'],
  ['K', '[]false', '[]false'],
  ['KD', '[]false', 'false'],
  ['E', '[]p & [](p | q)', '[]p & [](p | q)'],
  ['M', '[]p & [](p | q)', '[]p'],
  ['M', '[]p & []q', '[]p & []q'],
  ['MC', '[]p & []q', '[](p & q)'],
  ['K', '[]p & <>(p & q)', '[]p & <>q'],
  ['K5', '[][]p', '[][]p'],
  ['S5', '<>[][]p', '[]p'],
  ['E', 'p & q | p & r', 'p & (q | r)'],
  ['E', '(p -> q) & (q -> p)', 'p <-> q'],
])('in %s, %s becomes %s', (logic, text, result) => expect(simplified(logic, text)).toBe(result));

test("the input's wording is used where it is shorter and has the same literals", () => {
  expect(simplified('K', '[](~p | q)', ['r & (p -> q)'])).toBe('[](p -> q)');
  expect(simplified('K', '~p | ~q', ['p <-> ~q'])).toBe('~p | ~q');
});

test('results are equivalent, and have no new literal', () => {
  const random = new Random(5);
  for (const name of extensionsOfCube(['', 'P', 'D'])) {
    const [logic, budget] = [parseLogic(name), new Budget()];
    const simplify = stepSimplifier(logic, budget);
    for (let count = 0; count < 4; count++) {
      const text = randomFormula(random, 4 + random.below(14));
      const formula = parseFormula(text);
      const result = count % 2 ? simplify(formula) : polished(formula, [formula], logic, budget);
      expect(derivable(name, `${text} <-> (${printFormula(result)})`), `${name}: ${text}`).toBe(true);
      expect([...polarities(formula)]).toEqual(expect.arrayContaining([...polarities(result)]));
    }
  }
});
