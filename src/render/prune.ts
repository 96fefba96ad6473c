import { preorder } from '../base/recursion.js';
import type { Piece } from '../syntax/notation.js';
import type { ProofNode, TableauLine, TableauNode } from './document.js';

export type Measured = [pieces: readonly Piece[], characters: number];
type Draft<T> = { -readonly [K in keyof T]: T[K] };

/** A copy of the steps nearest the root. A view may read its steps lazily: the others are only counted. */
export function nearestRoot(
  root: ProofNode,
  steps: number,
  characters: number,
  read: (step: ProofNode) => Measured,
): { root: ProofNode; count: number; omitted: number } {
  const copy = (step: ProofNode): Draft<ProofNode> => {
    const [conclusion, length] = read(step);
    characters -= length;
    return { conclusion, premises: [] };
  };
  const queue: [ProofNode, Draft<ProofNode>][] = [[root, copy(root)]];
  let omitted = 0;
  for (const [step, shown] of queue) {
    const hasRoom = queue.length + step.premises.length <= steps && characters > 0;
    if (step.omitted !== undefined || (step.premises.length > 0 && !hasRoom)) {
      shown.omitted = preorder(step, ({ premises }) => premises).reduce(
        (sum, each) => sum + 1 + (each.omitted ?? 0),
        -1,
      );
      omitted += shown.omitted;
      continue;
    }
    const { principal, rule, mark, fault } = step;
    const premises = step.premises.map(copy);
    Object.assign(shown, { principal, rule, mark, fault, premises });
    premises.forEach((premise, index) => queue.push([step.premises[index], premise]));
  }
  return { root: queue[0][1], count: queue.length, omitted };
}

/** A copy of a tableau's lines nearest the root. */
export function firstLines(
  root: TableauNode,
  most: number,
  characters: number,
  read: (line: TableauLine) => Measured,
): { root: TableauNode; count: number } {
  const queue: [TableauNode, Draft<TableauNode>][] = [[root, { lines: [], branches: [] }]];
  let count = 0;
  const hasRoom = (): boolean => count < most && characters > 0;
  for (const [node, shown] of queue) {
    const lines: TableauLine[] = [];
    for (; lines.length < node.lines.length && hasRoom(); count++) {
      const line = node.lines[lines.length];
      const [content, length] = read(line);
      characters -= length;
      lines.push({ ...line, content });
    }
    const isWhole = lines.length === node.lines.length && (node.branches.length === 0 || hasRoom());
    const branches = isWhole ? node.branches.map(() => ({ lines: [], branches: [] })) : [];
    Object.assign(shown, { lines, branches, end: isWhole ? node.end : 'omitted' });
    branches.forEach((branch, index) => queue.push([node.branches[index], branch]));
  }
  return { root: queue[0][1], count };
}
