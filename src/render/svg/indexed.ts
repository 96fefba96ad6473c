import { deflateSync } from 'node:zlib';

/** Colours nearer than this share a palette entry, which leaves a few shades for the edges of type. */
const EDGE_TOLERANCE = 100;
const AREA_TOLERANCE = 20;
/** A run of this many equal pixels is a fill or a line, whose colour is kept. */
const AREA_RUN = 12;

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  let crc = -1;
  for (let index = 4; index < bytes.length - 4; index++) crc = CRC_TABLE[(crc ^ bytes[index]) & 255] ^ (crc >>> 8);
  bytes.writeUInt32BE(data.length);
  bytes.writeInt32BE(~crc, bytes.length - 4);
  return bytes;
}

function distance(first: number, second: number): number {
  const channel = (shift: number): number => ((first >>> shift) & 255) - ((second >>> shift) & 255);
  const [red, green, blue] = [channel(0), channel(8), channel(16)];
  // A change of hue counts for more than one of lightness: grey type must not turn green.
  return Math.abs(red) + Math.abs(green) + Math.abs(blue) + Math.abs(red - green) + Math.abs(green - blue);
}

const WHITE = -1;

/** The colours of fills and lines, largest area first. Looking at some rows is enough. */
function areaColours(pixels: Int32Array, width: number): number[] {
  const areas = new Map<number, number>();
  for (let row = 0; row < pixels.length; row += 5 * width) {
    for (let start = row, end = row + 1; start < row + width; start = end++) {
      while (end < row + width && pixels[end] === pixels[start]) end++;
      if (end - start >= AREA_RUN) areas.set(pixels[start], (areas.get(pixels[start]) ?? 0) + end - start);
    }
  }
  return [...areas].sort((first, second) => second[1] - first[1]).map(([colour]) => colour);
}

/** Rows of palette entries, each after the byte that says it has no filter. */
function scanlines(pixels: Int32Array, width: number, entryOf: (colour: number) => number): Uint8Array {
  const rows = new Uint8Array(pixels.length + pixels.length / width);
  for (let from = 0, to = 1; from < pixels.length; to++) {
    for (const end = from + width; from < end; from++, to++)
      if (pixels[from] !== WHITE) rows[to] = entryOf(pixels[from]);
  }
  return rows;
}

/** A PNG with a small palette, from opaque RGBA pixels. It is a fraction of the size of one in full colour. */
export function indexedPng(rgba: Uint8Array, width: number, height: number): Buffer {
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
  const palette = [WHITE];
  const entries = new Map<number, number>();
  const enter = (colour: number, tolerance: number): number => {
    const distances = palette.map((other) => distance(colour, other));
    const least = Math.min(...distances);
    const entry = least <= tolerance || palette.length === 256 ? distances.indexOf(least) : palette.push(colour) - 1;
    entries.set(colour, entry);
    return entry;
  };
  for (const colour of areaColours(pixels, width)) enter(colour, AREA_TOLERANCE);
  const rows = scanlines(pixels, width, (colour) => entries.get(colour) ?? enter(colour, EDGE_TOLERANCE));
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    chunk(
      'PLTE',
      Uint8Array.from(palette.flatMap((colour) => [colour & 255, (colour >> 8) & 255, (colour >> 16) & 255])),
    ),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', new Uint8Array()),
  ]);
}
