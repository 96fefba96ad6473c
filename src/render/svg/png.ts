import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Figure } from '../layout/figure.js';
import { sansSerifFont } from '../layout/fonts.js';
import { indexedPng } from './indexed.js';
import { stampAll, type Raster, type Stamp } from './stamps.js';
import { toSvg } from './svg.js';
import { systemFontsFor } from './system-fonts.js';

const MAX_SIDE = 16_000;
const FOREIGN_TEXT = /(?<=lengthAdjust="spacingAndGlyphs">)[^<]*/g;

let ready: Promise<void> | undefined;

/** Our own type is outlines. Other scripts take an installed font, or failing that show their code points. */
function withFonts(svg: string): { svg: string; fonts: Uint8Array[] } {
  if (!svg.includes('<text')) return { svg, fonts: [] };
  const files = new Set<string>();
  const covered = svg.replace(FOREIGN_TEXT, (text) =>
    text.replace(/[^ -~]/gu, (character) => {
      const candidates = systemFontsFor(character);
      for (const file of candidates) files.add(file);
      return candidates.length > 0 ? character : `[${character.codePointAt(0)?.toString(16).toUpperCase()}]`;
    }),
  );
  return { svg: covered, fonts: [sansSerifFont(), ...[...files].map((file) => readFileSync(file))] };
}

function rasterise(picture: string, zoom = 1): Raster {
  const { svg, fonts } = withFonts(picture);
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: zoom },
    background: 'white',
    font: { fontBuffers: fonts },
  });
  const image = renderer.render();
  const { width, height, pixels } = image;
  image.free();
  renderer.free();
  return { width, height, pixels };
}

/** Magnified by `zoom`, or by less if the picture would have more than `maxPixels`. */
export async function toPng(figure: Figure, zoom: number, maxPixels: number): Promise<Buffer> {
  await (ready ??= initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm'))));
  const stamps: Stamp[] = [];
  const { svg, width, height } = toSvg(figure, { stamps });
  const fitting = Math.min(zoom, Math.sqrt(maxPixels / (width * height)), MAX_SIDE / Math.max(width, height));
  const used = Math.max(fitting, 1 / Math.min(width, height));
  const raster = rasterise(svg, used);
  stampAll(raster, stamps, used, rasterise);
  return indexedPng(raster.pixels, raster.width, raster.height);
}
