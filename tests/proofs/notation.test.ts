import { describe, expect, test } from 'vitest';
import { CALCULI, calculusNamed } from '../../src/calculi/table.js';
import { check, InputError, prove, toNotation } from '../../src/index.js';
import { commonLogics, parseLogic } from '../../src/logics/logic.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { parseOutline, readOutline } from '../../src/proofs/notation.js';
import { ruleMeant } from '../../src/proofs/rule-names.js';
import { toText } from '../../src/render/index.js';
import { atom } from '../../src/syntax/formula.js';
import { mutated } from '../support/mutate.js';
import { Random, randomConjecture } from '../support/random.js';

const logicsOf = (calculus) => commonLogics().filter((name) => calculus.covers(parseLogic(name)));

/** Seeded answers with a derivation. `by` and `calculus` are words of the notation. */
function derivable(calculus, count) {
  const random = new Random(11);
  const [logics, answers] = [logicsOf(calculus), []];
  while (answers.length < count) {
    const input = randomConjecture(
      random,
      random.pick([
        ['by', 'calculus'],
        ['p', "φ'"],
        ['v', 'O'],
      ]),
    );
    const logic = random.pick(logics);
    if (prove({ input, logic, evidence: false }).verdict === 'valid')
      answers.push(prove({ input, logic, calculus: calculus.name }));
  }
  return answers;
}

const ASCII = {
  '∧': '&',
  '∨': '|',
  '¬': '~',
  '→': '->',
  '⊃': '->',
  '↔': '<->',
  '□': '[]',
  '◇': '<>',
  '⊥': 'bot',
  '⊤': 'top',
  '∀': 'forall',
  '∃': 'exists',
  '⊩': '',
  τ: 'tau',
};

describe.each(CALCULI)('$name', (calculus) => {
  const answers = derivable(calculus, 20);

  test('printed derivations read back the same', () => {
    for (const { logic, input, derivation } of answers) {
      const answer = check({ logic, input, derivation: toNotation(derivation) });
      expect([answer.verdict, answer.derivation]).toEqual(['accepted', derivation]);
    }
  });

  test('they are accepted without the names of their rules, and not without a leaf', () => {
    for (const { logic, derivation } of answers) {
      const unnamed = ({ conclusion, premises }) => ({ rule: '', conclusion, premises: premises.map(unnamed) });
      const text = toNotation({ ...derivation, root: unnamed(derivation.root) });
      expect(check({ logic, derivation: text }).verdict, text).toBe('accepted');
      const lines = toNotation(derivation).split('\n');
      if (lines.length > 2) expect(check(lines.slice(0, -1).join('\n'), logic).faults).toHaveLength(1);
    }
  });

  test('every rule can be typed in ASCII', () => {
    for (const logic of logicsOf(calculus)) {
      const names = calculus.rules({ logic: parseLogic(logic), assumptions: [atom('p')] }).map(({ name }) => name);
      const typed = names.map((name) => name.normalize('NFKC').replace(/\P{ASCII}/gu, (sign) => ASCII[sign] ?? '?'));
      expect(typed.map((name) => ruleMeant(name, names))).toEqual(names);
    }
  });

  test('damaged text is refused with its line, or rejected, or still derives something valid', () => {
    const random = new Random(12);
    for (let round = 0; round < 150; round++) {
      const { logic, derivation } = random.pick(answers);
      const text = mutated(random, toNotation(derivation).replace(/.*\n/, ''));
      let answer;
      try {
        answer = check({ logic, calculus: calculus.name, derivation: text });
      } catch (error) {
        if (error instanceof InputError && (error.position || text.startsWith('{'))) continue;
        throw error;
      }
      if (answer.verdict === 'accepted' && !answer.notation) expect(prove(answer.input, logic).verdict).toBe('valid');
    }
  });
});

