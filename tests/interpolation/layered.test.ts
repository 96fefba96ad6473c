import { expect, test } from 'vitest';
import { Budget, OutOfBudget } from '../../src/base/budget.js';
import { layeredUniform } from '../../src/interpolation/layered/index.js';
import { literalsOf } from '../../src/interpolation/literals.js';
import { stepSimplifier } from '../../src/interpolation/simplify.js';
import { EUCLIDEAN, parseLogic } from '../../src/logics/logic.js';
import { stepsOf } from '../../src/proofs/derivation.js';
import { toText } from '../../src/render/index.js';
import { foldFormula } from '../../src/syntax/formula.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { printFormula } from '../../src/syntax/print.js';
import { uniform } from '../../src/tasks/uniform.js';
import { Random, randomFormula } from '../support/random.js';

// Over p and q a world has one of four types: bit 0 is p, and bit 1 is q. Up to bisimulation, a Euclidean model is the
// root's type, the set of types that it sees, and the set of types in the cluster. Sets of types are bit masks.
const TYPES = [0, 1, 2, 3];
const SETS = [...Array(16).keys()];
const has = (set, type) => ((set >> type) & 1) === 1;

function modelsOf({ D, four, B }) {
  const all = TYPES.flatMap((root) => SETS.flatMap((seen) => SETS.map((cluster) => ({ root, seen, cluster }))));
  return all.filter(({ root, seen, cluster }) => {
    if (seen === 0) return cluster === 0 && !D;
    return (four ? seen === cluster : (seen & ~cluster) === 0) && (!B || has(cluster, root));
  });
}

/** Bit 4 of a truth set is the root. */
function holds(formula, { root, seen, cluster }) {
  const everywhere = (types) => types | (has(types, root) ? 16 : 0);
  const truth = foldFormula(formula, ({ kind, name }, [a, b]) => {
    if (kind === 'atom') return everywhere(name === 'p' ? 0b1010 : 0b1100);
    if (kind === 'box') return ((cluster & ~a) === 0 ? 15 : 0) | ((seen & ~a) === 0 ? 16 : 0);
    return { top: ~0, bottom: 0, not: ~a, and: a & b, or: a | b, implies: ~a | b, iff: ~(a ^ b) }[kind];
  });
  return has(truth, 4);
}

/** For each model, those that are ℓ-bisimilar to it (Definition 16). */
function modelsBelow(models, positive) {
  const below = (lower, upper) => lower >> 1 === upper >> 1 && (positive ? lower <= upper : lower >= upper);
  const members = SETS.map((set) => TYPES.filter((type) => has(set, type)));
  const setsBelow = members.map((lower) =>
    members.map(
      (upper) =>
        lower.every((a) => upper.some((b) => below(a, b))) && upper.every((b) => lower.some((a) => below(a, b))),
    ),
  );
  return models.map((upper) =>
    [...models.keys()].filter((index) => {
      const { root, seen, cluster } = models[index];
      return below(root, upper.root) && setsBelow[seen][upper.seen] && setsBelow[cluster][upper.cluster];
    }),
  );
}

const COUNT = 45;

test.each(EUCLIDEAN)('in %s, the interpolant holds just where the formula holds in every ℓ-bisimilar model', (name) => {
  const logic = parseLogic(name);
  const models = modelsOf(logic);
  const below = [false, true].map((positive) => modelsBelow(models, positive));
  const random = new Random(22 + EUCLIDEAN.indexOf(name));
  for (let count = 0; count < COUNT; count++) {
    const text = randomFormula(random, 6 + random.below(11), ['p', 'p', 'q']);
    const [formula, positive, budget] = [parseFormula(text), count % 2 === 0, new Budget()];
    // The construction must not lean on the simplifier.
    const simplify = count % 3 === 0 ? stepSimplifier(logic, budget) : (each) => each;
    const options = { simplify, steps: count % 5 === 0 && formula.size < 10 };
    const { interpolant } = layeredUniform(formula, { atom: 'p', positive }, logic, budget, options);
    const truths = models.map((model) => holds(formula, model));
    const wanted = below[Number(positive)].map((lower) => lower.every((index) => truths[index]));
    expect(
      models.map((model) => holds(interpolant, model)),
      text,
    ).toEqual(wanted);
    const allowed = [...literalsOf(formula, budget)].filter((literal) => literal !== (positive ? '+p' : '-p'));
    expect(allowed, text).toEqual(expect.arrayContaining([...literalsOf(interpolant, budget)]));
  }
});

const EXAMPLE = { logic: 'K5', forget: '+p', input: '~p | <><>(p | q)', steps: true };

test('Example 22 goes by the steps of the paper', () => {
  const answer = uniform(EXAMPLE);
  expect(answer.interpolant).toBe('~p | <><>q');
  const steps = stepsOf(answer.steps.stages[0].steps.trees[0].root);
  expect(steps.map(({ rule }) => rule)).toEqual(['∨', "dt'", 't', '∨', 'dd', '∨', '∨', '4c']);
  const leaf = steps.at(-1);
  expect(leaf).toMatchObject({ t: 1, sigma: ['<>(p | q)'] });
  const equation7 = leaf.interpolant.map((token) => (token.label ? `${token.label}: ${token.formula}` : token));
  expect(equation7.join(' ')).toBe('•: ~p or •1: q or •2: q or 1: q');
  expect(toText(answer, { steps: true }).replace(/\s+/g, ' ')).toContain('• : ¬p ∨ •1 : q ∨ •d : q ∨ d : q');
});

test('KB5 shows a tree for each kind of world', () => {
  const { steps } = uniform({ ...EXAMPLE, logic: 'KB5' });
  expect(steps.stages[0].steps.trees.map(({ worlds }) => worlds)).toEqual(['blind', 'cluster']);
});

const forget = (text, budget = new Budget()) =>
  layeredUniform(parseFormula(text), { atom: 'p', positive: true }, parseLogic('K5'), budget, {
    simplify: (each) => each,
  });

test('subformulas without the atom are left whole', () => {
  expect(printFormula(forget('p | [](q & <>(r | s))').interpolant)).toBe('[](q & <>(r | s))');
});

test('a construction that outgrows its budget stops', () => {
  const text = Array.from({ length: 12 }, (_, index) => `<>[](p <-> q${index})`).join(' | ');
  expect(() => forget(text, new Budget(Infinity, 50_000))).toThrow(OutOfBudget);
});
