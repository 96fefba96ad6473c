import { describe, expect, it } from 'vitest';
import { parseKnowledgeBase } from '../../src/description/knowledge-base.js';
import { CUBE, parseLogic } from '../../src/logics/logic.js';
import { check } from '../../src/tasks/check.js';
import { dl } from '../../src/tasks/dl.js';
import { sat } from '../../src/tasks/prove.js';
import { Random, randomConjecture } from '../support/random.js';
import { expand, isTrue, meetsConditions, randomConcept, randomLine, randomModel } from './naive.js';

const COUNTEREXAMPLE = '~(Top <= [1]Top) & ~([1]Top <= Bottom)';
const verdict = (logic, input, options = {}) => dl({ logic, input, evidence: false, ...options }).verdict;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const formulas = (input) => parseKnowledgeBase(input).map(({ formula }) => formula);

describe('the tableau', () => {
  it.each([
    ['[1](A & B) <= [1]A', 'M MC MN K'],
    ['[1]A & [1]B <= [1](A & B)', 'EC MC ECN K'],
    ['[1](A <= A)', 'EN MN ECN K'],
    ['[1](A & B) == [1](B & A)', CUBE.join(' ')],
    ['[1]A <= [2]A', ''],
    ['Top <= [1]Top', ''],
  ])('finds %s valid in just: %s', (entails, logics) => {
    expect(CUBE.filter((logic) => verdict(logic, 'true', { entails }) === 'entailed').join(' ')).toBe(logics);
  });

  it.each(CUBE)('satisfies the counterexample in %s, where the published rule closes and warns', (logic) => {
    expect(verdict(logic, COUNTEREXAMPLE)).toBe('satisfiable');
    const published = dl({ logic, input: COUNTEREXAMPLE, asPublished: true });
    expect(published).toMatchObject({ verdict: 'unsatisfiable', warnings: [expect.stringMatching(/disagree/)] });
    expect(check(published).verdict).toBe('accepted');
    expect(check({ ...published, asPublished: false }).verdict).toBe('rejected');
  });

  it('closes on elements that are far apart', () => {
    // Both truth sets are empty, so they are the same set.
    const input = 'Top <= exists r.exists r.[1]Bottom\n~(exists s.~[1](A & ~A) <= Bottom)';
    expect(verdict('E', input)).toBe('unsatisfiable');
    expect(verdict('E', input.replace('[1]Bottom', '([1]Bottom | [1]B)'))).toBe('satisfiable');
  });

  it('never calls unsatisfiable what is true in a random model', () => {
    const random = new Random(1);
    for (let round = 0; round < 240; round++) {
      const logic = CUBE[round % 8];
      const isConstant = round % 5 === 0;
      const model = expand(randomModel(random, parseLogic(logic), { isConstant }));
      const input = lines(12, () => {
        const line = randomLine(random, 2, !isConstant);
        return isTrue(model, formulas(line)[0]) ? line : `~${line}`;
      });
      expect(verdict(logic, input, { domains: isConstant ? 'constant' : 'varying' }), input).toBe('satisfiable');
    }
  });

  it('gives models that a naive evaluator confirms, and clashing lines that are all needed', () => {
    const random = new Random(2);
    const seen = { models: 0, clashes: 0 };
    const definition = () => `${random.pick([...'ABC'])} == ${randomConcept(random, 1 + random.below(3), false)}`;
    for (let round = 0; round < 320; round++) {
      const logic = CUBE[round % 8];
      const input = lines(5, () => (random.below(4) === 0 ? definition() : randomLine(random, 2)));
      const { model, clash } = dl({ logic, input });
      if (model && model.worlds.length <= 5) {
        const whole = expand(model);
        expect(meetsConditions(whole, parseLogic(logic)), input).toBe(true);
        expect(
          formulas(input).every((formula) => isTrue(whole, formula)),
          input,
        ).toBe(true);
        seen.models++;
      } else if (clash) {
        const clashing = clash.lines.map(({ line }) => input.split('\n')[line - 1]);
        expect(verdict(logic, clashing.join('\n'))).toBe('unsatisfiable');
        for (const index of clashing.keys())
          expect(verdict(logic, clashing.with(index, 'true').join('\n'))).toBe('satisfiable');
        seen.clashes++;
      }
    }
    expect(Math.min(seen.models, seen.clashes)).toBeGreaterThan(30);
  });

  it('agrees with the propositional prover where inclusions stand for atoms', () => {
    const random = new Random(3);
    const verdicts = new Set();
    for (let round = 0; round < 320; round++) {
      const [logic, input] = [CUBE[round % 8], `~(${randomConjecture(random)})`];
      const expected = sat({ logic, input, evidence: false }).verdict;
      const domains = random.pick(['varying', 'constant']);
      expect(verdict(logic, input.replace(/\b[pq]\b/g, '(Top <= $&)'), { domains }), `${logic} ${input}`).toBe(
        expected,
      );
      verdicts.add(expected);
    }
    expect(verdicts.size).toBe(2);
  });

  it('ends on cyclic inclusions', () => {
    const random = new Random(4);
    const name = () => random.pick([...'ABC']);
    for (let round = 0; round < 120; round++) {
      const input = lines(
        6,
        () =>
          `${name()} <= ${random.pick(['exists', 'exists', 'forall'])} r.${randomConcept(random, 1 + random.below(4))}`,
      );
      expect(verdict(CUBE[round % 8], `${input}\n~(A <= Bottom)`, { timeout: Infinity })).toMatch(/satisfiable/);
    }
    expect(dl({ input: 'Top <= exists r.Top' }).model.domains.w1).toHaveLength(1);
  });

  it('lists no subsets of boxes, and does not retry choices that a clash does not depend on', () => {
    const boxes = lines(60, (index) => `[1](Top <= A${index})`);
    expect(verdict('EC', `${boxes}\n~[1](Top <= A0 | B)`)).toBe('satisfiable');
    expect(verdict('EC', `${boxes}\n~[1](Top <= A7 & A30 & A59)`)).toBe('unsatisfiable');
    const choices = lines(60, (index) => `Top <= A${index} | B${index}`);
    expect(verdict('E', `${choices}\nTop <= exists r.C\nC <= Bottom`)).toBe('unsatisfiable');
  });

  it('goes deep without the call stack', () => {
    expect(verdict('E', `~(${'exists r.'.repeat(8000)}A <= Bottom)`)).toBe('satisfiable');
    expect(dl({ logic: 'K', input: `${'<1>'.repeat(8000)}~(A <= A)` })).toMatchObject({
      verdict: 'unsatisfiable',
      reason: expect.stringMatching(/too large to write/),
    });
  }, 120_000);
});

