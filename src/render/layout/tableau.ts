import { foldTree } from '../../base/recursion.js';
import type { TableauNode } from '../document.js';
import { endOf, justification } from '../phrases.js';
import { AXIS, largest, LEADING, segment, type Figure, type Shape } from './figure.js';
import { EM, setMath, setText, SMALL } from './typeset.js';

const GAP = 1.5 * EM;
const FORK = 1.5 * EM;
const COLUMN_GAP = 0.6 * EM;

/** A run of lines, with x from the middle of its formulas, and its branches' offsets from there. */
interface Placed {
  readonly run: Figure;
  readonly middle: number;
  readonly left: number;
  readonly right: number;
  readonly branches: readonly Placed[];
  readonly offsets: readonly number[];
}

function setRun(node: TableauNode): { run: Figure; middle: number } {
  const rows = node.lines.map((line) => ({
    number: setText([`${line.number}.`], SMALL),
    content: setMath(line.content),
    reason: setMath(justification(line), [], SMALL),
  }));
  const [numbers, contents, reasons] = (['number', 'content', 'reason'] as const).map((part) =>
    largest(rows.map((each) => each[part].width)),
  );
  const word = endOf(node);
  const end = word === undefined ? undefined : setText([word], word === 'open' || word.length > 1 ? 0.9 : 1);
  const middle = Math.max(numbers + COLUMN_GAP + contents / 2, (end?.width ?? 0) / 2);
  const start = middle - contents / 2;
  const baseline = (index: number): number => (index + 0.5) * LEADING + AXIS;
  const shapes = rows.flatMap(({ number, content, reason }, index): Shape[] => [
    { kind: 'label', at: [start - COLUMN_GAP - number.width, baseline(index)], line: number, colour: 'faint' },
    { kind: 'label', at: [start, baseline(index)], line: content },
    { kind: 'label', at: [start + contents + COLUMN_GAP, baseline(index)], line: reason, colour: 'faint' },
  ]);
  if (end) {
    const colour = node.end === 'open' ? 'accent' : word === '⋮' ? 'faint' : 'bad';
    shapes.push({ kind: 'label', at: [middle - end.width / 2, baseline(rows.length)], line: end, colour });
  }
  const width = Math.max(start + contents + COLUMN_GAP + reasons, middle + (end?.width ?? 0) / 2);
  return { run: { width, height: (rows.length + (end ? 1 : 0)) * LEADING, shapes }, middle };
}

function place(node: TableauNode, branches: Placed[]): Placed {
  const { run, middle } = setRun(node);
  let edge = 0;
  const centres = branches.map(({ left, right }) => (edge += left + right + GAP) - right - GAP);
  const fork = (centres[0] + centres[centres.length - 1]) / 2 || 0;
  const offsets = centres.map((centre) => centre - fork);
  return {
    run,
    middle,
    left: Math.max(middle, fork),
    right: Math.max(run.width - middle, edge - GAP - fork),
    branches,
    offsets,
  };
}

export function tableauFigure(root: TableauNode): Figure {
  const tree = foldTree(root, ({ branches }) => branches, place);
  const shapes: Shape[] = [];
  const located: [Placed, number, number][] = [[tree, tree.left, 0]];
  for (const [{ run, middle, branches, offsets }, x, y] of located) {
    shapes.push({ kind: 'figure', at: [x - middle, y], figure: run });
    branches.forEach((branch, index) => {
      const foot = y + run.height;
      shapes.push(segment([x, foot + 2], [x + offsets[index], foot + FORK - 2]));
      located.push([branch, x + offsets[index], foot + FORK]);
    });
  }
  return { width: tree.left + tree.right, height: largest(located.map(([{ run }, , y]) => y + run.height)), shapes };
}
