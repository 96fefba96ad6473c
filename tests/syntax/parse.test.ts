import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { withFormulas } from '../../src/syntax/formula.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { printFormula, UNICODE } from '../../src/syntax/print.js';
import { splitProblems } from '../../src/syntax/problems.js';
import { parseSequent, printGoal } from '../../src/syntax/sequent.js';
import { Random, randomFormula } from '../support/random.js';

const read = (text, options?) => printGoal(parseSequent(text, options));
const each = (spellings, template) => spellings.split(' ').map((spelling) => template.replace('@', () => spelling));

describe('spellings', () => {
  test.each([
    ['~p', each('¬ ! - not NOT \\neg \\lnot', '@ p')],
    ['p & q', each('∧ && /\\ ^ and And \\land \\wedge', 'p @ q')],
    ['p | q', each('∨ || \\/ or v \\lor \\vee', 'p @ q')],
    ['p -> q', each('→ ⊃ --> implies \\to \\rightarrow \\supset', 'p @ q')],
    ['p <-> q', each('↔ ≡ <=> iff \\leftrightarrow', 'p @ q')],
    ['[]p', each('□ ◻ ☐ box \\Box \\square O', '@ p')],
    ['<>p', each('◇ ◊ ♢ ⋄ dia \\Diamond \\lozenge P ~[]~', '@ p')],
    ['true', each('⊤ \\top $true TRUE True', '@')],
    ['false', each('⊥ _|_ \\bot $false FALSE', '@')],
    ['p => q', each('⇒ ⟹ |- |= ⊢ ⊨ \\vdash \\models \\Rightarrow', 'p @ q')],
  ])('%s', (canonical, spellings) => {
    for (const spelling of spellings) expect(read(spelling), spelling).toBe(canonical);
  });

  test.each([
    ['p | q & r -> s <-> t', 'p | q & r -> s <-> t'],
    ['(p -> q) -> r', '(p -> q) -> r'],
    ['p -> (q -> r)', 'p -> q -> r'],
    ['p & (q & r)', 'p & (q & r)'],
    ['{[p | q] & r}', '(p | q) & r'],
    ['[](p => q) => r', '[](p -> q) => r'],
    ['p&q|-p', 'p & q => p'],
    ['P v Q', 'P | Q'],
    ['v v ~v', 'v | ~v'],
    ['OPq & Pay & P1', '[]<>q & Pay & P1'],
    ['O(pay) -> P', '[]pay -> P'],
    ['$\\Box\\left(p \\,\\land\\, q\\right)$', '[](p & q)'],
    ['\\varphi_{1} \\to \\mathit{rain}', 'φ_1 -> rain'],
    ['\ufeffp\u00a0&\u200b\r\n q # why', 'p & q'],
    ["雨 & дождь' & p₁", "雨 & дождь' & p₁"],
    ['𝑝 → 𝑞', 'p -> q'],
    ['__proto__ & constructor', '__proto__ & constructor'],
    ['p, q =>', 'p, q =>'],
    ['=> p, q', '=> p, q'],
  ])('%s is read as %s', (typed, canonical) => expect(read(typed)).toBe(canonical));

  test('T and F are atoms, with a warning', () => {
    const warnings = new Set();
    expect(read('T -> p', { warnings })).toBe('T -> p');
    expect([...warnings]).toEqual(['T is read as an atom. For the constant, write true.']);
  });

  test('atoms that look alike stay apart, with a warning', () => {
    const warnings = new Set();
    expect(read('p₁ -> p_1', { warnings })).toBe('p₁ -> p_1');
    expect([...warnings]).toEqual(['p₁ and p_1 look alike, but are different atoms.']);
  });

  test('an abbreviation stands for its whole formula', () => {
    expect(read('~A', { abbreviations: new Map([['A', 'p | q']]) })).toBe('~(p | q)');
  });
});

describe('errors', () => {
  test('show the line, a caret and a fix', () => {
    expect(() => read('p &\n[](q r)', { firstLine: 4 })).toThrow(
      'Line 5: a connective is missing before "r".\n  [](q r)\n       ^\nJoin the two formulas with &, |, -> or <->.',
    );
  });

  test.each([
    ['(p & q', /never closed/],
    ['(p & q]', /does not match/],
    ['p)', /closes nothing/],
    ['p &', /expected a formula/],
    ['\\Bxo p', /Did you mean \\Box/],
    ['p @ q', /U\+0040/],
    ['<a>p', /one modality/],
    ['p \u001b[31m', /^[^\p{Cc}]*(\n[^\p{Cc}]*)*$/u],
  ])('%j', (text, message) => expect(() => read(text)).toThrow(message));
});

