import type { OptionTable } from './magic.js';
import { STEPS_OPTION, taskMagic } from './task.js';

export const INTERPOLANT_OPTIONS: OptionTable = {
  ...STEPS_OPTION,
  raw: { help: 'also give the interpolant unsimplified' },
};

export const interpolateMagic = taskMagic({
  name: 'interpolate',
  summary: 'Gives a Craig–Lyndon interpolant for each A -> B, or sequent split by ";".',
  example: '%%interpolate M\n[](p & q) -> [](q | r)',
  type: 'InterpolateAnswer',
  options: INTERPOLANT_OPTIONS,
  async solve(request, { options }) {
    const { interpolate } = await import('../../src/tasks/interpolate.js');
    return interpolate({ ...request, steps: options.has('steps'), raw: options.has('raw') });
  },
});
