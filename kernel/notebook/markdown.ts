import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join, resolve } from 'node:path';
import katexPlugin from '@vscode/markdown-it-katex';
import core from 'highlight.js/lib/core';
import typescript from 'highlight.js/lib/languages/typescript';
import MarkdownIt, { type PluginWithOptions } from 'markdown-it';
import { joined, type Cell } from './ipynb.js';

const IMAGE_TYPES = new Map(
  Object.entries({ png: 'png', jpg: 'jpeg', jpeg: 'jpeg', gif: 'gif', webp: 'webp', svg: 'svg+xml' }),
);

interface Surroundings {
  cell: Cell;
  folder: string;
}

core.registerLanguage('typescript', typescript);

const markdown = new MarkdownIt({
  html: true,
  linkify: true,
  highlight: (code, language) => (/^(ts|js|typescript|javascript)$/.test(language) ? highlight(code) : ''),
}).use(katexPlugin.default as unknown as PluginWithOptions, { enableBareBlocks: true, throwOnError: false });

const renderImage = markdown.renderer.rules.image!;
markdown.renderer.rules.image = (tokens, index, options, surroundings: Surroundings, renderer) => {
  const source = tokens[index].attrGet('src') ?? '';
  tokens[index].attrSet('src', embedded(source, surroundings) ?? source);
  return renderImage(tokens, index, options, surroundings, renderer);
};

export const escapeHtml = markdown.utils.escapeHtml;

export function highlight(code: string): string {
  return core.highlight(code, { language: 'typescript', ignoreIllegals: true }).value;
}

/** A Markdown cell as HTML, with its maths set and its pictures embedded. */
export function renderMarkdown(cell: Cell, folder: string): string {
  return markdown.render(joined(cell.source), { cell, folder } satisfies Surroundings);
}

/** A data URI for an attachment or a local picture. Any other address stays a link. */
function embedded(source: string, { cell, folder }: Surroundings): string | undefined {
  try {
    const name = decodeURIComponent(source);
    if (name.startsWith('attachment:')) {
      const [[type, data]] = Object.entries(cell.attachments?.[name.slice('attachment:'.length)] ?? {});
      return `data:${type};base64,${joined(data)}`;
    }
    const type = IMAGE_TYPES.get(extname(name).slice(1).toLowerCase());
    return type && `data:image/${type};base64,${readFileSync(resolve(folder, name), 'base64')}`;
  } catch {
    return undefined;
  }
}

/** KaTeX's style sheet with its fonts inside, so that the page needs no network. */
export function mathsStyle(): string {
  const path = createRequire(import.meta.url).resolve('katex/dist/katex.min.css');
  return readFileSync(path, 'utf8').replace(/src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g, (_, font: string) => {
    return `src:url(data:font/woff2;base64,${readFileSync(join(dirname(path), font), 'base64')})`;
  });
}
