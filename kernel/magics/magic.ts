import type { Scope } from '../typescript/scope.js';
import type { Options } from './options.js';

export interface Option {
  readonly help: string;
  /** The name of its value in the help, such as FILE. An option without one is a flag. */
  readonly value?: string;
  /** The value runs on to the next option, so that a formula or a list needs no quotes. */
  readonly spaces?: boolean;
  readonly repeatable?: boolean;
  /** What the value should be, if it is not that. Asked before any work is done. */
  readonly check?: (value: string) => string | undefined;
  /** Values to offer as completions. */
  readonly choices?: () => Choices;
}

export type Choices = readonly string[] | Promise<readonly string[]>;
export type OptionTable = Readonly<Record<string, Option>>;

/** What line magics set for the rest of the notebook. */
export interface Settings {
  logic: string;
  /** Formulas as canonical text, by name. */
  readonly abbreviations: Map<string, string>;
}

/** One use of a magic, with its `${…}` already spliced in. */
export interface Call {
  readonly magic: Magic;
  readonly options: Options;
  readonly body: string;
  /** The cell's line number of the body's first line. */
  readonly firstLine: number;
  readonly settings: Settings;
  readonly scope: Scope;
}

/**
 * All that there is to say about a magic: its help, its completions and its option errors come from this.
 * Every magic is loaded as the kernel starts, so each imports its task only when it runs.
 */
export interface Magic {
  readonly name: string;
  readonly kind: 'line' | 'cell';
  /** The body is TypeScript, in which `${…}` is not ours to splice. */
  readonly isCode?: boolean;
  /** What stands after the name, as the help shows it. With a … it may be several words. */
  readonly argument: string;
  readonly argumentChoices?: () => Choices;
  readonly summary: string;
  /** A whole cell, which must run in a fresh kernel. */
  readonly example: string;
  readonly options: OptionTable;
  run(call: Call): Promise<void> | void;
}

export function spelling({ kind, name }: Magic): string {
  return (kind === 'cell' ? '%%' : '%') + name;
}
