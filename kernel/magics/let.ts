import { InputError, quote } from '../../src/base/errors.js';
import { withFormulas } from '../../src/syntax/formula.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { printFormula } from '../../src/syntax/print.js';
import { refuseIfTooLarge } from '../../src/syntax/limits.js';
import { print } from '../cells/output.js';
import type { Call, Magic } from './magic.js';

const DEFINITION = /^(\s*%\S+\s+)([^\s=:]+)\s*:?=(?!>)/;
const USAGE = 'Write %let NAME = FORMULA.';
/** Abbreviations are written out in full, and a chain of them can double at each step. */
const MAX_LENGTH = 32 * 2 ** 20;

export const letMagic: Magic = {
  name: 'let',
  kind: 'line',
  argument: '[NAME = FORMULA]',
  summary: 'Defines an abbreviation for later magics. Alone, it lists them.',
  example: '%let Agglomeration = []p & []q -> [](p & q)',
  options: {},
  run(call) {
    const { abbreviations } = call.settings;
    if (call.options.words.length > 0) return withFormulas(() => define(call));
    const lines = [...abbreviations].map(([name, formula]) => `${name} = ${formula}\n`);
    print('stdout', lines.join('') || `No abbreviation is defined. ${USAGE}\n`);
  },
};

function define({ options, settings: { abbreviations } }: Call): void {
  const { header, line } = options;
  const [head, prefix, typed] = DEFINITION.exec(header) ?? [];
  if (!head) throw options.error(options.words[0], 'a definition needs a name and "=".', USAGE);
  const name = atomName(typed);
  if (name === undefined) {
    const fix = 'Choose a name that could be an atom. Op and Pq, for example, are deontic formulas.';
    throw options.error({ start: prefix.length }, `${quote(typed)} cannot be a name.`, fix);
  }
  const warnings = new Set<string>();
  const formula = parseFormula(header.slice(head.length).trimStart(), {
    abbreviations,
    warnings,
    firstLine: line,
  });
  const text = printFormula(formula, undefined, MAX_LENGTH);
  refuseIfTooLarge(text);
  abbreviations.set(name, text);
  for (const warning of warnings) print('stderr', `${warning}\n`);
}

function atomName(text: string): string | undefined {
  try {
    const formula = parseFormula(text);
    return formula.kind === 'atom' ? formula.name : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
