import type { Piece } from '../../syntax/notation.js';
import type { Inline, Tone } from '../document.js';
import { clean, curled, markedRuns, pieceSpans, tidy, type Span } from '../spans.js';
import { widthOf } from '../text/width.js';
import { glyphFor, type Glyph } from './fonts.js';

/** The size of ordinary type. All lengths in layouts are in pixels. */
export const EM = 16;
export const SMALL = 0.8;
const SCRIPT = 0.7;
const RISE = { sub: -0.17, sup: 0.38 };
const FOREIGN_ADVANCE = 0.55;

/** A glyph, an overline, or characters that our fonts lack; placed from the start of its word's baseline. */
export type Mark = { readonly x: number; readonly y: number; readonly scale: number } & (
  { readonly glyph: Glyph } | { readonly foreign?: string; readonly width: number }
);

/** What is set in one go. Equal words have equal keys, so that a picture can define each once. */
export interface Word {
  readonly key: string;
  readonly width: number;
  readonly marks: readonly Mark[];
}

export interface Line {
  readonly width: number;
  readonly words: readonly { readonly word: Word; readonly x: number; readonly tone?: Tone }[];
  /** Where principal formulas stand. */
  readonly highlights: readonly (readonly [from: number, to: number])[];
}

function setWord(spans: readonly Span[], size: number): Word {
  const marks: Mark[] = [];
  let [x, scriptStart, barStart, lean] = [0, 0, 0, 0];
  spans.forEach(({ text, face, level, bar }, index) => {
    const scale = size * (level ? SCRIPT : 1);
    const em = EM * scale;
    const y = level ? -RISE[level] * EM * size : 0;
    const before = spans[index - 1]?.level;
    const end = x;
    if (level && before && before !== level) x = scriptStart;
    else if (level !== 'sub') x += lean;
    const start = (scriptStart = x);
    lean = 0;
    let foreign = '';
    const flush = (): void => {
      const width = widthOf(foreign) * FOREIGN_ADVANCE * em;
      if (foreign) marks.push({ x, y, scale, foreign, width });
      x += width;
      foreign = '';
    };
    for (const character of text) {
      const glyph = foreign && /\p{M}/u.test(character) ? undefined : glyphFor(character, face);
      if (!glyph) {
        foreign += character;
        continue;
      }
      flush();
      if (face === 'variable') x += lean;
      if (glyph.outline) marks.push({ x, y, scale, glyph });
      x += glyph.advance * em;
      lean = face === 'variable' || face === 'italic' ? glyph.overhang * em : 0;
    }
    flush();
    if (bar && !spans[index - 1]?.bar) barStart = start;
    if (bar && !spans[index + 1]?.bar) {
      const isLow = barStart === start && /^[acegm-su-zατ]+$/.test(text);
      marks.push({ x: barStart + 0.05 * em, y: -(isLow ? 0.6 : 0.88) * EM * size, scale, width: x + lean - barStart });
    }
    x = Math.max(x + (level ? 0.04 * EM : 0), end);
  });
  const key =
    size + spans.map(({ text, face, level, bar }) => `\0${face[0]}${level ?? ''}${bar ? '-' : ''}\0${text}`).join('');
  return { key, width: x + lean, marks };
}

const formulaWords = new WeakMap<object, Word>();

function pieceWord(piece: Piece, size: number): Word {
  if (!('formula' in piece) || size !== 1) return setWord(pieceSpans(piece), size);
  let word = formulaWords.get(piece.formula);
  if (!word) formulaWords.set(piece.formula, (word = setWord(pieceSpans(piece), size)));
  return word;
}

function lineOf(items: readonly { word: Word; tone?: Tone }[]): Line {
  let width = 0;
  const words = items.map((item) => ({ ...item, x: (width += item.word.width) - item.word.width }));
  return { width, words, highlights: [] };
}

export function setMath(pieces: readonly Piece[], principal?: readonly string[], size = 1): Line {
  const words: { word: Word; x: number }[] = [];
  const highlights: [number, number][] = [];
  let width = 0;
  for (const run of markedRuns(pieces, principal)) {
    const start = width;
    for (const piece of run.pieces) {
      const word = pieceWord(piece, size);
      words.push({ word, x: width });
      width += word.width;
    }
    if (run.marked) highlights.push([start, width]);
  }
  return { width, words, highlights };
}

/** Cuts spans after each space that follows `after`. */
function cut(spans: readonly Span[], after: RegExp): Span[][] {
  const parts: Span[][] = [[]];
  for (const span of spans) {
    span.text.split(after).forEach((text, index) => {
      if (index > 0) parts.push([]);
      parts[parts.length - 1].push({ ...span, text });
    });
    if (span.text.endsWith(' ')) parts.push([]);
  }
  return parts.filter((part) => part.length > 0);
}

/** The stretches between which a line may break. Mathematics breaks only where it is wider than `width`. */
function stretches(content: readonly Inline[], size: number, width: number): { word: Word; tone?: Tone }[][] {
  const found: { word: Word; tone?: Tone }[][] = [[]];
  const add = (spans: readonly Span[], tone?: Tone): void => {
    found[found.length - 1].push({ word: setWord(spans, size), tone });
    if (spans.at(-1)?.text.endsWith(' ')) found.push([]);
  };
  for (const inline of content) {
    if (typeof inline === 'object' && 'math' in inline) {
      const spans = tidy(inline.math).flatMap(pieceSpans);
      const fits = width === Infinity || setWord(spans, size).width <= width;
      for (const part of fits ? [spans] : cut(spans, /(?<=\S )(?=.)/)) add(part);
    } else {
      const [text, face, tone] =
        typeof inline === 'string'
          ? ([curled(inline), 'roman'] as const)
          : 'code' in inline
            ? ([inline.code, 'code'] as const)
            : ([inline.strong, 'bold', inline.tone] as const);
      for (const part of cut([{ text: clean(text), face }], /(?<= )(?=.)/)) add(part, tone);
    }
  }
  return found;
}

/** Fills lines of at most `width`, where the text can be broken so. */
export function setParagraph(content: readonly Inline[], size = 1, width = Infinity): Line[] {
  const lines: { word: Word; tone?: Tone }[][] = [[]];
  let used = 0;
  for (const stretch of stretches(content, size, width)) {
    const needed = stretch.reduce((sum, { word }) => sum + word.width, 0);
    if (used > 0 && needed > 0 && used + needed > width) {
      lines.push([]);
      used = 0;
    }
    for (const item of stretch) lines[lines.length - 1].push(item);
    used += needed;
  }
  return lines.map(lineOf);
}

export function setText(content: readonly Inline[], size = 1): Line {
  return setParagraph(content, size)[0];
}
