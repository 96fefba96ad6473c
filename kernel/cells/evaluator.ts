import { InputError, InternalError } from '../../src/base/errors.js';
import { errorAt } from '../../src/syntax/location.js';
import type { Settings } from '../magics/magic.js';
import { Options } from '../magics/options.js';
import type { Completeness, Completion } from '../session/protocol.js';
import { Scope } from '../typescript/scope.js';
import { completeMagic, inspectMagic, magicPlace } from './assist.js';
import { showValue, warmDrawing } from './display.js';
import { CellError } from './errors.js';
import { watchProgress } from './progress.js';
import { checkInterrupt, runningCell } from './running.js';
import { splice } from './splice.js';
import { cellLines, splitCell, startsKnownMagic, type MagicUse } from './split.js';

/** Runs cells and answers an editor's questions about them. It holds all that a notebook remembers. */
export class Evaluator {
  private readonly scope = new Scope();
  private readonly settings: Settings = { logic: 'K', abbreviations: new Map() };
  private warmed: Promise<unknown> | undefined;

  constructor() {
    const display = (value: unknown, options?: object): void => void showValue(value, 'display_data', options);
    this.scope.bind('display', display, '(value: unknown, options?: { steps?: boolean; contexts?: boolean }) => void');
  }

  async execute(code: string): Promise<void> {
    const cell = runningCell();
    watchProgress();
    const { magics, typescript } = splitCell(code);
    for (const use of magics) {
      await this.runMagic(use).catch((error: unknown) => {
        throw asOurs(error);
      });
      checkInterrupt(cell);
    }
    if (typescript === '') return;
    const { value } = await this.scope.evaluate(typescript).catch((error: unknown) => {
      throw explain(error, typescript);
    });
    if (value !== undefined) await showValue(value, 'execute_result');
  }

  /** Called after every cell, whichever way it ended. */
  recover(): void {
    this.scope.recover();
  }

  /** Loads what is slow to load. A failure is reported when a cell needs that part. */
  warm(): void {
    this.warmed ??= Promise.allSettled([this.scope.declarations(), warmDrawing()]);
  }

  async complete(code: string, cursor: number): Promise<Completion> {
    const place = magicPlace(code, cursor);
    const spliced = /\$\{([^}]*)$/.exec(place?.before ?? '')?.[1];
    if (place && spliced === undefined) return completeMagic(place, cursor, this.settings);
    const source = spliced === undefined ? blankMagics(code) : spliced.padStart(cursor);
    return this.scope.compiler.call('complete', await this.scope.declarations(), source, cursor);
  }

  async inspect(code: string, cursor: number): Promise<string | undefined> {
    const place = magicPlace(code, cursor);
    if (place) return inspectMagic(place, code.slice(cursor), this.settings);
    return this.scope.compiler.call('inspect', await this.scope.declarations(), blankMagics(code), cursor);
  }

  /** As in IPython, a blank line ends a cell magic. */
  async isComplete(code: string): Promise<Completeness> {
    try {
      const { magics, typescript } = splitCell(code);
      if (typescript !== '') return await this.scope.compiler.call('isComplete', typescript);
      const last = magics.at(-1);
      const goesOn = last?.magic.kind === 'cell' && !/\S[^]*\n\s*\n$/.test(last.body);
      return goesOn ? { status: 'incomplete', indent: '' } : { status: 'complete' };
    } catch (error) {
      if (error instanceof InputError) return { status: 'invalid' };
      throw error;
    }
  }

  private async runMagic({ magic, header, line, body }: MagicUse): Promise<void> {
    const { scope, settings } = this;
    const options = new Options(magic, await splice(header, line, ', ', scope), line);
    const firstLine = line + 1;
    const input = magic.isCode ? body : await splice(body, firstLine, '\n', scope);
    await magic.run({ magic, options, body: input, firstLine, settings, scope });
  }
}

/** Spaces in place of the leading magics and comments, so that offsets hold. */
function blankMagics(code: string): string {
  return code.replace(/^(?:\s*(?:[%#]|\/\/).*)*/, (magics) => magics.replace(/./g, ' '));
}

/** A magic fails for bad input or in the user's own code. Anything else is our fault. */
function asOurs(error: unknown): unknown {
  const isExplained = [InputError, InternalError, CellError].some((kind) => error instanceof kind);
  return isExplained ? error : new InternalError(String(error));
}

/** Two slips make TypeScript complain of the wrong thing: a magic after code, and a formula with no magic. */
function explain(error: unknown, typescript: string): unknown {
  if (!(error instanceof CellError && error.name === 'TypeScriptError')) return error;
  const lines = cellLines(typescript);
  const late = lines.findIndex(startsKnownMagic);
  if (late >= 0) {
    const fix = 'Move it to the top of the cell, or to a cell of its own.';
    return errorAt(lines[late], lines[late].indexOf('%'), 'a magic cannot follow TypeScript.', fix, late + 1);
  }
  const isFormula = !/[;="'.]/.test(typescript) && /->|\[\][\w(~]|<>|[□◇→∧∨¬]|\\Box/.test(typescript);
  return isFormula
    ? new CellError(error.name, error.message, ['To prove a formula, start the cell with %%prove.'])
    : error;
}
