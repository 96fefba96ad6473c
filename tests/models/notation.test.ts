import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { modelToJson } from '../../src/models/json.js';
import { parseModel, printModel } from '../../src/models/notation.js';
import { printFormula } from '../../src/syntax/print.js';
import { mutated } from '../support/mutate.js';
import { Random } from '../support/random.js';

const read = (text) => modelToJson(parseModel(text).model);

const AWKWARD = [
  ...['w', 'w1', "w'", '1', '1a', '007', 'α', '世界', 'V', 'N', 'v', 'or', 'true', '__proto__', 'constructor'],
  ...['root', 'Worlds', 'eval', 'kripke', 'cluster', 'non', 'non-normal', 'bi', 'closure', 'root.1', 'rooted'],
  ...['', ' ', 'a b', 'a,b', '{', '}', '"', '\\', '#', '->', '$w', 'w$', '\n', '\u2028', '\u0085', '\u202e', '\ud800'],
  ...['e\u0301', '𝑤', '\\alpha', 'w_{1}', 'w’', '∅', '😀', '•1', '\u{e0001}'],
];

function randomModel(random) {
  const some = (make) => Array.from({ length: random.below(4) }, make);
  const worlds = [...new Set([...some(() => random.pick(AWKWARD)), random.pick(AWKWARD)])];
  const set = () => worlds.flatMap((_, world) => (random.below(2) ? [world] : []));
  const flag = () => random.below(2) === 0;
  const valued = {
    worlds,
    root: random.below(worlds.length),
    valuation: new Map(some(() => [random.pick(AWKWARD), set()])),
  };
  return random.pick([
    { kind: 'kripke', ...valued, successors: worlds.map(set), clusters: some(set), nonNormal: set() },
    {
      kind: 'neighbourhood',
      ...valued,
      neighbourhoods: worlds.map(() => some(set)),
      intersections: flag(),
      supersets: flag(),
    },
    { kind: 'bi-neighbourhood', ...valued, pairs: worlds.map(() => some(() => [set(), set()])), intersections: flag() },
  ]);
}

describe('reading', () => {
  test('a Kripke model', () => {
    expect(
      read('worlds w, u, v # three\nroot u\nw -> u,\n  v\ncluster u v\nnon-normal w\nV(p) = {u}\nv: p, q'),
    ).toEqual({
      kind: 'kripke',
      worlds: ['w', 'u', 'v'],
      root: 'u',
      valuation: { p: ['u', 'v'], q: ['v'] },
      relation: [
        ['w', 'u'],
        ['w', 'v'],
      ],
      clusters: [['u', 'v']],
      nonNormal: ['w'],
    });
  });

  test('the kind follows from the lines', () => {
    expect(read('worlds 1 2; N(1) = {{1}, ∅}; closure supersets')).toMatchObject({
      neighbourhoods: { 1: [['1'], []], 2: [] },
      closure: ['supersets'],
    });
    expect(read('worlds: a, b\r\nN(a) = ({a}, {b}), ({}, {})').pairs.a).toEqual([
      [['a'], ['b']],
      [[], []],
    ]);
  });

  test('an empty family differs from the family of the empty set', () => {
    expect(read('worlds w; N(w) = {}').neighbourhoods.w).toEqual([]);
    expect(read('worlds w; N(w) = {{}}').neighbourhoods.w).toEqual([[]]);
  });

  test('arrows may be chained', () => {
    expect(read('worlds a b c\na -> b -> c, a\nc -> c').relation.join(' ')).toBe('a,b b,a b,c c,c');
  });

  test('a set may run over several lines', () => {
    expect(read('worlds w u\nN(w) = {\n  {w},\n  {u}\n}').neighbourhoods.w).toEqual([['w'], ['u']]);
  });

  test('atoms are spelt as in formulas', () => {
    const { model, formulas } = parseModel('worlds w\nV(\\varphi_{1}) = {w}\neval \\Box \\varphi_{1} # why');
    expect([...model.valuation.keys()]).toEqual(['φ_1']);
    expect(formulas.map((formula) => printFormula(formula))).toEqual(['[]φ_1']);
  });

  test.each([
    ['worlds w\n\nw -> u', /^Line 3: the world "u" is not declared/],
    ['w -> u', /^Line 1: the world "w" is not declared[^]*worlds w1, w2/],
    ['worlds w\np: w', /^Line 2: [^]*write V\(p\)/],
    ['worlds w, w', /declared twice/],
    ['worlds w\nw -> w\nN(w) = {}', /^Line 3: .*kripke model/],
    ['worlds w\nN(w) = {{w}, ({w}, {})}', /^Line 2: a pair does not fit/],
    ['worlds w\nN(w) = {w}', /^Line 2: .*not worlds/],
    ['worlds w\nV(p) = {w\nV(q) = {}', /^Line 2: the bracket "{" is never closed/],
    ['worlds w\nclustre w', /^Line 2: .*Did you mean cluster/],
    ['worlds w\neval p\n\neval p &', /^Line 4: expected a formula/],
    ['worlds w\nroot w\nroot w', /^Line 3: the root is given twice/],
    ['worlds "w', /never closed/],
    ['# nothing', /no worlds/],
  ])('%j is refused', (text, message) => expect(() => parseModel(text)).toThrow(message));

  test('100,000 worlds', () => {
    const worlds = Array.from({ length: 100_000 }, (_, world) => `w${world}`);
    expect(parseModel(`worlds ${worlds.join(' ')}\nw0 -> ${worlds.join(', ')}`).model.successors[0]).toHaveLength(
      100_000,
    );
  });
});

test('printed models read back the same, whatever their names', () => {
  const random = new Random(1);
  for (let round = 0; round < 1500; round++) {
    const model = randomModel(random);
    expect(parseModel(printModel(model)).model).toEqual(model);
  }
});

test('damaged text is read, or refused with its line', () => {
  const random = new Random(2);
  let refused = 0;
  for (let round = 0; round < 4000; round++) {
    const text = mutated(random, `${printModel(randomModel(random))}\neval []p -> p`);
    try {
      parseModel(text);
    } catch (error) {
      if (!(error instanceof InputError && error.position)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(1000);
});
