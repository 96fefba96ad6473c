import { foldTree, preorder } from '../../base/recursion.js';
import { sign } from '../../syntax/notation.js';
import type { Block, ProofNode } from '../document.js';
import { faultsOf, markOf } from '../phrases.js';
import {
  AXIS,
  caption,
  column,
  largest,
  row,
  segment,
  wrapped,
  type Colour,
  type Figure,
  type Shape,
} from './figure.js';
import { EM, setMath, setText, SMALL, type Line } from './typeset.js';

const ROW = 1.7 * EM;
/** From a conclusion's baseline up to its inference line. */
const LINE_RISE = 1.1 * EM;
const GAP = 1.6 * EM;
const OVERHANG = 3;
const LABEL_GAP = 4;

/** How far a tree reaches to each side in each row, top row first, less `shift`. */
interface Contour {
  readonly left: number[];
  readonly right: number[];
  shift: number;
}

/** Horizontal positions are from the middle of the conclusion. */
interface Placed {
  readonly step: ProofNode;
  readonly conclusion: Line;
  readonly label: Line | undefined;
  readonly line: readonly [from: number, to: number] | undefined;
  readonly premises: readonly Placed[];
  readonly offsets: readonly number[];
  readonly contour: Contour;
}

/** Slides `next` up to `first` from the right, so that a short tree can stand under the crown of a tall one. */
function adjoin(first: Contour, next: Contour): { merged: Contour; offset: number } {
  const shared = Math.min(first.left.length, next.left.length);
  const at = (side: number[], rise: number): number => side[side.length - rise];
  let offset = -Infinity;
  for (let rise = 1; rise <= shared; rise++) {
    offset = Math.max(offset, at(first.right, rise) + first.shift - at(next.left, rise) - next.shift + GAP);
  }
  next.shift += offset;
  const [merged, other, side] =
    first.left.length > shared ? [first, next, 'right' as const] : [next, first, 'left' as const];
  for (let rise = 1; rise <= shared; rise++) {
    merged[side][merged[side].length - rise] = at(other[side], rise) + other.shift - merged.shift;
  }
  return { merged, offset };
}

function place(step: ProofNode, premises: Placed[], fault: number | undefined): Placed {
  const conclusion = setMath(step.conclusion, step.principal);
  const half = conclusion.width / 2;
  const mark = markOf(step);
  const name = mark ?? (step.rule === undefined ? '' : { math: [sign('', step.rule)] });
  const label = name || fault ? setText([name, fault ? ` ✗${fault}` : ''], SMALL) : undefined;
  let contour: Contour = premises[0]?.contour ?? { left: [], right: [], shift: 0 };
  let offsets = premises.map((premise, index) => {
    if (index === 0) return 0;
    const { merged, offset } = adjoin(contour, premise.contour);
    contour = merged;
    return offset;
  });
  let reach = half;
  if (premises.length > 0) {
    const from = -premises[0].conclusion.width / 2;
    const to = offsets[offsets.length - 1] + premises[premises.length - 1].conclusion.width / 2;
    offsets = offsets.map((offset) => offset - (from + to) / 2);
    contour.shift -= (from + to) / 2;
    reach = Math.max(half, (to - from) / 2);
  }
  const addRow = (left: number, right: number): void => {
    contour.left.push(left - contour.shift);
    contour.right.push(right - contour.shift);
  };
  const isBare = premises.length === 0 && (mark !== undefined || step.mark === 'hypothesis');
  if (isBare) {
    if (label) addRow(-label.width / 2, label.width / 2);
    addRow(-half, half);
    return { step, conclusion, label, line: undefined, premises, offsets, contour };
  }
  reach += OVERHANG;
  const right = reach + (label ? LABEL_GAP + label.width : 0);
  // The line and its label stand between two rows, and take room in both.
  const above = contour.left.length - 1;
  if (above >= 0) {
    contour.left[above] = Math.min(contour.left[above], -reach - contour.shift);
    contour.right[above] = Math.max(contour.right[above], right - contour.shift);
  } else addRow(-reach, right);
  addRow(-reach, right);
  return { step, conclusion, label, line: [-reach, reach], premises, offsets, contour };
}

function colourOf({ mark, fault, omitted }: ProofNode): Colour | undefined {
  if (fault !== undefined || mark === 'saturated' || mark === 'attempts') return 'bad';
  return mark === 'derivable' ? 'good' : mark === 'unexplored' || omitted !== undefined ? 'faint' : undefined;
}

export function proofFigure(root: ProofNode): Figure {
  const faults = faultsOf(preorder(root, ({ premises }) => premises));
  const tree = foldTree(
    root,
    ({ premises }) => premises,
    (step, premises: Placed[]) => place(step, premises, faults.get(step)),
  );
  const { left, right, shift } = tree.contour;
  const origin = largest(left.map((x) => -x - shift));
  const located: [Placed, number, number][] = [[tree, origin, 0]];
  for (const [{ premises, offsets }, x, level] of located) {
    premises.forEach((premise, index) => located.push([premise, x + offsets[index], level + 1]));
  }
  const baseline = largest(
    located.map(([{ label, line }, , level]) => level * ROW + (label && !line ? 2.1 : line ? 1.6 : 1) * EM),
  );
  const shapes = located.flatMap(([{ step, conclusion, label, line }, x, level]) => {
    const y = baseline - level * ROW;
    const colour = colourOf(step);
    const faded = step.mark === 'unexplored' ? colour : undefined;
    const drawn: Shape[] = [{ kind: 'label', at: [x - conclusion.width / 2, y], line: conclusion, colour: faded }];
    if (!line)
      return label
        ? [...drawn, { kind: 'label' as const, at: [x - label.width / 2, y - 1.2 * EM] as const, line: label, colour }]
        : drawn;
    const stroke = { colour, dashed: step.mark === 'attempts', thick: step.fault !== undefined };
    drawn.push(segment([x + line[0], y - LINE_RISE], [x + line[1], y - LINE_RISE], stroke));
    if (label)
      drawn.push({ kind: 'label', at: [x + line[1] + LABEL_GAP, y - LINE_RISE + SMALL * AXIS], line: label, colour });
    return drawn;
  });
  return { width: origin + largest(right.map((x) => x + shift)), height: baseline + 0.4 * EM, shapes };
}

export function rulesFigure(rules: Extract<Block, { kind: 'rules' }>['rules'], width: number): Figure {
  const figures = rules.map(({ tree, note }) => {
    const figure = proofFigure(tree);
    return note ? row([figure, caption([`(${note})`], SMALL, 'faint')], EM / 2, 0.5) : figure;
  });
  const folded = figures.map((figure, index) => {
    const { tree, note } = rules[index];
    return figure.width > width && note
      ? column([proofFigure(tree), caption([`(${note})`], SMALL, 'faint')], 2, 0.5)
      : figure;
  });
  return column(
    wrapped(folded, width, 2 * EM).map((each) => row(each, 2 * EM, 1)),
    1.1 * EM,
    0.5,
  );
}
