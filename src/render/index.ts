import { canShow, compose } from './compose.js';
import { documentText } from './text/index.js';
import type { ViewOptions } from './views/view.js';

export { canShow };

export interface RenderOptions extends ViewOptions {
  /** The width of the terminal. A tree that is wider is written as an outline. */
  readonly columns?: number;
}

/** Data by MIME type, as a notebook takes it. */
export type Bundle = Record<string, unknown>;

export function toText(value: unknown, options: RenderOptions = {}): string {
  return documentText(compose(value, options), options.columns);
}

export async function bundle(value: unknown, options: RenderOptions = {}): Promise<Bundle> {
  return { 'text/plain': toText(value, options) };
}
