import { SourceMap, type SourceMapping } from 'node:module';
import type * as TypeScript from '@tslab/typescript-for-tslab';
import { ts } from './tslab.js';

const OPTIONS: TypeScript.CompilerOptions = {
  module: ts.ModuleKind.CommonJS,
  target: ts.ScriptTarget.ES2022,
  newLine: ts.NewLineKind.LineFeed,
  esModuleInterop: true,
};
const INLINE_MAP = /^\/\/# sourceMappingURL=data:application\/json;base64,(.*)\s*$(?![^])/m;

/** Turns `await x` into `await __resume(x)`, where an interrupted cell is stopped from going on in the background. */
const guardAwaits: TypeScript.TransformerFactory<TypeScript.SourceFile> = (context) => {
  const { factory } = context;
  const visit = (original: TypeScript.Node): TypeScript.Node => {
    const node = ts.visitEachChild(original, visit, context);
    if (!ts.isAwaitExpression(node)) return node;
    const resume = factory.createIdentifier('__resume');
    return factory.updateAwaitExpression(node, factory.createCallExpression(resume, undefined, [node.expression]));
  };
  return (file) => ts.visitEachChild(file, visit, context);
};

/** The body of a function that runs a converted cell, and for each of its lines the cell's line, counted from 1. */
export function cellToCommonJs(converted: string): { body: string; lines: number[] } {
  const { outputText, sourceMapText } = ts.transpileModule(converted.replace(INLINE_MAP, ''), {
    fileName: 'cell.js',
    compilerOptions: { ...OPTIONS, sourceMap: true },
    transformers: { before: [guardAwaits] },
  });
  const toCell = new SourceMap(JSON.parse(Buffer.from(INLINE_MAP.exec(converted)![1], 'base64').toString()));
  const toConverted = new SourceMap(JSON.parse(sourceMapText!));
  const lineOf = (map: SourceMap, line: number): number =>
    (map.findEntry(line, Number.MAX_SAFE_INTEGER) as SourceMapping).originalLine;
  // tslab puts one line before the cell, so its count from 0 is the cell's from 1.
  const lines = outputText.split('\n').map((_, line) => lineOf(toCell, lineOf(toConverted, line)));
  const body = outputText
    .replace(/^\/\/# sourceMappingURL=cell\.js\.map$/m, '')
    // An import would be a getter, which a later cell could not replace.
    .replace(/^Object\.defineProperty\(exports, "/gm, '__export(exports, "');
  return { body, lines };
}

/** An imported file of the user's, as CommonJS. */
export function fileToCommonJs({ fileName, text }: TypeScript.SourceFile): string {
  return ts.transpileModule(text, { fileName, compilerOptions: OPTIONS }).outputText;
}
