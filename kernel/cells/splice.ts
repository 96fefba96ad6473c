import { compileFunction } from 'node:vm';
import type { InputError } from '../../src/base/errors.js';
import { errorAt } from '../../src/syntax/location.js';
import type { Scope } from '../typescript/scope.js';

/** A comment, or the start of a splice. `${\Box p}$` is pasted LaTeX. */
const OPENING = /#.*|\$\{(?!\s*\\)/g;
const IN_EXPRESSION = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[{}]/g;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Only the engine knows every reserved word. */
export function isVariableName(text: string): boolean {
  try {
    return IDENTIFIER.test(text) && Boolean(compileFunction(`'use strict'; async () => { let ${text}; }`));
  } catch {
    return false;
  }
}

/** Replaces each `${expression}` by its value as text. The items of a list are joined by `separator`. */
export async function splice(text: string, firstLine: number, separator: string, scope: Scope): Promise<string> {
  const pieces: string[] = [];
  let done = 0;
  for (const { 0: opening, index } of text.includes('${') ? text.matchAll(OPENING) : []) {
    if (opening.startsWith('#') || index < done) continue;
    const fail = (problem: string, fix: string): InputError => errorAt(text, index, problem, fix, firstLine);
    const end = closingBrace(text, index + 2);
    if (end === undefined) throw fail('this ${ is never closed.', 'Add the missing "}".');
    const expression = text.slice(index + 2, end).trim();
    if (expression === '') throw fail('this ${} is empty.', 'Put a TypeScript expression inside.');
    const line = firstLine + text.slice(0, index).split('\n').length - 1;
    const value = await valueOf(expression, line, scope);
    const items = await Promise.all((Array.isArray(value) ? value : [value]).map(asText));
    if (items.includes(undefined)) {
      const what = Array.isArray(value) ? 'a list with other items' : value === null ? 'null' : typeof value;
      throw fail(
        `this is ${what === 'object' ? 'an object' : what}.`,
        'Splice a string, a number, a list of them, a derivation or a model.',
      );
    }
    // A value of several lines, such as a derivation, keeps the indentation of its place.
    const before = text.slice(text.lastIndexOf('\n', index) + 1, index);
    const indentation = before.trim() === '' ? before : '';
    pieces.push(text.slice(done, index), items.join(separator).replaceAll('\n', `\n${indentation}`));
    done = end + 1;
  }
  return pieces.join('') + text.slice(done);
}

function closingBrace(text: string, start: number): number | undefined {
  let depth = 1;
  for (const { 0: token, index } of text.slice(start).matchAll(IN_EXPRESSION)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return start + index;
  }
  return undefined;
}

async function valueOf(expression: string, line: number, scope: Scope): Promise<unknown> {
  const variable = IDENTIFIER.test(expression) ? scope.lookUp(expression) : undefined;
  return variable ?? (await scope.evaluate(`${'\n'.repeat(line - 1)}(${expression})`)).value;
}

async function asText(value: unknown): Promise<string | undefined> {
  if (typeof value === 'object') return (await import('../../src/tasks/notation.js')).notationOf(value);
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : undefined;
}
