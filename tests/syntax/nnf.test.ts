import { expect, test } from 'vitest';
import { prove } from '../../src/index.js';
import { NormalForms } from '../../src/syntax/nnf.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { printFormula } from '../../src/syntax/print.js';
import { Random, randomFormula } from '../support/random.js';

const nnf = (formula) => new NormalForms().of(formula);

test.each([
  ['~[](p -> q)', '<>(p & ~q)'],
  ['~<>~~p', '[]~p'],
  ['p <-> q', '(~p | q) & (p | ~q)'],
  ['~(true & false)', 'false | true'],
])('%s becomes %s', (text, normal) => expect(printFormula(nnf(parseFormula(text)))).toBe(normal));

test('a normal form is equivalent, negates only atoms, and is its own', () => {
  const random = new Random(3);
  const forms = new NormalForms();
  for (let count = 0; count < 100; count++) {
    const text = randomFormula(random, 10);
    const normal = forms.of(parseFormula(text));
    expect(printFormula(normal)).not.toMatch(/->|~[^pq]/);
    expect(prove(`${text} <-> (${printFormula(normal)})`, { logic: 'E', evidence: false }).verdict).toBe('valid');
    expect(forms.negation(forms.negation(normal))).toBe(normal);
  }
});

test('depth and nested equivalences cost little', () => {
  expect(nnf(parseFormula(`${'~[]'.repeat(20_000)}p`)).size).toBe(20_001);
  expect(nnf(parseFormula(`${'p <-> '.repeat(100)}q`)).size).toBeGreaterThan(2 ** 100);
});
