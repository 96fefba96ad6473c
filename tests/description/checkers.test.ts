import { describe, expect, it } from 'vitest';
import { preorder } from '../../src/base/recursion.js';
import { parseKnowledgeBase } from '../../src/description/knowledge-base.js';
import { CUBE, parseLogic } from '../../src/logics/logic.js';
import { toText } from '../../src/render/index.js';
import { check } from '../../src/tasks/check.js';
import { dl } from '../../src/tasks/dl.js';
import { checkSaved } from '../../src/tasks/saved.js';
import { Random } from '../support/random.js';
import { expand, isTrue, meetsConditions, randomLine, randomModel } from './naive.js';

const stepsOf = (root) => preorder(root, ({ premises }) => premises);
const step = (conclusion, rule, uses, ...premises) => ({ conclusion, rule, uses, premises });
const reason = (logic, input, root, lemmas = undefined) => {
  const answer = check({ logic, input, derivation: { calculus: 'description', root, lemmas } });
  return answer.verdict === 'rejected' ? answer.reason : 'accepted';
};

describe('the checker of tableaux', () => {
  const input =
    '(A <= exists r.(B | C)) & (A <= forall r.[1]D)\n~(A <= exists r.(B | C) & forall r.[1]~~(D & D & (D | E)))';
  const answer = dl({ logic: 'E', input });

  it('rejects every change to one step', () => {
    expect(check(answer).verdict).toBe('accepted');
    const changes = [
      (each) => (each.rule = each.rule === 'clash' ? 'R⊓' : 'clash'),
      (each) => (each.premises.length > 0 ? each.premises.pop() : each.premises.push(step('', 'clash', [1]))),
      (each) => (each.conclusion += ', 0: Bottom(x1)'),
      (each) => (each.conclusion = each.conclusion.replace(/^\d+/, '7')),
      (each) => (each.uses = each.uses.map((number) => number + 100)),
      (each) => (each.uses = []),
    ];
    for (const index of stepsOf(answer.derivation.root).keys()) {
      for (const change of changes) {
        const derivation = structuredClone(answer.derivation);
        change(stepsOf(derivation.root)[index]);
        expect(check({ ...answer, derivation }).verdict, `${index} ${change}`).toBe('rejected');
      }
    }
  });

  it('rejects a tableau for another input or a weaker logic, and a verdict that it does not show', () => {
    expect(check({ ...answer, input: input.split('\n')[0] }).reason).toMatch(/not a formula of the input/);
    expect(checkSaved({ ...answer, verdict: 'satisfiable' }).verdict).toBe('rejected');
    for (const [logic, entails] of Object.entries({
      M: '[1](A & B) <= [1]A',
      EC: '[1]A & [1]B <= [1](A & B)',
      EN: '[1](A <= A)',
    })) {
      expect(check({ ...dl({ logic, input: 'true', entails }), logic: 'E' }).verdict).toBe('rejected');
    }
  });

  it('rejects what is not fresh, and lines that do not belong together', () => {
    const two = '~(Top <= A)\n~(Top <= ~A)';
    const twice = (x) =>
      step(
        '0: ~(Top <= A), 0: ~(Top <= ~A)',
        'R⋢',
        [1],
        step('0: ~A(x)', 'R⋢', [2], step(`0: A(${x})`, 'clash', [3, 4])),
      );
    expect(reason('K', two, twice('x'))).toMatch(/fresh variable/);
    expect(reason('K', two, twice('y'))).toMatch(/a constraint and its negation/);

    const loop = step('0: r(x, x), 0: A(x)', 'R⊑', [2], step('0: ~A(x)', 'clash', [5, 6]));
    const start = (last) =>
      step('0: Top <= exists r.A, 0: Top <= ~A', 'R⊑', [1], step('0: (exists r.A)(x)', 'R∃', [3], last));
    expect(reason('K', 'Top <= exists r.A\nTop <= ~A', start(loop))).toMatch(/fresh variable/);

    const modal = (label) =>
      step('0: Top <= A, 0: <1>~(Top <= A)', 'RL', [2], step(`${label}: ~(Top <= A)`, 'clash', [1, 3]));
    expect(reason('K', 'Top <= A\n<1>~(Top <= A)', modal(0))).toMatch(/fresh label/);
    expect(reason('K', 'Top <= A\n<1>~(Top <= A)', modal(1))).toMatch(/different labels/);
    const mixed = step(
      '0: [2](Top <= A), 0: <1>~(Top <= A)',
      'RL',
      [1, 2],
      step('1: Top <= A, 1: ~(Top <= A)', 'clash', [3, 4]),
    );
    expect(reason('K', '[2](Top <= A)\n<1>~(Top <= A)', mixed)).toMatch(/one modality/);
  });

  it.each(['Box', 'dia', 'inv', 'Inverse', '_a', 'v', 'some', 'that', 'owl', 'x1', 'α′'])(
    'reads its own text about %s',
    (name) => {
      for (const text of [
        `${name} <= B\nB <= ~(${name})\n~(${name} <= Bottom)`,
        `~(exists ${name}.A <= exists ${name}.(A | B))`,
      ]) {
        expect(check(dl({ input: text }))).toMatchObject({ verdict: 'accepted', shows: 'unsatisfiable' });
      }
    },
  );

  it("accepts the paper's initial set", () => {
    expect(
      reason('E', 'Top <= Bottom', step('0: Top <= Bottom, 0: Top(x)', 'R⊑', [1], step('0: Bottom(x)', 'clash', [3]))),
    ).toBe('accepted');
  });

  it('shares the repeated parts of a large tableau, and checks their use', () => {
    const levels = Array.from(
      { length: 14 },
      (_, level) => `A${level} <= exists r.A${level + 1} | exists s.A${level + 1}`,
    );
    const large = dl({ input: `${levels.join('\n')}\nA14 <= Bottom\n~(A0 <= Bottom)` });
    const { root, lemmas } = large.derivation;
    expect(reason('K', large.input, root, lemmas)).toBe('accepted');
    expect(reason('K', large.input, root, lemmas.toReversed())).toMatch(/earlier lemma/);
    expect(toText(large)).toMatch(/\(lemma \d+\)/);

    const circular = { ...step('0: Top <= A', 'lemma', [1]), lemma: 1 };
    expect(reason('K', 'Top <= A', circular, [circular])).toMatch(/earlier lemma/);
    const apart = step(
      '0: ~(Top <= A), 0: ~(Top <= ~A)',
      'R⋢',
      [1],
      step('0: ~A(x)', 'R⋢', [2], { ...step('0: A(y)', 'lemma', [3, 4]), lemma: 1 }),
    );
    expect(reason('K', '~(Top <= A)\n~(Top <= ~A)', apart, [step('0: ~A(z), 0: A(z)', 'clash', [1, 2])])).toMatch(
      /earlier lemma/,
    );
  });

  it.each([undefined, 3, {}, step('0: A', 'clash', [1]), step('0: Top <= A', 'clash', ['1'])])(
    'rejects the root %j',
    (root) => {
      expect(reason('K', 'Top <= A', root)).toMatch(/rejected/);
    },
  );
});

