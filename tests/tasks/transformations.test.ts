import { describe, expect, test } from 'vitest';
import { check, cutfree, prove, toNotation, translate } from '../../src/index.js';
import { CUBE } from '../../src/logics/logic.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { toText } from '../../src/render/index.js';
import { checkSaved } from '../../src/tasks/saved.js';
import { Random, randomConjecture, randomFormula } from '../support/random.js';

const isValid = (input, logic) => prove({ input, logic, evidence: false }).verdict === 'valid';
const rulesOf = ({ root }) => stepsOf(root).map(({ rule }) => rule);

function theorems(logics, count) {
  const [random, found] = [new Random(5), []];
  while (found.length < count) {
    const problem = { input: randomConjecture(random), logic: random.pick(logics) };
    if (isValid(problem.input, problem.logic)) found.push(problem);
  }
  return found;
}

/** `Γ => Δ` by a cut on A, in a calculus whose sequents are written as plain ones. */
function withCut(calculus, logic, left, A, right) {
  const premises = [`${left} => ${right}, ${A}`, `${A}, ${left} => ${right}`].map(
    (input) => prove({ input, logic, calculus }).derivation.root,
  );
  return { calculus, root: { rule: '', conclusion: `${left} => ${right}`, premises } };
}

describe('cutfree', () => {
  test.each([
    ['g3', 'transformation', [...CUBE, 'MD', 'ECD', 'EP', 'KD']],
    ['hypersequent', 'search', [...CUBE, 'MT', 'ED3+']],
  ])('in %s it is by %s, and keeps the conclusion', (calculus, method, logics) => {
    const random = new Random(6);
    for (const { input, logic } of theorems(logics, 20)) {
      const derivation = toNotation(withCut(calculus, logic, 'r', randomFormula(random, 5), input));
      const answer = cutfree({ derivation, logic });
      expect(answer, derivation).toMatchObject({ verdict: 'valid', method, cuts: 1, derivation: { calculus } });
      expect(rulesOf(answer.derivation)).not.toContain('cut');
      expect(check({ logic, input: `r => ${input}`, derivation: answer.derivation }).verdict).toBe('accepted');
      expect(/fresh search/.test(toText(answer))).toBe(method === 'search');
    }
  });

  test('each step is a derivation of the same sequent, and the last is the result', () => {
    const derivation = withCut('g3', 'K', '[](p & q)', '[]p', '[](p | r)');
    const answer = cutfree({ derivation, steps: true });
    expect(answer.steps.length).toBeGreaterThan(1);
    for (const step of answer.steps)
      expect(check({ input: answer.input, derivation: step.derivation }).verdict).toBe('accepted');
    expect(answer.steps.at(-1).derivation).toEqual(answer.derivation);
    expect(checkSaved({ ...answer }).verdict).toBe('accepted');
  });

  test('a formula is derived first, an invalid one refuted, and a wrong derivation rejected', () => {
    expect(cutfree('[]p &\n  []q -> []p', 'E')).toMatchObject({
      verdict: 'valid',
      cuts: 0,
      derivation: { calculus: 'g3' },
    });
    const [invalid, rejected] = [cutfree('[]p -> p'), cutfree('p => q by cut\n  p => p\n  q => q')];
    expect(invalid).toMatchObject({ verdict: 'invalid', checked: 'model' });
    expect(rejected).toMatchObject({ verdict: 'rejected', faults: [{ line: 1 }] });
    expect([toText(invalid), toText(rejected)]).toEqual([
      expect.stringMatching(/^Not valid/),
      expect.stringMatching(/^Rejected/),
    ]);
  });
});

describe('translate', () => {
  test.each([
    ['hypersequent', 'labelled', CUBE],
    ['labelled', 'hypersequent', CUBE],
    ['grafted', 'tableau', ['K5', 'KD5']],
    ['tableau', 'grafted', ['K5', 'KD5']],
  ])('from %s to %s and back keeps the conclusion', (from, to, logics) => {
    for (const { input, logic } of theorems(logics, 15)) {
      const { derivation } = prove({ input, logic, calculus: from });
      const there = translate({ derivation, logic });
      const back = translate(toNotation(there), logic);
      expect([there.original, there.derivation.calculus, back.derivation.calculus]).toEqual([derivation, to, from]);
      if (from === 'hypersequent' || from === 'grafted') expect(there.method).toBe('transformation');
      for (const answer of [there, back]) {
        expect(check({ logic, input, derivation: answer.derivation }).verdict).toBe('accepted');
        expect(checkSaved({ ...answer }).verdict).toBe('accepted');
      }
    }
  });

  test.each([
    ['M', undefined, 'hypersequent', 'labelled'],
    ['M', 'hypersequent', 'labelled', 'hypersequent'],
    ['K5', undefined, 'grafted', 'tableau'],
    ['KD5', 'grafted', 'tableau', 'grafted'],
  ])('a formula in %s, to %s, is derived in %s first', (logic, to, from, target) => {
    const input = '[](p & q) -> []p';
    const answer = translate({ input, logic, to });
    expect(answer).toMatchObject({ input, original: { calculus: from }, derivation: { calculus: target } });
    expect(toText(answer)).toMatch(/Before[^]*After/);
  });

  test('a derivation with cut is searched for afresh, and the answer says so', () => {
    const answer = translate({ logic: 'M', derivation: withCut('hypersequent', 'M', '[](p & q)', '[]p', '[](p | r)') });
    expect(answer).toMatchObject({ method: 'search', derivation: { calculus: 'labelled' } });
    expect(toText(answer)).toMatch(/fresh search.*cut/);
  });

  test('a derivation may come as the text of its JSON', () => {
    expect(translate(JSON.stringify(prove('p -> p').derivation)).derivation.calculus).toBe('labelled');
  });

  test.each([
    [{ input: 'p -> p', logic: 'KT' }, /no translation in KT/],
    [{ input: 'p -> p', to: 'tableau' }, /to tableau in K/],
    [{ input: 'p -> p', calculus: 'g3' }, /from g3/],
    [{ input: 'p -> p', assume: ['q'] }, /global assumptions/],
    [{ input: 'calculus labelled\nx: p => x: p', calculus: 'hypersequent' }, /says that it is in the labelled/],
    [{ derivation: { root: 1 } }, /calculus and a root/],
    [{ input: '{"root": ' }, /like JSON/],
    [{}, /no "input" or "derivation"/],
  ])('%j is refused', (request, message) => expect(() => translate(request)).toThrow(message));
});
