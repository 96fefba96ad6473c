import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { modalab, notebookOf, ROOT, scratchFolder } from '../kernel/support.js';
import { PICTURE_CELLS, privateJupyter, PYTHON, run } from './jupyter.js';

const cwd = scratchFolder();
const env = privateJupyter(cwd);
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const nbconvert = (...args) => run(PYTHON, ['-m', 'nbconvert', ...args], { cwd, env });
const outputsOf = (name) => JSON.parse(read(name)).cells.flatMap((cell) => cell.outputs ?? []);

test('jupyter_kernel_test passes', async () => {
  const { stderr } = await run(PYTHON, ['-B', join(ROOT, 'tests/system/conformance.py'), '-v'], { cwd, env });
  expect(stderr).toMatch(/^OK/m);
  expect(stderr.match(/ok$/gm).length).toBeGreaterThanOrEqual(9);
});

test('the doctor finds nothing wrong', () => {
  const { status, stdout } = modalab(['doctor'], { env });
  expect(stdout).toMatch(/ok +Kernelspec[^]*ok +A magic proves[^]*ok +A TypeScript cell/);
  expect(status).toBe(0);
});

describe('the notebooks', () => {
  const names = readdirSync(join(ROOT, 'notebooks')).filter((name) => name.endsWith('.ipynb'));
  beforeAll(() => cpSync(join(ROOT, 'notebooks'), cwd, { recursive: true }));

  test.each(names)('%s is committed with its outputs, and executes under nbconvert', async (name) => {
    expect(statSync(join(cwd, name)).size).toBeLessThan(1e6);
    await nbconvert('--execute', '--to', 'notebook', '--output', 'executed.ipynb', name);
    const pictures = (file) => outputsOf(file).filter(({ data }) => data?.['image/png']).length;
    expect(pictures(name)).toBeGreaterThan(0);
    expect(pictures('executed.ipynb')).toBe(pictures(name));
  });
});

describe('nbconvert keeps every picture', () => {
  const count = (text, pattern) => text.match(pattern)?.length ?? 0;
  const PICTURE = /<img [^>]*src="data:image\//g;

  beforeAll(() => {
    writeFileSync(join(cwd, 'pictures.ipynb'), notebookOf(...PICTURE_CELLS));
    expect(modalab(['run', 'pictures.ipynb', '--out', 'pictures.ipynb'], { cwd }).status).toBe(0);
  });

  test("of a notebook that the embedded runner wrote, and Jupyter's schema accepts", async () => {
    await run(PYTHON, ['-c', 'import json, nbformat; nbformat.validate(json.load(open("pictures.ipynb")))'], {
      cwd,
      env,
    });
    expect(outputsOf('pictures.ipynb').map(({ data }) => 'image/png' in data)).toEqual(PICTURE_CELLS.map(() => true));
  });

  test('in HTML', async () => {
    await nbconvert('--to', 'html', 'pictures.ipynb');
    const drawn = count(
      outputsOf('pictures.ipynb')
        .flatMap(({ data }) => data['text/html'])
        .join(''),
      PICTURE,
    );
    expect(drawn).toBeGreaterThanOrEqual(PICTURE_CELLS.length);
    expect(count(read('pictures.html'), PICTURE)).toBe(drawn);
  });

  test('in LaTeX, which compiles', async () => {
    await nbconvert('--to', 'latex', 'pictures.ipynb');
    expect(count(read('pictures.tex'), /\\adjustimage.*\.png/g)).toBe(PICTURE_CELLS.length);
    await run('xelatex', ['-interaction=nonstopmode', '-halt-on-error', 'pictures.tex'], { cwd });
    const { stdout } = await run('pdfimages', ['-list', 'pictures.pdf'], { cwd });
    expect(count(stdout, /^ *\d+ +\d+ image /gm)).toBe(PICTURE_CELLS.length);
  });
});
