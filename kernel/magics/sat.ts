import { PROOF_OPTIONS, proofRequest } from './prove.js';
import { taskMagic } from './task.js';

export const satMagic = taskMagic({
  name: 'sat',
  summary: 'Gives a model or a refutation for each formula.',
  example: '%%sat E\n[]p & []~p',
  type: 'SatAnswer',
  options: PROOF_OPTIONS,
  async solve(request, call) {
    const { sat } = await import('../../src/tasks/prove.js');
    return sat(proofRequest(request, call));
  },
});
