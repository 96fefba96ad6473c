import { commonLogics } from '../../src/logics/logic.js';
import type { Magic } from './magic.js';
import { FIGURE_OPTIONS, keep, show } from './present.js';
import { CALCULUS_OPTION } from './prove.js';
import { logicOf } from './task.js';

export const rulesMagic: Magic = {
  name: 'rules',
  kind: 'line',
  argument: '[LOGIC]',
  argumentChoices: commonLogics,
  summary: "Draws a calculus's rules for a logic, as its checker has them.",
  example: '%rules EC --calculus g3',
  options: { calculus: { ...CALCULUS_OPTION, help: "the calculus, if not the logic's default" }, ...FIGURE_OPTIONS },
  async run(call) {
    const { calculusFor } = await import('../../src/calculi/table.js');
    const logic = logicOf(call);
    const rules = { op: 'rules', logic: logic.name, calculus: calculusFor(logic, call.options.text('calculus')).name };
    await show(call, rules);
    await keep(call, [rules]);
  },
};
