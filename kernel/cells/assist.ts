import { helpText } from '../magics/help.js';
import { spelling, type Choices, type Magic, type Settings } from '../magics/magic.js';
import { findMagic, MAGICS } from '../magics/table.js';
import type { Completion } from '../session/protocol.js';
import { splitCell } from './split.js';

/** Where the cursor is, if that is not in TypeScript. */
export interface MagicPlace {
  /** Undefined while its name is being typed. */
  magic: Magic | undefined;
  onHeader: boolean;
  /** The line up to the cursor. */
  before: string;
}

export function magicPlace(code: string, cursor: number): MagicPlace | undefined {
  const start = code.slice(0, cursor).lastIndexOf('\n') + 1;
  const before = code.slice(start, cursor);
  const { magics, typescript } = splitCell(code.slice(0, start));
  if (typescript !== '') return undefined;
  const name = /^\s*%+(\w*)/.exec(code.slice(start))?.[1];
  if (name !== undefined) return { magic: findMagic(name), onHeader: true, before };
  const magic = magics.at(-1)?.magic;
  return magic?.kind === 'cell' ? { magic, onHeader: false, before } : undefined;
}

export async function completeMagic(
  { magic, onHeader, before }: MagicPlace,
  cursor: number,
  settings: Settings,
): Promise<Completion> {
  const word = (onHeader ? /[^\s,=]*$/ : /[\p{L}\p{N}_]*$/u).exec(before.slice(-200))![0];
  const starts = (candidate: string): boolean => candidate.toLowerCase().startsWith(word.toLowerCase());
  const found = (matches: readonly string[]): Completion => ({
    matches: [...matches],
    start: cursor - word.length,
    end: cursor,
  });
  if (!onHeader) return found([...settings.abbreviations.keys()].filter(starts));
  // One sign also finds the cell magics.
  if (word.startsWith('%')) return found(MAGICS.map(spelling).filter((name) => starts(name) || starts(name.slice(1))));
  const choices = magic ? await headerChoices(magic, before.slice(0, before.length - word.length), word) : [];
  return found(choices.filter(starts));
}

function headerChoices(magic: Magic, before: string, word: string): Choices {
  const names = Object.keys(magic.options).map((name) => `--${name}`);
  if (word.startsWith('-')) return names;
  const [, name = '', given = ''] = /.*--([\w-]+)[ =](.*)$/.exec(before) ?? [];
  const option = Object.hasOwn(magic.options, name) ? magic.options[name] : undefined;
  if (option?.value && (option.spaces || given.trim() === '')) return option.choices?.() ?? [];
  const hasArgument = /^\s*%+\w+\s+[^-\s]/.test(before) && !magic.argument.includes('…');
  return hasArgument ? names : (magic.argumentChoices?.() ?? names);
}

/** Help on the abbreviation under the cursor, or else on the magic. */
export function inspectMagic(place: MagicPlace, after: string, settings: Settings): string | undefined {
  const word = /[^\s,()[\]<>~&|]*$/.exec(place.before.slice(-200))![0] + /^[^\s,()[\]<>~&|]*/.exec(after)![0];
  const definition = settings.abbreviations.get(word);
  if (definition !== undefined) return `${word} = ${definition}`;
  return place.magic && helpText(place.magic);
}
