import { describe, expect, test } from 'vitest';
import { EUCLIDEAN } from '../../src/logics/logic.js';
import { toText } from '../../src/render/index.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { checkSaved } from '../../src/tasks/saved.js';
import { uniform } from '../../src/tasks/uniform.js';
import { Random, randomFormula } from '../support/random.js';
import { derivable, polarities } from './support.js';

const BY_PITTS = ['K', 'KD', 'E', 'M', 'EN', 'MN', 'MC'];
const forgetting = (logic, forget, input, quantifier?) =>
  uniform({ logic, forget, input, quantifier, evidence: false }).interpolant;

test.each([
  ['K5', '+p', '~p | <><>(p | q)', 'forall', '~p | <><>q'],
  ['K', 'p', '[](p -> q) & []p', 'exists', '[]q'],
  ['M', 'p', '[](p -> q) & []p', 'exists', '[]true'],
  ['E', 'p', '[](p & q)', 'exists', 'true'],
  ['E', 'p', '[](q & (p | ~p))', 'exists', '[]q'],
  ['K', 'p', '<>p', 'exists', '<>true'],
  ['KD', 'p', '<>p', 'exists', 'true'],
  ['K', '-p', 'p <-> q', 'forall', 'p & q'],
  ['K', 'p, r', '[](p | q | r)', 'forall', '[]q'],
  ['K', 'r', '[](p -> q)', 'forall', '[](p -> q)'],
  ['S5', 'r', '[](p -> q)', 'exists', '[](p -> q)'],
])('in %s, forgetting %s from %s with %s gives %s', (logic, forget, input, quantifier, result) => {
  expect(forgetting(logic, forget, input, quantifier)).toBe(result);
});

/** A seeded problem over p and q, with the literals that the answer may use. */
function problem(random, logic) {
  const input = randomFormula(random, 5 + random.below(10));
  const forget = random.pick([['p'], ['p'], ['+p'], ['-p'], ['+p', '-q'], ['p', '+q']]);
  const quantifier = random.pick(['forall', 'exists']);
  const kept = ['+p', '-p', '+q', '-q'].filter((literal) => !forget.includes(literal) && !forget.includes(literal[1]));
  const interpolant = forgetting(logic, forget, input, quantifier);
  expect(kept).toEqual(expect.arrayContaining([...polarities(parseFormula(interpolant))]));
  return {
    input,
    quantifier,
    kept,
    interpolant,
    about: `${logic}, ${quantifier} ${forget}: ${input} gave ${interpolant}`,
  };
}

/** All formulas in negation normal form over the literals, up to 4 symbols, and their pairs of the simplest kind. */
function smallFormulas(kept) {
  const modal = (bodies) => bodies.flatMap((body) => [`[]${body}`, `<>${body}`]);
  const pairs = (items) =>
    items.flatMap((a, i) => items.slice(0, i).flatMap((b) => [`(${a} & ${b})`, `(${a} | ${b})`]));
  const literals = kept.map((literal) => literal.replace('+', '').replace('-', '~'));
  const one = ['true', 'false', ...literals];
  const two = modal(one);
  const three = [...modal(two), ...pairs(literals)];
  return [...one, ...two, ...three, ...modal(three), ...pairs([...literals, ...two])];
}

describe.each(BY_PITTS)('in %s', (logic) => {
  test('a small formula without the literals stands to the interpolant as it does to the input', () => {
    const random = new Random(1992 + BY_PITTS.indexOf(logic));
    for (let count = 0; count < 6; count++) {
      const { input, quantifier, kept, interpolant, about } = problem(random, logic);
      const holds = (other, formula) =>
        derivable(logic, quantifier === 'forall' ? `${other} => ${formula}` : `${formula} => ${other}`);
      const telling = smallFormulas(kept).filter((other) => holds(other, input) !== holds(other, interpolant));
      expect(telling, about).toEqual([]);
    }
  });
});

