import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { CALCULI } from '../../src/calculi/table.js';
import { compare, dl, prove } from '../../src/index.js';
import { parseLogic } from '../../src/logics/logic.js';
import { save, toLatex } from '../../src/render/index.js';
import { documentLatex } from '../../src/render/latex/index.js';
import { answerWith, bush, everyBlock, tower } from '../render/samples.js';

const folder = mkdtempSync(join(tmpdir(), 'modalab-'));
afterAll(() => rmSync(folder, { recursive: true }));
const file = join(folder, 'paper.tex');

/** Runs pdflatex on the file, and returns the text of its pages. */
async function compiled() {
  const run = (command, options) => promisify(execFile)(command, options, { cwd: folder });
  const options = ['-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape', 'paper.tex'];
  const { stdout } = await run('pdflatex', options).catch((error) =>
    expect.fail(error.stdout?.slice(-1500) || error.message),
  );
  expect(stdout).not.toMatch(/Overfull \\[hv]box \(\d{2,}/);
  return (await run('pdftotext', ['paper.pdf', '-'])).stdout;
}

async function pagesOf(value, options) {
  await save(value, file, options);
  return compiled();
}

const AWKWARD = "(pay_tax & φ_1' & größe & 義 & __proto__)";

test.each(CALCULI)('a derivation, a failed search and the rules of $name compile', async (calculus) => {
  const logic = ['M', 'K5'].find((name) => calculus.covers(parseLogic(name)));
  const answers = [`[]${AWKWARD} -> []pay_tax`, `[](pay_tax | q'') -> []${AWKWARD}`].map((input) =>
    prove({ logic, input, calculus: calculus.name }),
  );
  const parts = await Promise.all(
    [...answers, { op: 'rules', logic, calculus: calculus.name }].map((each) => toLatex(each)),
  );
  // The comment above each part must name all that the part needs.
  const preamble = parts.map((part) => /^% In the preamble: (.*)/.exec(part)[1]);
  const page = '\\documentclass{article}\\usepackage[margin=2cm]{geometry}';
  writeFileSync(file, [page, ...preamble, '\\begin{document}\\raggedright', ...parts, '\\end{document}'].join('\n'));
  expect(await compiled()).toMatch(/Valid in[^]*U\+7FA9[^]*Not valid in[^]*truth set[^]*calculus for/);
});

test('every kind of block compiles, with markup in every name', async () => {
  writeFileSync(file, await documentLatex(everyBlock('[*\\bye}$%#&^~é--'), true));
  expect(await compiled()).toContain('bye');
});

test.each([
  ['a comparison', () => compare({ logics: 'extensions', input: `[]${AWKWARD} -> []größe` }), /weakest/],
  ['a description model', () => dl({ logic: 'E', input: '~(Größe_1 <= [1]exists has_part.B)' }), /Satisfiable/],
  ['a description tableau', () => dl({ logic: 'M', input: '~([1](A & B_x) <= [1]A)' }), /Unsatisfiable/],
  ['a tall derivation', () => answerWith(tower(400)), /D12/],
  ['a wide derivation', () => answerWith(bush(8)), /D12/],
  ['a model of many worlds', () => prove({ logic: 'K', input: `${'[]'.repeat(60)}p` }), /w61/],
])('%s compiles', async (_, make, expected) => {
  expect(await pagesOf(make())).toMatch(expected);
});

test('a tableau growing, and one too long for a page, compile', async () => {
  const tableau = (input) => prove({ logic: 'K5', input, calculus: 'tableau' });
  expect(await pagesOf(tableau('<>[]p -> []p'), { steps: true })).toMatch(/on line \d/);
  const chain = Array.from({ length: 25 }, (_, index) => `(p${index} -> p${index + 1})`).join(' & ');
  expect(await pagesOf(tableau(`${chain} -> p0 -> p25`))).toMatch(/T1/);
});
