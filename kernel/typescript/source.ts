import type * as TypeScript from '@tslab/typescript-for-tslab';
import { ts } from './tslab.js';

function parse(text: string): TypeScript.SourceFile {
  return ts.createSourceFile('cell.ts', text, ts.ScriptTarget.Latest, true);
}

/** Blanks the `export` of pasted declarations: a cell shares them all, and tslab would export them twice. */
export function withoutExports(code: string): string {
  if (!code.includes('export')) return code;
  return parse(code).statements.reduce((text, statement) => {
    const [first, second] = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
    if (first?.kind !== ts.SyntaxKind.ExportKeyword || second?.kind === ts.SyntaxKind.DefaultKeyword) return text;
    return text.slice(0, first.getStart()) + ' '.repeat(first.getWidth()) + text.slice(first.end);
  }, code);
}

/** As in Node's own prompt, a cell that is one object in braces is a value, not a block. */
export function bracketObject(code: string): string {
  if (!/^\s*\{[^]*\}\s*$/.test(code)) return code;
  const bracketed = `${code.replace('{', '({').trimEnd()})`;
  return hasSyntaxError(bracketed) ? code : bracketed;
}

/** Spells `{ a }` as `{ a: a }`: in the short form, tslab does not see a variable of an earlier cell. */
export function expandShorthands(code: string): string {
  const names: TypeScript.Identifier[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isShorthandPropertyAssignment(node)) names.push(node.name);
    ts.forEachChild(node, visit);
  };
  visit(parse(code));
  const pieces = names.map((name, index) => `${code.slice(names[index - 1]?.end, name.end)}: ${name.text}`);
  return pieces.join('') + code.slice(names.at(-1)?.end);
}

/** Each declaration of a .d.ts text, with its name if it declares a variable or a class. */
function declarationsIn(text: string): { name?: string; text: string }[] {
  return parse(text).statements.flatMap((statement) => {
    if (!ts.isVariableStatement(statement)) {
      const named = ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement);
      return [{ name: named ? statement.name?.text : undefined, text: statement.getText() }];
    }
    const keyword = statement.declarationList.flags & ts.NodeFlags.Const ? 'const' : 'let';
    return statement.declarationList.declarations.map((declaration) => ({
      name: declaration.name.getText(),
      text: `declare ${keyword} ${declaration.getText()};`,
    }));
  });
}

/** The declarations after a cell that stopped early: the names that it did not reach stay as they were before it. */
export function revertDeclarations(after: string, before: string, unreached: string[]): string {
  const isUnreached = ({ name }: { name?: string }): boolean => name !== undefined && unreached.includes(name);
  const kept = declarationsIn(after).filter((declaration) => !isUnreached(declaration));
  return [...kept, ...declarationsIn(before).filter(isUnreached)].map(({ text }) => `${text}\n`).join('');
}

export function hasSyntaxError(code: string): boolean {
  return (ts.transpileModule(code, { reportDiagnostics: true }).diagnostics ?? []).length > 0;
}
