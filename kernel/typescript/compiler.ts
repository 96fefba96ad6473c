import { resolve } from 'node:path';
import type { ConvertResult } from 'tslab/dist/converter.js';
import type { Completeness, Completion } from '../session/protocol.js';
import { cellToCommonJs, fileToCommonJs } from './commonjs.js';
import { bracketObject, expandShorthands, hasSyntaxError, revertDeclarations, withoutExports } from './source.js';
import { createConverter, currentProgram, isCompleteCode, noticeChangedFiles, printQuickInfo } from './tslab.js';

const CANNOT_FIND_MODULE = 2307;

export interface Diagnostic {
  message: string;
  /** Both count from 0. */
  line: number;
  column: number;
}

export interface CompiledCell {
  body: string;
  lines: number[];
  /** The variable in which the body leaves the cell's last expression. */
  resultName: string | undefined;
  /** The user's own files that the notebook imports, as CommonJS by path. */
  files: Map<string, string>;
  /** What is declared once the cell has run. */
  declarations: string;
}

/** Type-checks and converts cells. Each method takes what earlier cells have declared, as the text of a .d.ts file. */
export class Compiler {
  private converter = createConverter();
  private readonly converted = new WeakMap<object, string>();

  compile(declarations: string, typed: string): CompiledCell | Diagnostic[] {
    const code = bracketObject(withoutExports(typed));
    const expanded = expandShorthands(code);
    let result = this.convert(declarations, expanded);
    if (result.diagnostics.length > 0) {
      // The user should see the columns as they were typed.
      if (expanded !== code) result = this.converter.convert(declarations, code);
      if (result.diagnostics.length > 0) return diagnosticsOf(result);
    }
    return {
      ...cellToCommonJs(result.output!),
      resultName: result.lastExpressionVar,
      files: this.importedFiles(),
      declarations: result.declOutput!,
    };
  }

  /** Adds variables that were bound outside TypeScript, given as names and types. */
  declare(declarations: string, variables: [string, string][]): string {
    const convert = (type?: string): string | undefined => {
      const code = variables.map(([name, own]) => `let ${name}: ${type ?? own};`).join('\n');
      return this.converter.convert(declarations, code).declOutput;
    };
    return convert() ?? convert('any') ?? declarations;
  }

  revert(after: string, before: string, unreached: string[]): string {
    return revertDeclarations(after, before, unreached);
  }

  complete(declarations: string, code: string, cursor: number): Completion {
    noticeChangedFiles();
    const { candidates, start, end } = this.converter.complete(declarations, code, cursor);
    // tslab also offers names that merely contain the word, which classic Notebook would insert wrongly.
    const typed = code.slice(start, cursor);
    const matches = candidates.filter((candidate) => candidate.startsWith(typed));
    return { matches: matches.length > 0 ? matches : candidates, start, end };
  }

  inspect(declarations: string, code: string, cursor: number): string | undefined {
    // Jupyter asks just after the opening bracket of a call.
    const callee = code.slice(0, cursor).replace(/\(\s*$/, '').length;
    const info = this.converter.inspect(declarations, code, callee);
    return info && printQuickInfo(info);
  }

  isComplete(code: string): Completeness {
    const { completed, indent = '' } = isCompleteCode(code);
    if (!completed) return { status: 'incomplete', indent };
    return { status: hasSyntaxError(code) ? 'invalid' : 'complete' };
  }

  private convert(declarations: string, code: string): ConvertResult {
    noticeChangedFiles();
    const result = this.converter.convert(declarations, code);
    if (!result.diagnostics.some((diagnostic) => diagnostic.code === CANNOT_FIND_MODULE)) return result;
    // The converter remembers a failed look-up, and the module may have been written or installed since.
    this.converter.convert('', '');
    return this.converter.convert(declarations, code);
  }

  private importedFiles(): Map<string, string> {
    const program = currentProgram()!;
    const files = new Map<string, string>();
    for (const file of program.getSourceFiles()) {
      const isOwn = !file.isDeclarationFile && !program.getRootFileNames().includes(file.fileName);
      // Node loads the other kinds by itself.
      if (!isOwn || !/\.([cm]?ts|js)$/.test(file.fileName)) continue;
      if (!this.converted.has(file)) this.converted.set(file, fileToCommonJs(file));
      files.set(resolve(file.fileName), this.converted.get(file)!);
    }
    return files;
  }
}

function diagnosticsOf({ diagnostics }: ConvertResult): Diagnostic[] {
  const merged = new Map<number, Diagnostic>();
  for (const { start, messageText } of diagnostics) {
    const first = merged.get(start.offset);
    if (first) first.message += `\n  ${messageText}`;
    else merged.set(start.offset, { message: messageText, line: start.line, column: start.character });
  }
  return [...merged.values()];
}
