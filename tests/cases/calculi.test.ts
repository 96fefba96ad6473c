import { describe, expect, test } from 'vitest';
import { CALCULI } from '../../src/calculi/table.js';
import { check, prove } from '../../src/index.js';
import { parseLogic } from '../../src/logics/logic.js';
import { answerLine } from '../../src/tasks/batch.js';
import { hasCases, readCases } from '../support/cases.js';

const cases = [...readCases('neighbourhood'), ...readCases('relational')];

function expectAnswered(request, fields) {
  const answer = prove({ ...request, ...fields });
  const checked = request.expect === 'valid' ? 'derivation' : 'model';
  expect(answer, request.id).toMatchObject({ verdict: request.expect, checked });
  const saved = JSON.parse(JSON.stringify(answer[checked]));
  expect(check({ ...request, [checked]: saved }), request.id).toMatchObject({ verdict: 'accepted' });
}

describe.skipIf(!hasCases)('the shared cases', () => {
  test('the default method answers each, with evidence that reads back', () => {
    for (const request of cases) expectAnswered(request, {});
  });

  test.each(['neighbourhood', 'bi-neighbourhood'])('each invalid one has a %s countermodel', (semantics) => {
    for (const request of cases.filter((each) => each.expect === 'invalid')) expectAnswered(request, { semantics });
  });

  test.each(CALCULI.map((calculus) => [calculus.name, calculus]))(
    '%s answers those of its logics',
    (name, calculus) => {
      const covered = cases.filter(({ logic }) => calculus.covers(parseLogic(logic)));
      expect(covered.length).toBeGreaterThan(0);
      for (const request of covered) expectAnswered(request, { calculus: name });
    },
  );

  test('formulas as people type them', () => {
    for (const request of readCases('typed')) {
      const answer = JSON.parse(answerLine(JSON.stringify(request), 1).json);
      expect(answer.verdict, request.id).toBe(request.expect);
      if (request.mentions) expect(answer.error.message).toMatch(new RegExp(request.mentions, 'i'));
    }
  });
});
