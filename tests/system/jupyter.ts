import { execFile } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { modalab, ROOT } from '../kernel/support.js';

/** Debian's, which has the Jupyter packages whatever else is on the PATH. */
export const PYTHON = '/usr/bin/python3';

/** Installs the kernel under `folder`, and gives the environment of a Jupyter that keeps all its files there. */
export function privateJupyter(folder) {
  const { status, stderr } = modalab(['install', '--prefix', folder]);
  if (status !== 0) throw new Error(stderr);
  return {
    ...process.env,
    JUPYTER_PATH: join(folder, 'share/jupyter'),
    JUPYTER_CONFIG_DIR: join(folder, 'config'),
    JUPYTER_DATA_DIR: join(folder, 'data'),
    JUPYTER_RUNTIME_DIR: join(folder, 'runtime'),
    IPYTHONDIR: join(folder, 'ipython'),
  };
}

/** Runs a program to its end, and fails with its output if it does. */
export async function run(command, args, options) {
  try {
    return await promisify(execFile)(command, args, { maxBuffer: 2 ** 28, ...options });
  } catch (error) {
    throw new Error(`${error.message.slice(-4000)}\n${error.stdout?.slice(-4000)}`);
  }
}

export function launchChromium() {
  return chromium.launch({ executablePath: '/usr/bin/chromium' });
}

/** Screenshots are kept in out/screenshots, for a person to look at. */
export function screenshot(page, name) {
  mkdirSync(join(ROOT, 'out/screenshots'), { recursive: true });
  return page.screenshot({ path: join(ROOT, 'out/screenshots', `${name}.png`), fullPage: true });
}

/** Whether each picture that the selector finds has loaded. */
export function picturesLoaded(page, selector) {
  const loaded = (image) =>
    image.decode().then(
      () => image.naturalWidth > 0,
      () => false,
    );
  return page
    .locator(selector)
    .all()
    .then((images) => Promise.all(images.map((image) => image.evaluate(loaded))));
}

/** One cell for each kind of picture. */
export const PICTURE_CELLS = [
  '%%prove M\n[](p & q) -> []p',
  '%%prove E\n[](p & q) -> []p',
  '%%prove KD45\n[]p -> p',
  '%%tableau K5\n<>p -> []<>p',
  '%%compare E M K\n[](p & q) -> []p\n[]true',
  '%rules M',
];
