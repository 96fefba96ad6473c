import { commonLogics } from '../../src/logics/logic.js';
import { print } from '../cells/output.js';
import type { Magic } from './magic.js';
import { logicOf } from './task.js';

export const logicMagic: Magic = {
  name: 'logic',
  kind: 'line',
  argument: '[LOGIC]',
  argumentChoices: commonLogics,
  summary: 'Sets the logic for magics that name none; at first it is K. Alone, it says which is set.',
  example: '%logic KD45',
  options: {},
  run(call) {
    const { settings, options } = call;
    if (options.words.length === 0) print('stdout', `The logic is ${settings.logic}.\n`);
    else settings.logic = logicOf(call).name;
  },
};
