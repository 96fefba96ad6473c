import { describe, expect, test } from 'vitest';
import { Budget, host, OutOfBudget } from '../../src/base/budget.js';
import { guideFor, solve } from '../../src/engine/index.js';
import { EUCLIDEAN, extensionsOfCube, SHIFT_REFLEXIVE } from '../../src/logics/logic.js';
import { not } from '../../src/syntax/formula.js';
import { interpretation, parseSequent, printSequent } from '../../src/syntax/sequent.js';
import { Random, randomConjecture, randomFormula } from '../support/random.js';
import { freedomOf, isSatisfiable } from './elimination.js';
import { checked, parse, pigeonhole, range, settingOf } from './support.js';

const LOGICS = [...extensionsOfCube(), ...EUCLIDEAN, ...SHIFT_REFLEXIVE];
const KINDS = ['E', 'MN', 'EC', 'ECD', 'END', 'MD3+', 'ET', 'MC', 'K', 'KD', 'KT', 'KDTbox', 'K5', 'KD45', 'KB5', 'S5'];

function randomClause(random, depth) {
  const literal = () =>
    depth > 0 && random.below(3) > 0
      ? random.pick(['[]', '~[]']) + randomClause(random, depth - 1)
      : random.pick(['', '~']) + random.pick(['p', 'q', 'r', 's']);
  return `(${range(2 + random.below(2))
    .map(literal)
    .join(' | ')})`;
}

test('agrees with type elimination in every logic, with and without global assumptions', () => {
  const random = new Random(1);
  let valid = 0;
  for (const logic of LOGICS) {
    for (let round = 0; round < 24; round++) {
      const text = round % 3 === 0 ? randomFormula(random, 4 + random.below(10)) : randomConjecture(random);
      const setting = settingOf(logic, round % 2 === 0 ? [] : [randomFormula(random, 2 + random.below(4))]);
      if (freedomOf([parse(text), ...setting.assumptions]) > 7) continue;
      const expected = !isSatisfiable(not(parse(text)), setting);
      expect(checked(text, setting).valid, `${logic}: ${text}`).toBe(expected);
      if (expected) valid++;
    }
  }
  expect(valid).toBeGreaterThan(300);
});

test('its evidence passes the checkers on problems too large for type elimination', () => {
  const random = new Random(2);
  const verdicts = KINDS.flatMap((logic) =>
    range(8).map((round) => {
      const clauses = range(10 + 8 * round).map(() => randomClause(random, 1 + random.below(2)));
      const setting = settingOf(logic, round % 3 === 0 ? [randomClause(random, 1)] : []);
      return checked(`~(${clauses.join(' & ')})`, setting).valid;
    }),
  );
  expect(new Set(verdicts).size).toBe(2);
});

test('a global assumption holds at every depth, and a cycle can satisfy it', () => {
  expect(checked('p -> [][]p', settingOf('K', ['p -> []p'])).valid).toBe(true);
  expect(checked('p -> []p => p -> [][]p', settingOf('K')).valid).toBe(false);
  expect(checked('false', settingOf('K', ['p -> <>~p', '~p -> <>p'])).model.worlds).toHaveLength(2);
});

test.each([
  ['E', '[](p & q) -> []p', 2],
  ['K', '[]p | []q | []r', 2],
  ['KT', '[]p | []q', 1],
  ['KD', '[]p -> [][]p', 3],
  ['S5', '<>p & <>q -> <>(p & q)', 3],
])('in %s the countermodel to %s needs no more than %i worlds', (logic, text, count) => {
  expect(checked(text, settingOf(logic)).model.worlds.length).toBeLessThanOrEqual(count);
});

test('worlds are shared, and numbered breadth first', () => {
  const tree = range(30).reduce((below, level) => `<>p${level} & <>~p${level} & [](${below})`, 'true');
  const { model } = checked(`~(${tree})`, settingOf('K'));
  expect(model.worlds).toHaveLength(61);
  expect([...new Set(model.successors.flat())]).toEqual(range(61).slice(1));
});

test('it counts pigeons, and only when they are too many', () => {
  const { valid, steps } = checked(pigeonhole(15, 14), settingOf('K'));
  expect([valid, steps.some(([rule]) => rule === 'count')]).toEqual([true, true]);
  expect(checked(pigeonhole(14, 14), settingOf('K')).valid).toBe(false);
});

