import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { commonLogics } from '../../src/logics/logic.js';
import { toText } from '../../src/render/index.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { interpolate } from '../../src/tasks/interpolate.js';
import { prove } from '../../src/tasks/prove.js';
import { checkSaved } from '../../src/tasks/saved.js';
import { Random, randomFormula } from '../support/random.js';
import { derivable, polarities } from './support.js';

const interpolant = (logic, input) => interpolate({ logic, input }).interpolant;
const isValid = (logic, input) => prove({ logic, input, evidence: false }).verdict === 'valid';

test.each([
  ['M', '[](p & q) -> [](q | r)', '[]q'],
  ['M', '[](p & q) => [](q | r)', '[]q'],
  ['E', '[]p, q => []~~p, r', '[]p'],
  ['K', '=> [](p | r) ; [](p & q) =>', '<>~p'],
  ['K', '[](r -> p), []r => ; [](p -> q) => []q', '[]p'],
  ['ED', '[]p & r -> ~[]~p', '[]p'],
  ['K', 'p & ~p -> q', 'false'],
  ['K', '=> p | ~p', 'true'],
  ['KT', '[](p & q) -> p | r', 'p'],
  ['KTbox', '[][](p & q) -> [](p | r)', '[]p'],
  ['S5', '<>[](p & q) -> p | r', 'p'],
  ['EC', '[]p & []q & r -> [](p & q)', '[](p & q)'],
  ['K', '__proto__ & q -> __proto__ | constructor', '__proto__'],
])('in %s, %s has %s', (logic, input, result) => expect(interpolant(logic, input)).toBe(result));

describe('Figure 9', () => {
  test.each(['true', 'false'])('the interpolant of []%s -> itself in ED is that box', (body) => {
    const { interpolant, steps } = interpolate({ logic: 'ED', input: `[]${body} => []${body}`, steps: true });
    expect(interpolant).toBe(`[]${body}`);
    expect(steps.tree).toMatchObject({ rule: 'LR-E', sequents: [`[]${body} =>`, `=> []${body}`], interpolant });
    const premise = { sequents: [`${body} =>`, `=> ${body}`], interpolant: body };
    expect(steps.tree.premises).toMatchObject([premise, premise]);
  });

  test('[]false, which the text beside it gives, is no interpolant of []true -> []true', () => {
    expect(interpolant('E', '[]true -> []true')).toBe('[]true');
    expect(isValid('E', '[]true -> []false')).toBe(false);
  });
});

describe('Halldén completeness', () => {
  test.each(['ENP', 'END', 'MNP', 'MND', 'KD'])('in %s, an implication with no shared atom has a constant', (logic) => {
    const random = new Random(54);
    for (let count = 0; count < 6;) {
      const [a, b] = ['p', 'q'].map((atom) => randomFormula(random, 2 + random.below(6), [atom]));
      if (!derivable(logic, `${a} => ${b}`)) continue;
      count++;
      const result = interpolant(logic, `${a} => ${b}`);
      expect(['true', 'false']).toContain(result);
      expect(derivable(logic, result === 'true' ? b : `${a} =>`)).toBe(true);
    }
  });

  test.each(['E', 'EP', 'ED', 'EPD', 'M', 'MP', 'MD', 'MC', 'MCD', 'EN', 'MN', 'K'])('%s lacks it', (logic) => {
    const [a, b] = /N|K/.test(logic) ? ['[](p & ~p)', '[](q & ~q)'] : ['[](p | ~p)', '[](q | ~q)'];
    expect(interpolant(logic, `${a} -> ${b}`)).toBe(/N|K/.test(logic) ? '[]false' : '[]true');
    expect([isValid(logic, `~${a}`), isValid(logic, b)]).toEqual([false, false]);
  });
});

test.each(['EC', 'ECN'])('in %s the known counterexample gets null, and no claim about it', (logic) => {
  const answer = interpolate({ logic, input: '[](~q & r) -> ([](p & q) -> []false)' });
  expect(answer).toMatchObject({ verdict: 'valid', interpolant: null, checked: 'derivation' });
  expect(answer.reason).toMatch(/lack Craig interpolation.*not decided/);
  expect(checkSaved(answer).verdict).toBe('accepted');
});

test('three conflicting obligations in MD3+', () => {
  const answer = interpolate({ logic: 'MD3+', input: '[](p & r) & [](r -> q) -> <>(p & q)' });
  expect(answer).toMatchObject({ verdict: 'valid', interpolant: '<>(p & q)' });
  expect(answer.note).toContain('does not cover MD3+');
});

test('random implications, in every logic', () => {
  const random = new Random(51);
  for (const logic of commonLogics()) {
    for (let count = 0; count < 1;) {
      const [shared, a, b] = [
        ['q', 's'],
        ['p', 'q'],
        ['q', 'r'],
      ].map((atoms) => randomFormula(random, 2 + random.below(4), atoms));
      const [first, second] = [random.pick(['[]', '<>', '[][]']), random.pick(['[]', '<>', ''])];
      const [premise, conclusion] = [
        `${first}(${shared} & (${a} | ~${a})) & []${a}`,
        `${second}(${shared} | (${b} & ~${b}))`,
      ];
      if (!isValid(logic, `${premise} => ${conclusion}`)) continue;
      count++;
      const answer = interpolate({ logic, input: `${premise} => ${conclusion}`, raw: true });
      const about = `${logic}: ${answer.input}`;
      if (answer.interpolant === null) {
        expect(logic, about).toMatch(/^EC|\+/);
        continue;
      }
      expect(
        isValid(logic, `${premise} => ${answer.interpolant}`) &&
          isValid(logic, `${answer.interpolant} => ${conclusion}`),
        about,
      ).toBe(true);
      if (answer.method === 'search') continue;
      if (answer.raw) expect(isValid(logic, `(${answer.raw}) <-> (${answer.interpolant})`), about).toBe(true);
      const literals = [...polarities(parseFormula(answer.interpolant))];
      for (const side of [premise, conclusion])
        expect([...polarities(parseFormula(side))], about).toEqual(expect.arrayContaining(literals));
    }
  }
});

test('an invalid implication gets its countermodel', () => {
  const answer = interpolate({ logic: 'E', input: '[](p & q) => ; => []p' });
  expect(answer).toMatchObject({ verdict: 'invalid', checked: 'model' });
  expect(checkSaved(answer).verdict).toBe('accepted');
  expect(toText(answer, {})).toContain('Not valid in E');
});

test('a saved interpolant is rejected once changed', () => {
  const answer = interpolate({ logic: 'M', input: '[](p & q) -> [](q | r)' });
  expect(checkSaved(answer).verdict).toBe('accepted');
  const changes = [
    { interpolant: '[](p & q)' },
    { interpolant: 'q' },
    { logic: 'E' },
    { implications: answer.implications.slice(0, 1) },
    { interpolant: null },
  ];
  for (const change of changes) expect(checkSaved({ ...answer, ...change }).verdict).toBe('rejected');
});

test('the view says what was checked', () => {
  const text = toText(interpolate({ logic: 'M', input: '[](p & q) -> [](q | r)', steps: true, raw: true }), {
    steps: true,
  });
  for (const part of ['Interpolant in M', 'Lyndon', 'LR-M', 'Unsimplified']) expect(text).toContain(part);
});

test('bad input and no time', () => {
  for (const input of ['p & q', 'p => q || r => s', 'p => q ; r', 'p => ; => q ; => r']) {
    expect(() => interpolate({ input }), input).toThrow(InputError);
  }
  expect(interpolate({ input: 'p -> p', timeout: 0 }).verdict).toBe('unknown');
});
