import { didYouMean, quote } from '../../src/base/errors.js';
import { print } from '../cells/output.js';
import { spelling, type Magic } from './magic.js';

const CLOSING = `
Formulas:  ~p   p & q   p | q   p -> q   p <-> q   []p   <>p   true   false, or Unicode, or LaTeX.
Sequents:  A, B => C. In a magic, \${…} splices in a TypeScript value. Any other cell is TypeScript.
%help NAME shows a magic's options and an example.
`;

/** `%help`, over a list that may include it. */
export function helpMagic(magics: () => readonly Magic[]): Magic {
  const names = (): string[] => magics().map(({ name }) => name);
  return {
    name: 'help',
    kind: 'line',
    argument: '[MAGIC]',
    argumentChoices: names,
    summary: 'Lists the magics, or explains one.',
    example: '%help prove',
    options: {},
    run({ options }) {
      const [word] = options.words;
      if (!word) return print('stdout', columns(magics().map((magic) => [spelling(magic), magic.summary])) + CLOSING);
      const name = word.text.replace(/^%+/, '').toLowerCase();
      const magic = magics().find((candidate) => candidate.name === name);
      if (!magic) throw options.error(word, `there is no magic ${quote(name)}.`, didYouMean(name, names()));
      print('stdout', helpText(magic));
    },
  };
}

export function helpText(magic: Magic): string {
  const options = Object.entries(magic.options).map(([name, { value = '', help }]) => [`  --${name} ${value}`, help]);
  const usage = [spelling(magic), magic.argument, options.length > 0 ? '[options]' : ''].filter(Boolean).join(' ');
  const parts = [`${usage}\n${magic.summary}\n`, columns(options), `Example:\n${magic.example.replace(/^/gm, '  ')}\n`];
  return parts.filter(Boolean).join('\n');
}

function columns(rows: string[][]): string {
  const width = Math.max(0, ...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `${left.padEnd(width)}  ${right}\n`).join('');
}