describe('mirror images', () => {
  /** A full binary tree of assignments to p0 … pn, with `leaf` at its leaves. */
  function assignments(depth, leaf) {
    const kept = (level) => range(level).map((each) => `(p${each} -> []p${each}) & (~p${each} -> []~p${each})`);
    const layer = (level) => [`<>p${level} & <>~p${level}`, ...kept(level)].join(' & ');
    const layers = range(depth).map((level) => `${'[]'.repeat(level)}(${layer(level)})`);
    return `${layers.join(' & ')} & ${'[]'.repeat(depth)}(${leaf})`;
  }

  test('spare a verdict the search of 2⁴⁰ worlds', () => {
    const formula = parse(assignments(40, 'q'));
    expect(solve(formula, settingOf('K'), new Budget(Infinity, 1e7), { evidence: false }).satisfiable).toBe(true);
  });

  test('are all there in a model', () => {
    expect(checked(`~(${assignments(7, 'q')})`, settingOf('K')).model.worlds).toHaveLength(2 ** 8 - 1);
  });

  test('never hide the one branch that fails', () => {
    for (const branch of range(64)) {
      const leaf = range(6).map((each) => `${(branch >> each) & 1 ? '~' : ''}p${each}`);
      expect(checked(`~(${assignments(6, leaf.join(' | '))})`, settingOf('K')).valid).toBe(true);
    }
  });
});

describe('large inputs', () => {
  const chain = (count, part, connective) => range(count).map(part).join(connective);
  const boxes = (count) => '[]'.repeat(count);

  test.each([
    ['K', 'nested boxes', (n) => `${boxes(n)}p`, false],
    ['KT', 'nested boxes on both sides', (n) => `${boxes(n)}(p & q) -> ${boxes(n)}p`, true],
    ['E', 'nested equivalents', (n) => `${boxes(n)}(p & (p | q)) -> ${boxes(n)}p`, true],
    ['K5', 'nested diamonds', (n) => `~${chain(n, (i) => `<>(p${i} & `, '')}q${')'.repeat(n)}`, false],
    ['K', 'many boxes on both sides', (n) => chain(n, (i) => `([]p${i} -> []q${i})`, ' | '), false],
    ['EC', 'many boxes on both sides', (n) => chain(n, (i) => `([]p${i} -> []q${i})`, ' | '), false],
    ['M', 'many cases', (n) => chain(n, (i) => `([](p${i} & q) -> []p${i})`, ' & '), true],
    ['S5', 'many cases', (n) => chain(n, (i) => `([](p${i} & q) -> []p${i})`, ' & '), true],
  ])('in %s, %s take a linear number of steps', (logic, _, make, valid) => {
    const size = 4000;
    const budget = new Budget(Infinity, 400 * size);
    expect(solve(not(parse(make(size))), settingOf(logic), budget, { evidence: true }).satisfiable).toBe(!valid);
  });

  test('the deepest nesting does not overflow the stack', () => {
    expect(checked(`${boxes(49_990)}(p & q) -> ${boxes(49_990)}p`, settingOf('K')).valid).toBe(true);
  });
});

describe('the budget', () => {
  const random = new Random(3);
  const literal = () => `${random.pick(['', '~'])}p${random.below(600)}`;
  const hard = parse(
    range(2600)
      .map(() => `[](${literal()} | ${literal()} | ${literal()})`)
      .join(' & '),
  );

  test.each(['ECP', 'KD', 'KT', 'S5'])('ends a search in %s when time is up', (logic) => {
    expect(() => solve(hard, settingOf(logic), new Budget(80), { evidence: true })).toThrow(OutOfBudget);
  });

  test('ends a search when memory runs out', () => {
    const before = host.memoryExhausted;
    host.memoryExhausted = () => true;
    try {
      expect(() => solve(hard, settingOf('KD'), new Budget(), { evidence: false })).toThrow(/memory/);
    } finally {
      host.memoryExhausted = before;
    }
  });
});

describe('the guide', () => {
  test('keeps just what a sequent needs', () => {
    const guide = guideFor(settingOf('K'), new Budget());
    const lemma = guide.lemma(parseSequent('[]r, []p, s, [](p -> q) => []q, []s'));
    expect(printSequent(lemma)).toBe('[]p, [](p -> q) => []q');
    expect(guide.lemma(parseSequent('[]p => []q'))).toBeUndefined();
  });

  test.each(KINDS)('in %s gives valid lemmas from which nothing can be dropped', (logic) => {
    const random = new Random(4);
    const setting = settingOf(logic);
    const guide = guideFor(setting, new Budget());
    const isValid = (sequent) => !solve(not(interpretation(sequent)), setting, new Budget(), {}).satisfiable;
    const side = () => range(3).map(() => parse(randomFormula(random, 2 + random.below(4))));
    for (let round = 0; round < 25; round++) {
      const sequent = { left: side(), right: side() };
      const lemma = guide.lemma(sequent);
      expect(lemma !== undefined).toBe(isValid(sequent));
      if (!lemma) continue;
      const smaller = ['left', 'right'].flatMap((name) =>
        lemma[name].map((_, index) => ({ ...lemma, [name]: lemma[name].toSpliced(index, 1) })),
      );
      expect([isValid(lemma), smaller.some(isValid)]).toEqual([true, false]);
    }
  });
});
