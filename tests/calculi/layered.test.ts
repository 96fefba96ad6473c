import { describe, expect, test } from 'vitest';
import { InputError, prove } from '../../src/index.js';
import { EUCLIDEAN } from '../../src/logics/logic.js';
import { Random, randomFormula } from '../support/random.js';
import { by, chain, checkerOf, rulesOf, saturatedOf } from '../support/trees.js';

const search = (logic, input, assume?) => prove({ logic, input, assume, calculus: 'layered' });
const judge = checkerOf('layered');

test.each([
  ['<>p -> []<>p', 'K5 KD5 K45 KD45 KB5 S5'],
  ['[]p -> <>p', 'KD5 KD45 S5'],
  ['[]p -> [][]p', 'K45 KD45 KB5 S5'],
  ['p -> []<>p', 'KB5 S5'],
  ['[]p -> p', 'S5'],
])('%s is derivable in %s alone', (input, logics) => {
  expect(EUCLIDEAN.filter((logic) => search(logic, input).verdict === 'valid').join(' ')).toBe(logics);
});

test('axiom 5 needs the second layer in K5 only', () => {
  expect(rulesOf(search('K5', '<>[]p -> []p').derivation)).toEqual(['∨', '□t', '□t', '◇c', 'idP']);
  expect(rulesOf(search('K5', '<>p -> [][]<>p').derivation)).toContain("□c'");
  expect(rulesOf(search('K45', '<>p -> [][]<>p').derivation)).not.toContain("□c'");
});

test.each(['KD5', 'KD45'])('in %s, a search that saturates with no crown still gives a serial model', (logic) => {
  const { search: failed, model } = search(logic, 'p');
  expect(saturatedOf(failed)).toBe('p');
  expect(model).toMatchObject({ relation: [['w0', 'w1']], clusters: [['w1']] });
  expect(search(logic, 'p', ['q']).model.valuation.q).toEqual(['w0', 'w1']);
});

test('in KB5, a trunk with no box stays a trunk, and one with a box joins the crown', () => {
  expect(search('KB5', '<>true').model).toMatchObject({ worlds: ['w0'], relation: [] });
  expect(saturatedOf(search('KB5', '[]p').search)).toBe('[[]p], [p]');
});

test('an assumption goes into any component, by a rule that needs it', () => {
  const { derivation } = search('K5', 'p -> [][]p', ['p -> []p']);
  expect(rulesOf(derivation)).toContain('ga');
  expect(judge('K5', derivation.root, { assume: ['p -> []p'] }).verdict).toBe('accepted');
  expect(judge('K5', derivation.root).verdict).toBe('rejected');
  expect(judge('K5', derivation.root, { assume: ['q'] }).verdict).toBe('rejected');
});

test('the engine steers the search past a part that does not matter', () => {
  const noise = Array.from({ length: 6 }, (_, index) => `(a${index} <-> a${(index + 1) % 6})`).join(' & ');
  const { derivation } = prove({ logic: 'K5', input: `${noise} & a0 & []p -> []p | b` });
  expect(rulesOf(derivation)).not.toContain('∧');
});

