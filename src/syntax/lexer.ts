import { GREEK, LATEX_FONT, LATEX_LAYOUT, type Symbols } from './spellings.js';

export interface Token {
  /** A kind from the symbol table, or `name`, `number`, `unknown` or `end`. */
  readonly kind: string;
  /** As typed; for a name, its normal form. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Line ends between the previous token and this one. */
  readonly breaks: number;
}

const LINE_END = /[\n\r\u0085\u2028\u2029]/;
const INVISIBLE = /[\s$\u200b-\u200f\u2060-\u2064\u00ad]|[\ufe00-\ufe0f]/;
const COMMENT = /[^\n\r\u0085\u2028\u2029]*/y;
const NAME_START = /[\p{L}_]/uy;
const NAME_RUN = /[\p{L}\p{M}\p{N}_'′″‴’\u00ad\u200c\u200d]+/uy;
const LATEX_SUFFIX = /\\_|(?<=_)\{\s*([\p{L}\p{N}_]+)\s*\}|\^(?:\\prime|\{(?:\\prime\s*)+\})/uy;
const COMMAND = /\\[a-zA-Z]+/y;
const NUMBER = /\d+/y;
const SPACED_MODALITY = /\[[ \u00a0]+\]|<[ \u00a0]+>/y;
const LONGEST_SYMBOL = 5;
const LONGEST_WORD = 16;

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

/** PDFs write variables in mathematical italics, with ligatures and soft hyphens. */
function normalName(name: string): string {
  return name
    .replace(/[\u{1d400}-\u{1d7ff}\u210e\ufb00-\ufb06]/gu, (letter) => letter.normalize('NFKC'))
    .replace(/[\u00ad\u200c\u200d]/g, '')
    .replaceAll('’', "'")
    .normalize('NFC');
}

const prefixTables = new WeakMap<Symbols, Set<string>>();

function prefixesOf(symbols: Symbols): Set<string> {
  let prefixes = prefixTables.get(symbols);
  if (!prefixes) {
    prefixes = new Set([...symbols.keys()].flatMap((key) => [...key].map((_, length) => key.slice(0, length + 1))));
    prefixTables.set(symbols, prefixes);
  }
  return prefixes;
}

/** Finds tokens on demand, so that a refusal never waits for the rest of a huge input. It never throws. */
export class Lexer {
  private readonly prefixes: Set<string>;

  constructor(
    readonly text: string,
    private readonly symbols: Symbols,
  ) {
    this.prefixes = prefixesOf(symbols);
  }

  /** The first token at or after `position`. */
  tokenFrom(position: number): Token {
    const { text } = this;
    let breaks = 0;
    let start = position;
    while (start < text.length) {
      const code = text.charCodeAt(start);
      const character = text[start];
      if (code > 36 && code < 127 && character !== '\\') break;
      if (character === ' ') {
        start++;
      } else if (LINE_END.test(character)) {
        if (character !== '\r' || text[start + 1] !== '\n') breaks++;
        start++;
      } else if (INVISIBLE.test(character)) {
        start++;
      } else {
        const skipped = matchAt(character === '#' ? COMMENT : LATEX_LAYOUT, text, start);
        if (!skipped) break;
        start += skipped[0].length;
      }
    }
    if (start >= text.length) return { kind: 'end', text: '', start: position, end: position, breaks };
    return this.tokenAt(start, breaks);
  }

  private tokenAt(start: number, breaks: number): Token {
    const { text } = this;
    if (isAsciiLetter(text.charCodeAt(start))) return this.word('', start, start, breaks);
    const token = (kind: string, length: number): Token => {
      return { kind, text: text.slice(start, start + length), start, end: start + length, breaks };
    };
    const command = text[start] === '\\' && matchAt(COMMAND, text, start)?.[0];
    if (command) {
      const letter = GREEK.get(command.slice(1));
      if (letter) return this.word(letter, start, start + command.length, breaks);
      const styled = matchAt(LATEX_FONT, text, start);
      const name = styled?.[1].replaceAll('\\_', '_');
      if (styled && name && /^\p{L}[\p{L}\p{N}_']*$/u.test(name)) {
        return this.word(name, start, start + styled[0].length, breaks);
      }
      return token(this.symbols.get(command) ?? 'unknown', command.length);
    }
    const spaced = (text[start] === '[' || text[start] === '<') && matchAt(SPACED_MODALITY, text, start);
    if (spaced) return token(text[start] === '[' ? 'box' : 'diamond', spaced[0].length);
    let kind: string | undefined;
    let length = 0;
    for (let tried = 1; tried <= LONGEST_SYMBOL && start + tried <= text.length; tried++) {
      const spelling = text.slice(start, start + tried);
      if (!this.prefixes.has(spelling)) break;
      const found = this.symbols.get(spelling);
      if (found) [kind, length] = [found, tried];
    }
    if (kind) return token(kind, length);
    if (matchAt(NAME_START, text, start)) return this.word('', start, start, breaks);
    const number = matchAt(NUMBER, text, start);
    if (number) return token('number', number[0].length);
    return token('unknown', (text.codePointAt(start) as number) > 0xffff ? 2 : 1);
  }

  /** The name or spelt-out connective that begins with `head` and goes on at `position`. */
  private word(head: string, start: number, position: number, breaks: number): Token {
    const { text } = this;
    let end = position;
    let code = text.charCodeAt(end);
    // After a LaTeX command only a subscript or prime goes on with the name.
    const mayGoOn = head === '' || !isAsciiLetter(code);
    while (mayGoOn && (isAsciiLetter(code) || (code >= 48 && code <= 57))) code = text.charCodeAt(++end);
    let name = head + text.slice(position, end);
    if (mayGoOn && (code > 127 || "_'\\^".includes(text[end]))) {
      for (;;) {
        const run = matchAt(NAME_RUN, text, end);
        const suffix = run ? null : matchAt(LATEX_SUFFIX, text, end);
        if (run) name += run[0];
        else if (suffix)
          name += suffix[1] ?? (suffix[0] === '\\_' ? '_' : "'".repeat(suffix[0].split('\\').length - 1));
        else break;
        end += (run ?? (suffix as RegExpExecArray))[0].length;
      }
      name = normalName(name);
    }
    const kind = name.length <= LONGEST_WORD ? this.symbols.get(name.toLowerCase()) : undefined;
    return { kind: kind ?? 'name', text: name, start, end, breaks };
  }
}
