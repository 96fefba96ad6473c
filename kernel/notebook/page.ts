import { stripVTControlCharacters } from 'node:util';
import { VERSION } from '../../src/base/version.js';
import { joined, type Cell, type CellOutput, type Notebook } from './ipynb.js';
import { escapeHtml, highlight, mathsStyle, renderMarkdown } from './markdown.js';
import { PAGE_STYLE } from './style.js';

/** Markdown cells may hold any HTML, but the page runs no script. */
const POLICY = "script-src 'none'; object-src 'none'; base-uri 'none'";

/** An executed notebook as one HTML file. Its pictures are looked for in `folder`. */
export function renderPage(notebook: Notebook, name: string, folder: string): string {
  const body = notebook.cells.map((cell) => renderCell(cell, folder)).join('\n');
  const title = /<h1>(.*?)<\/h1>/.exec(body)?.[1].replace(/<math.*?<\/math>|<[^>]*>/g, '') ?? escapeHtml(name);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}</title>
<style>${body.includes('class="katex') ? mathsStyle() : ''}${PAGE_STYLE}</style>
</head>
<body>
<main>
${body}
</main>
<footer>${escapeHtml(name)}, run by modalab ${VERSION}</footer>
</body>
</html>
`;
}

function renderCell(cell: Cell, folder: string): string {
  if (cell.cell_type === 'markdown') return `<section class="prose">${renderMarkdown(cell, folder)}</section>`;
  const source = joined(cell.source).replace(/\r\n?/g, '\n').trimEnd();
  if (source === '') return '';
  if (cell.cell_type !== 'code') return `<section class="cell"><pre>${escapeHtml(source)}</pre></section>`;
  return [
    `<section class="cell"><span class="count">[${cell.execution_count ?? ' '}]</span>`,
    `<pre class="source">${highlightCell(source)}</pre>`,
    ...(cell.outputs ?? []).map(renderOutput),
    '</section>',
  ].join('\n');
}

/** Magics and comments first; then formulas after a cell magic, or else TypeScript. */
function highlightCell(source: string): string {
  const magics = /^\s*%%/m.test(source) ? source : /^(?:\s*[%#].*)*/.exec(source)![0];
  const marked = escapeHtml(magics)
    .replace(/#.*/g, '<span class="hljs-comment">$&</span>')
    .replace(/^\s*%%?\w+/gm, '<span class="magic">$&</span>');
  return marked + highlight(source.slice(magics.length));
}

function renderOutput(output: CellOutput): string {
  if (output.output_type === 'error') return preformatted(output.traceback.join('\n'), true);
  if (output.output_type === 'stream') return preformatted(joined(output.text), output.name === 'stderr');
  const html = output.data['text/html'];
  return html ? `<div class="output">${html}</div>` : preformatted(String(output.data['text/plain'] ?? ''), false);
}

function preformatted(text: string, alarming: boolean): string {
  return `<pre class="output${alarming ? ' alarm' : ''}">${escapeHtml(stripVTControlCharacters(text))}</pre>`;
}
