import { extname } from 'node:path';
import { printable } from '../../src/base/errors.js';
import type { RenderOptions } from '../../src/render/index.js';
import { showResult } from '../cells/display.js';
import { print } from '../cells/output.js';
import { isVariableName } from '../cells/splice.js';
import type { Call, OptionTable } from './magic.js';
import type { Options } from './options.js';

export const FIGURE_OPTIONS: OptionTable = {
  save: { value: 'FILE', repeatable: true, help: 'write the result to a .svg, .png, .tex, .json, .html or .txt file' },
  latex: { help: 'print its LaTeX source' },
};

export const NOTATION_OPTION: OptionTable = {
  notation: { help: 'print the derivation or model as text for %%check or %%model' },
};

export const RESULT_OPTIONS: OptionTable = {
  as: {
    value: 'NAME',
    help: 'bind the result for later TypeScript cells; several problems give a list',
    check: (name) => (isVariableName(name) ? undefined : 'a name that a TypeScript variable can have'),
  },
  ...FIGURE_OPTIONS,
  contexts: { help: 'write out the formulas that a wide tree shows as dots' },
};

function viewOptions(options: Options): RenderOptions {
  return { steps: options.has('steps'), contexts: options.has('contexts') };
}

/** Draws a result, and prints it too for `--notation` and `--latex`. */
export async function show({ options }: Call, result: object): Promise<void> {
  await showResult(result, viewOptions(options));
  if (options.has('notation')) {
    const text = (await import('../../src/tasks/notation.js')).notationOf(result);
    print('stdout', `${text ?? 'There is no derivation or model to write out.'}\n`);
  }
  if (!options.has('latex')) return;
  const { toLatex } = await import('../../src/render/index.js');
  print('stdout', `${(await toLatex(result, viewOptions(options))).trimEnd()}\n`);
}

/** Carries out `--as` and `--save`. `type` is the library's name for the type of one result. */
export async function keep({ options, scope }: Call, results: readonly object[], type = ''): Promise<void> {
  const several = results.length > 1;
  const name = options.text('as');
  if (name) scope.bind(name, several ? results : results[0], `import('modalab').${type}${several ? '[]' : ''}`);
  for (const path of options.texts('save')) {
    const { save } = await import('../../src/render/index.js');
    const stem = path.slice(0, path.length - extname(path).length);
    for (const [index, result] of results.entries()) {
      const file = several ? `${stem}-${index + 1}${extname(path)}` : path;
      await save(result, file, viewOptions(options));
      print('stdout', `Saved ${printable(file)}\n`);
    }
  }
}
