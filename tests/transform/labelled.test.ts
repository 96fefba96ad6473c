import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { hypersequent } from '../../src/calculi/hypersequent/index.js';
import { labelled } from '../../src/calculi/labelled/index.js';
import { CUBE } from '../../src/logics/logic.js';
import { Checker } from '../../src/proofs/check.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { printPieces } from '../../src/syntax/notation.js';
import { parseSequent } from '../../src/syntax/sequent.js';
import {
  hypersequentOf,
  hypersequentToLabelled,
  labelledOf,
  labelledToHypersequent,
} from '../../src/transform/labelled.js';
import { randomHypersequent } from '../support/hypersequents.js';
import { Random, randomConjecture, randomFormula } from '../support/random.js';
import { settingOf } from '../support/steps.js';

const rules = (derivation) =>
  stepsOf(derivation)
    .map(({ rule }) => rule)
    .join(' ');
const found = (calculus, logic, goal) => calculus.search(goal, settingOf(logic), new Budget(), {}).derivation;

function checked(calculus, logic, derivation, goal = derivation.conclusion) {
  expect(new Checker(calculus, settingOf(logic), new Budget(), true).faultIn(derivation, goal)).toBeUndefined();
  return derivation;
}

function there(logic, derivation) {
  const result = hypersequentToLabelled(derivation, settingOf(logic), new Budget());
  return checked(labelled, logic, result, labelledOf(derivation.conclusion));
}

function back(logic, derivation) {
  const setting = settingOf(logic);
  const result = labelledToHypersequent(derivation, setting, new Budget());
  return result && checked(hypersequent, logic, result, hypersequentOf(derivation.conclusion, setting.logic));
}

const stepIn =
  (calculus) =>
  (rule, text, ...premises) => ({ rule, conclusion: calculus.parse(text), premises });

test('Example 7.1', () => {
  const source = found(hypersequent, 'M', hypersequent.parse('[](p & q) => []p'));
  const target = there('M', source);
  expect(rules(target)).toBe('L□ R□ R⊩∀ L⊩∀ L∧ init L⊩∃ M');
  const initial = labelled.parse('[a]: x, [a]: p & q, y: [a], y: p, y: q => x: []p, ~[a]: p & q, y: p');
  expect(labelled.same(stepsOf(target)[5].conclusion, initial)).toBe(true);
  expect(rules(back('M', target))).toBe(rules(source));
});

test('Definition 7.1', () => {
  const sequent = labelledOf(hypersequent.parse('<p, q>, r => s ; => p'));
  expect(printPieces(labelled.pieces(sequent))).toBe('[a b]: x, [a]: p, [b]: q, x: r => ~[a]: p, ~[b]: q, x: s, y: p');
});

describe('written derivations', () => {
  const [h, l] = [stepIn(hypersequent), stepIn(labelled)];

  test('init on a formula that the labelled rules have deleted goes on to its parts', () => {
    const source = h(
      'L∧',
      '[]p & q => []p & q',
      h('L□', '[]p & q, []p, q => []p & q', h('init', '[]p & q, []p, q, <p> => []p & q')),
    );
    expect(rules(there('E', checked(hypersequent, 'E', source)))).toBe('L∧ L□ R∧ R□ R⊩∀ L⊩∀ init L⊩∃ R⊩∃ init init');
  });

  test('weakening, cut and unnamed rules are carried over', () => {
    const lemma = h('cut', 'p => p', h('', 'p => p, q'), h('Lwk', 'q, p => p', h('', 'p => p')));
    const source = h('', '<p> => []p', h('Ewk', 'p => p ; <p> => []p', lemma));
    expect(rules(there('M', checked(hypersequent, 'M', source)))).toBe('R□ R⊩∀ L⊩∀ cut init init L⊩∃ M');
  });

  test('a labelled derivation with cmp has no counterpart', () => {
    const rest = '[a]: x, [a]: p, x: q => ~[a]: p, x: q';
    const source = l('cmp', rest, l('init', `x: [a], ${rest}`), l('init', `x: ~[a], ${rest}`));
    expect(back('E', checked(labelled, 'E', source))).toBeUndefined();
  });

  test.each(['[a]: p => [a]: p', 'y: [a], [a]: p => y: p', '[a]: x, [a]: p => ~[a]: p, [a]: q'])(
    'no hypersequent stands for %s',
    (text) => {
      expect(hypersequentOf(labelled.parse(text), settingOf('E').logic)).toBeUndefined();
    },
  );
});

test.each(CUBE)('random derivations in %s go there and back, and back and there', (logic) => {
  const random = new Random(72 + CUBE.indexOf(logic));
  const identity = (formula) => `${formula}, ${randomFormula(random, 4)} => ~~${formula}`;
  let translated = 0;
  for (let run = 0; run < 75; run++) {
    const plain = () => parseSequent(run % 3 === 0 ? randomConjecture(random) : identity(randomFormula(random, 8)));
    const goal = run % 3 === 2 ? hypersequent.parse(randomHypersequent(random)) : hypersequent.embed(plain());
    const [source, other] = [found(hypersequent, logic, goal), found(labelled, logic, labelledOf(goal))];
    expect(Boolean(other)).toBe(Boolean(source));
    if (!source) continue;
    expect(hypersequent.same(back(logic, there(logic, source)).conclusion, goal)).toBe(true);
    there(logic, back(logic, other));
    translated++;
  }
  expect(translated).toBeGreaterThan(25);
});
