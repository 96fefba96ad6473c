import { COLOURS, type Colour, type Curve, type Figure, type Frame, type Label, type Point } from '../layout/figure.js';
import { UNITS, type Glyph } from '../layout/fonts.js';
import { EM, type Mark, type Word } from '../layout/typeset.js';
import { clean } from '../spans.js';
import { escapeMarkup } from './markup.js';
import type { Stamp } from './stamps.js';

/** The picture is drawn in the outlines' own units, so that a glyph needs no transform and no number a fraction. */
const SCALE = UNITS / EM;
const MARGIN = 10;
const THIN = 0.9;
const THICK = 2.1;

const units = (pixels: number): number => Math.round(pixels * SCALE);
const pair = ([x, y]: Point): string => `${units(x)} ${units(y)}`;
const position = (x: number, y: number): string =>
  `${units(x) ? ` x="${units(x)}"` : ''}${units(y) ? ` y="${units(y)}"` : ''}`;

function strokeOf({ colour, dashed, thick }: Frame | Curve): string {
  const dashes = dashed ? ` stroke-dasharray="${pair([4, 3])}"` : '';
  return `${colour ? ` stroke="${COLOURS[colour]}"` : ''}${thick ? ` stroke-width="${units(THICK)}"` : ''}${dashes}`;
}

function arrowhead([x, y]: Point, tip: Point): string {
  const [dx, dy] = [tip[0] - x, tip[1] - y];
  const barb = (side: number): string => pair([x - 0.2 * dx + 0.4 * side * dy, y - 0.2 * dy - 0.4 * side * dx]);
  return `<path d="M${pair(tip)} ${barb(1)} ${pair([x, y])} ${barb(-1)}z" fill="${COLOURS.ink}" stroke="none"/>`;
}

/** Collects three layers: highlights, then lines and frames, then type. Each glyph and word is defined once. */
class Canvas {
  readonly definitions: string[] = [];
  readonly highlights: string[] = [];
  readonly lines: string[] = [];
  readonly type = new Map<Colour, string[]>();
  private readonly ids = new Map<Glyph | string, string>();

  /** If `stamps` is given, glyphs go there and not into the picture. */
  constructor(private readonly stamps?: Stamp[]) {}

  draw({ shapes, width, height }: Figure, x: number, y: number): void {
    for (const shape of shapes) {
      if (shape.kind === 'figure') this.draw(shape.figure, x + shape.at[0], y + shape.at[1]);
      else if (shape.kind === 'label') this.label(shape, x + shape.at[0], y + shape.at[1]);
      else if (shape.kind === 'curve') this.curve(shape, ([dx, dy]) => [x + dx, y + dy]);
      else if (shape.kind !== 'image') this.frame(shape, x + shape.centre[0], y + shape.centre[1]);
      else {
        const inner = shape.svg.slice(shape.svg.indexOf('<svg'));
        const view = `viewBox="0 0 ${width} ${height}" width="${units(width)}" height="${units(height)}"`;
        this.highlights.push(`<svg${position(x, y)} ${view}>${inner}</svg>`);
      }
    }
  }

  private frame(frame: Frame, x: number, y: number): void {
    const { width, height, radius = 0, fill } = frame;
    const geometry =
      frame.kind === 'ellipse'
        ? `ellipse cx="${units(x)}" cy="${units(y)}" rx="${units(width / 2)}" ry="${units(height / 2)}"`
        : `rect${position(x - width / 2, y - height / 2)} width="${units(width)}" height="${units(height)}" rx="${units(Math.min(radius, height / 2, width / 2))}"`;
    this.lines.push(`<${geometry}${fill ? ` fill="${COLOURS[fill]}"` : ''}${strokeOf(frame)}/>`);
  }

  private curve(curve: Curve, moved: (point: Point) => Point): void {
    const [first, ...rest] = curve.points.map(moved);
    this.lines.push(
      `<path d="M${pair(first)}${rest.length > 1 ? 'C' : ' '}${rest.map(pair).join(' ')}"${strokeOf(curve)}/>`,
    );
    if (curve.head) this.lines.push(arrowhead(rest[rest.length - 1], moved(curve.head)));
    if (curve.tail) this.lines.push(arrowhead(first, moved(curve.tail)));
  }

