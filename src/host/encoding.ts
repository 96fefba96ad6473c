import { InputError } from '../base/errors.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** By the byte-order mark, or by the zero bytes that ASCII has in UTF-16. `utf-8` stands for any one-byte encoding too. */
export function encodingOf(start: Uint8Array, what: string): Encoding {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new InputError(`${what} is in UTF-32. Save it as UTF-8.`);
  }
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  const sample = start.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) * 8 < sample.length || even + odd === 0) return 'utf-8';
  return odd >= even ? 'utf-16le' : 'utf-16be';
}

/** ¬ in the DOS code pages and in Mac Roman. Windows-1252 has letters there, which would silently become part of an atom. */
const NEGATIONS_ELSEWHERE = /^[^#\r\n]*([ªÂ])/m;

/** UTF-8 if it is that, else Windows-1252. */
export function decodeBytes(bytes: Uint8Array, what: string): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some versions of Node 20 decode this as Latin-1.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    const doubtful = NEGATIONS_ELSEWHERE.exec(text)?.[1];
    if (!doubtful) return text;
    throw new InputError(
      `${what} is not in UTF-8, and its encoding is ambiguous: "${doubtful}" may stand for "¬". Save it as UTF-8.`,
    );
  }
}

/** Without a byte-order mark. */
export function decodeText(bytes: Uint8Array, what: string): string {
  const encoding = encodingOf(bytes, what);
  const text = encoding === 'utf-8' ? decodeBytes(bytes, what) : new TextDecoder(encoding).decode(bytes);
  if (text.includes('\0')) throw new InputError(`${what} is not a text file.`);
  return text;
}