describe('the checker of models', () => {
  it('agrees with a naive evaluator on frames and on truth', () => {
    const random = new Random(1);
    const outcomes = { frame: 0, false: 0, true: 0 };
    for (let round = 0; round < 1500; round++) {
      const logic = random.pick(['E', 'E', ...CUBE]);
      const model = randomModel(random, parseLogic(random.pick(CUBE)), { asPairs: round % 2 === 0 });
      const input = randomLine(random, 2);
      const whole = expand(model);
      const expected = meetsConditions(whole, parseLogic(logic))
        ? String(isTrue(whole, parseKnowledgeBase(input)[0].formula))
        : 'frame';
      const { verdict, reason } = check({ logic, input, model });
      const found = verdict === 'accepted' ? 'true' : /neighbourhoods of/.test(reason) ? 'frame' : 'false';
      expect(found, JSON.stringify({ logic, input, model })).toBe(expected);
      outcomes[found]++;
    }
    expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(150);
  });

  const answer = dl({ logic: 'MN', input: '~(A <= forall r.~B)\n~[1](A <= B)\n~(A <= [1]B)' });
  it.each([
    [(model) => (model.roles.w1 = {}), /is false at the root/],
    [(model) => (model.concepts.w1.B = []), /is false at the root/],
    [(model) => model.neighbourhoods[1].w1.push([]), /is false at the root/],
    [(model) => (model.neighbourhoods[1].w2 = []), /do not contain the unit/],
    [(model) => (model.neighbourhoods = {}), /do not contain the unit/],
    [(model) => (model.closure = []), /unit|supplemented/],
    [(model) => (model.domains.w2 = []), /is empty/],
    [(model) => model.concepts.w1.A.push('stranger'), /outside its domain/],
    [(model) => (model.root = 'nowhere'), /not one of its worlds/],
  ])('rejects a model after %s', (change, message) => {
    const model = structuredClone(answer.model);
    change(model);
    expect(check({ ...answer, model })).toMatchObject({ verdict: 'rejected', reason: expect.stringMatching(message) });
  });

  it('rejects varying domains offered as constant', () => {
    const varying = dl({ logic: 'K', input: '<1>(A <= B)' });
    expect(check(varying).verdict).toBe('accepted');
    expect(check({ ...varying, domains: 'constant' }).reason).toMatch(/domains of .* differ/);
  });
});
