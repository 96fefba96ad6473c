import { SEMANTICS, type Semantics } from '../../src/models/model.js';
import type { Request } from '../../src/tasks/answer.js';
import type { ProveRequest } from '../../src/tasks/proof-answer.js';
import type { Call, Option, OptionTable } from './magic.js';
import { NOTATION_OPTION } from './present.js';
import { STEPS_OPTION, taskMagic } from './task.js';

export const CALCULUS_OPTION: Option = {
  value: 'NAME',
  help: "run that paper's own search, and show it if it fails",
  choices: async () => (await import('../../src/calculi/table.js')).CALCULI.map(({ name }) => name),
};

export const ASSUME_OPTION: OptionTable = {
  assume: {
    value: 'FORMULAS',
    spaces: true,
    repeatable: true,
    help: 'take these, between commas, as true in every world',
  },
};

export const PROOF_OPTIONS: OptionTable = {
  calculus: CALCULUS_OPTION,
  semantics: { value: 'KIND', help: `the kind of model: ${SEMANTICS.join(', ')}`, choices: () => SEMANTICS },
  ...ASSUME_OPTION,
  ...STEPS_OPTION,
  ...NOTATION_OPTION,
  'no-evidence': { help: 'give the verdict alone, unchecked, which is faster' },
};

/** The formulas of every `--assume`. In LaTeX, `\,` is a space. */
export function assumptionsOf({ options }: Call): string[] | undefined {
  return options.has('assume') ? options.texts('assume').flatMap((list) => list.split(/(?<!\\),/)) : undefined;
}

export function proofRequest(request: Request, call: Call): ProveRequest {
  const { options } = call;
  return {
    ...request,
    calculus: options.text('calculus'),
    semantics: options.text('semantics') as Semantics | undefined,
    assume: assumptionsOf(call),
    evidence: !options.has('no-evidence'),
  };
}

export const proveMagic = taskMagic({
  name: 'prove',
  summary: 'Gives a derivation or a countermodel for each formula or sequent.',
  example: '%%prove M\n[](p & q) -> []p',
  type: 'ProveAnswer',
  options: PROOF_OPTIONS,
  async solve(request, call) {
    const { prove } = await import('../../src/tasks/prove.js');
    return prove(proofRequest(request, call));
  },
});
