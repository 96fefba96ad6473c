import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { grafted } from '../../src/calculi/grafted/index.js';
import { prove } from '../../src/index.js';
import { parseLogic } from '../../src/logics/logic.js';
import { printPieces } from '../../src/syntax/notation.js';
import { Random, randomFormula } from '../support/random.js';
import { by, chain, checkerOf, rulesOf, saturatedOf, WRONG_STEP } from '../support/trees.js';

const LOGICS = ['K5', 'KD5', 'KTbox', 'KDTbox'];
const search = (logic, input) => prove({ logic, input, calculus: 'grafted' });
const judge = checkerOf('grafted');

test.each(['=>', '=> ;; =>', '=> []false -> false', '=> []p -> p'])(
  'Corollaries 4.9 and 4.14: %s is not derivable',
  (input) => {
    expect(search('K5', input)).toMatchObject({ verdict: 'invalid', checked: 'model' });
  },
);

test.each([
  ['K5', '<>[]p -> []p', '→R* ¬L* □R* □R* W ¬R* 5* Init'],
  ['K5', '[]([]p -> [][]p)', '□R* W →R* K* K* 5* Init'],
  ['KD5', '~[]false', '¬R* □LD* W ⊥L'],
  ['KTbox', '[]([]p -> p)', '□R* W →R* T* Init'],
  ['KTbox', '[][]p -> [][](p | q)', '→R* □R* □L* W Kn* EW ∨R* Init'],
  ['SDL+', '[]p -> <>p', '→R* ¬R* □LD* □L* W ¬L* Init'],
])('in %s, %s is derived by %s', (logic, input, rules) => {
  expect(rulesOf(search(logic, input).derivation).join(' ')).toBe(rules);
});

test('the search applies W before any crown rule, and the model remembers which components came before it', () => {
  const { search: failed, model } = search('K5', '[]p -> [][]p');
  expect(rulesOf(failed)).toEqual(['→R*', '□R*', '□L*', 'W', 'K*', 'saturated']);
  expect(saturatedOf(failed)).toBe('=> ;; p => []p ; => p');
  expect(model).toMatchObject({ relation: [['w0', 'w1']], clusters: [['w1', 'w2']], valuation: { p: ['w1'] } });
});

test.each(['KD5', 'KDTbox'])('in %s, the root of a model sees a world even if the crown stays empty', (logic) => {
  expect(search(logic, 'p').model.relation).toContainEqual(['w0', 'w1']);
});

test('a shift-reflexive model is reflexive but at the root, with a world for each component', () => {
  const { model, search: failed } = search('KTbox', '[]p -> p | [][]p');
  expect(model.relation.map((edge) => edge.join(' '))).toEqual(['w0 w1', 'w1 w1', 'w1 w2', 'w2 w2']);
  expect(failed.worlds).toEqual(['w0', 'w1', 'w2']);
});

test('modal depth costs no call stack', () => {
  const input = `${'[]'.repeat(10_000)}p`;
  expect(prove({ logic: 'KTbox', input, calculus: 'grafted', evidence: false }).verdict).toBe('invalid');
});

test.each([
  ['p ⇒ q ‖ ⇒ r ; s ⇒', 'p => q ;; => r ; s =>'],
  [';; p', '=> ;; => p'],
  ['p, p => ;;', 'p, p =>'],
])('%s is read as %s', (text, read) => expect(search('K5', text).input).toBe(read));

test.each([
  ['p => q ; r => s', /trunk ends at ";;"/],
  ['=> ;; p => ;; => q', /only one trunk/],
])('%s is refused', (text, message) => expect(() => search('K5', text)).toThrow(message));

function randomGraft(random) {
  const side = () => Array.from({ length: random.below(3) }, () => randomFormula(random, 1 + random.below(4)));
  const parts = Array.from({ length: 2 + random.below(2) }, () => [side(), side()]);
  if (random.below(2) === 0) parts[0] = [[], []];
  const [trunk, ...crown] = parts.map(([left, right]) => `${left} => ${right}`);
  return `${trunk} ;; ${crown.join(' ; ')}`;
}

/** By the engine, on the formula interpretation. */
function isValid(logic, text) {
  const list = (side, empty, connective) =>
    `(${[empty, ...side.split(',').filter((each) => each.trim())].map((each) => `(${each})`).join(connective)})`;
  const parts = text.split(/;+/).map((part, index) => {
    const [left, right] = part.split('=>');
    return `${index > 0 ? '[]' : ''}(${list(left, 'true', '&')} -> ${list(right, 'false', '|')})`;
  });
  return prove({ logic, input: parts.join(' | '), evidence: false }).verdict === 'valid';
}

