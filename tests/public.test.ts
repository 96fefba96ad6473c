import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAGICS } from '../kernel/magics/table.js';
import * as library from '../src/index.js';
import { checkSaved, savedAnswers } from '../src/tasks/saved.js';
import { OPS } from '../src/tasks/table.js';
import { fromLines, modalab } from './support/command.js';

/* What a release promises for ever. A name may be added to these lists, but never removed or changed. */

const FUNCTIONS = `InputError check compare cutfree dl experiment interpolate model prove sat save toLatex toNotation toText
  translate uniform`;
const TYPES = `CheckAnswer CheckRequest CompareAnswer CompareRequest CutfreeAnswer CutfreeRequest Derivation DlAnswer
  DlRequest ExperimentAnswer ExperimentRequest Family InterpolateAnswer InterpolateRequest Model ModelAnswer ModelRequest
  ProveAnswer ProveRequest RenderOptions SatAnswer TranslateAnswer TranslateRequest UniformAnswer UniformRequest`;
const BATCH_OPS = 'check compare dl interpolate prove sat uniform';
const MAGIC_OPTIONS = {
  prove: 'as assume calculus contexts latex no-evidence notation save semantics steps timeout',
  sat: 'as assume calculus contexts latex no-evidence notation save semantics steps timeout',
  tableau: 'as contexts latex save semantics steps timeout',
  interpolate: 'as contexts latex raw save steps timeout',
  uniform: 'as contexts exists forget latex raw save steps timeout',
  dl: 'as as-published classify contexts domains entails latex no-evidence save steps timeout',
  compare: 'as assume contexts latex no-evidence save timeout',
  model: 'as contexts latex notation save semantics timeout',
  check: 'as assume calculus contexts latex notation save timeout',
  cutfree: 'as assume calculus contexts latex notation save steps timeout',
  translate: 'as calculus contexts latex notation save timeout to',
  experiment: 'as calculi contexts latex samples save seed sizes timeout',
  logic: '',
  let: '',
  logics: '',
  rules: 'calculus latex save',
  help: '',
};
const COMMAND_FLAGS = {
  prove:
    '--assume --calculus --contexts --file --json --latex --logic --no-evidence --save --semantics --steps --timeout -c -f -l',
  sat: '--assume --calculus --contexts --file --json --latex --logic --no-evidence --save --semantics --steps --timeout -c -f -l',
  interpolate: '--contexts --file --json --latex --logic --raw --save --steps --timeout -f -l',
  uniform: '--contexts --exists --file --forget --json --latex --logic --raw --save --steps --timeout -f -l',
  dl: '--as-published --classify --contexts --domains --entails --file --json --latex --logic --no-evidence --save --steps --timeout -f -l',
  compare: '--assume --contexts --file --json --latex --logic --logics --no-evidence --save --timeout -f -l',
  check: '--json --timeout',
  batch: '--jobs --resume --shard -j',
  run: '--keep-going --out -o',
  install: '--prefix',
  uninstall: '--prefix',
  doctor: '--prefix',
};

const words = (text) => text.split(/\s+/).filter(Boolean);
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

describe('the public names', () => {
  test('of the library', () => {
    expect(Object.keys(library).sort()).toEqual(words(FUNCTIONS));
    const lists = [...read('../src/index.ts').matchAll(/^export type \{([^}]*)\}/gm)];
    const types = lists.flatMap(([, list]) => list.split(',').map((name) => words(name).at(-1)));
    expect(types.filter(Boolean).sort()).toEqual(words(TYPES));
  });

  test('of the library are all in its manual', () => {
    const manual = read('../docs/library.md');
    expect(words(`${FUNCTIONS} ${TYPES}`).filter((name) => !new RegExp(`\`(await )?${name}\\b`).test(manual))).toEqual(
      [],
    );
  });

  test('of batch ops', () => expect(Object.keys(OPS).sort()).toEqual(words(BATCH_OPS)));

  test('of magics and their options', () => {
    const found = MAGICS.map(({ name, options = {} }) => [name, Object.keys(options).sort().join(' ')]);
    expect(Object.fromEntries(found)).toEqual(MAGIC_OPTIONS);
  });

  test.each(Object.entries(COMMAND_FLAGS))('of the flags of %s', (command, flags) => {
    const listed = [...modalab([command, '--help']).stdout.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)];
    const found = listed.flatMap(([, short, long]) => (long === '--help' ? [] : [short ?? [], long].flat()));
    expect(found.sort()).toEqual(words(flags));
  });
});

describe('files of format 1', () => {
  const folder = 'fixtures/format-1/';
  const batch = fromLines(read(`${folder}batch.jsonl`));
  const files = readdirSync(new URL(folder, import.meta.url)).filter((name) => name.endsWith('.json'));

  test.each(batch.map((answer) => [answer.id, answer]))('%s is still accepted, and drawn', (_, answer) => {
    expect(checkSaved(answer).verdict).toBe('accepted');
    expect(library.toText(answer)).toContain(answer.logic);
  });

  test('their requests still get answers with those fields', () => {
    for (const saved of batch) {
      const request = { ...saved, calculus: saved.method === 'engine' ? undefined : saved.method };
      const answer = OPS[saved.op](request);
      expect(answer.verdict, saved.id).toBe(saved.verdict);
      expect(Object.keys(answer), saved.id).toEqual(expect.arrayContaining(Object.keys(saved)));
    }
  });

  test.each(files)('%s is still drawn', async (name) => {
    const value = JSON.parse(read(folder + name));
    expect(value.format).toBe(1);
    expect(library.toText(value).split('\n').length).toBeGreaterThan(2);
    expect(await library.toLatex(value)).toContain('\\begin');
  });

  test.each(['compare', 'cutfree', 'translate'])('a saved %s is still accepted', (name) => {
    const verdicts = savedAnswers(read(`${folder}${name}.json`)).map((saved) => checkSaved(saved).verdict);
    expect(new Set(verdicts)).toEqual(new Set(['accepted']));
  });
});
