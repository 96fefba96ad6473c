import { foldTree, preorder } from '../../base/recursion.js';
import type { ProofNode, TableauNode } from '../document.js';
import { endOf, faultsOf, justification, markOf } from '../phrases.js';
import { clean, plainMath, plainPieces } from '../spans.js';
import { padded, widest, widthOf } from './width.js';

/** Past this depth an outline stops indenting, which would take quadratic space. */
const MAX_INDENT = 120;
const GAP = 3;

/** Lines of one width, the last of which holds the conclusion from column `left` to `right`. */
interface Drawn {
  readonly lines: readonly string[];
  readonly width: number;
  readonly left: number;
  readonly right: number;
}

function sideBySide(trees: readonly Drawn[]): Drawn {
  const height = trees.reduce((most, { lines }) => Math.max(most, lines.length), 0);
  const lines = Array.from({ length: height }, (_, row) =>
    trees.map((tree) => tree.lines[row - height + tree.lines.length] ?? ' '.repeat(tree.width)).join(' '.repeat(GAP)),
  );
  const width = trees.reduce((sum, tree) => sum + tree.width + GAP, -GAP);
  const last = trees[trees.length - 1];
  return { lines, width, left: trees[0].left, right: width - last.width + last.right };
}

function stacked(step: ProofNode, premises: readonly Drawn[], label: string): Drawn {
  const conclusion = plainPieces(step.conclusion);
  const size = widthOf(conclusion);
  const above = premises.length > 0 ? sideBySide(premises) : { lines: [], width: 0, left: 0, right: size };
  const left = Math.floor((above.left + above.right - size) / 2);
  const [from, to] = [Math.min(left, above.left), Math.max(left + size, above.right)];
  const rows = above.lines.map((line): [number, string] => [0, line]);
  const mark = premises.length === 0 ? markOf(step) : undefined;
  if (mark) rows.push([left + Math.floor((size - mark.length - 2) / 2), `(${mark})`]);
  else if (step.mark !== 'hypothesis')
    rows.push([from, `${(step.mark ? '┄' : '─').repeat(to - from)} ${label}`.trim()]);
  rows.push([left, conclusion]);
  const shift = -rows.reduce((least, [column]) => Math.min(least, column), 0);
  const lines = rows.map(([column, text]) => ' '.repeat(column + shift) + text);
  const width = widest(lines);
  return { lines: lines.map((line) => padded(line, width)), width, left: left + shift, right: left + shift + size };
}

/** Root first, with a guide to each node's parent. An only child is not indented. */
function outline<N>(root: N, children: (node: N) => readonly N[], linesOf: (node: N) => string[]): string[] {
  const lines: string[] = [];
  const pending = [{ node: root, first: '', rest: '' }];
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { node, first, rest } = item;
    linesOf(node).forEach((line, index) => lines.push((index === 0 ? first : rest) + line));
    const below = children(node);
    const stem = rest.length < MAX_INDENT ? rest : `…${rest.slice(4)}`;
    for (let index = below.length - 1; index >= 0; index--) {
      const isLast = index === below.length - 1;
      if (below.length === 1) pending.push({ node: below[0], first: rest, rest });
      else
        pending.push({
          node: below[index],
          first: stem + (isLast ? '└─ ' : '├─ '),
          rest: stem + (isLast ? '   ' : '│  '),
        });
    }
  }
  return lines;
}

/** As on paper if that fits in `columns`, else as an outline from the root. */
export function proofLines(root: ProofNode, columns: number): string[] {
  const steps = preorder(root, ({ premises }) => premises);
  const faults = faultsOf(steps);
  const labelOf = (step: ProofNode): string =>
    `${markOf(step) ?? plainMath(step.rule ?? '')}${faults.has(step) ? ` ✗${faults.get(step)}` : ''}`.trim();
  const drawn = foldTree(
    root,
    ({ premises }) => premises,
    (step, premises: (Drawn | undefined)[]): Drawn | undefined => {
      if (premises.some((premise) => !premise)) return undefined;
      const tree = stacked(step, premises as Drawn[], labelOf(step));
      return tree.width <= columns && tree.lines.length <= 4 * columns ? tree : undefined;
    },
  );
  const listed = (step: ProofNode): string[] => {
    const label = labelOf(step);
    return [`${plainPieces(step.conclusion)}${label && `   (${label})`}`];
  };
  const lines = drawn?.lines.map((line) => line.trimEnd()) ?? outline(root, ({ premises }) => premises, listed);
  return [...lines, ...[...faults].map(([step, number]) => `✗${number} ${clean(step.fault ?? '')}`)];
}

export function tableauLines(root: TableauNode): string[] {
  const linesOf = (node: TableauNode): string[] => {
    const contents = node.lines.map((line) => `${line.number}. ${plainPieces(line.content)}`);
    const width = Math.min(widest(contents), 60);
    const lines = node.lines.map((line, index) =>
      `${padded(contents[index], width)}   ${plainPieces(justification(line))}`.trimEnd(),
    );
    const end = endOf(node);
    return end ? [...lines, end] : lines;
  };
  return outline(root, ({ branches }) => branches, linesOf);
}