describe.each(LOGICS)('in %s', (logic) => {
  test('a grafted hypersequent is derivable just when its interpretation is valid', () => {
    const random = new Random(58);
    for (let count = 0; count < 40; count++) {
      const text = randomGraft(random);
      expect(search(logic, text).verdict === 'valid', text).toBe(isValid(logic, text));
    }
  });

  test('no rule of R or R* leads from valid premises to an invalid conclusion', () => {
    const random = new Random(33);
    const rules = grafted.rules({ logic: parseLogic(logic), assumptions: [] });
    const invalid = Array.from({ length: 70 }, () => randomGraft(random)).filter((text) => !isValid(logic, text));
    let instances = 0;
    for (const text of invalid) {
      for (const rule of rules) {
        for (const { premises } of rule.instances(grafted.parse(text, { budget: new Budget() }), [])) {
          const texts = premises.map((premise) => printPieces(grafted.pieces(premise)));
          expect(
            texts.every((premise) => isValid(logic, premise)),
            `${rule.name}: ${text}`,
          ).toBe(false);
          instances++;
        }
      }
    }
    expect(instances).toBeGreaterThan(100);
  });
});

describe('the checker of R', () => {
  test.each([
    [
      'K5',
      chain(
        '=> ;; => ~[]false by ¬R',
        '=> ;; []false => by EC',
        '=> ;; []false => ; []false => by IW',
        '=> ;; []false => ; => by 5',
        '=> ;; false => by ⊥L',
      ),
    ],
    [
      'K5',
      chain(
        '=> ;; []p => []p by merge',
        '=> ;; []p => ; => []p by K',
        '=> ;; []p => ; => p by 5',
        '=> ;; p => p by Init',
      ),
    ],
    ['KD5', chain('=> ~[]false ;; by ¬R', '[]false => by □LD', '=> ;; false => by ⊥L')],
    [
      'K5',
      chain(
        '[]p => []p ;; by CL',
        '[]p, []p => []p by □R',
        '[]p, []p => ;; => p by □L',
        '[]p => ;; p => p by W',
        '=> ;; p => p by Init',
      ),
    ],
    ['KTbox', chain('=> ;; []q, []p, r => []p, s by Kn', '=> ;; p => p by Init')],
    [
      'KTbox',
      chain(
        '=> ;; []p => p ; => q by EW',
        '=> ;; []p => p by ICL',
        '=> ;; []p, []p => p by T',
        '=> ;; []p, p => p by Init',
      ),
    ],
    ['K5', by('Cutt', 'p, q => p ;; => r', by('Init', 'p => p'), by('Init', 'p, q => p ;; => r'))],
    ['K5', by('Cutc', '=> ;; => r ; p, q => p', by('Init', '=> ;; p => p ; => r'), by('Init', '=> ;; p, q => p'))],
  ])('accepts a derivation in %s (%#)', (logic, root) => expect(judge(logic, root).verdict).toBe('accepted'));

  test.each([
    [
      'K over a trunk (Remark 3.1)',
      'K5',
      chain(
        '[]p => ;; => []p by K*',
        '[]p => ;; => []p ; => p by □L*',
        '[]p => ;; => []p ; p => p by W',
        '=> ;; => []p ; p => p by Init',
      ),
    ],
    ['a crown axiom over a trunk', 'K5', by('Init', 'q => ;; p => p')],
    ['K with a context', 'K5', chain('=> ;; p => []p by K', '=> ;; p => p by Init')],
    ['5 in a shift-reflexive logic', 'KTbox', chain('=> ;; []p => ; => p by 5', '=> ;; p => p by Init')],
    ['Kn that keeps an unboxed formula', 'KTbox', chain('=> ;; p => []p by Kn', '=> ;; p => p by Init')],
    ['Kn in a Euclidean logic', 'K5', chain('=> ;; []p => []p by Kn', '=> ;; p => p by Init')],
    ['T in the trunk', 'KTbox', chain('[]p => p ;; by T', 'p => p by Init')],
    ['a weakening that adds', 'K5', chain('=> p ;; by W', 'p => p by Init')],
    ['a cut that loses a formula', 'K5', by('Cutt', '=> p ;;', by('Init', 'p => p'), by('Init', 'p => p'))],
  ])('rejects %s', (_, logic, root) => expect(judge(logic, root).reason).toMatch(WRONG_STEP));
});

test('a written derivation may end in the generalised axioms of Lemma 3.5', () => {
  expect(judge('K5', by('id', '[]p => []p')).verdict).toBe('accepted');
  expect(judge('KTbox', by('id', '=> ;; q, []p => []p')).verdict).toBe('accepted');
  for (const root of [by('Init', '[]p => []p'), by('id', '[]p => ;; => []p'), by('id', '=> ;; p => ; => p')]) {
    expect(judge('K5', root).reason).toMatch(WRONG_STEP);
  }
});

test('the bars of the paper are read, or their spelling is given', () => {
  expect(search('K5', '\\Rightarrow \\| p \\Rightarrow p').input).toBe('=> ;; p => p');
  for (const text of ['⇒ ‖ □p ⇒ | ⇒ p', '⇒ ‖ p ⇒ q | q ⇒ p']) {
    expect(() => search('K5', text)).toThrow(/A => B ;; C => D ; E => F/);
  }
});
