import type { Document } from './document.js';
import { pageFigure } from './layout/page.js';
import { toPng } from './svg/png.js';
import { toSvg } from './svg/svg.js';

/** A notebook's PNG only stands in where HTML is not shown, and is kept small. A saved one is fit for print. */
const QUALITY = { notebook: { zoom: 1.25, pixels: 1_500_000 }, file: { zoom: 3, pixels: 40_000_000 } };

export async function documentSvg(document: Document, description: string): Promise<string> {
  return `${toSvg(await pageFigure(document), { description }).svg}\n`;
}

export async function documentPng(document: Document, use: keyof typeof QUALITY): Promise<Buffer> {
  return toPng(await pageFigure(document), QUALITY[use].zoom, QUALITY[use].pixels);
}