const VALUATIONS = [0, 1, 2, 3];
const isTrue = (atom, valuation) => (valuation & (atom === 'p' ? 1 : 2)) > 0;
const subsets = (items) => items.reduce((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);

/** Every model over p and q up to bisimulation: a root, a cluster, and the part of it that the root sees. */
function modelsOf(logic) {
  const all = VALUATIONS.flatMap((root) =>
    subsets(VALUATIONS).flatMap((cluster) => subsets(cluster).map((seen) => ({ root, cluster, seen }))),
  );
  return all.filter(({ root, cluster, seen }) => {
    if (seen.length === 0) return cluster.length === 0 && !/D|S/.test(logic);
    return (!/[4BS]/.test(logic) || seen.length === cluster.length) && (!/[BS]/.test(logic) || cluster.includes(root));
  });
}

function holdsIn(model, formula, valuation = model.root, successors = model.seen) {
  const at = (part) => holdsIn(model, part, valuation, successors);
  const { kind, left, right } = formula;
  if (kind === 'box') return successors.every((next) => holdsIn(model, left, next, model.cluster));
  if (!left) return kind === 'atom' ? isTrue(formula.name, valuation) : kind === 'top';
  if (kind === 'not') return !at(left);
  const [a, b] = [at(left), at(right)];
  return { and: a && b, or: a || b, implies: !a || b, iff: a === b }[kind];
}

/** Whether each formula over the kept literals that is true in the first model is true in the second. */
function isBelow(first, second, kept) {
  const has = (literal, valuation) => isTrue(literal[1], valuation) === (literal[0] === '+');
  const below = (a, b) => kept.every((literal) => !has(literal, a) || has(literal, b));
  const match = (as, bs) =>
    as.every((a) => bs.some((b) => below(a, b))) && bs.every((b) => as.some((a) => below(a, b)));
  return below(first.root, second.root) && match(first.seen, second.seen) && match(first.cluster, second.cluster);
}

describe.each(EUCLIDEAN)('in %s', (logic) => {
  test('the interpolant holds in just the models that the quantifier says', () => {
    const [random, models] = [new Random(2023 + EUCLIDEAN.indexOf(logic)), modelsOf(logic)];
    for (let count = 0; count < 15; count++) {
      const { input, quantifier, kept, interpolant, about } = problem(random, logic);
      const [formula, result] = [parseFormula(input), parseFormula(interpolant)];
      const witnesses = models.filter((model) => holdsIn(model, formula) === (quantifier === 'exists'));
      const wanted = (model) =>
        quantifier === 'exists'
          ? witnesses.some((other) => isBelow(other, model, kept))
          : !witnesses.some((other) => isBelow(model, other, kept));
      expect(
        models.filter((model) => holdsIn(model, result) !== wanted(model)),
        about,
      ).toEqual([]);
    }
  });
});

test('95% of the interpolants of formulas of up to 14 symbols have at most 30', () => {
  const random = new Random(14);
  const sizes = [...BY_PITTS, ...EUCLIDEAN].flatMap((logic) =>
    Array.from({ length: 10 }, () => parseFormula(problem(random, logic).interpolant).size),
  );
  expect(sizes.filter((size) => size <= 30).length / sizes.length).toBeGreaterThanOrEqual(0.95);
});

test('the answer says what is conjectured and what was checked', () => {
  expect(uniform({ logic: 'K5', forget: 'p', input: 'p' }).note).toBeUndefined();
  const text = toText(uniform({ logic: 'KD45', forget: 'p', input: '[](p | q)', steps: true }), {
    steps: true,
  }).replace(/\s+/g, ' ');
  expect(text).toMatch(/was not checked.*only conjecture it for KD45/);
});

test('steps and the raw interpolant', () => {
  const { steps, raw, interpolant } = uniform({
    logic: 'K',
    forget: 'p',
    input: '[]p -> [](p & q)',
    steps: true,
    raw: true,
  });
  expect(steps.tree).toMatchObject({
    rule: 'R⊃',
    interpolant,
    premises: [{ rule: 'LR-K', sequents: ['[]p => [](p & q)'] }],
  });
  expect(raw.length).toBeGreaterThan(interpolant.length);
  expect(derivable('K', `(${raw}) <-> (${interpolant})`)).toBe(true);
});

test('a saved answer is rejected once changed', () => {
  const answer = uniform({ logic: 'K', forget: 'p', input: '[](p | q)' });
  expect(checkSaved(answer).verdict).toBe('accepted');
  for (const change of [{ forget: ['q'] }, { interpolant: 'q' }, { quantifier: 'exists' }]) {
    expect(checkSaved({ ...answer, ...change }).verdict).toBe('rejected');
  }
});

test('bad requests', () => {
  expect(() => uniform({ logic: 'EC', forget: 'p', input: 'p' })).toThrow(/lack Craig interpolation/);
  expect(() => uniform({ logic: 'MD', forget: 'p', input: 'p' })).toThrow(/does not mean that the property fails/);
  expect(() => uniform({ input: 'p' })).toThrow(/what to forget/);
  for (const forget of ['p&q', '+', 'true', '[]p'])
    expect(() => uniform({ forget, input: 'p' })).toThrow(/Cannot forget/);
  expect(() => uniform({ forget: 'p', input: 'p', quantifier: 'exist' })).toThrow(/Did you mean exists/);
  expect(uniform({ forget: 'p', input: '[]p', timeout: 0 }).verdict).toBe('unknown');
});
