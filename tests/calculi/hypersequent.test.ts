import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { hypersequent } from '../../src/calculi/hypersequent/index.js';
import { interpretations } from '../../src/calculi/hypersequent/sequent.js';
import { unkleened } from '../../src/calculi/unkleened/index.js';
import { check, prove, translate } from '../../src/index.js';
import { extensionsOfCube } from '../../src/logics/logic.js';
import { Checker } from '../../src/proofs/check.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { derivationFromJson } from '../../src/proofs/json.js';
import { printPieces } from '../../src/syntax/notation.js';
import { printFormula } from '../../src/syntax/print.js';
import { randomHypersequent } from '../support/hypersequents.js';
import { Random, randomConjecture, randomFormula } from '../support/random.js';
import { rulesIn, settingOf, stepChecker } from '../support/steps.js';

const search = (logic, input, more = {}) => prove({ logic, input, calculus: 'hypersequent', ...more });
const saturated = ({ search: { root } }) => stepsOf(root).find(({ rule }) => rule === 'saturated').conclusion;
const listed = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join(', ');

describe('Figure 5', () => {
  test.each([
    ['E', '[]~~p => []p', 'L□ R□ L¬ R¬ init R¬ L¬ init'],
    ['M', '[](p & q) => []p', 'L□ R□m L∧ init'],
    ['EN', '[]true', 'N R□ R⊤ R⊤'],
    ['EC', '[]p & []q => [](p & q)', 'L∧ L□ L□ C R□ R∧ init init L∧ init L∧ init'],
    ['ET', '[]p => p', 'L□ T init'],
    ['EP', '[]false =>', 'L□ P L⊥'],
    ['ED', '[]p & []~p =>', 'L∧ L□ L□ D2 L¬ init R¬ init'],
    ['MD', '[]p & []~p =>', 'L∧ L□ L□ D2+ L¬ init'],
    ['ED3+', '[]p, []q, []~(p & q) =>', 'L□ L□ L□ D3+ L¬ R∧ init init'],
  ])('%s derives %s', (logic, input, rules) => {
    for (const calculus of ['hypersequent', 'unkleened', undefined]) {
      expect(rulesIn(prove({ logic, input, calculus }).derivation).join(' ')).toBe(rules);
    }
  });

  test("Hansson's three obligations are compatible without D3+ or C", () => {
    for (const logic of ['MNPD', 'MND2+']) expect(search(logic, '[]p, []q, []~(p & q) =>').verdict).toBe('invalid');
  });
});

describe('the countermodels of section 6', () => {
  test('Example 6.1', () => {
    const answer = search('E', '[](p & q) => []p');
    expect(saturated(answer)).toBe('[](p & q), <p & q> => []p ; p => p & q, q');
    expect(answer.model).toMatchObject({ valuation: { p: ['w2'], q: [] }, pairs: { w1: [[[], ['w2']]], w2: [] } });
    const standard = search('E', '[](p & q) => []p', { semantics: 'neighbourhood' }).model;
    expect(standard.neighbourhoods).toEqual({ w1: [[]], w2: [] });
  });

  test('Example 6.2', () => {
    const answer = search('EC', '[](p -> q), []p => []q');
    expect(saturated(answer)).toBe('[](p -> q), []p, <p -> q>, <p>, <p -> q, p> => []q ; q => p ; p -> q => q, p');
    expect(answer.model.valuation).toEqual({ p: [], q: ['w2'] });
    expect(answer.model.pairs).toEqual({
      w1: [
        [['w3'], []],
        [[], ['w2', 'w3']],
      ],
      w2: [],
      w3: [],
    });
    const standard = search('EC', '[](p -> q), []p => []q', { semantics: 'neighbourhood' }).model;
    expect(standard.neighbourhoods.w1).toEqual([['w1', 'w2', 'w3'], []]);
  });

  test('Example 6.3', () => {
    const answer = search('ED', '[]true =>');
    expect(rulesIn(answer.search)).toEqual(['L□', 'D1', 'saturated', 'unexplored']);
    expect(answer.model.pairs).toEqual({ w1: [[['w2'], []]], w2: [] });
  });

  test('without N, a component with no box is a non-normal world', () => {
    const { model } = search('MC', '[]p => [][]true');
    expect(model).toMatchObject({ kind: 'kripke', relation: [['w1', 'w2']], nonNormal: ['w2'] });
  });

  test('disjunctions are saturated', () => {
    expect(saturated(search('E', 'p | q => p | r'))).toBe('p | q, q => p | r, p, r');
  });
});

