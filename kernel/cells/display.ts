import { inspect } from 'node:util';
import { clip } from '../../src/base/errors.js';
import type { RenderOptions } from '../../src/render/index.js';
import type { MimeData } from '../session/protocol.js';
import { canDraw, drawWhenReady, type DrawingType } from './output.js';
import { runningCell } from './running.js';

const MAX_TEXT = 100_000;
/** A longer list of results is printed as data. */
const MAX_DRAWN_ITEMS = 50;

/** Draws a model and drops it, which loads the fonts, Graphviz and the rasteriser before a cell waits for them. */
export async function warmDrawing(): Promise<void> {
  const { bundle } = await import('../../src/render/index.js');
  await bundle({ kind: 'kripke', worlds: ['w'], root: 'w', valuation: { p: ['w'] }, relation: [['w', 'w']] });
}

/** Draws what a magic has found. */
export function showResult(result: object, options: RenderOptions): Promise<void> {
  const cell = runningCell();
  return drawWhenReady('display_data', async function* (): AsyncGenerator<MimeData> {
    const { bundle } = await import('../../src/render/index.js');
    const data = await bundle(result, options);
    if (!cell.interrupted) yield data;
  });
}

/** Draws a result, a model, a derivation or a short list of them, and prints any other value as Node would. */
export function showValue(value: unknown, type: DrawingType, options: RenderOptions = {}): Promise<void> {
  if (!canDraw()) return Promise.resolve();
  const cell = runningCell();
  const items: unknown[] = Array.isArray(value) && value.length <= MAX_DRAWN_ITEMS ? [...value] : [value];
  // Taken at once, because the cell may change the value before the renderer has loaded.
  const plain = { 'text/plain': clip(inspect(value, { depth: 4, breakLength: 100 }), MAX_TEXT) };
  return drawWhenReady(type, async function* (): AsyncGenerator<MimeData> {
    const mayDraw = items.length > 0 && items.every((item) => typeof item === 'object' && item !== null);
    const render = mayDraw ? await import('../../src/render/index.js') : undefined;
    if (!render || !items.every((item) => render.canShow(item))) return yield plain;
    try {
      for (const item of items) if (!cell.interrupted) yield await render.bundle(item, options);
    } catch (error) {
      // The user's own object may only look like a result.
      yield { 'text/plain': `${plain['text/plain']}\nThis could not be drawn: ${clip((error as Error).message, 300)}` };
    }
  });
}
