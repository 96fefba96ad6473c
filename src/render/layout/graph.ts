import type { Graph, GraphNode } from '../document.js';
import { caption, column, framed, type Figure } from './figure.js';
import { networkFigure } from './network.js';
import { SMALL } from './typeset.js';

const FILLS = { good: 'goodTint', bad: 'badTint', neutral: 'shade' } as const;

function nodeFigure({ lines, tone, emphasised }: GraphNode): Figure {
  const text = column(
    lines.map((math, index) => caption([{ math }], index === 0 ? 1 : 0.9)),
    0,
    0.5,
  );
  const size = { width: Math.max(text.width + 16, 30), height: Math.max(text.height, 20) + 8 };
  const colour = tone === 'good' || tone === 'bad' ? tone : emphasised ? 'ink' : 'faint';
  return framed(text, {
    kind: 'box',
    ...size,
    radius: 8,
    colour,
    fill: tone ? FILLS[tone] : 'paper',
    thick: emphasised,
  });
}

export function graphFigure({ direction, nodes, edges, groups = [] }: Graph): Promise<Figure> {
  return networkFigure({
    direction,
    nodes: nodes.map((node) => ({ figure: nodeFigure(node) })),
    edges: edges.map(({ from, to, label, arrow }) => ({
      from,
      to,
      arrows: arrow ? 'forward' : 'none',
      label: label && caption([{ math: label }], SMALL),
    })),
    groups: groups.map(({ label, nodes }) => ({ label: caption([{ math: label }]), nodes })),
  });
}
