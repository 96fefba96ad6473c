import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as OpenType from 'opentype.js';
import type { Face } from '../spans.js';

const require = createRequire(import.meta.url);

/** Outlines are rounded to this many units in an em: finer than print shows, and short to write. */
export const UNITS = 240;

/** Lengths are in ems. */
export interface Glyph {
  readonly advance: number;
  /** How far an italic letter leans out of its box. */
  readonly overhang: number;
  /** SVG path data, in `UNITS`, from a point on the baseline. */
  readonly outline: string;
}

const katex = (name: string): string => `katex/dist/fonts/KaTeX_${name}.ttf`;
const unicode = (name: string): string => `computer-modern/fonts/cmu-${name}.ttf`;

/** All are Computer Modern. KaTeX's small fonts have the mathematics; the large ones add accents, Greek and Cyrillic. */
const SYMBOLS = [katex('Main-Regular'), katex('AMS-Regular'), katex('Size1-Regular')];
const FILES: Readonly<Record<Face, readonly string[]>> = {
  variable: [katex('Math-Italic'), ...SYMBOLS, unicode('serif-500-italic')],
  italic: [katex('Main-Italic'), katex('Math-Italic'), ...SYMBOLS, unicode('serif-500-italic')],
  roman: [...SYMBOLS, katex('Math-Italic'), unicode('serif-500-roman')],
  bold: [katex('Main-Bold'), ...SYMBOLS, unicode('serif-700-roman')],
  code: [katex('Typewriter-Regular'), ...SYMBOLS, unicode('serif-500-roman')],
};

/** Symbols that TeX too makes from others: each part with its offset, and the whole's advance. */
const COMPOSED: Readonly<Record<string, { parts: [string, number][]; advance: number }>> = {
  '⟦': {
    parts: [
      ['[', 0],
      ['[', 0.12],
    ],
    advance: 0.41,
  },
  '⟧': {
    parts: [
      [']', 0.01],
      [']', 0.13],
    ],
    advance: 0.41,
  },
  '∉': {
    parts: [
      ['∈', 0],
      ['/', 0.08],
    ],
    advance: 0.667,
  },
  '≠': {
    parts: [
      ['=', 0],
      ['/', 0.14],
    ],
    advance: 0.778,
  },
  '⊈': {
    parts: [
      ['⊆', 0],
      ['/', 0.14],
    ],
    advance: 0.778,
  },
  '⋢': {
    parts: [
      ['⊑', 0],
      ['/', 0.14],
    ],
    advance: 0.778,
  },
};
const ALIKE: Readonly<Record<string, string>> = {
  '◇': '◊',
  '‖': '∥',
  '◁': '⊲',
  '▷': '⊳',
  '·': '⋅',
  '•': '∙',
  '✗': '×',
  '\u00a0': ' ',
};
const SPACE: Glyph = { advance: 0.28, overhang: 0, outline: '' };

/** For text in pictures made elsewhere. */
export function sansSerifFont(): Uint8Array {
  return readFileSync(require.resolve(unicode('sans-serif-500-roman')));
}

const fonts = new Map<string, OpenType.Font>();

function fontIn(file: string): OpenType.Font {
  let font = fonts.get(file);
  if (!font) {
    const { parse } = require('opentype.js') as typeof OpenType;
    font = parse(new Uint8Array(readFileSync(require.resolve(file))).buffer, { lowMemory: true });
    fonts.set(file, font);
  }
  return font;
}

/** Relative commands without their needless characters: outlines are most of a small picture's size. */
function pathData(glyph: OpenType.Glyph, offset: number): string {
  let data = '';
  let [x, y, previous] = [0, 0, ''];
  const write = (command: string, ...numbers: number[]): void => {
    data += (command === previous ? ' ' : command) + numbers.join(' ');
    previous = command;
  };
  for (const command of glyph.getPath(offset * UNITS, 0, UNITS).commands) {
    if (command.type === 'Z') continue;
    const [toX, toY] = [Math.round(command.x), Math.round(command.y)];
    const [dx, dy] = [toX - x, toY - y];
    if (command.type === 'M') write('M', toX, toY);
    else if (dx === 0 && dy === 0) continue;
    else if (
      command.type === 'Q' &&
      Math.abs((command.x1 - x) * dy - (command.y1 - y) * dx) > 1.2 * Math.hypot(dx, dy)
    ) {
      write('q', Math.round(command.x1) - x, Math.round(command.y1) - y, dx, dy);
    } else write('l', dx, dy);
    [x, y] = [toX, toY];
  }
  return data.replaceAll(' -', '-');
}

function lookUp(character: string, files: readonly string[], offset = 0): Glyph | undefined {
  for (const file of files) {
    const font = fontIn(file);
    if (!(font.charToGlyphIndex(character) > 0)) continue;
    const glyph = font.charToGlyph(character);
    const advance = (glyph.advanceWidth ?? 0) / font.unitsPerEm;
    const overhang = Math.max(0, glyph.getBoundingBox().x2 / font.unitsPerEm - advance);
    return { advance, overhang, outline: pathData(glyph, offset) };
  }
  return undefined;
}

function makeGlyph(character: string, face: Face): Glyph | undefined {
  if (character === ' ') return face === 'code' ? { ...SPACE, advance: 0.525 } : SPACE;
  if (character in ALIKE) return glyphFor(ALIKE[character], face);
  if (character in COMPOSED) {
    const { parts, advance } = COMPOSED[character];
    return {
      advance,
      overhang: 0,
      outline: parts.map(([part, offset]) => lookUp(part, SYMBOLS, offset)?.outline).join(''),
    };
  }
  if (/[𝒜-𝒵ℬℰℱℋℐℒℳℛ]/u.test(character)) return lookUp(character.normalize('NFKC'), [katex('Caligraphic-Regular')]);
  if (/[𝟘-𝟡]/u.test(character)) return glyphFor(character.normalize('NFKC'), 'bold');
  // KaTeX's roman font has only the spacing accents, and its AMS font keeps other signs at some letters' places.
  const isAccented = /[\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u036f]/.test(character);
  return lookUp(character, isAccented ? FILES[face].slice(-1) : FILES[face]);
}

const glyphs = new Map<string, Glyph | undefined>();

/** Undefined for a character that Computer Modern lacks, which the viewer's own fonts must supply. */
export function glyphFor(character: string, face: Face): Glyph | undefined {
  const key = face + character;
  if (!glyphs.has(key)) glyphs.set(key, makeGlyph(character, face));
  return glyphs.get(key);
}
