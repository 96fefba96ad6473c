import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { g3 } from '../../src/calculi/g3/index.js';
import { guideFor } from '../../src/engine/index.js';
import { parseLogic } from '../../src/logics/logic.js';
import { Checker } from '../../src/proofs/check.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { parseSequent } from '../../src/syntax/sequent.js';
import { prove } from '../../src/tasks/prove.js';

const search = (logic, input) => prove({ logic, input, calculus: 'g3' });
const rulesIn = ({ root }) => stepsOf(root).map(({ rule }) => rule);
const settingOf = (name) => ({ logic: parseLogic(name), assumptions: [] });

/** What the checker says of one step. */
function faultOf(logic, rule, conclusion, premises, admissible = false) {
  const step = (text, above = []) => ({ rule, conclusion: parseSequent(text), premises: above });
  return new Checker(g3, settingOf(logic), new Budget(), admissible).judge(
    step(
      conclusion,
      premises.map((text) => step(text)),
    ),
  ).fault;
}

describe("Forrester's paradox", () => {
  test('Figure 7: the search fails in G3KD, at g, ~m =>', () => {
    const answer = search('KD', 'g -> m, m -> []g, []~m, m =>');
    expect(answer).toMatchObject({ verdict: 'invalid', checked: 'model', modelFrom: 'engine' });
    const attempt = stepsOf(answer.search.root).find(({ rule }) => rule === 'L-D*');
    expect(attempt.premises[0].conclusion).toBe('g, ~m =>');
    expect(attempt.premises[0].premises).toEqual([{ rule: 'saturated', conclusion: 'g => m', premises: [] }]);
  });

  test('the footnote: it is derivable with the conditional under a box too', () => {
    expect(search('KD', 'g -> m, [](g -> m), m -> []g, []~m, m =>').verdict).toBe('valid');
  });

  test('Figure 8: the other form is derivable in G3MD, by L-D◇M, and not in G3END', () => {
    const input = 'm -> [](m & g), []~m, m =>';
    expect(rulesIn(search('MD', input).derivation).sort()).toEqual(['L-D◇M', 'L¬', 'L∧', 'L⊃', 'init', 'init'].sort());
    expect(search('END', input).verdict).toBe('invalid');
  });
});

test('each failed attempt is shown, as in the example of section 4.1', () => {
  const { root } = search('EN', '[]a, []b => []c').search;
  expect(root.rule).toBe('attempts');
  expect(
    root.premises.map(({ rule, premises }) => [rule, ...premises.map((step) => `${step.conclusion}: ${step.rule}`)]),
  ).toEqual([
    ['LR-E', 'a => c: saturated', 'c => a: unexplored'],
    ['LR-E', 'b => c: saturated', 'c => b: unexplored'],
    ['R-N', '=> c: saturated'],
  ]);
});

test.each([
  ['E', 'G3E', 'LR-E'],
  ['MN', 'G3MN', 'LR-M R-N'],
  ['EP', 'G3ED⊥', 'LR-E L-D⊥'],
  ['ED', 'G3ED◇', 'LR-E L-D◇E'],
  ['END', 'G3END', 'LR-E R-N L-D⊥ L-D◇E'],
  ['MP', 'G3MD⊥', 'LR-M L-D⊥'],
  ['MD', 'G3MD', 'LR-M L-D◇M'],
  ['ECD', 'G3CD◇', 'LR-C L-D◇C'],
  ['ECP', 'G3CD', 'LR-C L-D*'],
  ['ECND', 'G3CND', 'LR-C R-N L-D*'],
  ['MCP', 'G3RD', 'LR-R L-D*'],
  ['KD', 'G3KD', 'LR-K L-D*'],
])('Tables 1 and 2: %s is %s, with %s', (logic, system, rules) => {
  expect(g3.system(parseLogic(logic)).replace(/\\rm|[{}^]/g, '')).toBe(system);
  expect(
    g3
      .rules(settingOf(logic))
      .flatMap(({ name }) => (name.includes('-') ? [name] : []))
      .join(' '),
  ).toBe(rules);
});