describe('blocks are lazy', () => {
  const boxes = listed(40, (i) => `[]p${i}`);

  test.each(['hypersequent', 'unkleened', undefined])('%s joins only the boxes that it needs', (calculus) => {
    const { derivation } = prove({ logic: 'K', input: `${boxes} => [](p7 & p30)`, calculus });
    expect(rulesIn(derivation).join(' ')).toBe('L□ L□ C R□m R∧ init init');
  });

  test('a model of forty boxes is given by its generators', () => {
    const { model } = search('EC', `${boxes} => []q`);
    expect(model.closure).toEqual(['intersections']);
    expect(model.pairs.w1.length).toBeLessThanOrEqual(40);
  });

  test('D with C finds the two blocks that are complementary, or that there are none', () => {
    expect(rulesIn(search('ECD', `${boxes}, []~(p3 & p9) =>`).derivation).slice(0, 5)).toEqual([
      'L□',
      'L□',
      'L□',
      'C',
      'D2',
    ]);
    expect(search('ECD', `[]~(p0 & p1 & q), []q, ${listed(24, (i) => `[](p${i} & r)`)} =>`).verdict).toBe('invalid');
  });
});

describe('global assumptions', () => {
  test('may be put into any component, by a rule marked as ours', () => {
    const { derivation } = search('K', 'p -> [][]p', { assume: ['p -> []p'] });
    expect(rulesIn(derivation).filter((rule) => rule === 'global')).toHaveLength(2);
    expect(check({ logic: 'K', input: 'p -> [][]p', derivation }).verdict).toBe('rejected');
    expect(check({ logic: 'K', input: 'p -> [][]p', derivation, assume: ['q'] }).verdict).toBe('rejected');
    const ours = hypersequent
      .rules(settingOf('K', interpretations(hypersequent.parse('p'))))
      .filter((rule) => rule.ours);
    expect(ours.map(({ name }) => name)).toEqual(['global']);
  });

  test('the search ends, and agrees with the guided one, on random problems', () => {
    const random = new Random(31);
    for (let run = 0; run < 100; run++) {
      const [logic, input] = [random.pick(extensionsOfCube()), randomConjecture(random)];
      const assume = [randomFormula(random, 2 + random.below(5))];
      const guided = prove({ logic, input, assume });
      expect(search(logic, input, { assume }).verdict, `${logic} ${input} ${assume}`).toBe(guided.verdict);
      expect(guided.checked).toBe(guided.verdict === 'valid' ? 'derivation' : 'model');
    }
  });
});

describe("the unkleene'd calculus", () => {
  test('keeps the block of T, marked as used', () => {
    const steps = stepsOf(prove({ logic: 'MT', input: '~[](p & ~[]p)', calculus: 'unkleened' }).derivation.root);
    expect(steps.find(({ rule }) => rule === 'R□m').conclusion).toBe('p, <p & ~[]p>* => []p');
  });

  test.each(['ENP', 'END', 'KD', 'MND3+'])(
    'ends in %s, where N and a deontic rule could alternate for ever',
    (logic) => {
      expect(prove({ logic, input: 'p', calculus: 'unkleened', timeout: 5000 }).verdict).toBe('invalid');
    },
  );

  test('shows each attempt that failed, and borrows a model', () => {
    const answer = prove({ logic: 'M', input: '[]p, []q => [](p & q)', calculus: 'unkleened' });
    expect(answer).toMatchObject({ modelFrom: 'engine', search: { root: { rule: 'attempts' } } });
    expect(answer.search.root.premises).toHaveLength(2);
  });

  test('deletes what the cumulative calculus copies', () => {
    const [deleting, copying] = [stepChecker(unkleened), stepChecker(hypersequent)];
    const steps = (accepts) =>
      ['=> ; p => q', '<p> => []q ; p => q'].map((premise) => accepts('M', 'R□m', '<p> => []q', premise));
    expect([steps(deleting), steps(copying)]).toEqual([
      [true, false],
      [false, true],
    ]);
  });
});

