import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { COMMAND, ENDLESS_SEARCH, modalab, notebookOf, scratchFolder } from './support.js';

const cwd = scratchFolder();
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const write = (name, data) => writeFileSync(join(cwd, name), data);
const run = (...args) => modalab(['run', ...args], { cwd });

test('a page holds everything, runs no script, and leaves its notebook alone', () => {
  mkdirSync(join(cwd, 'sub'));
  write('sub/dot.svg', '<svg xmlns="http://www.w3.org/2000/svg"/>');
  const text = notebookOf(
    { cell_type: 'markdown', source: '# On $\\Box p$\n![dot](dot.svg)' },
    "%%prove M --save proof.json # <script>alert('x')</script>\n[](p & q) -> []p",
  );
  write('sub/page.ipynb', text);
  const { status, stdout } = run('sub/page.ipynb');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Wrote .*page\.html\n$/)]);
  const page = read('sub/page.html');
  expect(page).toContain('class="katex"');
  expect(page.match(/<img [^>]*src="data:image\/svg\+xml/g).length).toBeGreaterThanOrEqual(2);
  expect(page).not.toMatch(/<script|<link|(src="|url\()(?!data:|%23|#)/);
  expect([read('sub/page.ipynb'), existsSync(join(cwd, 'sub/proof.json'))]).toEqual([text, true]);
});

test('a notebook gets its outputs, and tags are honoured', () => {
  const tagged = (tag) => ({ source: '%nothing', metadata: { tags: [tag] } });
  write('tags.ipynb', notebookOf('%logic', tagged('skip-execution'), tagged('raises-exception'), '%%sat\np'));
  expect(run('tags.ipynb', '--out', 'tags.ipynb').status).toBe(0);
  const { cells, metadata } = JSON.parse(read('tags.ipynb'));
  expect(cells.map((cell) => [cell.execution_count, cell.outputs[0]?.output_type])).toEqual([
    [1, 'stream'],
    [null, undefined],
    [2, 'error'],
    [3, 'display_data'],
  ]);
  expect(metadata.language_info.name).toBe('typescript');
});

test('a failed cell is named and leaves the old output whole, unless the run keeps going', () => {
  write('fails.ipynb', notebookOf('%logic', '%%prove\np &', '%logic E\n%logic'));
  write('old.ipynb', 'old');
  const { status, stderr } = run('fails.ipynb', '--out', 'old.ipynb');
  expect([status, stderr, read('old.ipynb')]).toEqual([
    1,
    expect.stringMatching(/Cell 2 of fails.ipynb failed:\nLine 2/),
    'old',
  ]);
  expect(run('fails.ipynb', '--out', 'old.ipynb', '--keep-going').status).toBe(1);
  expect(read('old.ipynb')).toContain('The logic is E.');
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends the run and leaves the old output whole', async () => {
  write('endless.ipynb', notebookOf('%%sat --save started.json\np', ENDLESS_SEARCH, '%%sat --save after.json\np'));
  write('endless.html', 'old');
  const child = spawn(process.execPath, [COMMAND, 'run', 'endless.ipynb', '--keep-going'], { cwd });
  await vi.waitUntil(() => existsSync(join(cwd, 'started.json')), 60_000);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([1, null]);
  expect([read('endless.html'), existsSync(join(cwd, 'after.json'))]).toEqual(['old', false]);
});

test('a notebook saved as UTF-16 with Windows line ends reads the same', () => {
  write(
    'wide.ipynb',
    Buffer.from(`\ufeff${notebookOf('%let A = □é\r\n%let\r\n').replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  expect(run('wide.ipynb', '-o', 'wide.ipynb').status).toBe(0);
  expect(JSON.parse(read('wide.ipynb')).cells[0].outputs[0].text).toEqual(['A = []é\n']);
});

test.each([
  ['', [], 'it is empty'],
  ['{"cells": [', [], 'it is not JSON'],
  ['{"nbformat": 3, "worksheets": []}', [], 'format 3'],
  ['{"cells": [null]}', [], 'cell 1 lacks'],
  [notebookOf(), ['--out', 'a.pdf'], '.html or .ipynb'],
])('%j %j is refused', (text, options, message) => {
  write('bad.ipynb', text);
  const { status, stderr } = run('bad.ipynb', ...options);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
