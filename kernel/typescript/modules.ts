import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { compileFunction, constants } from 'node:vm';

type Require = (specifier: string) => unknown;

/** Node's reasons for refusing to `require` what it can `import`. */
const NEEDS_IMPORT = ['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE', 'ERR_PACKAGE_PATH_NOT_EXPORTED'];

function needsImport(error: unknown): boolean {
  return NEEDS_IMPORT.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

/** What the imports of cells resolve to: this installation for `modalab`, the user's own files, and else as in Node. */
export class Modules {
  private readonly files = new Map<string, string>();
  private readonly loadedFiles = new Map<string, { exports: unknown }>();
  private readonly imported = new Map<string, unknown>();

  constructor(private readonly folder: string) {}

  /** Takes the user's converted files, and loads ahead what a converted cell could not load synchronously. */
  async prepare(body: string, files: Map<string, string>): Promise<void> {
    for (const [path, code] of files) {
      // Whatever imported the old version must be loaded again too.
      if (this.files.has(path) && this.files.get(path) !== code) this.loadedFiles.clear();
      this.files.set(path, code);
    }
    const sources: [string, string][] = [[join(this.folder, 'cell.js'), body], ...files];
    for (const [path, code] of sources) {
      if (/require\(["']modalab["']\)/.test(code)) this.remember('modalab', await import('../../src/index.js'));
      for (const [, specifier] of code.matchAll(/^const \w+ = (?:__import\w+\()?require\("(.+?)"\)/gm)) {
        if (!this.imported.has(specifier) && !this.fileFor(specifier, dirname(path))) await this.load(specifier, path);
      }
    }
  }

  requireFrom(folder = this.folder): Require {
    const native = createRequire(join(folder, 'cell.js'));
    const require: Require = (specifier) => {
      const file = this.fileFor(specifier, folder);
      return file ? this.runFile(file) : (this.imported.get(specifier) ?? native(specifier));
    };
    return Object.assign(require, native);
  }

  private async load(specifier: string, importer: string): Promise<void> {
    try {
      createRequire(importer)(specifier);
    } catch (error) {
      if (!needsImport(error)) throw error;
      const options = { filename: importer, importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
      this.remember(specifier, await compileFunction('return import(name)', ['name'], options)(specifier));
    }
  }

  private remember(specifier: string, namespace: object): void {
    this.imported.set(specifier, Object.defineProperty({ ...namespace }, '__esModule', { value: true }));
  }

  private fileFor(specifier: string, folder: string): string | undefined {
    if (!specifier.startsWith('.') && !isAbsolute(specifier)) return undefined;
    const path = resolve(folder, specifier);
    const candidates = [path.replace(/js$/, 'ts'), path, `${path}.ts`, `${path}.js`, join(path, 'index.ts')];
    return candidates.find((candidate) => this.files.has(candidate));
  }

  private runFile(path: string): unknown {
    let module = this.loadedFiles.get(path);
    if (module) return module.exports;
    this.loadedFiles.set(path, (module = { exports: {} }));
    try {
      const names = ['exports', 'require', 'module', '__filename', '__dirname'];
      const run = compileFunction(this.files.get(path)!, names, { filename: path });
      run(module.exports, this.requireFrom(dirname(path)), module, path, dirname(path));
    } catch (error) {
      this.loadedFiles.delete(path);
      throw error;
    }
    return module.exports;
  }
}
