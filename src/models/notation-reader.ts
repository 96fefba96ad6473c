import { Lexer, type Token } from '../syntax/lexer.js';
import { Reader, type ReadOptions } from '../syntax/reader.js';
import { STANDARD_SYMBOLS, type Symbols } from '../syntax/spellings.js';

const PUNCTUATION = ['implies', '(', ')', '{', '}', ',', ';', ':'];

/** No word is a connective here, so that a world may be called `top` or `or`. */
const SYMBOLS: Symbols = new Map([
  ...[...STANDARD_SYMBOLS].filter(([spelling, kind]) => PUNCTUATION.includes(kind) && !/^[a-z]/.test(spelling)),
  ['=', '='],
  ['∅', 'empty'],
  ['\\emptyset', 'empty'],
  ['\\varnothing', 'empty'],
]);

const QUOTED = /"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/uy;
const KEYWORD =
  /(?:kripke|(?:bi-?)?neighbou?rhood|worlds?|root|cluster|non-?normal|closure|eval)(?![\p{L}\p{M}\p{N}_'′’])/iuy;

function matchAt(pattern: RegExp, text: string, position: number): string | undefined {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0];
}

/** A name as the notation needs it: bare where it reads back so, else in the quotes of JSON. */
export function writeName(name: string): string {
  const { kind, text, start, end } = new Lexer(name, SYMBOLS).tokenFrom(0);
  const isOneToken = (kind === 'name' || kind === 'number') && text === name && end - start === name.length;
  if (isOneToken && !matchAt(KEYWORD, name, 0)) return name;
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(name).replace(/[\p{C}\u2028\u2029]/gu, (hidden) => hidden.split('').map(escape).join(''));
}

/** The tokens and lists of the notation for models. */
export class ModelReader extends Reader {
  constructor(text: string, options: ReadOptions) {
    super(text, { ...options, symbols: SYMBOLS });
    this.token = this.withQuotes(this.token);
  }

  override after(token: Token): Token {
    return this.withQuotes(super.after(token));
  }

  atLineEnd(): boolean {
    return this.at('end') || this.at(';') || this.token.breaks > 0;
  }

  atName(): boolean {
    return this.at('name') || this.at('number') || this.at('quoted');
  }

  name(wanted: string): Token {
    if (this.atName()) return this.next();
    throw this.unexpected(wanted, 'A name with spaces or signs goes in double quotes.');
  }

  /** Reads the word that opens a line, in one spelling, unless it is the name of a world that sees another. */
  keyword(): string | undefined {
    const word = this.at('name') ? matchAt(KEYWORD, this.text, this.token.start) : undefined;
    if (word === undefined) return undefined;
    const following = this.after({ ...this.token, end: this.token.start + word.length });
    if (following.kind === 'implies') return undefined;
    this.token = following;
    if (!this.accept(':')) this.accept('=');
    const spelt = word.toLowerCase().replace('bor', 'bour');
    return spelt.replace(/^(bi|non)-?/, '$1-').replace(/^world$/, 'worlds');
  }

  /** The rest of the line, with spaces for what was read, so that columns hold. */
  restOfLine(): string {
    const { start } = this.token;
    const rest = matchAt(/[^\n\r\u0085\u2028\u2029]*/y, this.text, start) as string;
    let lineStart = start;
    while (lineStart > 0 && !/[\n\r\u0085\u2028\u2029]/.test(this.text[lineStart - 1])) lineStart--;
    this.token = this.after({ ...this.token, end: start + rest.length });
    return ' '.repeat(start - lineStart) + rest;
  }

  /** Items up to the end of the line. Commas are optional, but only a comma carries a list on to the next line. */
  list<T>(read: () => T): T[] {
    const items: T[] = [];
    while (!this.atLineEnd()) {
      items.push(read());
      while (this.accept(',')) items.push(read());
    }
    return items;
  }

  /** `{a, b}` or `∅`. */
  set<T>(read: () => T): T[] {
    if (this.accept('empty')) return [];
    const opener = this.expect('{', 'a set', 'A set is written {w1, w2}, or {}.');
    const items: T[] = [];
    while (!this.accept('}')) {
      if (this.at('end') || (this.token.breaks > 0 && items.length > 0 && this.atName())) {
        throw this.error('the bracket "{" is never closed.', 'Add the missing "}".', opener);
      }
      items.push(read());
      while (this.accept(',')) items.push(read());
    }
    return items;
  }

  /** A set, whose braces may be left out. */
  members<T>(read: () => T): T[] {
    return !this.atLineEnd() && (this.at('{') || this.at('empty')) ? this.set(read) : this.list(read);
  }

  private withQuotes(token: Token): Token {
    if (token.text !== '"') return token;
    const quoted = matchAt(QUOTED, this.text, token.start);
    if (!quoted) throw this.error('this quoted name is never closed, or has a stray backslash.', '', token);
    return { ...token, kind: 'quoted', text: JSON.parse(quoted), end: token.start + quoted.length };
  }
}
