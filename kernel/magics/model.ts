import { SEMANTICS, type Semantics } from '../../src/models/model.js';
import { NOTATION_OPTION } from './present.js';
import { taskMagic } from './task.js';

export const modelMagic = taskMagic({
  name: 'model',
  summary: 'Draws a model that you write, names its frame conditions and evaluates formulas.',
  example: '%%model\nworlds w, u\nw -> u\nV(p) = {u}\neval []p -> p',
  type: 'ModelAnswer',
  whole: true,
  options: {
    semantics: { value: 'KIND', help: `convert it to ${SEMANTICS.join(', ')}`, choices: () => SEMANTICS },
    ...NOTATION_OPTION,
  },
  async solve(request, { options }) {
    const { model } = await import('../../src/tasks/model.js');
    // A model is held against a logic only if the cell names one.
    const logic = options.words.length > 0 ? request.logic : undefined;
    return model({ ...request, logic, semantics: options.text('semantics') as Semantics | undefined });
  },
});
