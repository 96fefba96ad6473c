import { inspect, types } from 'node:util';
import { clip, InputError, InternalError, printable } from '../../src/base/errors.js';
import { errorAt } from '../../src/syntax/location.js';
import type { Failure } from '../session/protocol.js';
import { Interrupted } from './running.js';

const MAX_MESSAGE = 20_000;
const MAX_FRAMES = 5;

/** A failure whose message says all there is to say. */
export class CellError extends Error {
  constructor(
    override readonly name: string,
    message: string,
    /** Where in the cell it arose. */
    readonly trace: string[] = [],
  ) {
    super(message);
  }
}

/** A line of the cell, with a caret under the column. Both count from 0. */
export function pointAt(code: string, line: number, column: number, problem: string): string {
  return errorAt(code.split('\n')[line] ?? '', column, problem, '', line + 1).message;
}

function describe(thrown: unknown): { name: string; message: string } {
  try {
    if (types.isNativeError(thrown) || thrown instanceof Error) {
      return { name: String(thrown.name), message: String(thrown.message) };
    }
    return { name: 'Uncaught', message: inspect(thrown) };
  } catch {
    return { name: 'Uncaught', message: 'a value that cannot be shown' };
  }
}

/** What a cell's code threw, with the lines of the cell that led to it. `lines` maps those of the script to the cell's. */
export function thrownFrom(thrown: unknown, script: string, code: string, lines: number[]): CellError {
  const { name, message } = describe(thrown);
  const stack = types.isNativeError(thrown) ? String(thrown.stack) : '';
  const reached = [...stack.matchAll(new RegExp(`\\b${script}:(\\d+):`, 'g'))].map(
    ([, line]) => lines[Number(line) - 1],
  );
  const source = code.split('\n');
  const trace = [...new Set(reached)]
    .filter((line) => source[line - 1] !== undefined)
    .slice(0, MAX_FRAMES)
    .map((line) => `  at line ${line}: ${clip(source[line - 1].trim(), 100)}`);
  return new CellError(name, message, trace);
}

export function failureOf(thrown: unknown): Failure {
  const { name, message } = describe(thrown);
  const evalue = printable(clip(message, MAX_MESSAGE));
  const ename = printable(clip(name));
  const speaksForItself = [InputError, InternalError, Interrupted].some((kind) => thrown instanceof kind);
  const trace = thrown instanceof CellError ? thrown.trace.map(printable) : [];
  // Front ends show the traceback alone, so it repeats the message.
  return { ename, evalue, traceback: [...(speaksForItself ? evalue : `${ename}: ${evalue}`).split('\n'), ...trace] };
}
