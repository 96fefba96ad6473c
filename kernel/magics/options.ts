import { didYouMean, quote, type InputError } from '../../src/base/errors.js';
import { errorAt } from '../../src/syntax/location.js';
import { spelling, type Magic, type Option } from './magic.js';

/** Quoted text, a comment, or a run without spaces. Word processors curl quotes. */
const WORD = /(?<=^|\s)#.*|(?:--[\w-]+=)?(?:"[^"]*"|'[^']*'|“[^”]*”)(?=\s|$)|\S+/g;
/** They also turn -- into a dash. */
const OPTION = /^(?:--|[–—])([a-zA-Z][\w-]*)(=)?/;

interface Word {
  text: string;
  start: number;
}

function unquoted(text: string): string {
  return /^("[^"]*"|'[^']*'|“[^”]*”)$/.test(text) ? text.slice(1, -1) : text;
}

/** The first line of a magic, read by the magic's table of options. */
export class Options {
  /** The words that belong to no option, each with its place in the line. */
  readonly words: Word[] = [];
  private readonly values = new Map<string, Word[]>();

  constructor(
    private readonly magic: Magic,
    readonly header: string,
    readonly line: number,
  ) {
    const words = [...header.matchAll(WORD)].map(({ 0: text, index }) => ({ text, start: index }));
    const rest = words.slice(1).filter(({ text }) => !text.startsWith('#'));
    const takesOptions = Object.keys(magic.options).length > 0;
    for (let word = rest.shift(); word; word = rest.shift()) {
      if (takesOptions && OPTION.test(word.text)) this.readOption(word, rest);
      else this.words.push({ ...word, text: unquoted(word.text) });
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  text(name: string): string | undefined {
    return this.values.get(name)?.[0].text;
  }

  /** The value of each use of a repeatable option. */
  texts(name: string): string[] {
    return (this.values.get(name) ?? []).map(({ text }) => text);
  }

  /** The items of all its uses, which commas or spaces separate. */
  list(name: string): string[] | undefined {
    return this.has(name) ? this.texts(name).flatMap(splitList) : undefined;
  }

  /** Reads an option's value. If `read` gives undefined, the error says that it should be `wanted`. */
  parsed<T>(name: string, wanted: string, read: (text: string) => T | undefined): T | undefined {
    const word = this.values.get(name)?.[0];
    const value = word && read(word.text);
    if (word && value === undefined) throw this.error(word, `--${name} needs ${wanted}, not ${quote(word.text)}.`);
    return value;
  }

  error({ start }: { start: number }, problem: string, fix = ''): InputError {
    return errorAt(this.header, start, problem, fix.trim(), this.line);
  }

  private readOption(word: Word, rest: Word[]): void {
    const [written, typed, equals] = OPTION.exec(word.text)!;
    const name = typed.toLowerCase();
    const option = this.lookUp(name, word);
    if (this.has(name) && !option.repeatable) throw this.error(word, `--${name} is given twice.`, 'Remove one.');
    const attached = { text: word.text.slice(written.length), start: word.start + written.length };
    if (!option.value && (equals || attached.text)) throw this.error(attached, `--${name} takes no value.`);
    if (attached.text) rest.unshift(attached);
    const value = option.value ? this.readValue(option, rest) : word;
    if (!value) throw this.error(word, `--${name} needs a value.`, `Write --${name} ${option.value}.`);
    const wanted = option.check?.(value.text);
    if (wanted) throw this.error(value, `--${name} needs ${wanted}, not ${quote(value.text)}.`);
    this.values.set(name, [...(this.values.get(name) ?? []), value]);
  }

  private lookUp(name: string, word: Word): Option {
    const { options } = this.magic;
    if (Object.hasOwn(options, name)) return options[name];
    const known = Object.keys(options).map((other) => `--${other}`);
    const fix = `${didYouMean(`--${name}`, known)} Its options are ${known.join(', ')}.`;
    throw this.error(word, `${spelling(this.magic)} has no option --${name}.`, fix);
  }

  private readValue(option: Option, rest: Word[]): Word | undefined {
    const next = rest.findIndex(({ text }) => OPTION.test(text));
    const available = next < 0 ? rest.length : next;
    if (available === 0) return undefined;
    const [{ text, start }] = rest;
    const last = rest.splice(0, option.spaces && unquoted(text) === text ? available : 1).at(-1)!;
    return { text: unquoted(this.header.slice(start, last.start + last.text.length)), start };
  }
}

function splitList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
