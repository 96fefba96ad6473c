import { INTERPOLANT_OPTIONS } from './interpolate.js';
import { taskMagic } from './task.js';

export const uniformMagic = taskMagic({
  name: 'uniform',
  summary: 'Gives the uniform interpolant of each formula, forgetting atoms or literals.',
  example: '%%uniform K5 --forget +p\n~p | <><>(p | q)',
  type: 'UniformAnswer',
  options: {
    forget: { value: 'ATOMS', spaces: true, repeatable: true, help: 'p, or +p or -p for one polarity; one or several' },
    exists: { help: 'give the strongest consequence, not the weakest premise' },
    ...INTERPOLANT_OPTIONS,
  },
  async solve(request, { options }) {
    const forget = options.list('forget');
    if (!forget) {
      throw options.error(
        { start: options.header.length },
        '%%uniform needs to know what to forget.',
        'Add --forget p.',
      );
    }
    const { uniform } = await import('../../src/tasks/uniform.js');
    const quantifier = options.has('exists') ? 'exists' : 'forall';
    return uniform({ ...request, forget, quantifier, steps: options.has('steps'), raw: options.has('raw') });
  },
});
