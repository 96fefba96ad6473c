import { expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { checkCertificate } from '../../src/certificates/index.js';
import { Supposition } from '../../src/certificates/propositional.js';
import { not } from '../../src/syntax/formula.js';
import { checked, parse, pigeonhole, settingOf } from '../engine/support.js';
import { Random, randomConjecture } from '../support/random.js';

const fault = (steps, text, logic, assumptions) =>
  checkCertificate({ format: 1, steps }, not(parse(text)), settingOf(logic, assumptions), new Budget());
const stepsFor = (text, logic, assumptions) => checked(text, settingOf(logic, assumptions)).steps;

const THEOREMS = [
  ['E', '[](p & (p | q)) -> []p', 'box'],
  ['K', '[](p -> q) & []p -> []q', 'box'],
  ['MD3+', '~([](p | q) & []~p & []~q)', 'P'],
  ['ECD', '~([](p | q) & [](p | ~q) & []~p)', 'D'],
  ['K5', '<>(p & q) -> []<>p', '5'],
  ['K', pigeonhole(9, 8), 'count'],
];

test.each(THEOREMS)('in %s it rejects a changed lemma', (logic, text, rule) => {
  const steps = stepsFor(text, logic);
  const index = steps.findIndex((step) => step[0] === rule);
  const [, clause, ...rest] = steps[index];
  const changed =
    rule === 'count' ? [rule, clause, rest[0], rest[1] - 1] : [rule, clause.with(0, clause[0] ^ 1), ...rest];
  expect(fault(steps.with(index, changed), text, logic)).toMatch(`Step ${index} of the certificate does not follow`);
});

test.each(THEOREMS.slice(0, -1))('in %s it rejects any dropped clause', (logic, text) => {
  const steps = stepsFor(text, logic);
  for (const dropped of steps.keys()) {
    const renumber = (cited) => cited.filter((each) => each !== dropped).map((each) => each - Number(each > dropped));
    const left = steps
      .toSpliced(dropped, 1)
      .map(([rule, clause, cited, split]) => [rule, clause, renumber(cited), split]);
    expect(fault(left, text, logic), `step ${dropped}`).toBeDefined();
  }
});

test.each([
  ['M', 'E', '[](p & q) -> []p', 'box'],
  ['EC', 'E', '[]p & []q -> [](p & q)', 'box'],
  ['MC', 'M', '[]p & []q -> [](p & q)', 'box'],
  ['K', 'MC', '[](p & q -> p & (q | r))', 'box'],
  ['KT', 'KD', '[]p -> p', 'define'],
  ['KD', 'K', '[]p -> <>p', 'P'],
  ['MP', 'M', '~[](p & ~p)', 'P'],
  ['MD3+', 'MD2+', '~([](p | q) & []~p & []~q)', 'P'],
  ['ED', 'EP', '~([]p & []~p)', 'D'],
  ['ECD', 'ED', '~([](p | q) & [](p | ~q) & []~p)', 'D'],
  ['S5', 'KT', '[](p & q) -> []p', '5'],
])('a lemma of %s is rejected in %s', (stronger, weaker, text, rule) => {
  expect(fault(stepsFor(text, stronger), text, weaker)).toMatch(`the rule "${rule}" in ${weaker}`);
});

test('a certificate proves nothing that is not valid: in another logic, of another formula, or without its assumptions', () => {
  const random = new Random(1);
  const logics = ['E', 'M', 'EC', 'EN', 'ED', 'MCD', 'K', 'KT', 'KTbox', 'KDTbox', 'K5', 'KD5', 'K45', 'KB5', 'S5'];
  let rejections = 0;
  for (let round = 0; round < 25; round++) {
    const texts = [randomConjecture(random), randomConjecture(random)];
    const results = texts.flatMap((text) => logics.map((logic) => ({ text, logic, steps: stepsFor(text, logic) })));
    for (const { text, logic } of results.filter(({ steps }) => !steps)) {
      for (const { steps } of results.filter(({ steps }) => steps)) {
        expect(fault(steps, text, logic)).toBeDefined();
        rejections++;
      }
    }
  }
  expect(rejections).toBeGreaterThan(1000);
  expect(fault(stepsFor('p -> [][]p', 'K', ['p -> []p']), 'p -> [][]p', 'K')).toBeDefined();
});

test('counting needs more pigeons than holes, distinct pigeons, and every exclusion', () => {
  const [a, b, c] = [2, 4, 6];
  const apart = (one, other) => [one ^ 1, other ^ 1];
  const counts = (pigeons, exclusions) => new Supposition(8).counts([], pigeons, exclusions);
  expect(counts([[a], [b, c]], [apart(a, b), apart(a, c), apart(b, c)])).toBe(true);
  expect(counts([[a], [b, c]], [apart(a, b), apart(b, c)])).toBe(false);
  expect(counts([[b, c], [a]], [apart(a, b), apart(b, c)])).toBe(false);
  expect(counts([[a], [b, c]], [apart(a, b)])).toBe(false);
  expect(counts([[a], [a]], [])).toBe(false);
});

test.each([
  [null, /not a certificate/],
  [{ format: 2, steps: [] }, /not a certificate/],
  [{ format: 1, steps: [] }, /no steps/],
  [{ format: 1, steps: [null] }, /no known rule/],
  [{ format: 1, steps: [['constructor', [], []]] }, /no known rule/],
  [{ format: 1, steps: [['resolve', [99], []]] }, /not in the problem/],
  [{ format: 1, steps: [['resolve', [], [0]]] }, /not an earlier step/],
  [{ format: 1, steps: [['count', [], [], -1]] }, /not a count/],
  [{ format: 1, steps: [['resolve', [], []]] }, /does not follow/],
  [{ format: 1, steps: [['resolve', [2, 3], []]] }, /does not refute/],
])('it names what is wrong with %j', (certificate, reason) => {
  expect(checkCertificate(certificate, parse('p'), settingOf('K'), new Budget())).toMatch(reason);
});
