import { expect, test } from 'vitest';
import { abridge } from '../../src/render/abridge.js';
import { documentLatex } from '../../src/render/latex/index.js';
import { IN_FILE, ON_SCREEN } from '../../src/render/limits.js';
import { documentSvg } from '../../src/render/pictures.js';
import { bundle, toText } from '../../src/render/index.js';
import { documentText } from '../../src/render/text/index.js';
import { prove } from '../../src/tasks/prove.js';
import { answerWith, bush, tower } from './samples.js';

const bytes = async (value, options) => JSON.stringify(await bundle(value, options)).length;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test('a typical result is small enough for 25 to fit in a megabyte', async () => {
  for (const logic of ['E', 'M']) expect(await bytes(prove({ logic, input: '[](p & q) -> []p' }))).toBeLessThan(40_000);
});

test.each([
  ['tall', tower(20_000), '20,000'],
  ['wide', bush(11), '4,095'],
])('a %s derivation is summarised, and its steps are accounted for', async (_, root, total) => {
  const text = toText(answerWith(root));
  const shown = Number(/the (\d+) nearest the root/.exec(text)[1]);
  const omitted = [...text.matchAll(/([\d,]+) more step/g)].map(([, count]) => Number(count.replaceAll(',', '')));
  expect(omitted.reduce((sum, count) => sum + count, shown).toLocaleString('en-US')).toBe(total);
  expect(text).toContain('--save');
  expect(await bytes(answerWith(root))).toBeLessThan(300_000);
});

test('a tree deeper than the stack is written whole in every format', async () => {
  let root = { conclusion: [{ name: 'p' }], premises: [] };
  for (let level = 1; level < 12_000; level++) root = { ...root, premises: [root] };
  const document = abridge([{ kind: 'proof', root }], IN_FILE);
  expect(documentText(document).match(/p/g)).toHaveLength(12_000);
  expect((await documentLatex(document)).match(/\\infer\d/g)).toHaveLength(12_000);
  expect((await documentSvg(document, '')).match(/<use /g)).toHaveLength(12_000);
});

test.each([
  ['deep', `${'[]'.repeat(5_000)}p`],
  ['long', `${many(5_000, (index) => `p${index}`).join(' & ')} -> q`],
  ['one long name', 'a'.repeat(15_000)],
])('a countermodel of a %s formula does not flood', async (_, input) => {
  const answer = prove({ logic: 'K', input });
  expect(toText(answer).length).toBeLessThan(10_000);
  expect(await bytes(answer)).toBeLessThan(100_000);
});

test('every kind of block is cut, with a note', () => {
  const line = (number) => ({ number, content: [{ name: 'p' }], sources: [] });
  const blocks = [
    { kind: 'code', text: 'line\n'.repeat(10_000) },
    { kind: 'table', header: [], rows: many(10_000, (index) => [{ content: [`row ${index}`] }]) },
    { kind: 'tableau', root: { lines: many(10_000, line), branches: [] } },
    { kind: 'graph', graph: { direction: 'up', nodes: many(10_000, () => ({ lines: [[{ name: 'p' }]] })), edges: [] } },
  ];
  for (const document of [...blocks.map((block) => [block]), many(10_000, () => ({ kind: 'text', content: ['p'] }))]) {
    const text = documentText(abridge(document, ON_SCREEN));
    expect(text.split('\n').length).toBeLessThan(500);
    expect(text).toContain('--save');
  }
});
