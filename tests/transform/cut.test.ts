import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { g3 } from '../../src/calculi/g3/index.js';
import { extensionsOfCube, parseLogic } from '../../src/logics/logic.js';
import { Checker } from '../../src/proofs/check.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { parseSequent } from '../../src/syntax/sequent.js';
import { eliminateCuts } from '../../src/transform/cut.js';
import { Random, randomFormula } from '../support/random.js';

const settingOf = (name) => ({ logic: parseLogic(name), assumptions: [] });
const step = (rule, text, ...premises) => ({ rule, conclusion: parseSequent(text), premises });
const found = (setting, text) => g3.search(parseSequent(text), setting, new Budget(), {}).derivation;

/** Checks the input, each stage and the result, and returns the captions. */
function eliminate(derivation, setting) {
  const budget = new Budget();
  const fault = (whole, admissible) =>
    new Checker(g3, setting, budget, admissible).faultIn(whole, derivation.conclusion);
  expect(fault(derivation, true)).toBeUndefined();
  const captions = [];
  const result = eliminateCuts(derivation, setting, budget, (whole, caption) => {
    if (captions.push(caption) <= 6) expect(fault(whole, true), caption).toBeUndefined();
  });
  expect(fault(result, false)).toBeUndefined();
  return captions;
}

function cutOf(setting, [gamma, delta], formula, [pi, sigma]) {
  const list = (...items) => items.filter(Boolean).join(', ');
  const first = found(setting, `${gamma} => ${list(delta, formula)}`);
  const second = first && found(setting, `${list(formula, pi)} => ${sigma}`);
  return second && step('cut', `${list(gamma, pi)} => ${list(delta, sigma)}`, first, second);
}

describe('each modal case of Theorem 3.6', () => {
  test.each([
    ['E', 'LR-E and LR-E', '[](p & q)', '[](q & p)', '', '[]~~(p & q)'],
    ['EN', 'R-N and LR-E', '', '[](p | ~p)', '[]q', '[](q | ~q)'],
    ['EP', 'LR-E and L-D⊥', '[](p & ~p)', '[]false', '', ''],
    ['ED', 'LR-E and L-D◇E', '[]~~p', '[]p', '[]~p', ''],
    ['M', 'LR-M and LR-M', '[](p & q)', '[]p', '', '[](p | r)'],
    ['MN', 'R-N and LR-M', '', '[](p | ~p)', '', '[]true'],
    ['MD', 'LR-M and L-D◇M', '[](p & q)', '[]p', '[]~p', ''],
    ['EC', 'LR-C and LR-C', '[]p, []q', '[](p & q)', '[]r', '[](p & q & r)'],
    ['ECD', 'LR-C and L-D◇C', '[]p, []q', '[](p & q)', '[]~(q & p)', ''],
    ['ECD', 'LR-C and L-D◇C', '[]p, []q', '[](p & q)', '[](~(q & p) | r), [](~(q & p) | ~r)', ''],
    ['ECP', 'LR-C and L-D*', '[]p, []q', '[](p & q)', '[]~p', ''],
    ['MC', 'LR-R and LR-R', '[]p, []q', '[](p & q)', '[]r', '[](p & r)'],
    ['KD', 'LR-K and L-D*', '[]p', '[](p | q)', '[]~p, []~q', ''],
  ])('%s: %s', (name, rules, gamma, formula, pi, sigma) => {
    const setting = settingOf(name);
    expect(eliminate(cutOf(setting, [gamma, ''], formula, [pi, sigma]), setting)[0]).toContain(`principal in ${rules}`);
  });

  test('R-N against L-D◇E leaves L-D⊥', () => {
    const setting = settingOf('END');
    const conflict = step('L-D◇E', '[]true, []false =>', step('L⊥', 'true, false =>'), step('R⊤', '=> true, false'));
    const derivation = step('cut', '[]false =>', found(setting, '=> []true'), conflict);
    expect(eliminate(derivation, setting)[0]).toContain('R-N and L-D◇E');
    expect(eliminateCuts(derivation, setting, new Budget()).rule).toBe('L-D⊥');
  });
});

test('a formula in both Π and Σ of L-D◇C can be contracted', () => {
  const setting = settingOf('ECD');
  const premises = ['true, true, false =>', '=> true, true', '=> true, false'].map((text) => found(setting, text));
  const derivation = step('LC', '[]true, []false =>', step('L-D◇C', '[]true, []true, []false =>', ...premises));
  expect(eliminate(derivation, setting)).toHaveLength(1);
});

test('identities, weakenings, shared contexts and unnamed rules', () => {
  const first = step('', '[](p <-> q), r => [](p <-> q), [](p <-> q)');
  const second = step('LW', '[](p <-> q), [](p <-> q), r => [](p <-> q)', step('id', '[](p <-> q), r => [](p <-> q)'));
  const captions = eliminate(step('', '[](p <-> q), r => [](p <-> q)', second, first), settingOf('E'));
  expect(captions.join()).toMatch(/Proposition 3.1.*Theorems 3.2.*case 2/);
});

test('a derivation without cuts is kept', () => {
  const derivation = found(settingOf('K'), '[](p -> q) => []p -> []q');
  expect(eliminateCuts(derivation, settingOf('K'), new Budget())).toEqual(derivation);
});

test('random cuts are eliminated in every logic', () => {
  const random = new Random(36);
  const captions = [];
  for (const name of extensionsOfCube(['', 'P', 'D', 'PD'])) {
    const setting = settingOf(name);
    for (let count = 0; count < 6;) {
      const small = () => random.pick(['', '[]']) + randomFormula(random, 1 + random.below(4));
      const formula = random.pick(['', '[]']) + randomFormula(random, 1 + random.below(6));
      const near = () =>
        random.pick([formula, formula, `~~${formula}`, `${formula} ${random.pick('&|')} ${small()}`, small()]);
      const derivation = cutOf(setting, [`${near()}, ${small()}`, small()], formula, [small(), near()]);
      if (!derivation) continue;
      count++;
      expect(stepsOf(derivation).length).toBeGreaterThan(2);
      captions.push(...eliminate(derivation, setting));
    }
  }
  for (const rules of [
    'R¬ and L¬',
    'R∧ and L∧',
    'R∨ and L∨',
    'R⊃ and L⊃',
    'R↔ and L↔',
    'LR-C and LR-C',
    'moves above',
    'is initial',
  ]) {
    expect(captions.join()).toContain(rules);
  }
});
