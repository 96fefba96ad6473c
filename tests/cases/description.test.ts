import { describe, expect, it } from 'vitest';
import { check } from '../../src/tasks/check.js';
import { dl } from '../../src/tasks/dl.js';
import { hasCases, readCases } from '../support/cases.js';

describe.skipIf(!hasCases)('the description cases', () => {
  const cases = readCases('description');

  it('are answered rightly, with evidence that is accepted again from its JSON', () => {
    expect(cases.length).toBeGreaterThan(0);
    for (const request of cases) {
      const answer = JSON.parse(JSON.stringify(dl(request)));
      expect(answer.verdict, request.id).toBe(request.expect);
      expect(answer.checked, request.id).toBe(request.expect === 'satisfiable' ? 'model' : 'derivation');
      const { model, derivation } = answer;
      expect(check({ ...request, model, derivation }), request.id).toMatchObject({ verdict: 'accepted' });
    }
  }, 60_000);

  it('get a warning from the published rule just where it differs', () => {
    const key = ({ logic, domains, input }) => `${logic} ${domains} ${input}`;
    const differing = new Set(cases.filter(({ asPublished }) => asPublished).map(key));
    for (const request of cases.filter(({ asPublished }) => !asPublished)) {
      const answer = dl({ ...request, asPublished: true, evidence: false });
      const differs = differing.has(key(request));
      expect(answer.verdict, request.id).toBe(differs ? 'unsatisfiable' : request.expect);
      expect(answer.warnings !== undefined, request.id).toBe(differs);
    }
  }, 60_000);
});
