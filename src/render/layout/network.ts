import type { Viz } from '@viz-js/viz';
import { placed, type Curve, type Figure, type Point, type Shape } from './figure.js';

/** Nodes and labels come already drawn, so Graphviz sees only their sizes, and never a user's text. */
export interface Network {
  readonly direction: 'up' | 'right';
  readonly nodes: readonly { readonly figure: Figure; readonly round?: boolean }[];
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly arrows: 'none' | 'forward' | 'both';
    readonly label?: Figure;
    /** Ends at the frame of this group, which holds `to`. */
    readonly group?: number;
  }[];
  readonly groups: readonly { readonly label: Figure; readonly nodes: readonly number[] }[];
}

interface Layout {
  bb: string;
  objects?: { name: string; pos?: string; bb?: string; lp?: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

const POINTS_IN_INCH = 72;
/** Past this many edges, Graphviz is told to stop improving its layout early. */
const MANY_EDGES = 150;

let graphviz: Promise<Viz> | undefined;

function blank({ width, height }: Figure): string {
  return `<<table border="0" fixedsize="true" width="${Math.ceil(width) + 6}" height="${Math.ceil(height)}"><tr><td></td></tr></table>>`;
}

function dot({ direction, nodes, edges, groups }: Network): string {
  const effort = edges.length > MANY_EDGES ? 'nslimit=2 nslimit1=2 mclimit=0.3' : '';
  const hasLabels = edges.some(({ label }) => label);
  return [
    'digraph {',
    `graph [rankdir=${direction === 'up' ? 'BT' : 'LR'} compound=true nodesep=0.3 ranksep=${hasLabels ? 0.4 : 0.55} ${effort}]`,
    'node [label="" fixedsize=true] edge [arrowsize=0.8]',
    ...nodes.map(({ figure: { width, height }, round }, index) => {
      const size = `width=${(width / POINTS_IN_INCH).toFixed(3)} height=${(height / POINTS_IN_INCH).toFixed(3)}`;
      return `n${index} [shape=${round ? 'ellipse' : 'box'} ${size}]`;
    }),
    ...groups.map(({ label, nodes }, index) => {
      const members = nodes.map((node) => `n${node}`).join(' ');
      return `subgraph cluster${index} { margin=12 labelloc=${direction === 'up' ? 'b' : 't'} label=${blank(label)} ${members} }`;
    }),
    ...edges.map(({ from, to, arrows, label, group }, index) => {
      const extras = `${label ? `label=${blank(label)}` : ''} ${group === undefined ? '' : `lhead=cluster${group} minlen=2`}`;
      return `n${from} -> n${to} [id=${index} dir=${arrows} ${extras}]`;
    }),
    '}',
  ].join('\n');
}

export async function networkFigure(network: Network): Promise<Figure> {
  const viz = await (graphviz ??= import('@viz-js/viz').then(({ instance }) => instance()));
  const layout = JSON.parse(viz.renderString(dot(network), { format: 'json0' })) as Layout;
  const numbers = (text: string): number[] => text.split(',').map(Number);
  const [left, bottom, right, top] = numbers(layout.bb);
  const point = (text: string): Point => [numbers(text)[0] - left, top - numbers(text)[1]];
  const centred = (figure: Figure, text: string): Shape => {
    const [x, y] = point(text);
    return placed(figure, x - figure.width / 2, y - figure.height / 2);
  };
  const objects = new Map(layout.objects?.map((object) => [object.name, object]));
  const frames = network.groups.flatMap(({ label }, index): Shape[] => {
    const { bb, lp } = objects.get(`cluster${index}`) ?? {};
    if (!bb || !lp) return [];
    const [x0, y0, x1, y1] = numbers(bb);
    const centre = point(`${(x0 + x1) / 2},${(y0 + y1) / 2}`);
    return [
      { kind: 'box', centre, width: x1 - x0, height: y1 - y0, radius: 14, colour: 'accent', fill: 'accentTint' },
      centred(label, lp),
    ];
  });
  const curves = (layout.edges ?? []).flatMap(({ id, pos = '', lp }): Shape[] => {
    const items = pos.split(' ');
    const tip = (end: string): Point | undefined =>
      items.filter((item) => item[0] === end).map((item) => point(item.slice(2)))[0];
    const points = items.filter((item) => /^[\d-]/.test(item)).map(point);
    const curve: Curve = { kind: 'curve', points, head: tip('e'), tail: tip('s') };
    const { label } = network.edges[Number(id)];
    return points.length < 2 ? [] : label && lp ? [curve, centred(label, lp)] : [curve];
  });
  const nodes = network.nodes.map(({ figure }, index) => centred(figure, objects.get(`n${index}`)?.pos ?? '0,0'));
  return { width: right - left, height: top - bottom, shapes: [...frames, ...curves, ...nodes] };
}
