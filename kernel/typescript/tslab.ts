import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, posix } from 'node:path';
import type * as TypeScript from '@tslab/typescript-for-tslab';
import type * as TslabConverter from 'tslab/dist/converter.js';
import type * as TslabInspect from 'tslab/dist/inspect.js';
import { PACKAGE_ROOT } from '../package.js';

/*
 * Loads tslab's converter. It takes no compiler options, so it is handed a TypeScript module with two functions
 * replaced. That is why package.json pins tslab's version.
 */

const require = createRequire(import.meta.url);
const converterPath = require.resolve('tslab/dist/converter.js');
const typescriptPath = createRequire(converterPath).resolve('@tslab/typescript-for-tslab');

export const ts = require(typescriptPath) as typeof TypeScript;

const OPTIONS: TypeScript.CompilerOptions = {
  lib: ['lib.es2023.d.ts'],
  // tslab's own top-level await lacks `for await`.
  disableTopLevelAwait: false,
  allowImportingTsExtensions: true,
  checkJs: false,
  inlineSourceMap: true,
  // The notebook's folder need not have @types/node, without which even console.log is a type error.
  typeRoots: [dirname(dirname(require.resolve('@types/node/package.json')))],
  types: ['node'],
};

const watched = new Map<string, { stamp: number | undefined; notify: TypeScript.FileWatcherCallback }>();
let latest: TypeScript.Program | undefined;

/** The program of the last conversion. */
export function currentProgram(): TypeScript.Program | undefined {
  return latest;
}

/** Tells the converter which of the user's imported files have changed. Asking now cannot miss a change, as a watcher can. */
export function noticeChangedFiles(): void {
  for (const [path, entry] of [...watched]) {
    const stamp = stampOf(path);
    if (stamp === entry.stamp) continue;
    const { Created, Changed, Deleted } = ts.FileWatcherEventKind;
    const event = stamp === undefined ? Deleted : entry.stamp === undefined ? Created : Changed;
    entry.stamp = stamp;
    entry.notify(path, event);
  }
}

function stampOf(path: string): number | undefined {
  return existsSync(path) ? statSync(path).mtimeMs : undefined;
}

ts.sys.watchFile = (path, notify) => {
  if (!path.includes('/node_modules/')) watched.set(path, { stamp: stampOf(path), notify });
  return { close: () => watched.delete(path) };
};
// On Linux this would walk every folder under the notebook's.
ts.sys.watchDirectory = () => ({ close: () => {} });

/** Makes this installation appear as node_modules/modalab in the notebook's folder. */
function withOwnPackage(system: TypeScript.System): TypeScript.System {
  const mount = posix.join(system.getCurrentDirectory().replaceAll('\\', '/'), 'node_modules/modalab');
  const inside = (path: string): boolean => `${path}/`.startsWith(`${mount}/`);
  const real = (path: string): string => (inside(path) ? PACKAGE_ROOT + path.slice(mount.length) : path);
  return Object.assign(Object.create(system) as TypeScript.System, {
    readFile: (path: string, encoding?: string) => system.readFile(real(path), encoding),
    fileExists: (path: string) => system.fileExists(real(path)),
    directoryExists: (path: string) => system.directoryExists(real(path)),
    realpath: (path: string) => (inside(path) ? path : (system.realpath?.(path) ?? path)),
  });
}

/** Hides imported files from tslab, which can convert only those under the notebook's folder. */
const createBuilder: typeof ts.createEmitAndSemanticDiagnosticsBuilderProgram = (...parameters: unknown[]) => {
  const builder = Reflect.apply(ts.createEmitAndSemanticDiagnosticsBuilderProgram, ts, parameters);
  latest = builder.getProgram();
  builder.getAllDependencies = (file: TypeScript.SourceFile) => [file.fileName];
  return builder;
};

function createWatchCompilerHost(
  roots: string[],
  options: TypeScript.CompilerOptions,
  system: TypeScript.System,
): unknown {
  const ignore = (): void => {};
  const merged = { ...options, ...OPTIONS };
  return ts.createWatchCompilerHost(roots, merged, withOwnPackage(system), createBuilder, ignore, ignore);
}

/** Keeps the output an ES module with its source map: commonjs.ts takes it from there. */
function transpileModule(outputText: string): TypeScript.TranspileOutput {
  return { outputText };
}

require.cache[typescriptPath]!.exports = { ...ts, __esModule: true, createWatchCompilerHost, transpileModule };

export const { createConverter, isCompleteCode } = require(converterPath) as typeof TslabConverter;
export const { printQuickInfo } = require('tslab/dist/inspect.js') as typeof TslabInspect;
