import { PROOF_OPTIONS, proofRequest } from './prove.js';
import { STEPS_OPTION, taskMagic } from './task.js';

export const tableauMagic = taskMagic({
  name: 'tableau',
  summary: 'Draws a grafted tableau for K5 or KD5, with the model of an open branch.',
  example: '%%tableau K5\n<>p -> []<>p',
  type: 'ProveAnswer',
  options: { semantics: PROOF_OPTIONS.semantics, ...STEPS_OPTION },
  async solve(request, call) {
    const { prove } = await import('../../src/tasks/prove.js');
    return prove({ ...proofRequest(request, call), calculus: 'tableau' });
  },
});
