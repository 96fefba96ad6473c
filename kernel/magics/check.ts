import type { OptionTable } from './magic.js';
import { NOTATION_OPTION } from './present.js';
import { ASSUME_OPTION, assumptionsOf, CALCULUS_OPTION } from './prove.js';
import { taskMagic } from './task.js';

/** The options of the magics that read a derivation. */
export const DERIVATION_OPTIONS: OptionTable = {
  calculus: { ...CALCULUS_OPTION, help: 'the calculus of the derivation; else the one that fits it best' },
  ...ASSUME_OPTION,
  ...NOTATION_OPTION,
};

export const checkMagic = taskMagic({
  name: 'check',
  summary: 'Checks a derivation that you write, and marks each wrong step.',
  example: '%%check M --calculus g3\n[](p & q) => []p   by LR-M\n  p & q => p       by L&\n    p, q => p',
  type: 'CheckAnswer',
  whole: true,
  options: DERIVATION_OPTIONS,
  async solve({ input, ...request }, call) {
    const { checkWritten } = await import('../../src/tasks/check-written.js');
    const calculus = call.options.text('calculus');
    return checkWritten({ ...request, derivation: input, calculus, assume: assumptionsOf(call) });
  },
});
