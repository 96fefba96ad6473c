import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromLines, modalab, scratchFolder } from '../support/command.js';
import { pigeons } from '../support/pigeons.mjs';

test('prove draws its answer, and exits with 0 for either verdict', () => {
  expect(modalab(['prove', '-l', 'M', '[](p & q) -> []p'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Valid in M/),
  });
  const { status, stdout } = modalab(['prove', '-p -> p', '--json']);
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { verdict: 'invalid', input: '~p -> p' }]);
});

test('a search that runs out exits with 2', () => {
  const { status, stdout } = modalab(['prove', '-c', 'g3', '--timeout', '0.05s', '--json', pigeons(12)]);
  expect([status, JSON.parse(stdout).reason]).toEqual([2, 'timed out after 50 ms']);
});

test.each([
  [['prove', 'p &'], /Line 1: expected a formula/],
  [['prove', '-f', 'absent.txt'], /Cannot read "absent.txt": there is no such file/],
  [['prove', '--logc', 'K', 'p'], /Did you mean --logic/],
  [['prve'], /Did you mean prove/],
  [['batch', '--shard', '0/2'], /I from 1 to N/],
  [['check', 'package.json'], /no derivation, model or certificate/],
])('%j exits with 1 and names the cause', (args, message) => {
  const { status, stderr } = modalab(args);
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a bad problem in a file costs only itself', () => {
  const { status, stdout, stderr } = modalab(['sat', '--json'], { input: 'p\n(q\np & ~p\n' });
  expect(fromLines(stdout).map(({ verdict }) => verdict)).toEqual(['satisfiable', 'error', 'unsatisfiable']);
  expect([status, stderr.slice(0, 7)]).toEqual([1, 'Line 2:']);
});

test('check accepts what --save wrote, and rejects it once changed', () => {
  const path = join(scratchFolder(), 'result.json');
  modalab(['prove', '-l', 'KT', '[]p -> p', '--save', path]);
  expect(modalab(['check', path])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^accepted/) });
  const saved = JSON.parse(readFileSync(path, 'utf8'));
  writeFileSync(path, JSON.stringify({ ...saved, logic: 'KD' }));
  expect(modalab(['check', path])).toMatchObject({ status: 1, stdout: expect.stringMatching(/^rejected/) });
  writeFileSync(path, JSON.stringify({ ...saved, format: 2 }));
  expect(modalab(['check', path]).stderr).toMatch(/has format "2"/);
});

test('a failed --save leaves the old file whole, and the answer is still printed', () => {
  const folder = scratchFolder();
  const path = join(folder, 'notes.txt.bak');
  writeFileSync(path, 'mine');
  expect(modalab(['prove', 'p', '--save', path])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Invalid|^Not/),
  });
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['notes.txt.bak'], 'mine']);
});

test('a search that exhausts its memory answers unknown', () => {
  const bits = Array.from({ length: 30 }, (_, bit) => '[]'.repeat(bit));
  const forks = bits.map((boxes, bit) => `${boxes}(<>p${bit} & <>~p${bit})`);
  const kept = bits.flatMap((boxes, depth) =>
    bits.slice(0, depth).map((_, bit) => `${boxes}((p${bit} -> []p${bit}) & (~p${bit} -> []~p${bit}))`),
  );
  const env = { ...process.env, MODALAB_MEMORY: '40' };
  const { status, stdout } = modalab(['sat', '--json', '--timeout', '4min'], {
    input: [...forks, ...kept].join(' & '),
    env,
  });
  expect([status, JSON.parse(stdout).reason]).toEqual([2, 'the memory budget ran out']);
});