describe('a written derivation', () => {
  const WRONG = '# mine\n[](p & q) => []p & []r\n  [](p & q) => []p  by LR-M\n    p => p\n  [](p & q) => []r';

  test('has each wrong step named, with what its rule would need', () => {
    const answer = check({ logic: 'M', calculus: 'g3', derivation: WRONG });
    expect(answer.faults).toEqual([
      { step: 1, line: 3, message: expect.stringContaining('LR-M would need the premise "p & q => p"') },
      { step: 3, line: 5, message: expect.stringContaining('no rule gives this') },
    ]);
    expect([answer.verdict, answer.derivation.root.rule]).toEqual(['rejected', 'R∧']);
    expect(toText(answer)).toMatch(/Line 3:[^]*Line 5:/);
  });

  test('is judged in the calculus that fits it, if none is named', () => {
    const text = '[](p & q) => []p\n\tp & q => p by \\land L\n\t\tp, q => p';
    expect(check(text, 'M')).toMatchObject({ verdict: 'accepted', derivation: { calculus: 'g3' } });
    expect(check(text, 'E').verdict).toBe('rejected');
  });

  test('may begin with a formula, in any calculus', () => {
    expect(check('p | ~p\n  [p | ~p, p, ~p]', 'S5').verdict).toBe('accepted');
  });

  test('must conclude the input, if there is one', () => {
    expect(check({ input: 'p => q', derivation: 'p => p' })).toMatchObject({ verdict: 'rejected', faults: [] });
  });

  test('may use an assumption only if it is made', () => {
    const derivation = '=> p by global\n  p => p';
    expect([['p'], ['q'], []].map((assume) => check({ derivation, assume }).verdict)).toEqual([
      'accepted',
      'rejected',
      'rejected',
    ]);
  });

  test('cannot pass off a failed search', () => {
    expect(check(toNotation(prove('[]p -> p', { calculus: 'hypersequent' }).search)).verdict).toBe('rejected');
  });

  test.each([
    ['p => p\nq => q', /^Line 2: this line is not indented below the conclusion on line 1/],
    ['p => p\n    q => q\n  r => r', /^Line 3: the indentation matches no line above[^]*line 2/],
    ['p => p\n  q => q\n\tr => r', /^Line 3: .*tabs and spaces/],
    ['p => p\n\n  q & => q by init', /^Line 3: expected a formula/],
    ['p => p by', /^Line 1: no rule follows/],
    ['calculus g3\n', /no derivation/],
    ['calculus g3\np => p\n  calculus labelled', /^Line 3: .*in the g3 calculus/],
    ['=> p -> p  (R->)\n  p => p', /^Line 1: [^]*Write: by R->/],
    ['calculus g4\np => p', /Did you mean g3/],
  ])('%j is refused', (derivation, message) => expect(() => check({ derivation })).toThrow(message));

  test('may be taller than the stack', () => {
    const text = Array.from({ length: 7000 }, (_, depth) => `${' '.repeat(depth)}p => p`).join('\n');
    const outline = parseOutline(text);
    expect(outline.lines.at(-1).parent).toBe(6998);
    expect(
      stepsOf(readOutline(outline, calculusNamed('g3'), { logic: parseLogic('K'), assumptions: [] })),
    ).toHaveLength(7000);
  });
});

test.each([
  ['L&', 'L∧'],
  ['andL', 'L∧'],
  ['\\to R', 'R⊃'],
  ['Rimp', 'R⊃'],
  ['lrm', 'LR-M'],
  ['L-Ddia_M', 'L-D◇M'],
  ['t', 't'],
  ['T', 'T'],
  ['D_2^+', 'D2+'],
  ['Lfalse', 'L⊥'],
  ['L|', undefined],
])('the rule typed %s is %s', (typed, name) => {
  expect(ruleMeant(typed, ['L∧', 'R⊃', 'LR-M', 'L-D◇M', 't', 'T', 'D2+', 'D2', 'L⊥'])).toBe(name);
});

test.each([
  ['□c′', "□c'"],
  ['\\Box_{c^\\prime}', "□c'"],
  ['\\Box_L^{\\mathsf{D}}', '□LD'],
  ['K₂', 'Kn'],
  ['\\mathsf{K}_0^*', 'Kn*'],
])('the rule %s, as the Euclidean papers print it, is %s', (typed, name) => {
  expect(ruleMeant(typed, ['□c', "□c'", '□L', '□LD', 'Kn', 'Kn*'])).toBe(name);
});
