import { expect, test } from 'vitest';
import { model, prove, toNotation } from '../../src/index.js';
import { toText } from '../../src/render/index.js';
import { Random, randomFormula } from '../support/random.js';

const FORK = 'worlds w, u, v\nw -> u, v\nu -> u\nV(p) = {u}';
const failing = ({ conditions }) => conditions.filter(({ witness }) => witness).map(({ name }) => name);

test('formulas are evaluated at every world', () => {
  expect(model(`${FORK}\neval <>p`, { formulas: ['[]p'] }).evaluations).toEqual([
    { formula: '<>p', holds: true, worlds: ['w', 'u'] },
    { formula: '[]p', holds: false, worlds: ['u', 'v'] },
  ]);
});

test('each condition that fails has a witness', () => {
  const answer = model(FORK);
  expect(failing(answer).sort()).toEqual(['5', 'B', 'D', 'T', 'T□']);
  expect(answer.conditions.find(({ name }) => name === 'D').witness).toMatch(/\bv\b/);
  expect(toText(answer)).toMatch(/^4 .*holds$/m);
  expect(failing(model('worlds w, u; N(w) = {{w}, {u}}'))).toEqual(expect.arrayContaining(['M', 'C', 'N', 'D']));
});

test('a model is held against a logic only if one is named', () => {
  expect([undefined, 'K', 'KD'].map((logic) => model({ input: FORK, logic }).ofLogic)).toEqual([
    undefined,
    true,
    false,
  ]);
});

test('an atom without a value is remarked on', () => {
  expect(model(`${FORK}\neval P1`).warnings).toEqual(['"P1" has no value, so it is false everywhere.']);
});

test('only a regular model has a Kripke form', () => {
  expect(() => model('worlds w, u; N(w) = {{w}}', { semantics: 'kripke' })).toThrow(/M fails/);
  const regular = model('worlds w, u; N(w) = {{u}}; closure supersets', { semantics: 'kripke' });
  expect(regular.model).toMatchObject({ relation: [['w', 'u']], nonNormal: ['u'] });
  expect(regular.original.kind).toBe('neighbourhood');
});

test('a conversion too large to be exact keeps the formulas', () => {
  const worlds = Array.from({ length: 30 }, (_, world) => `w${world}`);
  const input = `worlds ${worlds}\nN(w0) = ({w1}, {w2})\nV(p) = {w1}`;
  const answer = model({ input, semantics: 'neighbourhood', formulas: ['[]p'] });
  expect([answer.evaluations[0].worlds, answer.model.neighbourhoods.w0]).toEqual([['w0'], [['w1']]]);
  expect(answer.warnings[0]).toMatch(/evaluated formulas only/);
});

test('printed countermodels read back the same, are of their logic, and refute the formula in every form', () => {
  const random = new Random(3);
  let seen = 0;
  for (let round = 0; round < 200; round++) {
    const logic = random.pick(['E', 'M', 'EC', 'ECN', 'MC', 'ENT', 'MD', 'ED3+', 'K', 'KD45', 'K5', 'KTbox']);
    const input = randomFormula(random, 12, ['p', 'root', "φ'"]);
    const found = prove({ input, logic, semantics: random.pick([undefined, 'neighbourhood', 'bi-neighbourhood']) });
    if (!found.model) continue;
    seen++;
    const request = { input: toNotation(found), logic, formulas: [input] };
    expect(model(request)).toMatchObject({ model: found.model, ofLogic: true, evaluations: [{ holds: false }] });
    const semantics = found.model.kind === 'neighbourhood' ? 'bi-neighbourhood' : 'neighbourhood';
    expect(model({ ...request, input: found.model, semantics })).toMatchObject({
      ofLogic: true,
      evaluations: [{ holds: false }],
    });
  }
  expect(seen).toBeGreaterThan(100);
});
