import type { Block, Cell, Document, Inline } from '../document.js';
import { figureOf, legendOf, MEASURE } from './blocks.js';
import {
  AXIS,
  caption,
  column,
  largest,
  LEADING,
  placed,
  segment,
  type Colour,
  type Figure,
  type Shape,
} from './figure.js';
import { EM, setParagraph } from './typeset.js';

const NOTE = 0.85;
const CELL = 0.95;
const COLUMN_GAP = 1.3 * EM;

function paragraph(content: readonly Inline[], size: number, width: number, colour?: Colour): Figure {
  const lines = setParagraph(content, size, width);
  const shapes = lines.map((line, index): Shape => ({
    kind: 'label',
    at: [0, size * ((index + 0.5) * LEADING + AXIS)],
    line,
    colour,
  }));
  return { width: largest(lines.map((line) => line.width)), height: lines.length * size * LEADING, shapes };
}

/** Ruled as in a book: above, under the header, and below. */
function table(header: readonly Cell[], body: readonly (readonly Cell[])[]): Figure {
  const rows = [header, ...body].map((row) =>
    row.map(({ content }) => paragraph(content, CELL, (header.length > 3 ? 0.6 : 0.85) * MEASURE)),
  );
  const count = largest(rows.map((row) => row.length));
  const gap = count > 8 ? COLUMN_GAP / 2 : COLUMN_GAP;
  const starts = [gap / 3];
  for (let index = 0; index < count; index++)
    starts.push(starts[index] + largest(rows.map((row) => row[index]?.width ?? 0)) + gap);
  const width = starts[count] - (2 * gap) / 3;
  const shapes: Shape[] = [];
  let y = 0;
  const rule = (colour: Colour): void => {
    shapes.push(segment([0, y + 2], [width, y + 2], { colour }));
    y += 5;
  };
  rule('ink');
  rows.forEach((row, index) => {
    if (row.length === 0) return;
    row.forEach((figure, place) => shapes.push(placed(figure, starts[place], y)));
    y += largest(row.map(({ height }) => height)) + 1;
    if (index === 0) rule('faint');
  });
  rule('ink');
  return { width, height: y, shapes };
}

async function blockFigure(block: Block): Promise<Figure | undefined> {
  switch (block.kind) {
    case 'text':
      if (block.style === 'note') return paragraph(block.content, NOTE, MEASURE, 'faint');
      if (block.style === 'warning')
        return paragraph([{ strong: 'Warning: ' }, ...block.content], NOTE, MEASURE, 'bad');
      return paragraph(block.content, 1, MEASURE);
    case 'code':
      return column(block.text.split('\n').map((code) => caption([{ code }], NOTE)));
    case 'table':
      return table(block.header, block.rows);
    case 'details':
      return block.open
        ? pageFigure([{ kind: 'text', content: [{ strong: block.summary }] }, ...block.content])
        : undefined;
    case 'steps':
      return pageFigure(
        block.frames.flatMap(({ caption, content }) => [
          { kind: 'text', style: 'note', content: [caption] },
          ...content,
        ]),
      );
    default:
      return column(
        [await figureOf(block), ...(legendOf(block).length > 0 ? [await pageFigure(legendOf(block))] : [])],
        EM / 2,
      );
  }
}

/** A whole document as one picture. */
export async function pageFigure(document: Document): Promise<Figure> {
  const figures: Figure[] = [];
  for (const [index, block] of document.entries()) {
    const figure = await blockFigure(block);
    const runsOn = block.kind === 'text' && document[index + 1]?.kind === 'text';
    const gap = index === document.length - 1 ? 0 : runsOn ? 2 : 0.8 * EM;
    if (figure) figures.push({ ...figure, height: figure.height + gap });
  }
  return column(figures);
}
