import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { InputError } from '../../src/base/errors.js';
import { parseKnowledgeBase } from '../../src/description/knowledge-base.js';
import { Terms } from '../../src/description/normal-form.js';
import { printExpression } from '../../src/description/print.js';
import { Random } from '../support/random.js';
import { randomLine } from './naive.js';

const formula = (text) => parseKnowledgeBase(text)[0].formula;
const read = (text, options = {}) =>
  parseKnowledgeBase(text, options)
    .map((line) => printExpression(line.formula))
    .join('\n');

describe('reading a knowledge base', () => {
  it.each([
    ['A ⊓ ¬B ⊑ ∃r.(C ⊔ ⊥)', 'A & ~B <= exists r.(C | Bottom)'],
    ['⊤ ⊑ ∀r.□₂◇₁₀A', 'Top <= forall r.[2]<10>A'],
    ['[]A ≡ <>B', '[1]A == <1>B'],
    ['$\\Box_{2}(A \\sqcap B \\sqsubseteq \\exists r.\\Diamond_3 C)$', '[2](A & B <= exists r.<3>C)'],
    ['\\mathsf{Cat} \\equiv \\forall \\mathit{eats}.\\Box_1A', 'Cat == forall eats.[1]A'],
    ['Parent EquivalentTo Person and hasChild some owl:Thing', 'Parent == Person & exists hasChild.Top'],
    ['Class: Vegan SubClassOf: eats only (not Animal or Nothing)', 'Vegan <= forall eats.(~Animal | Bottom)'],
    ['Cat DisjointWith Dog that r some s only A', 'Cat & (Dog & exists r.forall s.A) <= Bottom'],
    ['A ⊒ B', 'B <= A'],
    ['(A <= B) ≡ true', '(A <= B) <-> true'],
    ['Op v P <= O', 'Op | P <= O'],
    ['Box <= Value & Self & box A', 'Box <= Value & Self & [1]A'],
    ['exists r.A & B <= [1]A | B', 'exists r.A & B <= [1]A | B'],
    ['[(A <= B) => {C <= D}] ≡ (A <= A)', '(A <= B) -> (C <= D) <-> (A <= A)'],
    ['[1]true & ~[2]⊥ & (true <= A)', '[1]true & ~[2]false & (Top <= A)'],
    ['__proto__ <= exists constructor.toString', '__proto__ <= exists constructor.toString'],
    ['\ufeffA <= B.\r\n# a remark\r\n(C <= D);  <1>(A <= A)\r\n', 'A <= B\nC <= D\n<1>(A <= A)'],
    ['A <=\n  B\n  & C\n[1](A <= B)\n~A <= B', 'A <= B & C\n[1](A <= B)\n~A <= B'],
  ])('reads %s', (text, canonical) => expect(read(text)).toBe(canonical));

  it.each([
    ['A & B', /the concept "A & B" stands where a formula belongs/],
    ['Top', /the concept "Top" stands where a formula belongs/],
    ['(A <= B) & C', /the concept "C" stands where a formula belongs/],
    ['A <= B & C <= D', /stands where a concept belongs[^]*in brackets/],
    ['exists r.(A <= B)', /the formula "A <= B" stands where a concept belongs/],
    ['A <= exists r.B\nr <= A', /Line 2: "r" is used both as a role and as a concept/],
    ['A <= A some B', /"A" is used both as a role and as a concept/],
    ...[
      'A(a)',
      'r(a, b)',
      'a : A',
      '(a, b) : r',
      'a ∈ A',
      'ann Types: A',
      'A <= exists r.B\nr(a, b)',
      '(A & B)(a)',
      'A(Ann)',
    ].map((text) => [text, /assertions are outside ALC/]),
    ...[
      'A <= >= 2 r.B',
      'A ⊑ ≤1 r',
      'A <= (<= 3 r.Top)',
      'A SubClassOf r min 2 B',
      'A \\sqsubseteq \\geq_2 r.B',
      'A ⊑ ∃≥2 r.B',
      'A ⊑ B ⊓ =1 r',
    ].map((text) => [text, /number restrictions are outside ALC/]),
    ...[
      'A ⊑ ∃r⁻.B',
      'A <= exists r^-.B',
      'A <= exists r^{-1}.B',
      'A <= forall r-.B',
      'A <= inverse r some B',
      'A <= exists inv(r).B',
      'A <= inverse(r) only B',
    ].map((text) => [text, /inverse roles are outside ALC/]),
    ['A <= exists r.{ann}', /nominals are outside ALC/],
    ['A <= r value ann', /nominals are outside ALC/],
    ['A <= r some Self', /self restrictions are outside ALC/],
    ['r SubPropertyOf s', /role axioms are outside ALC/],
    ['A <= exists r', /exists r.Top/],
    ['A <= [agent]B', /Modalities are numbered/],
    ['A <= \\Box_i B', /Modalities are numbered/],
    ['A <= (B\nC <= D', /never closed/],
    ['A <= B => C <= D', /--entails/],
    ['A <= B C', /a connective is missing/],
    [' # nothing', /the input is empty/],
  ])('refuses %s', (text, message) => expect(() => parseKnowledgeBase(text)).toThrow(message));

  it('numbers lines as they stand in the file', () => {
    const lines = parseKnowledgeBase('# heading\n\nA <= B\r\n & C\rC <= D', { firstLine: 2 });
    expect(lines.map(({ number }) => number)).toEqual([4, 6]);
  });

  it('warns of names that look like something else', () => {
    const warnings = new Set();
    read('T <= {Ann}', { warnings });
    expect([...warnings].join()).toMatch(/write Top.*no nominals/);
  });

  it('expands abbreviations', () => {
    expect(read('X <= [2]X', { abbreviations: new Map([['X', 'A | []true']]) })).toBe('A | [1]Top <= [2](A | [1]Top)');
  });

  it('reads back what it prints, also in normal form', () => {
    const random = new Random(1);
    const terms = new Terms(new Budget());
    for (let round = 0; round < 300; round++) {
      const original = formula(randomLine(random, 3));
      expect(formula(printExpression(original))).toEqual(original);
      const normal = terms.normalForm(original);
      expect(terms.normalForm(formula(printExpression(normal))).id).toBe(normal.id);
    }
  });

  it('answers any text with a tree that it can print, or with an input error', () => {
    const random = new Random(2);
    const junk = [
      ...'()[]{}<>=.,:;~&|-^_\\\n1∃⊑□₂⁻',
      'some',
      'Top',
      'true',
      'box',
      'exists',
      'v',
      'owl:',
      'Class:',
      ' ',
      '',
      '',
    ];
    let accepted = 0;
    for (let round = 0; round < 3000; round++) {
      const text = randomLine(random, 2);
      const place = random.below(text.length);
      let canonical;
      try {
        canonical = read(text.slice(0, place) + random.pick(junk) + text.slice(place + random.below(3)));
      } catch (error) {
        if (error instanceof InputError) continue;
        throw error;
      }
      expect(read(canonical)).toBe(canonical);
      accepted++;
    }
    expect(accepted).toBeGreaterThan(100);
  });

  it('reads 50,000 levels, and refuses more', () => {
    const deep = `A <= ${'exists r.[1]~'.repeat(16_666)}~~B`;
    expect(read(deep)).toBe(deep);
    expect(read(`${'('.repeat(50_000)}A <= B${')'.repeat(50_000)}`)).toBe('A <= B');
    expect(() => read(`A <= ${'~'.repeat(50_001)}B`)).toThrow(/50,000 levels/);
  });
});