describe('the checker', () => {
  const accepts = stepChecker(hypersequent);

  test.each([
    ['M', 'E', 'R□m', '<p> => []q', ['<p> => []q ; p => q']],
    ['EN', 'MC', 'N', '=> p', ['<true> => p']],
    ['EC', 'MN', 'C', '<p>, <q> =>', ['<p>, <q>, <q, p> =>']],
    ['ET', 'KD', 'T', '<p> =>', ['p, <p> =>']],
    ['EP', 'ED', 'P', '<p> =>', ['<p> => ; p =>']],
    ['ED', 'EP', 'D1', '<p> =>', ['<p> => ; p =>', '=> p ; <p> =>']],
    ['MD', 'ED', 'D2+', '<p>, <q> =>', ['<p>, <q> => ; p, q =>']],
    ['ED3+', 'MD2+', 'D3+', '<p>, <s>, <q>, <r> =>', ['<p>, <q>, <r>, <s> => ; r, q, p =>']],
  ])('has in %s, and lacks in %s, the rule %s', (logic, lacking, rule, conclusion, premises) => {
    expect(accepts(logic, rule, conclusion, ...premises)).toBe(true);
    expect(accepts(lacking, rule, conclusion, ...premises)).toBe(false);
    expect(accepts(lacking, '', conclusion, ...premises)).toBe(false);
  });

  test.each([
    ['E', 'p => ; => p', []],
    ['E', '<p> => p', []],
    ['M', '<p> => ; => []q', ['<p> => ; => []q ; p => q']],
    ['M', 'r, <p> => []q', ['r, <p> => []q ; r, p => q']],
    ['E', '<p, q> => []r', ['<p, q> => []r ; p, q => r', '<p, q> => []r ; r => p']],
    ['EC', '<p> => ; <q> =>', ['<p>, <p, q> => ; <q> =>']],
    ['ED2+', '<p>, <q>, <r> =>', ['<p>, <q>, <r> => ; p, q, r =>']],
  ])('finds no rule of %s for %s', (logic, conclusion, premises) => {
    expect(accepts(logic, '', conclusion, ...premises)).toBe(false);
  });

  test.each([
    ['cut', 'p => q', ['p => q, r', 'r, p => q']],
    ['Lwk', '<r>, p => q', ['p => q']],
    ['Rwk', 'p => q, r', ['p => q']],
    ['Ewk', '[]p => ; p => q', ['p => q']],
    ['Lctr', 'p => q', ['p, p => q']],
    ['Ectr', 'p => q', ['p => q ; p => q']],
    ['Sctr', '<p, q> =>', ['<p, q, q> =>']],
    ['Smgl', '<p, q, q> =>', ['<p, q> =>']],
    [
      'sub',
      's => ; <p, q, s>, <s> => t',
      ['s => ; p, q => r', 's => ; r => p', 's => ; r => q', 's => ; <r, s>, <s> => t'],
    ],
  ])('takes %s only in a written derivation', (rule, conclusion, premises) => {
    expect(stepChecker(hypersequent, true)('E', rule, conclusion, ...premises)).toBe(true);
    expect(accepts('E', rule, conclusion, ...premises)).toBe(false);
  });

  test('substitutes in blocks only equivalents, or with M what is stronger', () => {
    const written = stepChecker(hypersequent, true);
    const step = ['<p, q> => t', 'p, q => r', '<r> => t'];
    expect([written('M', 'subM', ...step), written('E', '', ...step)]).toEqual([true, false]);
    expect(written('M', '', '<p> => t', 'p, q => r', '<r> => t')).toBe(false);
    expect(written('M', '', '<p> => t', 'p => r', '<r, s> => t')).toBe(false);
    expect(written('M', '', '<p> => t', 'p => r', '<r>, <s> => t')).toBe(false);
    expect(written('M', '', '<p> => t', 'p => r', 'r, <r> => t')).toBe(false);
  });

  test('takes a premise for each occurrence of a formula in a block', () => {
    const above = (block, ...opened) => [`${block} => []r`, ...opened.map((each) => `${block} => []r ; ${each}`)];
    expect(accepts('EC', 'R□', ...above('<p, p, q>', 'p, p, q => r', 'r => p', 'r => p', 'r => q'))).toBe(true);
    expect(accepts('EC', 'R□', ...above('<p, p, q>', 'p, p, q => r', 'r => p', 'r => p', 'r => p'))).toBe(false);
    expect(accepts('EC', 'R□', ...above('<p, q>', 'p, q => r', 'r => p', 'r => p', 'r => q'))).toBe(false);
    const derivation = ['<p, p> => []p by R□', ...Array(3).fill('  <p, p> => []p ; p => p')].join('\n');
    expect(translate({ logic: 'EC', input: derivation, to: 'labelled' }).derivation.root.rule).toBe('R□');
  });

  test('does not weaken inside a block', () => {
    expect(stepChecker(hypersequent, true)('E', '', '<p, q> => []p', '<p> => []p')).toBe(false);
  });
});

