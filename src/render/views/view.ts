import type { Document } from '../document.js';

export interface ViewOptions {
  /** Show a search, a tableau or a transformation growing. */
  readonly steps?: boolean;
  /** Write out the contexts of a wide tree, where dots would stand. */
  readonly contexts?: boolean;
  /** Keep every step, line and row, as a saved file does. */
  readonly whole?: boolean;
}

export type View<A = never> = (answer: A, options: ViewOptions) => Document;

/** A view with more to offer than a document. */
export interface RichView<A = never> {
  readonly view: View<A>;
  /** Stands in for `view` in HTML, SVG and PNG, where a picture needs a library that is loaded on demand. */
  readonly illustrated?: (answer: A, options: ViewOptions) => Promise<Document>;
  /** Further kinds of file to save, by extension with its dot. */
  readonly files?: Readonly<Record<string, (answer: A) => string | Promise<string>>>;
  /** Further MIME types for a notebook. */
  readonly mime?: (answer: A) => Record<string, unknown> | Promise<Record<string, unknown>>;
}
