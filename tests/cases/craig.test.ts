import { expect, test } from 'vitest';
import { atomsOf } from '../../src/syntax/formula.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { interpolate } from '../../src/tasks/interpolate.js';
import { checkSaved } from '../../src/tasks/saved.js';
import { hasCases, readCases } from '../support/cases.js';

test.skipIf(!hasCases)(
  'every case gets a short, verified Lyndon interpolant',
  () => {
    const sizes = readCases('craig').map((request) => {
      const answer = interpolate(request);
      expect(answer, request.id).toMatchObject({ verdict: request.expect, lyndon: true });
      expect(checkSaved(answer).verdict, request.id).toBe('accepted');
      const [input, interpolant] = [request.input, answer.interpolant].map((text) => parseFormula(text));
      for (const side of [input.left, input.right])
        expect(atomsOf([side])).toEqual(expect.arrayContaining(atomsOf([interpolant])));
      expect(interpolant.size, request.id).toBeLessThanOrEqual(input.size);
      return interpolant.size;
    });
    expect(sizes.sort((a, b) => a - b)[sizes.length >> 1]).toBeLessThanOrEqual(3);
  },
  120_000,
);
