import { attempt, InputError } from '../../src/base/errors.js';
import { logicsField } from '../../src/tasks/logics-field.js';
import type { Call } from './magic.js';
import { ASSUME_OPTION, assumptionsOf } from './prove.js';
import { taskMagic } from './task.js';

/** The logics and groups that a magic names, if any. */
export function logicsOf({ options }: Call): string[] | undefined {
  const logics = options.words.flatMap((word) => {
    const named = word.text === ',' ? [] : attempt(() => logicsField(word.text, []));
    if (named instanceof InputError) throw options.error(word, named.message);
    return named;
  });
  return logics.length > 0 ? logics : undefined;
}

export const compareMagic = taskMagic({
  name: 'compare',
  argument: '[LOGIC… | cube | extensions | euclidean | all]',
  summary: 'Decides formulas in several logics, at first the cube, and finds the weakest that prove each.',
  example: '%%compare E M EC K\n[](p & q) -> []p\n[]p & []q -> [](p & q)',
  type: 'CompareAnswer',
  whole: true,
  options: {
    ...ASSUME_OPTION,
    'no-evidence': { help: 'give the verdicts alone, unchecked, which is faster and smaller' },
  },
  async solve(request, call) {
    const { compare } = await import('../../src/tasks/compare.js');
    const evidence = !call.options.has('no-evidence');
    return compare({ ...request, logic: undefined, logics: logicsOf(call), assume: assumptionsOf(call), evidence });
  },
});
