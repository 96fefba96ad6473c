import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Figure } from './figure.js';

/** The little that is used of a page with Plotly in it. */
interface Page {
  document: { createElement(tag: string): object; body: { append(node: object): void } };
  Element: { prototype: object };
  Plotly: {
    newPlot(node: object, data: unknown, layout: unknown, config: object): Promise<unknown>;
    purge(node: object): void;
    Snapshot: { toSVG(node: object): string };
  };
  eval(source: string): unknown;
  JSON: JSON;
}

interface Drawn {
  readonly textContent: string;
  getAttribute(name: string): string | null;
  readonly style?: { readonly fontSize: string };
}

const require = createRequire(import.meta.url);
let page: Page | undefined;

/** jsdom lays nothing out, so Plotly would take all text to be empty, and clip its legend. */
function estimatedBox(this: Drawn): object {
  const size = parseFloat(this.style?.fontSize ?? '') || 13;
  const [width, height] = [0.6 * size * this.textContent.length, 1.2 * size];
  const anchor = this.getAttribute('text-anchor');
  const [left, top] = [anchor === 'middle' ? -width / 2 : anchor === 'end' ? -width : 0, anchor ? -size : 0];
  return { x: left, y: top, left, top, right: left + width, bottom: top + height, width, height };
}

function openPage(): Page {
  const { JSDOM, VirtualConsole } = require('jsdom');
  const opened: Page = new JSDOM('', { runScripts: 'outside-only', virtualConsole: new VirtualConsole() }).window;
  Object.assign(opened.Element.prototype, { getBoundingClientRect: estimatedBox, getBBox: estimatedBox });
  opened.eval(readFileSync(require.resolve('plotly.js-basic-dist-min'), 'utf8'));
  return opened;
}

/** Draws a chart with Plotly itself, for pages and papers that cannot run it. */
export async function figureToSvg(figure: Figure): Promise<string> {
  page ??= openPage();
  const { document, Plotly } = page;
  const node = document.createElement('div') as { remove(): void };
  document.body.append(node);
  try {
    // Plotly writes into its input, and knows plain objects only if they are of its own page.
    const { data, layout } = page.JSON.parse(JSON.stringify(figure));
    await Plotly.newPlot(node, data, layout, { staticPlot: true });
    return Plotly.Snapshot.toSVG(node);
  } finally {
    Plotly.purge(node);
    node.remove();
  }
}
