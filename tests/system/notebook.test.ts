import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { freePorts } from '../kernel/client.mjs';
import { ENDLESS_SEARCH, notebookOf, scratchFolder } from '../kernel/support.js';
import { launchChromium, picturesLoaded, privateJupyter, PYTHON, screenshot } from './jupyter.js';

/* One sitting at Debian's Jupyter Notebook, in Chromium. Each test goes on from the one before. */

const folder = scratchFolder();
const TOKEN = crypto.randomUUID();
const PATIENCE = { timeout: 60_000 };
let server, browser, page, address;

beforeAll(async () => {
  const [port] = await freePorts(1);
  address = `http://127.0.0.1:${port}`;
  writeFileSync(join(folder, 'sitting.ipynb'), notebookOf(''));
  const options = ['--no-browser', '--allow-root', '--ip=127.0.0.1', `--port=${port}`, '--port-retries=0'];
  const settings = { cwd: folder, env: { ...privateJupyter(folder), JUPYTER_TOKEN: TOKEN }, stdio: 'ignore' };
  server = spawn(PYTHON, ['-m', 'notebook', ...options], settings);
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1200, height: 1400 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  page.on('dialog', (dialog) => dialog.accept());
  await vi.waitFor(() => fetch(`${address}/api`), PATIENCE);
  await open('sitting.ipynb');
});

afterAll(async () => {
  await browser?.close();
  if (server.kill()) await once(server, 'exit');
});

async function open(name) {
  await page.goto(`${address}/notebooks/${name}?token=${TOKEN}`);
  await page.waitForFunction('window.Jupyter?.notebook?.kernel?.info_reply.status && Jupyter.notebook._fully_loaded');
}

/** Writes in the last cell, and gives that cell. */
async function write(code, how = 'insertText') {
  const cell = page.locator('.code_cell').nth((await page.locator('.code_cell').count()) - 1);
  await cell.locator('.CodeMirror').click();
  await page.keyboard[how](code);
  return cell;
}

async function enter(code, how) {
  const cell = await write(code, how);
  await page.keyboard.press('Shift+Enter');
  return cell;
}

const shows = (cell, text) => cell.locator('.output_area', { hasText: text }).first().waitFor();

test('a typed cell is run and drawn', async () => {
  const cell = await enter('%%prove M\n[](p & q) -> []p', 'type');
  await cell.locator('.output_area img').first().waitFor();
  expect(await picturesLoaded(page, '.output_area img')).not.toContain(false);
});

test('Tab completes a magic and its option', async () => {
  const cell = await write('%%pro', 'type');
  const source = () => cell.locator('.CodeMirror-line').first().innerText();
  await page.keyboard.press('Tab');
  await expect.poll(source, PATIENCE).toBe('%%prove');
  await page.keyboard.type(' E --sem');
  await page.keyboard.press('Tab');
  await expect.poll(source, PATIENCE).toBe('%%prove E --semantics');
  await page.keyboard.insertText(' neighbourhood --as found\n[](p & q) -> []p');
  await page.keyboard.press('Shift+Enter');
  await cell.locator('.output_area img').first().waitFor();
});

test('an error shows its caret, and markup stays text', async () => {
  const cell = await enter('%%prove\np & <b>q</b>');
  await shows(cell, 'Line 2');
  expect(await cell.locator('.output_area').innerText()).toMatch(/p & <b>q<\/b>\n +\^/);
});

test('the stop button ends a search and a loop, and the variables stay', async () => {
  for (const [code, sign] of [
    [ENDLESS_SEARCH, /… \d+ s/],
    ["console.log('looping'); while (true) {}", 'looping'],
  ]) {
    const cell = await enter(code);
    await shows(cell, sign);
    await page.click('[data-jupyter-action="jupyter-notebook:interrupt-kernel"]');
    await shows(cell, 'interrupted');
    expect(await cell.locator('.output').innerText()).not.toMatch(/… \d+ s/);
  }
  const cell = await enter('found.verdict');
  await shows(cell, "'invalid'");
  await screenshot(page, 'notebook');
});

test('a restart forgets them', async () => {
  await page.evaluate(
    "window.restarted = new Promise((done) => Jupyter.notebook.events.one('kernel_ready.Kernel', () => done())); 0",
  );
  await page.click('[data-jupyter-action="jupyter-notebook:confirm-restart-kernel"]');
  await page.click('.modal-footer .btn-danger');
  await page.evaluate('window.restarted');
  await page.locator('.modal-backdrop').waitFor({ state: 'detached' });
  const cell = await enter('found');
  await shows(cell, "Cannot find name 'found'");
  await expect.poll(() => cell.locator('.input_prompt').innerText()).toMatch(/\[1\]/);
});

test('reopened untrusted, the notebook has its pictures still', async () => {
  const pictures = await picturesLoaded(page, '.output_area img');
  await page.evaluate('Jupyter.notebook.save_notebook().then(() => {})');
  // A change to the file voids its signature.
  const saved = JSON.parse(readFileSync(join(folder, 'sitting.ipynb'), 'utf8'));
  writeFileSync(
    join(folder, 'received.ipynb'),
    JSON.stringify({ ...saved, metadata: { ...saved.metadata, title: 'Received' } }),
  );
  await open('received.ipynb');
  expect(await page.evaluate('Jupyter.notebook.trusted')).toBe(false);
  expect(pictures.length).toBeGreaterThanOrEqual(2);
  expect(await picturesLoaded(page, '.output_area img')).toEqual(pictures.map(() => true));
  await screenshot(page, 'notebook-untrusted');
});