describe('problems', () => {
  const split = (text) => splitProblems(text).map(({ input, firstLine }) => [firstLine, read(input)]);

  test.each([
    ['p\nq', ['p', 'q']],
    ['p &\nq\n-> r\n-r', ['p & q -> r', '~r']],
    ['p\n=> q\n=> r', ['p => q', 'r']],
    ['p,\nq =>\nr', ['p, q => r']],
    ['p\nv q\nv v q\nv', ['p | q', 'v | q', 'v']],
    ['p -> P\nq', ['p -> P', 'q']],
    ['# none\n\n', []],
    ['begin -> end', ['begin -> end']],
  ])('%j', (text, expected) => expect(split(text).map(([, input]) => input)).toEqual(expected));

  test('know their lines, and an unclosed bracket spoils only its own', () => {
    const problems = splitProblems('# two\r\n(p & q\r\n\r\n  r # end');
    expect(problems).toEqual([
      { input: '(p & q', firstLine: 2 },
      { input: '  r', firstLine: 4 },
    ]);
  });

  test('a Logics Workbench file', () => {
    const text = 'benchmark formulas mine.txt\r\nbegin\r\n1: (box p0) -> p0\r\n2: (dia p1) v\r\n true\r\nend\r\n';
    expect(split(text)).toEqual([
      [3, '[]p0 -> p0'],
      [4, '<>p1 | true'],
    ]);
  });

  test('an InToHyLo file', () => {
    expect(split('begin\n[r1](p1 | ~p2);\n<r1> true -> p1\nend')).toEqual([[1, '[](p1 | ~p2) & (<>true -> p1)']]);
    expect(() => split('begin\n[r1]p1 & <r2>p1\nend')).toThrow(/several modalities \(r1, r2\)/);
  });
});

test('printing then parsing gives the same tree', () => {
  const random = new Random(1);
  for (let round = 0; round < 2000; round++) {
    const formula = parseFormula(randomFormula(random, 1 + random.below(25), ['p', 'v', 'O', 'P', 'Q', "φ'"]));
    expect(parseFormula(printFormula(formula))).toBe(formula);
    expect(parseFormula(printFormula(formula, UNICODE))).toBe(formula);
  }
});

test('any text gives a value that prints and reads back, or our own error', () => {
  const words = 'p v O P Op ~ & | -> <-> [] <> ( ) [ ] { } => |- , ; \\ \\Box \\phi $ # _ ^ 1 1: true begin end';
  const soup = fc
    .array(fc.constantFrom(...words.split(' '), ' ', '\n'), { maxLength: 12 })
    .map((list) => list.join(''));
  const property = fc.property(fc.oneof(soup, soup, fc.string({ unit: 'binary', maxLength: 8 })), (text) => {
    let sequents;
    try {
      sequents = splitProblems(text).map(({ input }) => parseSequent(input));
    } catch (error) {
      return void expect(error).toBeInstanceOf(InputError);
    }
    for (const sequent of sequents) expect(parseSequent(printGoal(sequent))).toEqual(sequent);
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});

describe('limits', () => {
  test.each([
    ['boxes', `${'[]'.repeat(50_000)}p`],
    ['brackets', `${'~(p & '.repeat(50_000)}p${')'.repeat(50_000)}`],
    ['a chain of arrows', `${'p -> '.repeat(500_000)}p`],
  ])('%s read and print', (_, text) => withFormulas(() => expect(read(text) === text).toBe(true)));

  test('deeper or larger input is refused', () => {
    expect(() => read(`${'('.repeat(50_001)}p${')'.repeat(50_001)}`)).toThrow(/limit of 50,000 levels/);
    expect(() => read(`${'p & '.repeat(300_000)}${'('.repeat(60_000)}p`)).toThrow(/limit of 50,000 levels/);
    expect(read(`p # ${'('.repeat(1_000_000)}`)).toBe('p');
    expect(() => read('p'.repeat(2 ** 25 + 1))).toThrow(/limit of 32 MB/);
  });
});
