import { DERIVATION_OPTIONS } from './check.js';
import { assumptionsOf } from './prove.js';
import { STEPS_OPTION, taskMagic } from './task.js';

export const cutfreeMagic = taskMagic({
  name: 'cutfree',
  summary: 'Removes the cuts of a derivation: step by step in g3, by a fresh search in the other calculi.',
  example:
    '%%cutfree E --calculus g3\np => p   by cut\n  p => p & p\n    p => p\n    p => p\n  p & p => p\n    p, p => p',
  type: 'CutfreeAnswer',
  whole: true,
  options: { ...DERIVATION_OPTIONS, ...STEPS_OPTION },
  async solve(request, call) {
    const { cutfree } = await import('../../src/tasks/cutfree.js');
    const { options } = call;
    return cutfree({
      ...request,
      calculus: options.text('calculus'),
      assume: assumptionsOf(call),
      steps: options.has('steps'),
    });
  },
});
