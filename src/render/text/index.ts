import type { Block, Cell, Document } from '../document.js';
import { graphTable, modelTable } from '../phrases.js';
import { clean, plainInlines } from '../spans.js';
import { proofLines, tableauLines } from './trees.js';
import { padded, widest } from './width.js';

const WIDEST_COLUMN = 60;

function tableLines(header: readonly Cell[], rows: readonly (readonly Cell[])[]): string[] {
  const texts = [header, ...rows].map((row) => row.map(({ content }) => plainInlines(content)));
  const count = texts.reduce((most, row) => Math.max(most, row.length), 0);
  const widths = Array.from({ length: count }, (_, column) =>
    Math.min(WIDEST_COLUMN, widest(texts.map((row) => row[column] ?? ''))),
  );
  const line = (row: readonly string[]): string =>
    row
      .map((text, column) => padded(text, widths[column]))
      .join('  ')
      .trimEnd();
  const [titles, ...body] = texts.map(line);
  return titles === '' ? body : [titles, line(widths.map((width) => '─'.repeat(width))), ...body];
}

function verbatim(text: string): string[] {
  return text.split(/\r?\n/).map(clean);
}

function blockLines(block: Block, columns: number): string[] {
  switch (block.kind) {
    case 'text':
      return [`${block.style === 'warning' ? 'Warning: ' : ''}${plainInlines(block.content)}`];
    case 'code':
    case 'picture':
      return verbatim(block.text);
    case 'proof':
      return proofLines(block.root, columns);
    case 'rules':
      return block.rules
        .flatMap(({ tree, note }) => ['', ...proofLines(tree, 2 * columns), ...(note ? [`(${clean(note)})`] : [])])
        .slice(1);
    case 'tableau':
      return tableauLines(block.root);
    case 'model':
      return documentLines(modelTable(block.model), columns);
    case 'graph':
      return blockLines(graphTable(block.graph), columns);
    case 'table':
      return tableLines(block.header, block.rows);
    case 'details':
      return block.open ? [clean(block.summary), '', ...documentLines(block.content, columns)] : [];
    case 'steps':
      return block.frames
        .flatMap(({ caption, content }) => ['', clean(caption), '', ...documentLines(content, columns)])
        .slice(1);
  }
}

function documentLines(document: Document, columns: number): string[] {
  return document.flatMap((block, index) => {
    const lines = blockLines(block, columns);
    const runsOn = index === 0 || lines.length === 0 || (block.kind === 'text' && document[index - 1].kind === 'text');
    return runsOn ? lines : ['', ...lines];
  });
}

/** `columns` is the width that a tree may take before it is written as an outline. */
export function documentText(document: Document, columns = 100): string {
  return documentLines(document, columns).join('\n');
}
