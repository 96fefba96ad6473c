import { expect, test } from 'vitest';
import { compare, prove } from '../../src/index.js';
import { commonLogics } from '../../src/logics/logic.js';
import { toText } from '../../src/render/index.js';
import { FAMILIES } from '../../src/tasks/experiment/families.js';
import { checkSaved, savedAnswers } from '../../src/tasks/saved.js';
import { Random, randomConjecture } from '../support/random.js';

const LOGICS = [...commonLogics(), 'ED1+', 'ED4+', 'ENPD2+', 'MDD3+', 'ETD', 'MCNTD2+'];
const AXIOMS = [
  ...['[](p & q) -> []p', '[]p & []q -> [](p & q)', '[]true', '[]p -> p', '~[]false', '[]p -> <>p'],
  ...['[]p -> [][]p', '<>p -> []<>p', 'p -> []<>p', '[]([]p -> p)', '~([]p & [](~p & q))'],
  ...['~([]p & []q & [](~(p & q) & r))', '~([]p & []q & []r & [](~(p & q & r) & s))'],
];

function expectAgreement(input, assume?) {
  const { rows } = compare({ input, logics: LOGICS, assume });
  for (const row of rows) {
    const direct = LOGICS.map((logic) => [logic, prove({ input: row.input, logic, assume, evidence: false }).verdict]);
    expect(row.verdicts, row.input).toEqual(Object.fromEntries(direct));
  }
}

test('verdicts are keyed by the names as they were asked for', () => {
  const answer = compare({ input: '[](p & q) -> []p', logics: ['e', 'EM', 'R', 'SDL'] });
  expect(answer).toMatchObject({ verdict: 'done', weakest: ['EM'] });
  expect(answer.verdicts).toEqual({ e: 'invalid', EM: 'valid', R: 'valid', SDL: 'valid' });
});

test.each([
  ['[]p -> <>p', ['E', 'M', 'MP', 'MCP', 'ET', 'KD'], ['MCP', 'ET']],
  ['[]p -> p', ['cube'], []],
  ['p -> p', ['K', 'MCN', 'S5'], ['K', 'MCN']],
  ['[]p -> [][]p', ['euclidean'], ['K45']],
])('the weakest logics for %s', (input, logics, weakest) => {
  expect(compare({ input, logics }).weakest).toEqual(weakest);
});

test('several formulas have a row each, and a verdict together', () => {
  const answer = compare('[](p & q) -> []p\n# and\n[]p & []q\n  -> [](p & q)');
  expect(answer.rows.map(({ weakest }) => weakest)).toEqual([['M'], ['EC']]);
  expect(answer.weakest).toEqual(['MC']);
  expect(toText(answer)).toMatch(/□\(p ∧ q\) → □p +✗ +✓ +✗ +✗ +✓ +✓ +✗ +✓ +M\n/);
});

test('shared evidence gives the verdicts of a search in each logic, on every axiom', () => expectAgreement(AXIOMS));

test('and on random conjectures, with and without assumptions', () => {
  const random = new Random(7);
  const some = (count) => Array.from({ length: count }, () => randomConjecture(random));
  expectAgreement(some(6));
  for (const assumption of ['p -> []p', '[]q', '<>p'])
    expectAgreement([...some(1), 'p -> [][]p', '<>true'], [assumption]);
});

test('every entry of a saved table is checked again, and a changed one is rejected', () => {
  const table = compare({ input: AXIOMS.slice(0, 6), logics: ['cube', 'ED', 'KT', 'S5'] });
  const verdicts = () => savedAnswers(JSON.stringify(table)).map((entry) => checkSaved(entry).verdict);
  expect(verdicts()).toEqual(Array(66).fill('accepted'));
  const [{ verdicts: claims, answers }] = table.rows;
  [claims.E, answers.E] = ['valid', answers.M];
  expect(verdicts()[0]).toBe('rejected');
});

test('an entry that runs out of time is unknown', () => {
  const hard = FAMILIES.get('pigeonhole').make(12, undefined).replaceAll('[]', '');
  const { verdict, reason, rows } = compare({ input: ['p -> p', hard], logics: ['K'], timeout: 0 });
  expect([verdict, rows[1].verdicts.K, rows[1].weakest]).toEqual(['unknown', 'unknown', []]);
  expect(reason).toMatch(/timed out/);
});

test.each([
  [{ input: 'p', logics: ['K', 'S4'] }, /"S4" is not supported/],
  [{ input: 'p', logics: [] }, /at least one/],
  [{ input: 'p', logics: 5 }, /list of texts/],
  [{ input: 'p\nq &' }, /^Line 2/],
  [{ input: [] }, /empty/],
  [{}, /no "input"/],
])('%j is refused', (request, message) => expect(() => compare(request)).toThrow(message));
