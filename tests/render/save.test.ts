import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { save } from '../../src/render/index.js';
import { prove } from '../../src/tasks/prove.js';
import { answerWith, tower } from './samples.js';

const folder = mkdtempSync(join(tmpdir(), 'modalab-'));
afterAll(() => rmSync(folder, { recursive: true }));

const answer = prove({ logic: 'K', input: '[]p -> [][]p' });
async function saved(value, name) {
  await save(value, join(folder, name));
  return readFileSync(join(folder, name), 'latin1');
}

test.each([
  ['a.svg', /^<svg xmlns[^]*<desc>Not valid in K[^]*<\/svg>\n$/],
  ['a.PNG', /^\x89PNG[^]*IEND/],
  ['a.tex', /^\\documentclass[^]*\{tikzpicture\}[^]*\\end\{document\}\n$/],
  ['a.html', /^<!doctype html>[^]*<img /],
  ['a.txt', /^Not valid in K/],
])('%s holds its format', async (name, pattern) => {
  expect(await saved(answer, name)).toMatch(pattern);
});

test('.json is the whole answer, and a bare model gets a format version', async () => {
  expect(JSON.parse(await saved(answer, 'a.json'))).toEqual(answer);
  expect(JSON.parse(await saved(answer.model, 'm.json'))).toEqual({ format: 1, ...answer.model });
});

test('a file has the steps that the screen leaves out', async () => {
  expect((await saved(answerWith(tower(300)), 'tall.tex')).match(/\\infer\d/g)).toHaveLength(300);
});

test('a failure names its cause and leaves the old file whole', async () => {
  await expect(save(answer, join(folder, 'a.pdf'))).rejects.toThrow(/\.svg, \.png, \.tex, \.json/);
  writeFileSync(join(folder, 'old.svg'), 'old');
  const before = readdirSync(folder);
  await expect(save({ ...answer.model, root: 'nowhere' }, join(folder, 'old.svg'))).rejects.toThrow(InputError);
  expect(readFileSync(join(folder, 'old.svg'), 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(before);
});
