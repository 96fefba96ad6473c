import { describe, expect, test } from 'vitest';
import { CALCULI } from '../../src/calculi/table.js';
import { parseLogic } from '../../src/logics/logic.js';
import { compose } from '../../src/render/compose.js';
import { bundle, canShow, toLatex, toText } from '../../src/render/index.js';
import { markedRuns, plainPieces } from '../../src/render/spans.js';
import { documentText } from '../../src/render/text/index.js';
import { derivationBlocks } from '../../src/render/views/parts.js';
import { prove, sat } from '../../src/tasks/prove.js';
import { imagesIn } from './samples.js';

const M = '[](p & q) -> []p';
const K = '[](p -> q) -> []p -> []q';
const text = (logic, input, more = {}, options = {}) => toText(prove({ logic, input, ...more }), options);
const treeOf = (value, options = {}) => compose(value, options).find(({ kind }) => kind === 'proof').root;
const marked = ({ conclusion, principal }) =>
  markedRuns(conclusion, principal).flatMap(({ pieces, marked }) => (marked ? [plainPieces(pieces)] : []));

describe('derivations', () => {
  test('are drawn as on paper where they fit', () => {
    expect(toText(prove({ logic: 'M', input: M, calculus: 'g3' }).derivation).split('\n')).toEqual([
      '    ──────── init',
      '    p, q ⇒ p',
      '   ───────── L∧',
      '   p ∧ q ⇒ p',
      ' ───────────── LR-M',
      ' □(p ∧ q) ⇒ □p',
      '─────────────── R⊃',
      '⇒ □(p ∧ q) → □p',
    ]);
  });

  test('become an outline in a narrow terminal', () => {
    expect(text('K', 'p & q => q & p', { calculus: 'g3' }, { columns: 12 })).toMatch(
      /├─ p, q ⇒ q {3}\(init\)\n└─ p, q ⇒ p/,
    );
  });

  test('have their principal formulas marked, even apart from their answer', () => {
    const answer = prove({ logic: 'M', input: M, calculus: 'g3' });
    for (const value of [answer, answer.derivation]) {
      expect(marked(treeOf(value).premises[0])).toEqual(['□(p ∧ q)', '□p']);
    }
  });

  test('have a wrong step marked, and only that', () => {
    const root = {
      rule: 'L∧',
      conclusion: 'p & q => r',
      premises: [{ rule: 'init', conclusion: 'p, q => r', premises: [] }],
    };
    const [block] = derivationBlocks(
      { calculus: 'g3', root },
      { logic: 'E', faults: new Map([[root.premises[0], 'no axiom']]) },
    );
    expect(documentText([block])).toMatch(/─ init ✗1\n[^]*─ L∧\n[^]*✗1 no axiom$/);
  });

  test('lose only idle contexts when wide, and say so', () => {
    const answer = prove({ logic: 'K', input: K });
    const pairs = [[treeOf(answer), treeOf(answer, { contexts: true })]];
    for (const [short, full] of pairs) {
      expect(marked(short)).toEqual(marked(full));
      short.premises.forEach((premise, index) => pairs.push([premise, full.premises[index]]));
    }
    expect(toText(answer)).toMatch(/…[^]*--contexts/);
    expect(toText(answer, { contexts: true })).not.toContain('…');
  });

  test('grow by one inference a frame', () => {
    const { frames } = compose(prove({ logic: 'M', input: M, calculus: 'g3' }), { steps: true }).at(-1);
    const inferences = (step) => (step.rule ? 1 : 0) + step.premises.reduce((sum, each) => sum + inferences(each), 0);
    expect(frames.map(({ content }) => inferences(content[0].root))).toEqual([1, 2, 3, 4]);
  });
});

describe('countermodels', () => {
  const shown = (model, input) => toText({ ...prove({ logic: 'E', input }), model });
  const valued = { worlds: ['w', 'u', 'v'], root: 'w', valuation: { p: ['u'], q: ['u', 'v'] } };

  test('of Kripke name the world that settles each box and diamond', () => {
    const lines = shown(
      {
        kind: 'kripke',
        ...valued,
        relation: [
          ['w', 'u'],
          ['w', 'v'],
        ],
      },
      '[]q & <>p -> []p',
    );
    expect(lines).toContain('At w, □q and ◇p are true but □p is false.');
    expect(lines).toContain('□q is true at w: it sees {u, v}, where q is true.');
    expect(lines).toContain('◇p is true at w: it sees u, where p is true.');
    expect(lines).toContain('□p is false at w: it sees v, where p is false.');
    expect(lines).toMatch(/^◇p +\{w\} +true$/m);
    expect(lines).not.toContain('□¬p');
  });

  test('explain a non-normal world', () => {
    expect(shown({ kind: 'kripke', ...valued, nonNormal: ['w'] }, '[]true')).toContain('this world is non-normal');
  });

  test('with neighbourhoods name the set', () => {
    const lines = shown({ kind: 'neighbourhood', ...valued, neighbourhoods: { w: [['u']] } }, '[]p -> []q');
    expect(lines).toContain('□p is true at w: ⟦p⟧ = {u} is one of its neighbourhoods.');
    expect(lines).toContain('□q is false at w: ⟦q⟧ = {u, v} is not among its neighbourhoods.');
  });

  test('with pairs name the world that spoils the pair', () => {
    const lines = shown({ kind: 'bi-neighbourhood', ...valued, pairs: { w: [[['u'], ['v']]] } }, '[]p -> []q');
    expect(lines).toContain('□q is false at w: ⟦q⟧ = {u, v} contains v, from the outside of its only pair ({u}, {v}).');
  });

  test('come with the failed search and its worlds, or with their source', () => {
    expect(text('E', M, { calculus: 'hypersequent' })).toMatch(/saturated[^]*part of the saturated sequent +world/);
    expect(text('E', M, { calculus: 'g3' })).toContain('g3 yields no model of its own');
  });

  test('warn of atoms that are drawn alike', () => {
    expect(text('K', 'p1 -> p_1')).toContain('p1 and p_1 are different atoms');
  });
});

test('the headline gives the verdict and the input as read', () => {
  expect(text('m', 'box(p and q) implies box p')).toMatch(/^Valid in M: □\(p ∧ q\) → □p\n.*checked/);
  expect(toText(sat({ logic: 'KD', input: '[]false' }))).toMatch(/^Unsatisfiable in KD: □⊥\nA refutation/);
  expect(text('K', K, { timeout: 0 })).toMatch(/^Unknown[^]*Timed out/);
});

test.each(CALCULI)('the rules of $name are drawn wholly in our own type', async (calculus) => {
  const logic = ['ECN', 'KD5'].find((name) => calculus.covers(parseLogic(name)));
  const images = imagesIn((await bundle({ op: 'rules', logic, calculus: calculus.name }))['text/html']);
  expect(images.length).toBeGreaterThan(0);
  expect(images.join()).not.toContain('<text');
  expect(await toLatex({ op: 'rules', logic, calculus: calculus.name })).not.toContain('\\unichar');
});

test('only answers, models and derivations can be shown', () => {
  const answer = prove({ logic: 'E', input: M });
  expect([answer, answer.model, prove({ input: K }).derivation, { op: 'logics' }].map(canShow)).not.toContain(false);
  const others = [
    null,
    'p',
    [],
    {},
    { op: 'prove', input: M },
    { op: 'prove' },
    { op: 'constructor', verdict: 'valid' },
  ];
  expect([...others, { op: 'prove', verdict: 'error' }].map(canShow)).not.toContain(true);
});
