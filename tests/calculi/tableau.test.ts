import { describe, expect, test } from 'vitest';
import { prove } from '../../src/index.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { toText } from '../../src/render/index.js';
import { tableauBlocks } from '../../src/render/views/tableau.js';
import { printPieces } from '../../src/syntax/notation.js';
import { chain, checkerOf, rulesOf, saturatedOf, WRONG_STEP } from '../support/trees.js';

const search = (logic, input) => prove({ logic, input, calculus: 'tableau' });
const judge = checkerOf('tableau');
const linesOf = ({ lines }) =>
  lines.map(({ number, content, sources }) => `${number}. ${printPieces(content)} (${sources})`);

test('Example 6.3 a, without its unused line a.7', () => {
  const { derivation } = search('K5', '[]([]B -> [][]B)');
  expect(rulesOf(derivation)).toEqual(['F□t', 'F→', 'F□c', 'F□c', 'T□c', 'clash']);
  const [{ root }] = tableauBlocks(derivation, 'K5', {});
  expect(linesOf(root)).toEqual([
    '1. *: F []([]B -> [][]B) ()',
    '2. *1: F []B -> [][]B (1)',
    '3. *1: T []B (2)',
    '4. *1: F [][]B (2)',
    '5. 2: F []B (4)',
    '6. 3: F B (5)',
    '7. 3: T B (3)',
  ]);
  expect(root.end).toEqual([6, 7]);
});

test('Example 6.3 b, with the model of Lemma 6.9', () => {
  const { search: failed, model } = search('K5', '[]p -> [][]p');
  expect(saturatedOf(failed)).toBe('*: F []p -> [][]p, *: T []p, *: F [][]p, *1: F []p, *1: T p, 2: F p');
  expect(failed.worlds).toEqual(['w0', 'w1', 'w2']);
  expect(model).toMatchObject({ relation: [['w0', 'w1']], clusters: [['w1', 'w2']], valuation: { p: ['w1'] } });
});

test('a branch closes on any formula', () => {
  expect(rulesOf(search('K5', '[](p & q) -> [](p & q)').derivation)).toEqual(['F→', 'clash']);
});

test('KD5 has the rule of Figure 7, and its models are serial', () => {
  const { derivation } = search('KD5', '<>true');
  expect(rulesOf(derivation)).toContain('T□D');
  expect(judge('K5', derivation.root).reason).toMatch(/has no rule/);
  expect(search('KD5', 'p').model).toMatchObject({ relation: [['w0', 'w1']], clusters: [['w1']] });
});

test('no number serves twice in one tableau', () => {
  const { root } = search('K5', '[][]true & [][](p | ~p)').derivation;
  const prefixes = new Set(stepsOf(root).flatMap(({ conclusion }) => conclusion.match(/\*?\d+(?=:)/g) ?? []));
  expect([...prefixes]).toEqual(['*1', '2', '*3', '4']);
});

describe('notation', () => {
  test.each([
    ['• : T □p, 𝟙𝟘 : F p', '*: T []p, *10: F p', 'valid'],
    ['*:T[]p\n*01:Fq\n0:Fp', '*: T []p, *1: F q, 0: F p', 'invalid'],
    ['*1: T T, *1: F F', '*1: T T, *1: F F', 'invalid'],
  ])('%s is read as %s', (text, input, verdict) => expect(search('K5', text)).toMatchObject({ input, verdict }));

  test.each([
    ['1: T p', /needs a limb/],
    ['*1: T p, 1: F p', /both a limb/],
    ['*: p', /the sign T or F/],
    ['w: T p', /a prefix/],
  ])('%s is refused', (text, message) => expect(() => search('K5', text)).toThrow(message));
});

describe('the checker rejects', () => {
  /** Each line adds to the branch before it. */
  const growing = (...lines) =>
    chain(
      ...lines.map((line, index) => [...lines.slice(0, index).map((each) => each.split(' by ')[0]), line].join(', ')),
    );

  test.each([
    ['a limb that is not new', growing('*: F []p, *1: T p by F□t', '*1: F p by clash')],
    ['a twig that is not new', growing('*1: F []p, 2: T p by F□c', '2: F p by clash')],
    ["a twig with a limb's number", growing('*1: F []true by F□c', '1: F true by F⊤')],
    ['a crown possibility that opens a limb', growing('*1: F []true by F□c', '*2: F true by F⊤')],
    ['a trunk necessity at a twig', growing('*: T []p, *1: T q, 2: F p by T□t', '2: T p by clash')],
    ['a necessity at a prefix that does not occur', growing('*: T []false by T□t', '*1: T false by T⊥')],
    ['a crown necessity at the trunk', growing('*: F p, *1: T []p by T□c', '*: T p by clash')],
    ['a clash across prefixes', growing('*: T p, *1: F p by clash')],
  ])('%s', (_, root) => expect(judge('KD5', root).reason).toMatch(WRONG_STEP));

  test('but not a new prefix of any number', () => {
    expect(judge('K5', growing('*1: F []true by F□c', '7: F true by F⊤')).verdict).toBe('accepted');
  });
});

describe('the drawing', () => {
  test('branches, with the closing pair of each branch', () => {
    const [{ root }] = tableauBlocks(search('K5', 'p | q => q, p').derivation, 'K5', {});
    expect(root.branches.map(linesOf)).toEqual([['4. *: T p (1)'], ['5. *: T q (1)']]);
    expect(root.branches.map(({ end }) => end)).toEqual([
      [3, 4],
      [2, 5],
    ]);
  });

  test('marks the open branch of a failed search', () => {
    const [{ root }] = tableauBlocks(search('K5', 'p | q => p').search, 'K5', {});
    expect(root.branches.map(({ end }) => end)).toEqual([[2, 3], 'open']);
  });

  test('grows by one rule a frame', () => {
    const [{ frames }] = tableauBlocks(search('K5', '[]p -> [](q -> p)').derivation, 'K5', { steps: true });
    const roots = frames.map(({ content }) => content[0].root);
    expect(roots.map(({ lines }) => lines.length)).toEqual([1, 3, 4, 5, 7]);
    expect(roots.map(({ end }) => end !== undefined)).toEqual([false, false, false, false, true]);
  });

  test('shows a wrong step with what the rule would need', () => {
    const answer = judge('K5', chain('*: F p | ~p by F∨', '*: F p | ~p, *: T p by clash'));
    expect(toText(answer)).toMatch(/would need/);
  });
});

test.each(['*: Fp', '\\bullet : \\mathsf{F} p', '\\bullet:\\mathsf{F}p', '• : 𝖥p'])('%s has the sign F', (text) => {
  expect(search('K5', text).input).toBe('*: F p');
});

test.each(['*: Top', '*: Free -> p'])('%s has no sign', (text) => {
  expect(() => search('K5', text)).toThrow(/the sign T or F/);
});
