import { basename, extname } from 'node:path';
import { InputError, quote } from '../base/errors.js';
import { toJson } from '../base/json.js';
import { writeAtomically } from '../host/files.js';
import { FORMAT } from '../tasks/answer.js';
import { canShow, compose, illustrate, viewOf } from './compose.js';
import { documentText } from './text/index.js';
import type { ViewOptions } from './views/view.js';

export { canShow };

export interface RenderOptions extends ViewOptions {
  /** The width of the terminal. A tree that is wider is written as an outline. */
  readonly columns?: number;
}

/** A result, a model or a derivation as plain text. */
export function toText(value: unknown, options: RenderOptions = {}): string {
  return documentText(compose(value, options), options.columns);
}

/** The same as HTML, PNG and plain text, by MIME type, as a notebook takes it. */
export async function bundle(value: unknown, options: RenderOptions = {}): Promise<Record<string, unknown>> {
  const { illustrated, mime } = viewOf(value);
  const document = await illustrate(value, options);
  const [{ documentHtml }, { documentPng }] = await Promise.all([import('./html/index.js'), import('./pictures.js')]);
  return {
    'text/html': await documentHtml(document, options.whole),
    'image/png': (await documentPng(document, 'notebook')).toString('base64'),
    'text/plain': illustrated ? toText(value, options) : documentText(document, options.columns),
    ...(await mime?.(value)),
  };
}

/** The same as LaTeX to paste into a paper. */
export async function toLatex(value: unknown, options: RenderOptions = {}): Promise<string> {
  return (await import('./latex/index.js')).documentLatex(compose(value, options));
}

type Writer = (
  value: unknown,
  options: RenderOptions,
  path: string,
) => string | Uint8Array | Promise<string | Uint8Array>;

const WRITERS: Readonly<Record<string, Writer>> = {
  '.svg': async (value, options) =>
    (await import('./pictures.js')).documentSvg(
      await illustrate(value, options),
      toText(value, { steps: options.steps }),
    ),
  // A picture of bounded size cannot hold a huge result legibly, so a PNG is abridged as the screen is.
  '.png': async (value, options) =>
    (await import('./pictures.js')).documentPng(await illustrate(value, { ...options, whole: false }), 'file'),
  '.tex': async (value, options) => (await import('./latex/index.js')).documentLatex(compose(value, options), true),
  '.json': (value) => `${toJson({ format: FORMAT, ...(value as object) })}\n`,
  '.html': async (value, options, path) => {
    const { documentHtml, htmlPage } = await import('./html/index.js');
    return htmlPage(await documentHtml(await illustrate(value, options), true), basename(path, extname(path)));
  },
  '.txt': (value, options) => `${toText(value, options)}\n`,
};

/** Writes the whole of a result, a model or a derivation, in the format that the file's extension names. */
export async function save(value: unknown, path: string, options: RenderOptions = {}): Promise<void> {
  const writers: Record<string, Writer> = { ...WRITERS, ...viewOf(value).files };
  const extension = extname(path).toLowerCase();
  if (!Object.hasOwn(writers, extension)) {
    throw new InputError(
      `Cannot save ${quote(path)}: its name should end in one of ${Object.keys(writers).join(', ')}.`,
    );
  }
  writeAtomically(path, await writers[extension](value, { ...options, whole: true }, path));
}
