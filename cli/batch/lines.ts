import { InputError } from '../../src/base/errors.js';
import { decodeBytes, encodingOf } from '../../src/host/encoding.js';

/** A line that is not blank, or why it could not be read. */
export type Line = { readonly number: number } & (
  { readonly text: string; readonly fault?: undefined } | { readonly text?: undefined; readonly fault: string }
);

/** Room for an input at its limit with JSON's escapes, or for large evidence to check. */
const MAX_LINE_BYTES = 100 * 2 ** 20;
const [LF, CR] = [10, 13];

/** UTF-16 becomes UTF-8; anything else passes. */
async function* oneByteChunks(source: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined;
  let start = Buffer.alloc(0);
  for await (let chunk of source) {
    if (decoder === undefined) {
      chunk = start = Buffer.concat([start, chunk]);
      if (start.length < 4) continue;
      const encoding = encodingOf(start, 'The batch');
      decoder = encoding === 'utf-8' ? null : new TextDecoder(encoding);
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (decoder === undefined) yield start;
}

function decodeLine(parts: Buffer[], length: number, number: number): Line | undefined {
  if (length > MAX_LINE_BYTES) return { number, fault: 'The line is far larger than the limit of 32 MB for an input.' };
  try {
    const text = decodeBytes(parts.length === 1 ? parts[0] : Buffer.concat(parts), 'The line').trim();
    return text === '' ? undefined : { number, text };
  } catch (error) {
    if (error instanceof InputError) return { number, fault: error.message };
    throw error;
  }
}

/** Yields each line as soon as it ends, whatever the encoding and line ends. */
export async function* readLines(source: AsyncIterable<Buffer>): AsyncIterable<Line> {
  let parts: Buffer[] = [];
  let [length, number, endedWithCr] = [0, 1, false];
  for await (const chunk of oneByteChunks(source)) {
    const find = (byte: number, from: number): number => chunk.indexOf(byte, from) >>> 0;
    let [start, lf, cr] = [0, find(LF, 0), find(CR, 0)];
    for (;;) {
      const end = Math.min(lf, cr, chunk.length);
      length += end - start;
      if (length > MAX_LINE_BYTES) parts = [];
      else if (end > start) parts.push(chunk.subarray(start, end));
      if (end === chunk.length) break;
      if (!(endedWithCr && length === 0 && end === lf)) {
        const line = decodeLine(parts, length, number++);
        if (line) yield line;
      }
      [parts, length, endedWithCr, start] = [[], 0, end === cr, end + 1];
      if (endedWithCr) cr = find(CR, start);
      else lf = find(LF, start);
    }
  }
  const last = decodeLine(parts, length, number);
  if (last) yield last;
}

/** The id that the answer to this line will have. */
export function idOf(line: Line): unknown {
  try {
    return (JSON.parse(line.text ?? '') as { id?: unknown }).id ?? null;
  } catch {
    return null;
  }
}
