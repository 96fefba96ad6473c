import { describe, expect, test } from 'vitest';
import { toJson } from '../../src/base/json.js';
import { check, InputError, prove, sat } from '../../src/index.js';
import { checkSaved } from '../../src/tasks/saved.js';
import { pigeons } from '../support/pigeons.mjs';

const MONOTONICITY = '[](p & q) -> []p';

describe('prove', () => {
  test('derives M in M, and refutes it in E on two worlds', () => {
    expect(prove(MONOTONICITY, 'M')).toMatchObject({ format: 1, verdict: 'valid', checked: 'derivation' });
    const { verdict, model } = prove({ logic: 'E', input: MONOTONICITY });
    expect([verdict, model.kind, model.worlds.length]).toEqual(['invalid', 'bi-neighbourhood', 2]);
  });

  test('values every atom of the input in a countermodel', () => {
    expect(prove('p | q').model.valuation).toEqual({ p: [], q: [] });
  });

  test('gives the verdict alone when asked', () => {
    const answer = prove('p', { evidence: false });
    expect(answer).toMatchObject({ verdict: 'invalid', checked: 'nothing' });
    expect(answer).not.toHaveProperty('model');
  });

  test('tells global assumptions from local ones', () => {
    expect(prove('p -> [][]p', { assume: ['p -> []p'] }).verdict).toBe('valid');
    expect(prove('p -> []p => p -> [][]p').verdict).toBe('invalid');
    const { model } = prove('[]q', { assume: ['p', '<>true'] });
    expect(model.valuation.p).toEqual(model.worlds);
  });

  test('says where a model comes from when the calculus yields none', () => {
    expect(prove('p', { logic: 'E', calculus: 'g3' })).toMatchObject({ method: 'g3', modelFrom: 'engine' });
    const answer = prove('=> p ; p =>', { logic: 'E', calculus: 'unkleened' });
    expect(answer).toMatchObject({ verdict: 'invalid', method: 'unkleened', modelFrom: 'hypersequent' });
  });

  test('answers unknown when the time runs out', () => {
    const answer = prove(pigeons(12), { calculus: 'g3', timeout: 20 });
    expect(answer).toMatchObject({ verdict: 'unknown', reason: 'timed out after 20 ms', checked: 'nothing' });
  });

  test.each([
    [{ logic: 'K5', calculus: 'g3' }, /does not cover K5.*layered or grafted or tableau/],
    [{ calculus: 'hypersequnt' }, /Did you mean hypersequent/],
    [{ logic: 'E', semantics: 'kripke' }, /needs the axioms M and C/],
    [{ calculus: 'g3', assume: ['p'] }, /no rule for global assumptions/],
    [{ assume: ['p &'] }, /In assumption 1/],
    [{ timeout: '1s' }, /"timeout" should be a number/],
    [{ logic: 5 }, /"logic" should be text/],
  ])('refuses %j', (options, message) => {
    expect(() => prove('p', options)).toThrow(InputError);
    expect(() => prove('p', options)).toThrow(message);
  });

  test('treats __proto__ and constructor as ordinary names', () => {
    const input = '__proto__ -> constructor';
    const model = JSON.parse(JSON.stringify(prove(input).model).replaceAll('w1', '__proto__'));
    expect(Object.entries(model.valuation)).toEqual([
      ['__proto__', ['__proto__']],
      ['constructor', []],
    ]);
    expect(check({ input, model }).verdict).toBe('accepted');
  });

  test.each([
    ['K', `${'[]'.repeat(50_000)}p`, 'invalid'],
    ['E', `${'[]'.repeat(49_999)}(p & q) -> ${'[]'.repeat(49_999)}(q & p)`, 'valid'],
  ])('decides 50,000 levels in %s, and writes the answer', (logic, input, verdict) => {
    expect(JSON.parse(toJson(prove(input, logic))).verdict).toBe(verdict);
  });
});

describe('sat', () => {
  test('reads a list as a conjunction', () => {
    expect(sat('<>p, []~p')).toMatchObject({ verdict: 'unsatisfiable', input: '<>p & []~p', checked: 'derivation' });
  });

  test('gives evidence that check takes to be about satisfiability', () => {
    const [yes, no] = ['<>p & <>~p', '<>p & []~p'];
    expect(check({ input: yes, model: sat(yes).model }).shows).toBe('satisfiable');
    expect(check({ input: `~(${yes})`, model: sat(yes).model }).shows).toBe('invalid');
    expect(check({ input: no, derivation: sat(no).derivation }).shows).toBe('unsatisfiable');
    expect(check({ input: no, model: { ...sat(yes).model, satisfies: no } }).verdict).toBe('rejected');
  });
});

describe('check', () => {
  const input = '[]p -> p';
  const { model } = prove(input, 'KD');

  test.each([
    ['a model in which the input holds', { model: { ...model, valuation: { p: model.worlds } } }, /input is true/],
    ['a model of a weaker logic', { logic: 'KT' }, /condition T.*does not see itself/],
    ['a model that breaks an assumption', { assume: ['p'] }, /assumption is false/],
    ['a model with an undeclared world', { model: { ...model, root: 'x' } }, /"x" that is not one of its worlds/],
    ['a model that is no object', { model: 3 }, /should be an object/],
  ])('rejects %s', (_, fields, reason) => {
    expect(check({ logic: 'KD', input, model }).verdict).toBe('accepted');
    expect(check({ logic: 'KD', input, model, ...fields })).toMatchObject({
      verdict: 'rejected',
      reason: expect.stringMatching(reason),
    });
  });

  test('rejects a neighbourhood model that is not Euclidean', () => {
    const { model: standard } = prove('<>p -> []<>p', { logic: 'KT', semantics: 'neighbourhood' });
    expect(check({ logic: 'S5', input: '<>p -> []<>p', model: standard }).verdict).toBe('rejected');
  });

  test.each([
    ['[p -> p]', { logic: 'K5' }],
    ['[[]p -> p]', { logic: 'K5', calculus: 'layered' }],
    ['[q -> <>q & r]', { logic: 'K5', calculus: 'layered' }],
    ['<p> => []p', { logic: 'E', calculus: 'unkleened' }],
  ])('accepts the evidence for %s, with the answer or with the request', (text, options) => {
    const answer = prove(text, options);
    const { derivation, model: found } = answer;
    expect(check(answer).shows).toBe(answer.verdict);
    expect(check(text, { ...options, derivation, model: found }).shows).toBe(answer.verdict);
    if (derivation) expect(check(text, { logic: options.logic, derivation }).shows).toBe('valid');
  });

  test("does not hand one calculus another's sequent", () => {
    const derivation = { calculus: 'G3', root: { conclusion: 'p => p' } };
    expect(() => check({ logic: 'E', input: '<p> => []p', derivation })).toThrow(InputError);
  });

  test('replays a certificate, for its own input only', () => {
    const answer = JSON.parse(toJson(prove(pigeons(7))));
    expect(answer.checked).toBe('certificate');
    expect(checkSaved(answer).verdict).toBe('accepted');
    expect(checkSaved({ ...answer, input: 'p' }).verdict).toBe('rejected');
  });

  test('rejects a saved verdict that its evidence does not show', () => {
    expect(checkSaved({ ...prove(input, 'KD'), verdict: 'valid' }).reason).toMatch(/says "valid", but/);
  });
});