describe('notation', () => {
  test.each([
    ['p -> q, [r, ~[]s], [[t]]', '~p | q, [r, <>~s], [[t]]'],
    ['[[p] | [q]]', '[p | q]'],
    ['[[]p], [[[]q]]', '[[]p], [[[]q]]'],
    ['[p] & q, [], [[ ]]', 'p & q, [ ], [[ ]]'],
  ])('%s is read as %s', (text, read) => {
    expect(search('K5', text)).toMatchObject({ input: read, notation: 'layered' });
    expect(search('K5', read).input).toBe(read);
  });

  test('brackets only group when no calculus is named, or beside an arrow', () => {
    expect(search('K5', '[[]p -> p]').verdict).toBe('valid');
    expect(prove('[[]p -> p]', 'K5').verdict).toBe('invalid');
    expect(search('K5', '=> [[]p -> p]').verdict).toBe('invalid');
  });

  test.each([
    ['K45', '[p], [[q]]', /no \[\[ \]\]-components/],
    ['K5', 'p, [[q]]', /needs a \[ \]-component/],
    ['S5', 'p, [q]', /inside \[ \]/],
    ['KB5', 'p, [q], [r]', /a trunk alone/],
    ['K5', 'p, [q r]', /connective is missing/],
    ['K5', 'p, [q', /never closed/],
    ['K5', `[${'p <-> '.repeat(60)}p]`, /too long/],
  ])('in %s, %s is refused', (logic, text, message) => {
    expect(() => search(logic, text)).toThrow(InputError);
    expect(() => search(logic, text)).toThrow(message);
  });

  test.each(EUCLIDEAN)('in %s, a layered sequent is derivable just when its interpretation is valid', (logic) => {
    const random = new Random(13);
    const some = () => Array.from({ length: 1 + random.below(2) }, () => randomFormula(random, 1 + random.below(6)));
    for (let count = 0; count < 40; count++) {
      const assume = count % 2 === 0 ? [] : [randomFormula(random, 4)];
      const depths = { K5: [0, 2, 1], KD5: [0, 1, 2], KB5: [1, 1], S5: [1, 1] }[logic] ?? [0, 1];
      const parts = depths.map((depth) => ({ depth, formulas: some() }));
      const sequent = parts.map(({ depth, formulas }) => '['.repeat(depth) + formulas + ']'.repeat(depth)).join(', ');
      const input = parts.map(({ depth, formulas }) => `${'[]'.repeat(depth)}(${formulas.join(' | ')})`).join(' | ');
      expect(search(logic, sequent, assume).verdict, sequent).toBe(
        prove({ logic, input, assume, evidence: false }).verdict,
      );
    }
  });
});

describe('the checker', () => {
  const four = (depth) =>
    chain(
      '<>~p, [[]p] by ',
      `<>~p, [[]p], ${'['.repeat(depth)}p${']'.repeat(depth)} by ◇t`,
      `<>~p, [[]p], ${'['.repeat(depth)}p, ~p${']'.repeat(depth)} by idP`,
    );

  test('lets a crown box open a [ ]-component only with axiom 4', () => {
    expect(judge('K45', four(1)).verdict).toBe('accepted');
    expect(judge('K5', four(1)).verdict).toBe('rejected');
  });

  test('keeps a trunk diamond from the second layer', () =>
    expect(judge('K5', four(2)).reason).toMatch(/◇t would need/));

  test('keeps t and the axioms within one component of the crown', () => {
    expect(judge('K5', chain('<>~p, p by t', '<>~p, p, ~p by idP')).verdict).toBe('rejected');
    expect(judge('K5', by('idP', 'p, [~p]')).verdict).toBe('rejected');
  });

  test.each([
    ['KD45', 'K45', chain('[<>true] by dc', '[<>true], [true] by id⊤')],
    ['KD5', 'K5', chain("[<>true] by dc'", '[<>true], [[true]] by id⊤')],
    ['KB5', 'K45', chain("~p, []<>p by □t'", '[~p, []<>p], [<>p] by ◇c', '[~p, []<>p, p], [<>p] by idP')],
  ])('has a rule in %s that %s lacks', (logic, other, root) => {
    expect(judge(logic, root).verdict).toBe('accepted');
    expect(judge(other, root).reason).toMatch(/has no rule/);
  });
});

test('a verdict is given when the failed search is too large to show', () => {
  const answer = search('K5', `${'p <-> '.repeat(40)}q`);
  expect(answer).toMatchObject({ verdict: 'invalid', checked: 'model', reason: expect.stringMatching(/too large/) });
});

test.each(['~p, [p]', '[p]', '[ ]'])('%s keeps its component before a final stop or semicolon', (input) => {
  for (const end of ['', '.', ';']) expect(search('K5', input + end)).toMatchObject({ verdict: 'invalid', input });
});
