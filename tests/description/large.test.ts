import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { parseKnowledgeBase } from '../../src/description/knowledge-base.js';
import { descriptionModelFromJson } from '../../src/description/model.js';
import { addNeeded } from '../../src/description/rotation.js';
import { CUBE } from '../../src/logics/logic.js';
import { check } from '../../src/tasks/check.js';
import { dl } from '../../src/tasks/dl.js';
import { Random } from '../support/random.js';
import { randomLine } from './naive.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Satisfiable, and about names of its own. The tableau alone gives it 600 elements. */
const BALLAST = `${lines(600, (i) => `X${i} <= exists q.X${(i + 1) % 600} & Y${i} & (Z${i} | W${i})`)}\n~(X0 <= Bottom)`;

describe('large knowledge bases', () => {
  it('get small models, with as many elements as disjointness calls for', () => {
    const input = `${BALLAST}\nX0 & X1 <= Bottom\nX1 <= [1]B\nX2 <= ~[1]B`;
    const answer = dl({ logic: 'E', input });
    expect(check(answer).verdict).toBe('accepted');
    expect(answer.model.domains.w1.length).toBeGreaterThan(1);
    expect(dl({ input: BALLAST }).model.domains.w1).toHaveLength(1);
  });

  it('keep the verdict of the few lines that matter', () => {
    const random = new Random(6);
    const verdicts = new Set();
    for (let round = 0; round < 16; round++) {
      const [logic, input] = [CUBE[round % 8], lines(4, () => randomLine(random, 2))];
      const { verdict } = dl({ logic, input: `${input}\n~(X0 <= Bottom)`, evidence: false });
      expect(dl({ logic, input: `${input}\n${BALLAST}`, evidence: false }).verdict, input).toBe(verdict);
      verdicts.add(verdict);
    }
    expect(verdicts.size).toBe(2);
  });

  it.each(['E', 'M', 'EC', 'EN'])('share worlds among boxes in %s, but not those that clash', (logic) => {
    const input = `${lines(12, (i) => `A <= [1]B${i} & <1>C${i}`)}\nA <= [1]~B0\n~(A <= Bottom)`;
    expect(dl({ logic, input }).model.worlds.length).toBeLessThan(50);
    expect(dl({ logic, input: `${input}\nA <= <1>~B7` }).verdict).toBe('unsatisfiable');
  });
});

describe('clashing lines', () => {
  it.each([false, true])('are minimal along a long chain (reversed: %s)', (isReversed) => {
    const chain = lines(300, (i) => `A${i} <= exists r.A${i + 1}`).split('\n');
    const input = (isReversed ? chain.toReversed() : chain).join('\n');
    const { clash } = dl({ input, entails: `A0 <= ${'exists r.'.repeat(300)}A300` });
    expect([clash.lines.length, clash.minimal]).toEqual([300, true]);
  });

  it('are called needed by rotation only if they are', () => {
    const input = ['A <= B', 'B <= C', 'B <= C & D', 'C <= E', 'E <= G', '~(A <= G)'];
    const formulas = parseKnowledgeBase(input.join('\n')).map(({ formula }) => formula);
    const budget = new Budget();
    const model = descriptionModelFromJson(dl({ input: input.toSpliced(4, 1).join('\n') }).model, budget);
    const needed = new Set([formulas[4]]);
    addNeeded(needed, formulas[4], formulas, model, budget);
    expect(input.filter((_, index) => needed.has(formulas[index]))).toEqual(['C <= E', 'E <= G', '~(A <= G)']);
  });
});
