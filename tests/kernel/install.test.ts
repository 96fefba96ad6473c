import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { examineKernelspecs } from '../../dist/kernel/doctor.js';
import { installKernelspec } from '../../dist/kernel/kernelspec.js';
import { Client } from './client.mjs';
import { modalab, scratchFolder } from './support.js';

const folder = scratchFolder();
const specUnder = (prefix) => join(prefix, 'share/jupyter/kernels/modalab/kernel.json');

test('install writes a kernelspec that starts the kernel, and uninstall removes it', async () => {
  expect(modalab(['install', '--prefix', 'relative'], { cwd: folder }).status).toBe(0);
  const path = specUnder(join(folder, 'relative'));
  const spec = JSON.parse(readFileSync(path, 'utf8'));
  expect(spec).toMatchObject({ display_name: 'modalab', language: 'typescript', interrupt_mode: 'message' });
  const kernel = await Client.start({ argv: spec.argv });
  expect((await kernel.run('%logic')).stdout).toBe('The logic is K.\n');
  await kernel.stop();
  const uninstall = () => modalab(['uninstall', '--prefix', 'relative'], { cwd: folder }).stdout;
  expect([uninstall(), existsSync(path), uninstall()]).toEqual([
    expect.stringMatching(/^Removed/),
    false,
    expect.stringMatching(/^There is no/),
  ]);
});

test("with no prefix it goes to the user's Jupyter folder", () => {
  vi.stubEnv('JUPYTER_DATA_DIR', join(folder, 'data'));
  expect(installKernelspec()).toBe(join(folder, 'data/kernels/modalab'));
  vi.unstubAllEnvs();
});

test('a prefix that cannot be written is named', () => {
  writeFileSync(join(folder, 'file'), '');
  const { status, stderr } = modalab(['install', '--prefix', join(folder, 'file')]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Choose another --prefix')]);
});

test.each([
  ['a Node that has moved', (argv) => ({ argv: argv.with(0, join(folder, 'gone')) })],
  ['a modalab that has moved', (argv) => ({ argv: argv.with(1, join(folder, 'gone.js')) })],
  ['does not pass {connection_file}', (argv) => ({ argv: argv.slice(0, 2) })],
  ['is damaged', () => null],
])('the doctor finds: %s', (fault, damage) => {
  installKernelspec(folder);
  const problems = () => [...examineKernelspecs(folder)].filter(({ level }) => level === 'problem');
  expect(problems()).toEqual([]);
  const { argv } = JSON.parse(readFileSync(specUnder(folder), 'utf8'));
  writeFileSync(specUnder(folder), JSON.stringify(damage(argv)));
  expect(problems()).toMatchObject([{ text: expect.stringContaining(fault) }]);
  expect(problems()[0].text).toContain(`modalab install --prefix "${folder}"`);
});

test('the doctor finds a kernel that is not installed', () => {
  expect([...examineKernelspecs(join(folder, 'empty'))]).toMatchObject([
    { level: 'problem', text: expect.stringContaining('not installed') },
  ]);
});
