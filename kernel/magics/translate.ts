import { DERIVATION_OPTIONS } from './check.js';
import { NOTATION_OPTION } from './present.js';
import { taskMagic } from './task.js';

export const translateMagic = taskMagic({
  name: 'translate',
  summary:
    'Carries a derivation between hypersequent and labelled, or grafted and tableau. A formula is derived first.',
  example: '%%translate M --to labelled\n[](p & q) -> []p',
  type: 'TranslateAnswer',
  whole: true,
  options: {
    to: {
      value: 'NAME',
      help: 'the calculus to end in',
      choices: () => ['labelled', 'hypersequent', 'tableau', 'grafted'],
    },
    calculus: DERIVATION_OPTIONS.calculus,
    ...NOTATION_OPTION,
  },
  async solve(request, { options }) {
    const { translate } = await import('../../src/tasks/translate.js');
    return translate({ ...request, to: options.text('to'), calculus: options.text('calculus') });
  },
});
