import type { Magic } from './magic.js';
import { show } from './present.js';

export const logicsMagic: Magic = {
  name: 'logics',
  kind: 'line',
  argument: '',
  summary: 'Lists the logics, their axioms and their calculi.',
  example: '%logics',
  options: {},
  async run(call) {
    const [extra] = call.options.words;
    if (extra) throw call.options.error(extra, '%logics takes no argument.', 'To set the logic, write %logic.');
    await show(call, { op: 'logics' });
  },
};