describe('dl', () => {
  it('names the lines that entail a formula', () => {
    const input = 'A <= B\nX <= Y\n\nB <= [1](C & D)\nA <= B & X';
    const answer = dl({ logic: 'M', input, entails: 'A ⊑ □C' });
    expect(answer).toMatchObject({ verdict: 'entailed', entails: 'A <= [1]C', clash: { minimal: true } });
    expect([
      [1, 4],
      [4, 5],
    ]).toContainEqual(answer.clash.lines.map(({ line }) => line));
    expect(check(answer)).toMatchObject({ verdict: 'accepted', shows: 'entailed' });
    expect(check(dl({ logic: 'E', input, entails: 'A ⊑ □C' }))).toMatchObject({ shows: 'not-entailed' });
  });

  it('classifies', () => {
    const input = 'Pilot <= [1](Sober & Calm)\nCrew == [1]Sober\nStaff == Crew\nGhost <= Pilot & ~Crew\nTop <= Being';
    expect(dl({ logic: 'M', input, classify: true }).hierarchy).toEqual([
      { names: ['Top', 'Being'], parents: [] },
      { names: ['Pilot'], parents: ['Crew'] },
      { names: ['Sober'], parents: ['Top'] },
      { names: ['Calm'], parents: ['Top'] },
      { names: ['Crew', 'Staff'], parents: ['Top'] },
      { names: ['Bottom', 'Ghost'], parents: ['Pilot', 'Sober', 'Calm'] },
    ]);
  });

  it('classifies as asking about each pair does', () => {
    const random = new Random(5);
    for (let round = 0; round < 60; round++) {
      const logic = CUBE[round % 8];
      const line = (name) => `${name} ${random.pick(['<=', '=='])} ${randomConcept(random, 1 + random.below(3))}`;
      const input = `${[...'ABC'].map(line).join('\n')}\n${randomLine(random, 1)}`;
      const { hierarchy } = dl({ logic, input, classify: true });
      const classOf = (name) => hierarchy.find(({ names }) => names.includes(name));
      const above = (name) => [...classOf(name).names, ...classOf(name).parents.flatMap(above)];
      for (const lower of hierarchy ? ['Top', ...'ABC'] : []) {
        const entailed = ['Bottom', ...'ABC'].filter(
          (upper) => verdict(logic, input, { entails: `${lower} <= ${upper}` }) === 'entailed',
        );
        expect(new Set(above(lower)), input).toEqual(new Set([...entailed, 'Top']));
      }
    }
  });

  it('pads constant domains, and refuses modalised concepts there', () => {
    const input = '~(A <= exists r.B)\n~(B <= A)\n<1>(Top <= exists r.A)';
    const { model } = dl({ logic: 'K', input, domains: 'constant' });
    expect(model.worlds.length).toBeGreaterThan(1);
    expect(new Set(Object.values(model.domains).map(String)).size).toBe(1);
    expect(() => dl({ input: 'A <= A\nA <= exists r.<2>B', domains: 'constant' })).toThrow(
      /Line 2: the concept "<2>B" is modalised/,
    );
  });

  it('refuses what it cannot answer, and says unknown when time runs out', () => {
    expect(() => dl({ logic: 'KD', input: 'A <= B' })).toThrow(/classical cube/);
    expect(() => dl({ input: 'A <= exists r.B', entails: 'r <= A' })).toThrow(/to be entailed.*both as a role/);
    expect(() => dl({ input: 'A <= B', entails: 'A <= B', classify: true })).toThrow(/not both/);
    expect(dl({ input: 'A <= B', timeout: 0 })).toMatchObject({
      verdict: 'unknown',
      reason: expect.stringMatching(/timed out/),
    });
  });
});
