import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { pigeons } from '../support/pigeons.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'dist/cli/main.js');

/** A folder with a space in its name, removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'modalab test '));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function modalab(args, { env, cwd } = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', cwd, env: { ...process.env, ...env } });
}

/** A notebook's text. A string is a code cell. */
export function notebookOf(...cells) {
  const whole = cells.map((cell, index) => {
    const { cell_type = 'code', ...rest } = typeof cell === 'string' ? { source: cell } : cell;
    const code = cell_type === 'code' ? { execution_count: null, outputs: [] } : {};
    return { cell_type, id: `cell-${index}`, metadata: {}, ...code, ...rest };
  });
  const kernelspec = { display_name: 'modalab', language: 'typescript', name: 'modalab' };
  return JSON.stringify({ cells: whole, metadata: { kernelspec }, nbformat: 4, nbformat_minor: 5 }, null, 1);
}

export const ENDLESS_SEARCH = `%%prove K --calculus hypersequent --timeout 10min\n${pigeons(12)}`;
