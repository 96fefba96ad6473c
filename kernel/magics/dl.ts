import type { Domains } from '../../src/description/verify.js';
import { STEPS_OPTION, taskMagic } from './task.js';

export const dlMagic = taskMagic({
  name: 'dl',
  summary: 'Gives a model or a closed tableau for a knowledge base of modal description logic, one formula a line.',
  example: '%%dl M --entails Pilot <= [1]Sober\nPilot <= [1](Sober & exists holds.Licence)',
  type: 'DlAnswer',
  whole: true,
  options: {
    entails: { value: 'FORMULA', spaces: true, help: 'ask whether the knowledge base entails this' },
    classify: { help: 'draw the subsumption hierarchy of the concept names' },
    domains: { value: 'KIND', help: 'varying (at first) or constant', choices: () => ['varying', 'constant'] },
    'as-published': { help: "run the paper's modal rule, which closes on some satisfiable formulas" },
    ...STEPS_OPTION,
    'no-evidence': { help: 'give the verdict alone' },
  },
  async solve(request, { options }) {
    const { dl } = await import('../../src/tasks/dl.js');
    return dl({
      ...request,
      entails: options.text('entails'),
      classify: options.has('classify'),
      domains: options.text('domains') as Domains | undefined,
      asPublished: options.has('as-published'),
      evidence: !options.has('no-evidence'),
    });
  },
});
