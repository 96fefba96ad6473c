import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client } from '../kernel/client.mjs';
import { ROOT } from '../kernel/support.js';
import { launchChromium, PICTURE_CELLS, picturesLoaded, screenshot } from './jupyter.js';

/* The kernel's outputs in JupyterLab's own renderers, sanitiser and themes. Debian has no JupyterLab to run whole. */

const RENDERER = `
import { RenderMimeRegistry, standardRendererFactories } from '@jupyterlab/rendermime';
import { Widget } from '@lumino/widgets';
const registry = new RenderMimeRegistry({ initialFactories: standardRendererFactories });
window.show = async (data, trusted) => {
  const type = registry.preferredMimeType(data, trusted ? 'any' : 'ensure');
  const renderer = registry.createRenderer(type);
  await renderer.renderModel(registry.createModel({ data, trusted }));
  Widget.attach(renderer, document.body);
  return type;
};`;
const PAGE_STYLE = `body { background: var(--jp-layout-color0); color: var(--jp-ui-font-color1); } body > div { margin: 2em; }`;

async function bundled(contents, loader) {
  const loaders = { '.svg': 'text' };
  const { outputFiles } = await build({
    stdin: { contents, loader, resolveDir: ROOT },
    bundle: true,
    write: false,
    loader: loaders,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

let browser, script;
const bundles = [];

beforeAll(async () => {
  const kernel = await Client.start();
  for (const code of PICTURE_CELLS) bundles.push(...(await kernel.run(code)).shown);
  await kernel.stop();
  [browser, script] = await Promise.all([launchChromium(), bundled(RENDERER, 'js')]);
});
afterAll(() => browser?.close());

/** The share of a picture's pixels, on the page's background, that have a contrast of 4.5 to 1 with its commonest colour. */
function legibleShare(image) {
  const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height).getContext('2d');
  const { width, height } = canvas.canvas;
  canvas.fillStyle = getComputedStyle(document.body).backgroundColor;
  canvas.fillRect(0, 0, width, height);
  canvas.drawImage(image, 0, 0, width, height);
  const { data } = canvas.getImageData(0, 0, width, height);
  const counts = new Array(256).fill(0);
  for (let at = 0; at < data.length; at += 4)
    counts[Math.round(0.21 * data[at] + 0.72 * data[at + 1] + 0.07 * data[at + 2])]++;
  const luminance = (grey) => (grey / 255) ** 2.2 + 0.05;
  const paper = luminance(counts.indexOf(Math.max(...counts)));
  const stands = (grey) => Math.max(luminance(grey) / paper, paper / luminance(grey)) >= 4.5;
  return counts.reduce((sum, count, grey) => sum + (stands(grey) ? count : 0), 0) / (width * height);
}

test.each([
  ['light', true],
  ['dark', true],
  ['light', false],
  ['dark', false],
])('every picture is legible in the %s theme (trusted: %s)', async (theme, trusted) => {
  const page = await browser.newPage({ viewport: { width: 1000, height: 800 } });
  const sheets = [`theme-${theme}-extension/style/variables.css`, 'rendermime/style/base.css'];
  const imports = sheets.map((sheet) => `@import './node_modules/@jupyterlab/${sheet}';`).join('\n');
  await page.setContent(`<!doctype html><body class="jp-ThemedContainer" data-jp-theme-light="${theme === 'light'}">`);
  await page.addStyleTag({ content: await bundled(imports + PAGE_STYLE, 'css') });
  await page.addScriptTag({ content: script });
  for (const data of bundles)
    expect(await page.evaluate(([...given]) => window.show(...given), [data, trusted])).toBe('text/html');

  const drawn = bundles.flatMap((data) => data['text/html'].match(/<img /g));
  expect(await picturesLoaded(page, 'img')).toEqual(drawn.map(() => true));
  for (const image of await page.locator('img:visible').all())
    expect(await image.evaluate(legibleShare)).toBeGreaterThan(0.003);
  await screenshot(page, `lab-${theme}${trusted ? '' : '-untrusted'}`);
  await page.close();
});
