import { compileFunction } from 'node:vm';
import { CellError, pointAt, thrownFrom } from '../cells/errors.js';
import { checkInterrupt, runningCell } from '../cells/running.js';
import { CompilerClient } from './compiler-client.js';
import type { CompiledCell, Diagnostic } from './compiler.js';
import { Modules } from './modules.js';

const MAX_DIAGNOSTICS = 10;
const MAX_SCRIPTS = 200;

/** A cell that has begun. If it stops early, the names that it did not reach go back to what they were. */
interface Unfinished {
  declarations: string;
  values: Map<string, unknown>;
}

/** The TypeScript variables of a notebook: their values, and their types for the cells to come. */
export class Scope {
  readonly compiler = new CompilerClient();
  private readonly variables: Record<string, unknown> = Object.create(null);
  private readonly modules = new Modules(process.cwd());
  /** Types are worked out only when a cell needs them, so that a notebook of magics never waits for the compiler. */
  private declared = Promise.resolve('');
  private readonly undeclared = new Map<string, string>();
  private unfinished: Unfinished | undefined;
  private count = 0;
  /** The code that has run lately, by the file name that stack traces give it. */
  private readonly scripts = new Map<string, { code: string; lines: number[] }>();

  bind(name: string, value: unknown, type: string): void {
    this.variables[name] = value;
    this.undeclared.set(name, type);
  }

  lookUp(name: string): unknown {
    return this.variables[name];
  }

  /** The text of a .d.ts file with all that is in scope. */
  declarations(): Promise<string> {
    if (this.undeclared.size > 0) {
      const variables = [...this.undeclared];
      this.undeclared.clear();
      this.amend((declarations) => this.compiler.call('declare', declarations, variables));
    }
    return this.declared;
  }

  /** Runs code, and gives the value of its last expression. The box keeps a promise from being awaited. */
  async evaluate(code: string): Promise<{ value: unknown }> {
    const cell = runningCell();
    const before = await this.declarations();
    const compiled = await this.compiler.call('compile', before, code);
    if (Array.isArray(compiled)) throw typeError(compiled, code);
    await this.modules.prepare(compiled.body, compiled.files);
    checkInterrupt(cell);
    this.declared = Promise.resolve(compiled.declarations);
    const names =
      compiled.body
        .match(/^(exports\.\S+ = )+void 0;$/gm)
        ?.join('')
        .match(/(?<=exports\.)\S+/g) ?? [];
    this.unfinished = { declarations: before, values: new Map(names.map((name) => [name, this.variables[name]])) };
    await this.run(compiled, code);
    checkInterrupt(cell);
    this.unfinished = undefined;
    if (compiled.resultName === undefined) return { value: undefined };
    const value = this.variables[compiled.resultName];
    delete this.variables[compiled.resultName];
    return { value };
  }

  /** To be called when a cell has failed or was interrupted. What it had assigned by then stays. */
  recover(): void {
    if (!this.unfinished) return;
    const { declarations: before, values } = this.unfinished;
    this.unfinished = undefined;
    const unreached = [...values.keys()].filter((name) => this.variables[name] === undefined);
    for (const name of unreached) this.variables[name] = values.get(name);
    this.amend((after) => this.compiler.call('revert', after, before, unreached));
  }

  /** The lines of cells that led to a throw in a function that a magic called. */
  traceOf(thrown: unknown): string[] {
    return [...this.scripts].flatMap(([filename, { code, lines }]) => thrownFrom(thrown, filename, code, lines).trace);
  }

  private amend(change: (declarations: string) => Promise<string>): void {
    this.declared = this.declared.then((declarations) => change(declarations).catch(() => declarations));
  }

  private async run({ body, lines }: CompiledCell, code: string): Promise<void> {
    const filename = `cell-${++this.count}`;
    this.scripts.set(filename, { code, lines });
    this.scripts.delete(`cell-${this.count - MAX_SCRIPTS}`);
    const parameters = ['exports', 'require', '__export', '__resume'];
    try {
      const run = compileFunction(`return (async () => { ${body}\n})()`, parameters, { filename });
      await runningCell().asUser(() => run(this.variables, this.modules.requireFrom(), exportValue, resume));
    } catch (error) {
      throw thrownFrom(error, filename, code, lines);
    }
  }
}

function exportValue(variables: Record<string, unknown>, name: string, { get }: PropertyDescriptor): void {
  if (get) variables[name] = get();
}

/** An interrupted cell never goes on after an `await`. Throwing there would not do, as the cell could catch it. */
function resume(awaited: unknown): Promise<unknown> {
  const cell = runningCell();
  return Promise.resolve(awaited).finally(() => (cell.interrupted ? new Promise(() => {}) : undefined));
}

function typeError(diagnostics: Diagnostic[], code: string): CellError {
  const reports = diagnostics
    .slice(0, MAX_DIAGNOSTICS)
    .map(({ message, line, column }) => pointAt(code, line, column, message));
  if (diagnostics.length > MAX_DIAGNOSTICS) reports.push(`… and ${diagnostics.length - MAX_DIAGNOSTICS} more.`);
  return new CellError('TypeScriptError', reports.join('\n'));
}
