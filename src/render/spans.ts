import { printable } from '../base/errors.js';
import type { MathText, Piece } from '../syntax/notation.js';
import { printFormula, UNICODE } from '../syntax/print.js';
import type { Inline } from './document.js';

/** A `variable` is a letter in mathematical italic; a name of several letters is `italic`, and set as a word. */
export type Face = 'variable' | 'italic' | 'roman' | 'bold' | 'code';

/** Characters in one style. Every format sets its mathematics from these, so that all agree. */
export interface Span {
  readonly text: string;
  readonly face: Face;
  readonly level?: 'sub' | 'sup';
  readonly bar?: boolean;
}

/** Text on one line, with nothing that would drive a terminal or make XML ill-formed. */
export function clean(text: string): string {
  return printable(text.replace(/[\n\r\t\u2028\u2029]/g, ' ')).replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

/** Prose for Computer Modern, which has no straight quotation mark. */
export function curled(text: string): string {
  return text.replace(/(?<=^|[\s(])"(?=\S)/g, '“').replaceAll('"', '”');
}

const MARKUP = /\\[{}]|[_^]\{|\\(?:bar|rm)\{|[{}]|[^]/gu;
/** TeX leaves capital Greek upright. */
const VARIABLE = /[A-Za-zα-ωϑϕϵ]/;

function mathSpans(math: MathText): Span[] {
  const spans: Span[] = [];
  const styles: { level?: Span['level']; bar?: boolean; upright?: boolean; opener?: string }[] = [{}];
  const marked = clean(math)
    .replace(/[₀-ₜᵢⱼ]+/g, (small) => `_{${small.normalize('NFKC')}}`)
    .replace(/[⁰¹²³⁴-ⁿ]+|[′']+/g, (small) => `^{${small.normalize('NFKC').replaceAll("'", '′')}}`);
  for (const token of marked.match(MARKUP) ?? []) {
    const style = styles[styles.length - 1];
    if (token === '_{' || token === '^{')
      styles.push({ ...style, level: token === '_{' ? 'sub' : 'sup', opener: token });
    else if (token === '\\bar{') styles.push({ ...style, bar: true, opener: token });
    else if (token === '\\rm{') styles.push({ ...style, upright: true, opener: token });
    else if (token === '}' && style.opener) styles.pop();
    else {
      const text = token === '\\{' || token === '\\}' ? token[1] : token;
      const face = !style.upright && VARIABLE.test(text) ? 'variable' : 'roman';
      const last = spans.at(-1);
      const goesOn = last?.face === face && last.level === style.level && last.bar === style.bar;
      if (goesOn) spans[spans.length - 1] = { ...last, text: last.text + text };
      else spans.push({ text, face, level: style.level, bar: style.bar });
    }
  }
  return spans;
}

/** Math text that shows these very characters. */
export function literally(text: string): MathText {
  return text.replace(/[{}]/g, '\\$&');
}

const INDEXED = /^([\p{L}\p{M}]+)(['′]*)(?:_?(\d+)|([₀-₉]+)|_([\p{L}\d]{1,2}))?(['′]*)$/u;

/** An atom's or a world's name: p1, p_1 and p₁ all get a subscript. */
export function nameSpans(name: string): Span[] {
  const word = (text: string, level?: 'sub'): Span => {
    const isUpright = /^(\d+|[Α-Ω])$/.test(text);
    return { text, face: isUpright ? 'roman' : text.length === 1 ? 'variable' : 'italic', level };
  };
  const match = INDEXED.exec(name);
  if (!match) return [word(clean(name))];
  const [, base, before, digits, lowered, letters, after] = match;
  const index = digits ?? lowered?.normalize('NFKC') ?? letters;
  const spans = index ? [word(base), word(index, 'sub')] : [word(base)];
  const primes = '′'.repeat(before.length + after.length);
  return primes ? [...spans, { text: primes, face: 'roman', level: 'sup' }] : spans;
}

const FENCED = { ...UNICODE, atom: (name: string) => `\0${name}\0` };

export function pieceSpans(piece: Piece): Span[] {
  if ('name' in piece) return nameSpans(piece.name);
  if ('math' in piece) return mathSpans(piece.math);
  const runs = printFormula(piece.formula, FENCED).split('\0');
  return runs.flatMap((text, index): Span[] => (index % 2 ? nameSpans(text) : text ? [{ text, face: 'roman' }] : []));
}

/** The pieces of a row without the spaces that signs leave at its ends, or twice where they meet. */
export function tidy(pieces: readonly Piece[]): Piece[] {
  let afterSpace = true;
  return pieces.map((piece, index) => {
    if (!('math' in piece)) {
      afterSpace = false;
      return piece;
    }
    let math = afterSpace ? piece.math.trimStart() : piece.math;
    if (index === pieces.length - 1) math = math.trimEnd();
    if (math !== '') afterSpace = math.endsWith(' ');
    return { ...piece, math };
  });
}

/** The pieces of a row in runs that are wholly principal or wholly not. */
export function markedRuns(
  pieces: readonly Piece[],
  principal: readonly string[] = [],
): { pieces: Piece[]; marked: boolean }[] {
  const places = new Set(principal);
  const runs: { pieces: Piece[]; marked: boolean }[] = [];
  for (const piece of tidy(pieces)) {
    const marked = piece.place !== undefined && places.has(piece.place);
    const last = runs.at(-1);
    if (last?.marked === marked) last.pieces.push(piece);
    else runs.push({ pieces: [piece], marked });
  }
  return runs;
}

const SCRIPTS = {
  sub: { from: '0123456789+-−()aeijkmnx', to: '₀₁₂₃₄₅₆₇₈₉₊₋₋₍₎ₐₑᵢⱼₖₘₙₓ', sign: '_' },
  sup: { from: '0123456789+-−()in′*', to: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾ⁱⁿ′*', sign: '^' },
};

export function plainMath(math: MathText): string {
  // A script may be several spans, one for each change of font.
  const runs: Span[] = [];
  for (const span of mathSpans(math)) {
    const last = runs.at(-1);
    if (span.level && last?.level === span.level) runs[runs.length - 1] = { ...last, text: last.text + span.text };
    else runs.push(span);
  }
  const texts = runs.map(({ text, level, bar }) => {
    if (bar) return text.replace(/\S/gu, '$&\u0305');
    if (!level) return text;
    const { from, to, sign } = SCRIPTS[level];
    const small = [...text].map((character) => to[from.indexOf(character)]);
    return small.every(Boolean) ? small.join('') : sign + (small.length > 1 ? `(${text})` : text);
  });
  return texts.join('');
}

export function plainPiece(piece: Piece, maxLength = Infinity): string {
  if ('math' in piece) return plainMath(piece.math);
  return clean('name' in piece ? piece.name : printFormula(piece.formula, UNICODE, maxLength));
}

export function plainPieces(pieces: readonly Piece[]): string {
  return tidy(pieces)
    .map((piece) => plainPiece(piece))
    .join('');
}

export function plainInlines(content: readonly Inline[]): string {
  const texts = content.map((inline) => {
    if (typeof inline === 'string') return clean(inline);
    return 'math' in inline ? plainPieces(inline.math) : clean('code' in inline ? inline.code : inline.strong);
  });
  return texts.join('');
}
