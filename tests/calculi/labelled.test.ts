import { describe, expect, test } from 'vitest';
import { labelled } from '../../src/calculi/labelled/index.js';
import { check, prove } from '../../src/index.js';
import { CUBE } from '../../src/logics/logic.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { ruleMeant } from '../../src/proofs/rule-names.js';
import { printPieces } from '../../src/syntax/notation.js';
import { Random, randomConjecture } from '../support/random.js';
import { rulesIn, settingOf, stepChecker } from '../support/steps.js';

const search = (logic, input, semantics) => prove({ logic, input, semantics, calculus: 'labelled' });
const AXIOM_M = '[](p & q) => []p';

describe("the paper's examples", () => {
  test.each([
    ['M', AXIOM_M, 'L□ R□ R⊩∀ L⊩∀ L∧ init L⊩∃ M'],
    ['EN', '[]true', 'Nτ R□ R⊩∀ R⊤ L⊩∃ Nτ-bar'],
    ['EC', '[]p, []q => [](p & q)', 'L□ L□ CT R□ R⊩∀ decT L⊩∀ L⊩∀ R∧ init init L⊩∃ L∧ decT-bar R⊩∃ init R⊩∃ init'],
  ])('Figure 2: %s derives %s', (logic, input, rules) => {
    expect(rulesIn(search(logic, input).derivation).join(' ')).toBe(rules);
  });

  test('Example 4.12', () => {
    expect(search('E', AXIOM_M).model).toMatchObject({
      worlds: ['x', 'y'],
      valuation: { p: ['y'], q: [] },
      pairs: { x: [[[], ['y']]], y: [] },
    });
  });

  test('Example 5.3: the first open branch gives the first model', () => {
    const answer = search('E', AXIOM_M, 'neighbourhood');
    expect(rulesIn(answer.search)).toContain('cmp');
    expect(answer.model).toMatchObject({
      valuation: { p: ['x', 'y'], q: ['x'] },
      neighbourhoods: { x: [['x']], y: [] },
    });
  });

  test('Example 5.3: the other premise of cmp gives the second', () => {
    const { root } = search('E', AXIOM_M, 'neighbourhood').search;
    const other = stepsOf(root).find(({ rule }) => rule === 'cmp').premises[1].conclusion;
    const { model } = search('E', other, 'neighbourhood');
    expect(model).toMatchObject({ valuation: { p: ['y'], q: [] }, neighbourhoods: { x: [[]], y: [] } });
  });

  test('Proposition 4.2', () => {
    expect(rulesIn(search('E', 'y: [a], y: ~[a], [a]: p => ~[a]: p').derivation)).toEqual(['L⊩∀', 'R⊩∃', 'init']);
  });
});

describe('cmp', () => {
  const step = (rule, left, ...premises) => ({ rule, conclusion: `${left}[a]: x, [a]: p => x: p, ~[a]: p`, premises });
  const split = step('cmp', '', step('L⊩∀', 'x: [a], ', step('init', 'x: p, x: [a], ')), step('M', 'x: ~[a], '));
  const root = { rule: 'L□', conclusion: 'x: []p => x: p', premises: [split] };
  const written = (logic) => check({ logic, input: '[]p => p', derivation: { calculus: 'labelled', root } });

  test('needs a proper sequent: this one is false where a and its negative are both empty', () => {
    const cases = (A) => {
      const sequent = `[a]: x, [a]: p => ~[a]: ${A}, x: p, x: ~q`;
      return stepChecker(labelled)('E', 'cmp', sequent, `x: [a], ${sequent}`, `x: ~[a], ${sequent}`);
    };
    expect([cases('p'), cases('q')]).toEqual([true, false]);
  });

  test('never stands beside M, with which it would derive T', () => {
    expect(written('M')).toMatchObject({ verdict: 'rejected', reason: expect.stringMatching(/no rule "cmp"/) });
    expect(written('E')).toMatchObject({ verdict: 'rejected', reason: expect.stringMatching(/no rule "M"/) });
  });

  test.each([
    ['with M', 'M', '[]p => p'],
    ['where saturating for it would not end', 'E', '[]([]p & ~[]q) =>'],
  ])('gives way to conversion %s', (_, logic, input) => {
    const answer = search(logic, input, 'neighbourhood');
    expect(answer).toMatchObject({ checked: 'model', model: { kind: 'neighbourhood' } });
    expect(rulesIn(answer.search)).not.toContain('cmp');
  });
});

