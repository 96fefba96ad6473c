import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Client } from '../kernel/client.mjs';
import { COMMAND, scratchFolder } from '../support/command.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const blocks = (language) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map((match) => match[1]);

  test('links to files that exist', () => {
    const prose = text.replace(/^```.*?^```|`[^`\n]*`/gms, '');
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  test.runIf(blocks('sh').length > 0)('has commands that succeed', () => {
    const cwd = scratchFolder();
    symlinkSync(join(ROOT, 'notebooks'), join(cwd, 'notebooks'));
    const script = ['modalab() { "$NODE" "$COMMAND" "$@"; }', ...blocks('sh')].join('\n');
    const env = { ...process.env, NODE: process.execPath, COMMAND, JUPYTER_DATA_DIR: join(cwd, 'jupyter') };
    expect(() =>
      execFileSync('bash', ['-e', '-o', 'pipefail', '-c', script], { cwd, env, stdio: 'pipe' }),
    ).not.toThrow();
  });

  test.runIf(blocks('ts').length > 0)('has programs that compile and run', () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/modalab'));
    const files = blocks('ts').map((code, index) => {
      writeFileSync(join(cwd, `example${index}.mts`), code);
      return join(cwd, `example${index}.mts`);
    });
    const typeRoots = [join(ROOT, 'node_modules/@types')];
    const program = ts.createProgram(files, {
      strict: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      typeRoots,
      types: ['node'],
    });
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
    program.emit();
    for (const file of files) execFileSync(process.execPath, [file.replace(/ts$/, 'js')], { cwd, stdio: 'pipe' });
  });

  test.runIf(blocks('modalab').length > 0)('has cells that run', async () => {
    const kernel = await Client.start();
    onTestFinished(() => kernel.stop());
    for (const cell of blocks('modalab')) expect((await kernel.run(cell)).error, cell).toBeUndefined();
  });
});
