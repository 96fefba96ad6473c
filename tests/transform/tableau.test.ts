import { expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { grafted } from '../../src/calculi/grafted/index.js';
import { tableau } from '../../src/calculi/tableau/index.js';
import { parseLogic } from '../../src/logics/logic.js';
import { Checker } from '../../src/proofs/check.js';
import { derivationFromJson } from '../../src/proofs/json.js';
import { graftedOf, graftedToTableau, tableauOf, tableauToGrafted } from '../../src/transform/tableau.js';
import { Random, randomConjecture, randomFormula } from '../support/random.js';
import { by, chain, rulesOf } from '../support/trees.js';

const budget = new Budget(Infinity);
const settingOf = (name) => ({ logic: parseLogic(name), assumptions: [] });
const K5 = settingOf('K5');
const found = (calculus, text, setting = K5) => calculus.search(calculus.parse(text), setting, budget, {}).derivation;
const rules = (root) => rulesOf({ root }).join(' ');

function toTableau(derivation, setting = K5) {
  const result = graftedToTableau(derivation, setting, budget);
  expect(new Checker(tableau, setting, budget).faultIn(result, tableauOf(derivation.conclusion))).toBeUndefined();
  return result;
}

function toGrafted(derivation, setting = K5) {
  const result = tableauToGrafted(derivation, setting, budget);
  expect(new Checker(grafted, setting, budget).faultIn(result, graftedOf(derivation.conclusion))).toBeUndefined();
  return result;
}

test('the rules correspond as in Figure 6', () => {
  const derivation = found(grafted, '[][]p => [](p & [](p | q))');
  expect(rules(derivation)).toBe('□R* □L* W T* ∧R* Init K* ∨R* 5* Init');
  expect(rules(toTableau(derivation))).toBe('F□t T□t T□c F∧ clash F□c F∨ T□c clash');
  expect(rules(toGrafted(toTableau(derivation)))).toBe(rules(derivation));
});

test.each(['K5', 'KD5'])('in %s, every derivation found goes across and back', (name) => {
  const [random, setting] = [new Random(611), settingOf(name)];
  const small = () => randomFormula(random, 1 + random.below(5));
  let count = 0;
  while (count < 50) {
    const repeated = randomFormula(random, 7);
    const text = random.pick([
      `=> ${randomConjecture(random)}`,
      `=> [](${randomConjecture(random)})`,
      `${small()} => ${small()} ;; ${small()} => ${small()} ; => ${small()} ; =>`,
      `${repeated} => ${repeated}`,
      `p => ;; ${repeated} => ${repeated}`,
    ]);
    const derivation = found(grafted, text, setting);
    if (!derivation) continue;
    count++;
    toGrafted(toTableau(derivation, setting), setting);
    toTableau(
      toGrafted(tableau.search(tableauOf(derivation.conclusion), setting, budget, {}).derivation, setting),
      setting,
    );
  }
});

test('an empty component keeps its limb, which the set (9) of the paper would lose', () => {
  expect(found(tableau, '*: T []false')).toBeUndefined();
  expect(rules(toTableau(found(grafted, '[]false => ;; =>')))).toBe('T□t T⊥');
});

test.each([
  [
    'F¬ T□c T⊥',
    chain(
      '=> ;; => ~[]false by ¬R',
      '=> ;; []false => by EC',
      '=> ;; []false => ; []false => by IW',
      '=> ;; []false => ; => by 5',
      '=> ;; false => by ⊥L',
    ),
  ],
  [
    'F□c T□c clash',
    chain('=> ;; []p => []p by merge', '=> ;; []p => ; => []p by K', '=> ;; []p => ; => p by ', '=> ;; p => p by Init'),
  ],
  ['T∨ clash clash', by('∨L', 'p | q => p, q', by('Init', 'q => p, q'), by('Init', 'p => p, q'))],
])('a derivation in R becomes %s', (expected, root) => {
  expect(rules(toTableau(derivationFromJson(grafted, root, budget)))).toBe(expected);
});

test('a clash on a compound formula is derived down to its atoms', () => {
  expect(rules(toGrafted(found(tableau, '*: T []~p, *: F []~p')))).toBe('□R* □L* W ¬L* ¬R* Init');
});

test('a trunk rule after a crown rule, or a twig at the start, does not translate', () => {
  const start = '*: T []p, *1: F q | p';
  const late = chain(
    `${start} by F∨`,
    `${start}, *1: F q, *1: F p by T□t`,
    `${start}, *1: F q, *1: F p, *1: T p by clash`,
  );
  expect(tableauToGrafted(derivationFromJson(tableau, late, budget), K5, budget)).toBeUndefined();
  expect(tableauToGrafted(found(tableau, '*1: T []p, 2: F p'), K5, budget)).toBeUndefined();
});
