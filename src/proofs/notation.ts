/*
 * Derivations as people write them: the conclusion first, and each premise indented below the step that uses it.
 *
 *   calculus g3
 *   => p -> p & p   by R->
 *     p => p & p    by R&
 *       p => p
 *       p => p
 */
import { attempt, InputError } from '../base/errors.js';
import { MAX_INPUT_BYTES, refuseIfTooLarge, tooLarge } from '../syntax/limits.js';
import { errorAt, LINE_ENDS } from '../syntax/location.js';
import type { ReadOptions } from '../syntax/reader.js';
import { parseSequent } from '../syntax/sequent.js';
import type { Calculus, Setting } from './calculus.js';
import type { Derivation } from './derivation.js';
import type { DerivationJson } from './json.js';
import { ruleMeant } from './rule-names.js';

const HEADER = /^calculus\s+([a-z]\w+)\s*$/i;
const INDENT = /^[\s\u200b]*/;
const BY = /by(?<=\sby)(?=\s|$)/gi;
const BRACKETED = /(?<=\s)[([](\S+)[)\]]$/;
const LAYOUT = 'Put the conclusion first, and indent each premise below the step that uses it.';
/** Rules stand in one column, unless a sequent is wider than this. */
const WIDEST_ALIGNED = 80;

/** A step whose line is not read yet, as that needs a calculus. */
interface Line {
  readonly text: string;
  readonly number: number;
  readonly indent: string;
  /** An index into the lines before it; -1 for the conclusion. */
  readonly parent: number;
}

/** The shape of a written derivation. Its lines are in the order of `stepsOf`. */
export interface Outline {
  /** The name on its `calculus` line. */
  readonly calculus?: string;
  readonly lines: readonly Line[];
}

export function parseOutline(text: string, { firstLine = 1, budget }: ReadOptions = {}): Outline {
  refuseIfTooLarge(text);
  const lines: Line[] = [];
  let calculus: Outline['calculus'];
  for (const [index, whole] of text.split(LINE_ENDS).entries()) {
    budget?.tick();
    const [written] = whole.split('#', 1);
    const [space] = INDENT.exec(written) as RegExpExecArray;
    if (space.length === written.length) continue;
    const number = firstLine + index;
    // Each derivation that is pasted in as a premise brings such a line.
    const name = HEADER.exec(written.slice(space.length))?.[1].toLowerCase();
    if (name !== undefined) {
      if (name !== (calculus ??= name)) {
        throw errorAt(
          written,
          space.length,
          `the lines above are in the ${calculus} calculus.`,
          'Keep to one.',
          number,
        );
      }
      continue;
    }
    const indent = space.replace(/[\u200b\ufeff]/g, '').replace(/[^\t ]/g, ' ');
    const fail = (problem: string, fix: string): InputError => errorAt(written, space.length, problem, fix, number);
    lines.push({ text: written.trimEnd(), number, indent, parent: parentOf(indent, lines, fail) });
  }
  if (lines.length === 0) throw errorAt(text, 0, 'there is no derivation.', LAYOUT, firstLine);
  return { calculus, lines };
}

function parentOf(indent: string, lines: readonly Line[], fail: (problem: string, fix: string) => InputError): number {
  if (lines.length === 0) return -1;
  let parent = lines.length - 1;
  const previous = lines[parent].indent;
  if (!indent.startsWith(previous) && !previous.startsWith(indent)) {
    throw fail('the indentation mixes tabs and spaces.', 'Indent all lines in the same way.');
  }
  let sibling: Line | undefined;
  while (parent >= 0 && lines[parent].indent.length >= indent.length) {
    sibling = lines[parent];
    parent = sibling.parent;
  }
  if (parent < 0) throw fail(`this line is not indented below the conclusion on line ${lines[0].number}.`, LAYOUT);
  if (sibling && sibling.indent !== indent) {
    const fix = `Align it with line ${sibling.number} to make it another premise of line ${lines[parent].number}.`;
    throw fail('the indentation matches no line above.', fix);
  }
  return parent;
}

/** Reads the lines of an outline in a calculus. It checks no rule, and leaves a name that it does not know as typed. */
export function readOutline<S>(
  { lines }: Outline,
  calculus: Calculus<S>,
  setting: Setting,
  options: ReadOptions = {},
): Derivation<S> {
  const names = calculus.rules(setting).map((rule) => rule.name);
  const meanings = new Map<string, string | undefined>();

  function readSequent(text: string, firstLine: number): S {
    const own = attempt(() => calculus.parse(text, { ...options, firstLine }));
    if (!(own instanceof InputError) && !calculus.illFormed?.(own, setting.logic)) return own;
    const plain = attempt(() => parseSequent(text, { ...options, firstLine }));
    if (!(plain instanceof InputError)) return calculus.embed(plain, setting.logic);
    if (!(own instanceof InputError)) return own;
    const [bracketed, name = ''] = BRACKETED.exec(text.slice(-40)) ?? [''];
    if (!ruleMeant(name, names)) throw own;
    throw errorAt(text, text.length - bracketed.length, 'a rule is named after "by".', `Write: by ${name}`, firstLine);
  }

  function readStep({ text, number }: Line): { rule: string; conclusion: S } {
    const by = [...text.matchAll(BY)].at(-1)?.index;
    if (by === undefined) return { rule: '', conclusion: readSequent(text, number) };
    const typed = text.slice(by + 2).trim();
    if (!meanings.has(typed)) meanings.set(typed, ruleMeant(typed, names));
    const rule = meanings.get(typed);
    // An atom may be called "by".
    if (rule === undefined || /\s/.test(typed)) {
      const whole = attempt(() => readSequent(text, number));
      if (!(whole instanceof InputError)) return { rule: '', conclusion: whole };
    }
    if (typed === '') throw errorAt(text, by, 'no rule follows "by".', 'Name the rule, or remove "by".', number);
    return { rule: rule ?? typed, conclusion: readSequent(text.slice(0, by).trimEnd(), number) };
  }

  const steps = lines.map((line) => ({ ...readStep(line), premises: [] as Derivation<S>[] }));
  lines.forEach(({ parent }, index) => parent >= 0 && steps[parent].premises.push(steps[index]));
  return steps[0];
}

/** The inverse of `parseOutline` and `readOutline`. */
export function printDerivation({ calculus, root }: DerivationJson): string {
  const rows: { text: string; rule: string }[] = [];
  let [length, column] = [0, 0];
  const pending = [{ step: root, depth: 0 }];
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { step, depth } = item;
    const text = '  '.repeat(depth) + step.conclusion;
    if ((length += text.length) > MAX_INPUT_BYTES) throw tooLarge('Written out, the derivation');
    if (text.length <= WIDEST_ALIGNED) column = Math.max(column, text.length);
    rows.push({ text, rule: step.rule });
    for (const premise of step.premises.toReversed()) pending.push({ step: premise, depth: depth + 1 });
  }
  const lines = rows.map(({ text, rule }) => (rule === '' ? text : `${text.padEnd(column)}   by ${rule}`));
  return `calculus ${calculus}\n${lines.join('\n')}`;
}
