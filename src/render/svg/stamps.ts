import { COLOURS, type Colour } from '../layout/figure.js';
import { UNITS, type Glyph } from '../layout/fonts.js';
import { EM } from '../layout/typeset.js';

/** A glyph left out of an SVG, to be put into its pixels afterwards. */
export interface Stamp {
  readonly glyph: Glyph;
  readonly scale: number;
  readonly x: number;
  readonly y: number;
  readonly colour: Colour;
}

export interface Raster {
  readonly width: number;
  readonly height: number;
  /** RGBA. */
  readonly pixels: Uint8Array;
}

/** The cell that holds any glyph, in ems from its origin. */
const CELL = { left: 0.25, above: 1, width: 1.6, height: 1.4 };
const SHADES = 3;

/** For each size in pixels, each glyph's inked pixels as triples: x and y from its origin, and a shade. */
const masks = new Map<number, Map<Glyph, Int16Array>>();

function cut(glyphs: readonly Glyph[], size: number, rasterise: (svg: string) => Raster): Int16Array[] {
  const [left, above, width, height] = [CELL.left, CELL.above, CELL.width, CELL.height].map((ems) =>
    Math.ceil(ems * size),
  );
  const paths = glyphs.map(
    ({ outline }, index) =>
      `<path transform="translate(${left} ${index * height + above}) scale(${size / UNITS})" d="${outline}"/>`,
  );
  const sheet = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height * glyphs.length}">${paths.join('')}</svg>`;
  const { pixels } = rasterise(sheet);
  return glyphs.map((_, index) => {
    const inked: number[] = [];
    for (let at = 0; at < width * height; at++) {
      // Rounding up a little keeps the hairlines of Computer Modern.
      const shade = Math.floor((1 - pixels[4 * (index * width * height + at)] / 255) * SHADES + 0.65);
      if (shade > 0) inked.push((at % width) - left, Math.floor(at / width) - above, shade);
    }
    return Int16Array.from(inked);
  });
}

/**
 * Puts type on whole pixels, from one rendering of each glyph. That is several times faster than rendering every
 * occurrence, and as all occurrences are then equal, the PNG is half the size.
 */
export function stampAll(
  raster: Raster,
  stamps: readonly Stamp[],
  zoom: number,
  rasterise: (svg: string) => Raster,
): void {
  const sizeOf = ({ scale }: Stamp): number => Math.max(1, Math.round(2 * EM * scale * zoom) / 2);
  for (const size of new Set(stamps.map(sizeOf))) {
    const known = masks.get(size) ?? new Map<Glyph, Int16Array>();
    const wanted = [
      ...new Set(stamps.filter((stamp) => sizeOf(stamp) === size && !known.has(stamp.glyph)).map(({ glyph }) => glyph)),
    ];
    if (wanted.length > 0) cut(wanted, size, rasterise).forEach((mask, index) => known.set(wanted[index], mask));
    masks.set(size, known);
  }
  const { pixels, width, height } = raster;
  for (const stamp of stamps) {
    const mask = masks.get(sizeOf(stamp))?.get(stamp.glyph) ?? new Int16Array();
    const ink = parseInt(COLOURS[stamp.colour].slice(1), 16);
    const [left, baseline] = [Math.round(stamp.x * zoom), Math.round(stamp.y * zoom)];
    for (let index = 0; index < mask.length; index += 3) {
      const x = left + mask[index];
      const y = baseline + mask[index + 1];
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      for (let channel = 0, at = 4 * (y * width + x); channel < 3; channel++, at++) {
        pixels[at] += ((((ink >> (16 - 8 * channel)) & 255) - pixels[at]) * mask[index + 2]) / SHADES;
      }
    }
  }
}