describe('the checker', () => {
  const accepts = stepChecker(labelled);

  test.each([
    ['L□', 'x: []p, [a]: y =>', '[a]: y, [#]: x, [#]: p => ~[#]: p', 'b', 'a'],
    ['L□', 'x: []p =>', '[#]: x, [#]: p => ~[#]: p', 'a', 'tau'],
    ['R⊩∀', 'x: q => [a]: p', 'x: q, #: [a] => #: p', 'y', 'x'],
    ['L⊩∃', '~[a]: p => x: p', '#: ~[a], #: p => x: p', 'w', 'x'],
  ])('wants a fresh label in %s on %s', (rule, conclusion, premise, fresh, stale) => {
    expect(accepts('E', rule, conclusion, premise.replaceAll('#', fresh))).toBe(true);
    expect(accepts('E', rule, conclusion, premise.replaceAll('#', stale))).toBe(false);
  });

  test.each([
    ['M', 'ECN', 'M', '[a]: x, y: ~[a] =>', []],
    ['EN', 'MC', 'Nτ', '=> x: p', ['[tau]: x => x: p']],
    ['EC', 'MN', 'C', '[a b]: x, [c]: x =>', ['[a b c]: x, [a b]: x, [c]: x =>']],
    ['EC', 'MN', 'CT', '[a]: x, [b]: x, [c]: x =>', ['[c a]: x, [a]: x, [b]: x, [c]: x =>']],
  ])('has in %s, and lacks in %s, the rule %s', (logic, lacking, rule, conclusion, premises) => {
    expect(accepts(logic, rule, conclusion, ...premises)).toBe(true);
    expect(accepts(lacking, '', conclusion, ...premises)).toBe(false);
  });

  test('takes the decompositions of LSE*', () => {
    expect(accepts('EC', 'dec', 'y: [a b c] =>', 'y: [a c], y: [b], y: [a b c] =>')).toBe(true);
    expect(accepts('EC', 'dec-bar', 'y: ~[a b c] =>', 'y: ~[a c], y: ~[a b c] =>', 'y: ~[b], y: ~[a b c] =>')).toBe(
      true,
    );
  });

  test.each([
    ['x: p => y: p', []],
    ['[a]: x, y: ~[b] =>', []],
    ['y: ~[tau a] =>', []],
    ['=> x: p', ['[tau]: y => x: p']],
    ['[a]: x, [b]: y =>', ['[a b]: x, [a]: x, [b]: y =>']],
    ['y: ~[a], [a]: p =>', ['y: p, y: ~[a], [a]: p =>']],
    ['y: ~[a b c] =>', ['y: ~[a], y: ~[a b c] =>', 'y: ~[b], y: ~[a b c] =>']],
    ['[a]: y => x: []p', ['[a]: y => x: []p, [a]: p', '[a]: y, ~[a]: p => x: []p']],
  ])('finds no rule of K for %s', (conclusion, premises) =>
    expect(accepts('K', '', conclusion, ...premises)).toBe(false),
  );

  test('takes cut and weakening only in a written derivation', () => {
    const written = stepChecker(labelled, true);
    const cut = ['E', 'cut', '[a]: x =>', '[a]: x => [a]: p', '[a]: p, [a]: x =>'];
    expect([written(...cut), accepts(...cut)]).toEqual([true, false]);
    expect([written('E', 'wk', 'x: p => y: q', 'x: p =>'), written('E', 'wk', 'x: p =>', 'x: p => y: q')]).toEqual([
      true,
      false,
    ]);
  });

  test('takes contraction only in a written derivation', () => {
    const step = ['E', 'ctr', 'x: p =>', 'x: p, x: p =>'];
    expect([stepChecker(labelled, true)(...step), accepts(...step)]).toEqual([true, false]);
    expect(stepChecker(labelled, true)('E', 'ctr', 'x: p =>', 'x: p, y: p =>')).toBe(false);
  });

  test('knows the rules by names that can be typed', () => {
    const names = labelled.rules(settingOf('ECN')).map(({ name }) => name);
    const meant = ['Lforall', 'R||-exists', 'Ntau', 'Ntau-bar', 'dec_T', 'decT-bar'].map((typed) =>
      ruleMeant(typed, names),
    );
    expect(meant).toEqual(['L⊩∀', 'R⊩∃', 'Nτ', 'Nτ-bar', 'decT', 'decT-bar']);
  });
});

