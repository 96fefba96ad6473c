import { deflateSync } from 'node:zlib';

/** Colours nearer than this share a palette entry, which leaves a few shades for the edges of type. */
const EDGE_TOLERANCE = 100;
const AREA_TOLERANCE = 6;
/** A run of this many equal pixels is a fill or a line, whose colour is kept. */
const AREA_RUN = 8;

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
  return Math.abs(channel(0)) + Math.abs(channel(8)) + Math.abs(channel(16));
}

/** A PNG with a small palette, from opaque RGBA pixels. It is a fifth of the size of one in full colour. */
export function indexedPng(rgba: Uint8Array, width: number, height: number): Buffer {
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
  const areas = new Map<number, number>();
  for (let start = 0, end = 1; start < pixels.length; start = end++) {
    while (pixels[end] === pixels[start]) end++;
    if (end - start >= AREA_RUN) areas.set(pixels[start], (areas.get(pixels[start]) ?? 0) + end - start);
  }
  const palette: number[] = [];
  const entries = new Map<number, number>();
  const enter = (colour: number, tolerance: number): number => {
    const distances = palette.map((other) => distance(colour, other));
    const least = Math.min(...distances);
    const entry = least <= tolerance || palette.length === 256 ? distances.indexOf(least) : palette.push(colour) - 1;
    entries.set(colour, entry);
    return entry;
  };
  const byArea = [...areas].sort((first, second) => second[1] - first[1]);
  byArea.forEach(
    ([colour, area]) =>
      area > 20 * AREA_RUN &&
      enter(colour, distance(colour, -1) < EDGE_TOLERANCE ? AREA_TOLERANCE : EDGE_TOLERANCE / 2),
  );
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0, from = 0, colour = 0, entry = 0; y < height; y++) {
    for (let to = y * (width + 1) + 1, end = to + width; to < end; to++, from++) {
      if (pixels[from] !== colour) entry = entries.get((colour = pixels[from])) ?? enter(colour, EDGE_TOLERANCE);
      rows[to] = entry;
    }
  }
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