describe('hypersequents as input', () => {
  test.each([
    ['⟨p, q⟩, □r ⇒ s; ⊢', '[]r, <p, q> => s ; =>'],
    ['<<>p>,<p->q>*=>;r', '<<>p>, <p -> q>* => ; => r'],
    ['\\langle p \\rangle \\Rightarrow \\Box p', '<p> => []p'],
  ])('%s is read as %s', (typed, canonical) => {
    expect(hypersequent.isOwnNotation(typed)).toBe(true);
    expect(printPieces(hypersequent.pieces(hypersequent.parse(typed)))).toBe(canonical);
  });

  test.each([
    ['<a>p -> p', /modality/],
    ['<p> => <q>', /block cannot stand on the right/],
    ['<p> => q | r => s', /Separate components/],
    ['<p, q => r ; s', /A block is written/],
  ])('%s is refused', (input, message) => expect(() => search('E', input)).toThrow(message));

  test.each(['hypersequent', 'unkleened'])('%s takes blocks that differ only in order as one', (calculus) => {
    for (const input of [
      '<p, q | r>, <q | r, p> => [](p & (r | q))',
      '<q | r, p>, []p, [](q | r) => [](p & (r | q))',
    ]) {
      expect(prove({ logic: 'EC', input, calculus }).checked).toBe('derivation');
    }
  });

  test('one is derivable just when some component is valid, and each step of its search reads back', () => {
    const random = new Random(17);
    for (let run = 0; run < 80; run++) {
      const [logic, input] = [random.pick(extensionsOfCube()), randomHypersequent(random)];
      const readings = interpretations(hypersequent.parse(input)).map((formula) => printFormula(formula));
      const valid = readings.some((reading) => prove({ logic, input: reading, evidence: false }).verdict === 'valid');
      for (const calculus of [hypersequent, unkleened]) {
        const answer = prove({
          logic,
          input,
          calculus: calculus.name,
          semantics: random.pick([undefined, 'neighbourhood']),
        });
        expect(answer.verdict, `${calculus.name} ${logic} ${input}`).toBe(valid ? 'valid' : 'invalid');
        const checker = new Checker(calculus, settingOf(logic), new Budget());
        const steps = stepsOf(derivationFromJson(calculus, (answer.derivation ?? answer.search).root, new Budget()));
        const inferences = steps.filter(({ rule }) => !/^(saturated|derivable|unexplored|attempts)$/.test(rule));
        expect(inferences.flatMap((step) => checker.judge(step).fault ?? [])).toEqual([]);
      }
    }
  });
});

test.each(['hypersequent', 'unkleened', 'labelled'])('the %s search needs no stack for deep input', (calculus) => {
  const input = `${'[]'.repeat(4000)}p => ${'[]'.repeat(4000)}q`;
  expect(prove({ logic: 'M', input, calculus, evidence: false }).verdict).toBe('invalid');
});
