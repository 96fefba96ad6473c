import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, InputError, prove } from '../../src/index.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { Random, randomConjecture } from '../support/random.js';

const AGGLOMERATION = '[]p & []q -> [](q & p)';
const FIVE = '<>p & [](q | q) -> []<>(p & q)';

describe.each([
  ['hypersequent', 'EC', 'E', AGGLOMERATION],
  ['unkleened', 'MC', 'M', AGGLOMERATION],
  ['g3', 'EC', 'M', AGGLOMERATION],
  ['labelled', 'EC', 'EN', AGGLOMERATION],
  ['layered', 'KD5', 'K5', `(${FIVE}) & <>true`],
  ['grafted', 'KD5', 'K5', `(${FIVE}) & <>true`],
  ['tableau', 'KD5', 'K5', `(${FIVE}) & <>true`],
])('the checker of %s', (calculus, logic, weaker, input) => {
  const found = () => prove({ logic, input, calculus }).derivation;
  const verdict = (derivation, fields = {}) => check({ logic, input, derivation, ...fields }).verdict;

  function expectEachRejected(tamper) {
    const changed = stepsOf(found().root).flatMap((_, index) => {
      const derivation = found();
      return tamper(stepsOf(derivation.root)[index]) ? [derivation] : [];
    });
    expect(changed.length).toBeGreaterThan(1);
    for (const derivation of changed) expect(verdict(derivation)).toBe('rejected');
  }

  test('accepts what the search found', () => expect(verdict(found())).toBe('accepted'));

  test('rejects a dropped premise', () => expectEachRejected((step) => step.premises.pop()));

  test('rejects a changed formula', () => {
    expectEachRejected(
      (step) => /\b[pq]\b/.test(step.conclusion) && (step.conclusion = step.conclusion.replace(/\b[pq]\b/g, 'r')),
    );
  });

  test('rejects a rule of another name', () => expectEachRejected((step) => (step.rule = 'magic')));

  test('rejects a rule that the logic lacks', () => expect(verdict(found(), { logic: weaker })).toBe('rejected'));

  test('rejects another conclusion', () => expect(verdict(found(), { input: 'p -> p' })).toBe('rejected'));

  test('never accepts a failed search as a derivation, with or without its marks', () => {
    const random = new Random(5);
    const inputs = Array.from({ length: 30 }, () => randomConjecture(random));
    const failures = inputs.map((text) => prove(text, { logic, calculus })).filter((answer) => answer.search);
    expect(failures.length).toBeGreaterThan(5);
    for (const { input: text, search } of failures) {
      expect(verdict(search, { input: text })).toBe('rejected');
      for (const step of stepsOf(search.root)) step.rule = '';
      expect(verdict(search, { input: text })).toBe('rejected');
    }
  });

  test('reads any edit of its sequents as a value, or gives our own error', () => {
    const sequents = stepsOf(found().root).map((step) => step.conclusion);
    const signs = fc.constantFrom('', ';', ';;', ',', '=>', '[', ']', '<', '>', ':', '(', 'p', '1', '.', ' ');
    const property = fc.property(fc.constantFrom(...sequents), fc.nat(), fc.nat(6), signs, (text, at, length, sign) => {
      const edited = text.slice(0, at % text.length) + sign + text.slice((at % text.length) + length);
      try {
        prove(edited, { logic, calculus, timeout: 2000 });
      } catch (error) {
        expect(error, edited).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});
