import type { Inline } from '../document.js';
import { EM, setText, type Line } from './typeset.js';

/** Pictures bring their own white paper, so that they are legible on any theme and in print. */
export const COLOURS = {
  ink: '#111111',
  faint: '#666666',
  good: '#1b7a3d',
  bad: '#c0271d',
  accent: '#1f5fa8',
  paper: '#ffffff',
  shade: '#f1f3f5',
  goodTint: '#e0f3e5',
  badTint: '#fde9e7',
  accentTint: '#e3eefb',
  highlight: '#ffedb0',
} as const;

export type Colour = keyof typeof COLOURS;
export type Point = readonly [x: number, y: number];

interface Stroke {
  readonly colour?: Colour;
  readonly dashed?: boolean;
  readonly thick?: boolean;
}

export interface Frame extends Stroke {
  readonly kind: 'box' | 'ellipse';
  readonly centre: Point;
  readonly width: number;
  readonly height: number;
  readonly radius?: number;
  readonly fill?: Colour;
}

export interface Curve extends Stroke {
  readonly kind: 'curve';
  /** Two points for a straight line; else the start, then three points for each cubic Bézier segment. */
  readonly points: readonly Point[];
  /** The tips of arrowheads, beyond the last and the first point. */
  readonly head?: Point;
  readonly tail?: Point;
}

export interface Label {
  readonly kind: 'label';
  /** The start of the baseline. */
  readonly at: Point;
  readonly line: Line;
  readonly colour?: Colour;
  /** What was set, for a format that does its own typesetting. */
  readonly source?: { readonly content: readonly Inline[]; readonly size: number };
}

export type Shape =
  | Frame
  | Curve
  | Label
  | { readonly kind: 'figure'; readonly at: Point; readonly figure: Figure }
  | { readonly kind: 'image'; readonly svg: string };

/** A laid-out drawing, with y growing downward from its top left corner. Both SVG and TikZ are written from it. */
export interface Figure {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export const LEADING = 1.35 * EM;
/** From the middle of a line of type down to its baseline. */
export const AXIS = 0.27 * EM;

export function largest(numbers: readonly number[], least = 0): number {
  return numbers.reduce((most, number) => Math.max(most, number), least);
}

export function segment(from: Point, to: Point, stroke: Stroke = {}): Curve {
  return { kind: 'curve', points: [from, to], ...stroke };
}

export function placed(figure: Figure, x: number, y: number): Shape {
  return { kind: 'figure', at: [x, y], figure };
}

/** One line of type. */
export function caption(content: readonly Inline[], size = 1, colour?: Colour): Figure {
  const line = setText(content, size);
  const at: Point = [0, size * (LEADING / 2 + AXIS)];
  return {
    width: line.width,
    height: size * LEADING,
    shapes: [{ kind: 'label', at, line, colour, source: { content, size } }],
  };
}

/** One above another. `align` is 0 for the left, 0.5 for the middle. */
export function column(figures: readonly Figure[], gap = 0, align = 0): Figure {
  const width = largest(figures.map((figure) => figure.width));
  let y = 0;
  const shapes = figures.map((figure) =>
    placed(figure, align * (width - figure.width), (y += figure.height + gap) - figure.height - gap),
  );
  return { width, height: Math.max(0, y - gap), shapes };
}

/** Side by side. `align` is 0 for the top, 1 for the bottom. */
export function row(figures: readonly Figure[], gap = 0, align = 0.5): Figure {
  const height = largest(figures.map((figure) => figure.height));
  let x = 0;
  const shapes = figures.map((figure) =>
    placed(figure, (x += figure.width + gap) - figure.width - gap, align * (height - figure.height)),
  );
  return { width: Math.max(0, x - gap), height, shapes };
}

/** Fills rows of at most `width`, as words fill lines. */
export function wrapped(figures: readonly Figure[], width: number, gap: number): Figure[][] {
  const rows: Figure[][] = [];
  let used = Infinity;
  for (const figure of figures) {
    if (used + figure.width > width) [rows[rows.length], used] = [[], 0];
    rows[rows.length - 1].push(figure);
    used += figure.width + gap;
  }
  return rows;
}

/** The figure in the middle of a frame. */
export function framed(figure: Figure, frame: Omit<Frame, 'centre'>): Figure {
  const { width, height } = frame;
  const inner = placed(figure, (width - figure.width) / 2, (height - figure.height) / 2);
  return { width, height, shapes: [{ ...frame, centre: [width / 2, height / 2] }, inner] };
}

export function padded(figure: Figure, margin: number): Figure {
  return {
    width: figure.width + 2 * margin,
    height: figure.height + 2 * margin,
    shapes: [placed(figure, margin, margin)],
  };
}