  private label({ line, colour = 'ink' }: Label, x: number, y: number): void {
    for (const [from, to] of line.highlights) {
      const size = `width="${units(to - from + 3)}" height="${units(1.2 * EM)}" rx="${units(3)}"`;
      this.highlights.push(`<rect${position(x + from - 1.5, y - 0.87 * EM)} ${size} fill="${COLOURS.highlight}"/>`);
    }
    for (const { word, x: offset, tone } of line.words) {
      if (word.marks.length === 0) continue;
      const ink = tone === 'good' || tone === 'bad' ? tone : colour;
      if (!this.type.has(ink)) this.type.set(ink, []);
      const layer = this.type.get(ink) as string[];
      if (!this.stamps) layer.push(this.word(word, x + offset, y));
      for (const mark of this.stamps ? word.marks : []) {
        if ('glyph' in mark) this.stamps?.push({ ...mark, x: x + offset + mark.x, y: y + mark.y, colour: ink });
        else layer.push(this.mark(mark, x + offset, y));
      }
    }
  }

  private define(key: Glyph | string, element: string, rest: () => string): string {
    let id = this.ids.get(key);
    if (id === undefined) {
      this.ids.set(key, (id = `_${this.ids.size.toString(36)}`));
      const body = rest();
      this.definitions.push(`<${element} id="${id}"${body}`);
    }
    return id;
  }

  private word({ key, marks }: Word, x: number, y: number): string {
    if (marks.length === 1) return this.mark(marks[0], x, y);
    const id = this.define(key, 'g', () => `>${marks.map((mark) => this.mark(mark, 0, 0)).join('')}</g>`);
    return `<use href="#${id}"${position(x, y)}/>`;
  }

  private mark(mark: Mark, x: number, y: number): string {
    const at = position(x + mark.x, y + mark.y);
    if ('glyph' in mark) {
      const plain = this.define(mark.glyph, 'path', () => ` d="${mark.glyph.outline}"/>`);
      const scale = Number(mark.scale.toFixed(3));
      const id =
        scale === 1
          ? plain
          : this.define(plain + '*' + scale, 'use', () => ` href="#${plain}" transform="scale(${scale})"/>`);
      return `<use href="#${id}"${at}/>`;
    }
    if (mark.foreign === undefined) return `<rect${at} width="${units(mark.width)}" height="${units(0.75)}"/>`;
    const font = `font-family="serif" font-size="${units(EM * mark.scale)}"`;
    return `<text${at} ${font} textLength="${units(mark.width)}" lengthAdjust="spacingAndGlyphs">${escapeMarkup(mark.foreign)}</text>`;
  }
}

export interface Picture {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

/** `description` is kept in the file, for screen readers and for search. */
export function toSvg(
  figure: Figure,
  { description, stamps }: { description?: string; stamps?: Stamp[] } = {},
): Picture {
  const canvas = new Canvas(stamps);
  canvas.draw(figure, MARGIN, MARGIN);
  const [width, height] = [Math.ceil(figure.width) + 2 * MARGIN, Math.ceil(figure.height) + 2 * MARGIN];
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${pair([width, height])}">`,
    description === undefined ? '' : `<desc>${escapeMarkup(description.split('\n').map(clean).join('\n'))}</desc>`,
    `<defs>${canvas.definitions.join('')}</defs>`,
    stamps ? '' : `<rect width="100%" height="100%" fill="${COLOURS.paper}"/>`,
    canvas.highlights.join(''),
    `<g fill="none" stroke="${COLOURS.ink}" stroke-width="${units(THIN)}">${canvas.lines.join('')}</g>`,
    ...[...canvas.type].map(([colour, uses]) => `<g fill="${COLOURS[colour]}">${uses.join('')}</g>`),
    '</svg>',
  ];
  return { svg: svg.join(''), width, height };
}