describe('labelled sequents as input', () => {
  test.each([
    ['x : □p → p', '=> x: []p -> p', []],
    ['τ : x, y : ¬[a b] ⇒', '[tau]: x, y: ~[a b] =>', ['pair', 'member']],
    ['[a]: w, [a]: p => w: q', '[a] of w, [a]: p => w: q', ['pair', 'forces']],
    ['[a]: (x), [a]: x => ~[a]: x', '[a]: (x), [a]: x => ~[a]: x', ['forces', 'pair']],
    ['x: τ, y: ~tau =>', 'x: [tau], y: ~[tau] =>', ['member', 'member']],
    ['x: (tau), x: (~τ), x: τ & p =>', 'x: (tau), x: (~τ), x: τ & p =>', ['at', 'at', 'at']],
    ["[a]: x₀, [a]: x_{1}, [a]: y' =>", "[a]: x₀, [a]: x_1, [a]: y' =>", ['pair', 'pair', 'pair']],
    ['x: [p v q], x: [p] & q =>', 'x: p | q, x: p & q =>', ['at', 'at']],
  ])('%s is read as %s', (typed, canonical, kinds) => {
    for (const text of [typed, canonical]) {
      const sequent = labelled.parse(text);
      expect(printPieces(labelled.pieces(sequent))).toBe(canonical);
      expect(sequent.left.map(({ kind }) => kind)).toEqual(kinds);
    }
  });

  test.each([
    ['x: p, q => x: q', /needs a label/],
    ['[a v]: x =>', /cannot name a neighbourhood/],
    ['y: [a], y: [b], [a b]: p => y: p', /not proper/],
  ])('%s is refused', (input, message) => expect(() => search('EC', input)).toThrow(message));

  test('a model that puts a world in a negative term refutes nothing with M', () => {
    const input = '[a]: x, [a]: p, y: ~[a] => ~[a]: p';
    const model = { kind: 'bi-neighbourhood', worlds: ['x', 'y'], root: 'x', valuation: {}, pairs: { x: [[[], []]] } };
    expect(search('M', input).verdict).toBe('valid');
    expect(['E', 'M'].map((logic) => check({ logic, input, model }).verdict)).toEqual(['accepted', 'rejected']);
  });

  test('each sequent of a search reads back, and has the verdict that the search gave it', () => {
    const random = new Random(23);
    for (let run = 0; run < 100; run++) {
      const logic = random.pick(CUBE);
      const answer = search(logic, randomConjecture(random, ['p', 'x']));
      const steps = stepsOf((answer.derivation ?? answer.search).root).filter(({ rule }) => rule !== 'unexplored');
      const { rule, conclusion } = random.pick(steps);
      const again = search(logic, conclusion, random.pick([undefined, 'neighbourhood']));
      expect(again.input).toBe(conclusion);
      expect(again.verdict, `${logic} ${conclusion}`).toBe(rule === 'derivable' ? 'valid' : answer.verdict);
    }
  });
});