describe('the checker', () => {
  test.each([
    ['M', 'E', 'LR-M', '[](p & q) => []p', ['p & q => p']],
    ['KD', 'MD', 'L-D*', '[](m & g), []~m =>', ['m & g, ~m =>']],
    ['MD', 'ECD', 'L-D◇M', '[]false =>', ['false =>']],
    ['EN', 'E', 'R-N', '=> []true', ['=> true']],
  ])('accepts in %s and not in %s the rule %s', (stronger, weaker, rule, conclusion, premises) => {
    expect(faultOf(stronger, rule, conclusion, premises)).toBeUndefined();
    expect(faultOf(weaker, rule, conclusion, premises)).toContain('has no rule');
  });

  test.each([
    ['MC', 'LR-R', '=> []true', ['=> true']],
    ['EC', 'LR-C', '=> []true', ['=> true']],
    ['EC', 'LR-C', '[]p, []q => []r', ['p, q => r', 'r => p']],
    ['M', 'LR-M', '[]p, []q => []r', ['p, q => r']],
    ['K', 'LR-K', 'p => []p', ['p => p']],
    ['K', 'LR-K', '=> []p, []q', ['=> p, q']],
    ['MD', 'L-D◇M', '[]p, []q, []r =>', ['p, q, r =>']],
    ['ECD', 'L-D◇C', '[]false =>', ['false =>']],
    ['ECD', 'L-D◇C', '[]p, []q, []r =>', ['p, q, r =>', '=> p, r']],
    ['K', 'init', '[]p => []p', []],
  ])('rejects in %s a wrong %s to %s', (logic, rule, conclusion, premises) => {
    expect(faultOf(logic, rule, conclusion, premises, true)).toBeDefined();
  });

  test('takes L-D◇C with a formula in both Π and Σ, given two boxes of it', () => {
    const pairs = ['=> p, p', '=> p, r', '=> q, p', '=> q, r'];
    expect(faultOf('ECD', 'L-D◇C', '[]p, []p, []q, []r =>', ['p, p, q, r =>', ...pairs])).toBeUndefined();
    expect(faultOf('ECD', 'L-D◇C', '[]p, []q, []r =>', ['p, q, r =>', ...pairs])).toBeDefined();
    expect(faultOf('ECD', 'L-D◇C', '[]p, []p, []q, []r =>', ['p, p, q, r =>', ...pairs.slice(1)])).toBeDefined();
  });

  test('takes the premises of L-D◇C in any order', () => {
    expect(faultOf('ECD', 'L-D◇C', '[]p, []q, []r =>', ['=> q, r', 'p, q, r =>', '=> q, p'])).toBeUndefined();
  });

  test('takes cut only where admissible rules are allowed, and only with the right contexts', () => {
    const premises = ['p => q', 'q, r => s'];
    expect(faultOf('K', 'cut', 'p, r => s', premises, true)).toBeUndefined();
    expect(faultOf('K', 'cut', 'p, r => s', premises)).toContain('has no rule');
    expect(faultOf('K', 'cut', 'p => s', premises, true)).toBeDefined();
  });
});

test('Table 2 is wrong to call L-D◇M admissible in G3CD◇', () => {
  expect(search('ECD', '[]false =>').verdict).toBe('invalid');
});

test('L-D◇C finds its two groups among other boxes', () => {
  const { root } = search('ECD', '[]r, [](~(p & q) | s), []p, [](~(p & q) | ~s), []q =>').derivation;
  expect([root.rule, root.premises.length]).toEqual(['L-D◇C', 4]);
});

test('steps and boxes that are not needed are dropped', () => {
  const { root } = search('K', 'a | b, c & d, []q, [](p & r) => []p, e -> f').derivation;
  expect(stepsOf(root).map(({ rule }) => rule)).toEqual(['LR-K', 'L∧', 'init']);
  expect(root.premises[0].conclusion).toBe('p & r => p');
});

test('a guided search stays linear where the order of the rules matters', () => {
  const side = (make) => Array.from({ length: 20 }, (_, i) => `(${make(`a${i}`)} | ${make(`b${i}`)})`).join(' & ');
  const goal = parseSequent(`${side((atom) => `[](${atom} & x)`)} => ${side((atom) => `[]${atom}`)}`);
  const [setting, budget] = [settingOf('M'), new Budget()];
  const { derivation } = g3.search(goal, setting, budget, { guide: guideFor(setting, budget) });
  expect(new Checker(g3, setting, budget).faultIn(derivation, goal)).toBeUndefined();
  expect(stepsOf(derivation).length).toBeLessThan(250);
});

test('deep nesting needs no stack', () => {
  const nested = `${'[]'.repeat(8000)}p`;
  expect(prove({ logic: 'M', input: `${nested} => ${nested}`, calculus: 'g3', evidence: false }).verdict).toBe('valid');
});
