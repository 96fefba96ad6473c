import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client } from '../kernel/client.mjs';
import { notebookOf, ROOT, scratchFolder } from '../kernel/support.js';
import { run } from './jupyter.js';

const folder = scratchFolder();
/** A copy of the checkout, as packing builds it again. */
const source = mkdtempSync(join(tmpdir(), 'modalab-source-'));
/** Only these programs are on the PATH (git uses the last three), so no install can lean on Python or a compiler. */
const PROGRAMS = ['node', 'npm', 'git', 'sh', 'env', 'basename', 'sed', 'uname'];
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
);
const env = { ...Object.fromEntries(inherited), PATH: join(folder, 'bin') };

const CONSUMER = `
import { prove, type ProveAnswer } from 'modalab';
const answer: ProveAnswer = prove({ logic: 'M', input: '[](p & q) -> []p' });
// @ts-expect-error: the types are real ones, not any
answer.verdikt;
console.log(answer.verdict);
`;

beforeAll(() => {
  mkdirSync(env.PATH);
  for (const name of PROGRAMS) {
    const found = process.env.PATH.split(delimiter)
      .map((path) => join(path, name))
      .find(existsSync);
    symlinkSync(found, join(env.PATH, name));
  }
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
  for (const file of git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(source, file));
  }
  git(source, 'init', '--quiet');
  git(source, 'add', '.');
  git(source, '-c', 'user.name=modalab', '-c', 'user.email=modalab@example.invalid', 'commit', '--quiet', '-m', 'Copy');
});
afterAll(() => rmSync(source, { recursive: true, force: true }));

async function tarball() {
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  const { stdout } = await run('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: source, env });
  return join(folder, stdout.trim().split('\n').at(-1));
}

/** Installs into an empty folder, tries the command and the library, and hands its kernel to `use`. */
async function withInstallation(name, address, use) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', address], { cwd, env });

  const modalab = async (...args) => (await run(join(cwd, 'node_modules/.bin/modalab'), args, { cwd, env })).stdout;
  expect(JSON.parse(await modalab('prove', '-l', 'E', '--json', '[](p & q) -> []p')).verdict).toBe('invalid');

  writeFileSync(join(cwd, 'consumer.ts'), CONSUMER);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const options = ['--strict', '--module', 'nodenext', '--skipDefaultLibCheck'];
  await run('node', [tsc, ...options, 'consumer.ts'], { cwd, env });
  expect((await run('node', ['consumer.js'], { cwd, env })).stdout).toBe('valid\n');

  await modalab('install', '--prefix', '.');
  const { argv } = JSON.parse(readFileSync(join(cwd, 'share/jupyter/kernels/modalab/kernel.json'), 'utf8'));
  expect(argv[1]).toContain(name);
  const kernel = await Client.start({ argv, env });
  try {
    expect((await kernel.run(CONSUMER)).stdout).toBe('valid\n');
    await use(kernel, modalab);
  } finally {
    await kernel.stop();
  }
}

const SLOW = { concurrent: true, timeout: 900_000 };

test('from a tarball: the command, the library, every magic and the runner', SLOW, async () => {
  await withInstallation('from a tarball', await tarball(), async (kernel, modalab) => {
    // These examples load every optional part, so a dependency that the package does not declare shows here.
    for (const magic of (await kernel.run('%help')).stdout.match(/^%%\w+/gm)) {
      const example = (await kernel.run(`%help ${magic}`)).stdout.split('Example:\n')[1].replace(/^ {2}/gm, '');
      const bound = example.replace(/^%%.*/m, (line) => `${line.replace(/ --as \S+/, '')} --as bound`);
      expect((await kernel.run(bound)).shown[0], magic).toHaveProperty(['image/png']);
      expect((await kernel.execute('bound.verdikt')).error, magic).toContain("Property 'verdikt' does not exist");
    }
    writeFileSync(join(folder, 'page.ipynb'), notebookOf({ cell_type: 'markdown', source: '$p$' }, '%%sat\np'));
    expect(await modalab('run', '../page.ipynb')).toContain('page.html');
  });
});

test('from a git URL: the command, the library and the kernel', SLOW, async () => {
  await withInstallation('from a git URL', `git+${pathToFileURL(source)}`, async (kernel) => {
    expect((await kernel.run('%%prove E\n[]p -> p')).shown[0]).toHaveProperty(['image/png']);
  });
});
