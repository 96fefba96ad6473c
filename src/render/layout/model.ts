import type { BiNeighbourhoodModel, KripkeModel, Model, NeighbourhoodModel, Worlds } from '../../models/model.js';
import { contains, isSubset, union } from '../../models/worlds.js';
import { sign } from '../../syntax/notation.js';
import { atomsByWorld, closureRemark, namePieces } from '../phrases.js';
import {
  caption,
  column,
  framed,
  largest,
  placed,
  row,
  wrapped,
  type Figure,
  type Frame,
  type Shape,
} from './figure.js';
import { networkFigure, type Network } from './network.js';
import { EM, SMALL } from './typeset.js';

const ARROW = 3 * EM;
const ROW_WIDTH = 34 * EM;
const NAMES_IN_LINE = 8;

function inLines(names: readonly string[], most: number, size: number, colour?: 'accent'): Figure[] {
  return Array.from({ length: Math.ceil(names.length / most) }, (_, line) => {
    const goesOn = (line + 1) * most < names.length;
    const math = [...namePieces(names.slice(line * most, (line + 1) * most)), ...(goesOn ? [sign(',')] : [])];
    return caption([{ math }], size, colour);
  });
}

/** Each world's name above the atoms true in it. */
function worldFigures(model: Model): Figure[] {
  return atomsByWorld(model).map((atoms, world) => {
    const valuation = inLines(atoms, Math.max(3, Math.ceil(Math.sqrt(atoms.length * 1.5))), 0.9, 'accent');
    const text = column([caption([{ math: [{ name: model.worlds[world] }] }]), ...valuation], -3, 0.5);
    const height = Math.max(2.6 * EM, text.height * 1.2 + 4);
    const width = Math.max(height, text.width * (atoms.length > 0 ? 1.4 : 1.1) + 10);
    const dashed = model.kind === 'kripke' && contains(model.nonNormal, world);
    return framed(text, {
      kind: 'ellipse',
      width,
      height,
      thick: world === model.root,
      dashed,
      fill: dashed ? 'shade' : 'paper',
    });
  });
}

/** Graphviz cannot draw frames that overlap, so only disjoint clusters of several worlds get one. */
function framedClusters({ clusters }: KripkeModel): Worlds[] {
  const taken = new Set<number>();
  return clusters.filter((cluster) => {
    if (cluster.length < 2 || cluster.some((world) => taken.has(world))) return false;
    for (const world of cluster) taken.add(world);
    return true;
  });
}

function kripkeFigure(model: KripkeModel): Promise<Figure> {
  const frames = framedClusters(model);
  const loose = model.clusters.filter((cluster) => !frames.includes(cluster));
  const frameOf = (world: number): number => frames.findIndex((cluster) => contains(cluster, world));
  const seen = model.successors.map((successors, world) =>
    union([successors, ...loose.filter((cluster) => contains(cluster, world))]).filter(
      (other) => frameOf(world) < 0 || frameOf(world) !== frameOf(other),
    ),
  );
  const seesWhole = (from: number, to: number): boolean =>
    frameOf(to) >= 0 && isSubset(frames[frameOf(to)], seen[from]);
  const edges = seen.flatMap((successors, from) =>
    successors.flatMap((to): Network['edges'] => {
      if (seesWhole(from, to)) {
        const group = frameOf(to);
        return to === frames[group][frames[group].length >> 1] ? [{ from, to, arrows: 'forward', group }] : [];
      }
      const isMutual = from !== to && contains(seen[to], from) && !seesWhole(to, from);
      return isMutual && to < from ? [] : [{ from, to, arrows: isMutual ? 'both' : 'forward' }];
    }),
  );
  return networkFigure({
    direction: 'right',
    nodes: worldFigures(model).map((figure) => ({ figure, round: true })),
    edges,
    groups: frames.map((nodes) => ({ label: caption(['cluster'], SMALL, 'accent'), nodes })),
  });
}

function hull(model: Model, set: Worlds, style: Pick<Frame, 'colour' | 'fill' | 'dashed'>): Figure {
  const names = inLines(
    set.map((world) => model.worlds[world]),
    NAMES_IN_LINE,
    1,
  );
  const text = set.length > 0 ? column(names, 0, 0.5) : caption([{ math: [sign('', '∅')] }]);
  return framed(text, { kind: 'box', width: text.width + 22, height: text.height + 6, radius: 14, ...style });
}

function setsOf(model: NeighbourhoodModel | BiNeighbourhoodModel, world: number): Figure[] {
  const inner = (set: Worlds): Figure => hull(model, set, { colour: 'accent', fill: 'accentTint' });
  if (model.kind === 'neighbourhood') return model.neighbourhoods[world].map(inner);
  return model.pairs[world].map(([inside, outside]) => {
    const pair = row([inner(inside), hull(model, outside, { colour: 'bad', fill: 'badTint', dashed: true })], 4);
    return framed(pair, { kind: 'box', width: pair.width + 8, height: pair.height + 8, radius: 18, colour: 'faint' });
  });
}

/** A row for each world, with an arrow to each of its sets. A set is a node of its own, since sets overlap freely. */
function neighbourhoodFigure(model: NeighbourhoodModel | BiNeighbourhoodModel): Figure {
  const worlds = worldFigures(model).map((figure, world) => ({ figure, sets: setsOf(model, world) }));
  const owners = worlds.filter(({ sets }) => sets.length > 0);
  const indent = largest(owners.map(({ figure }) => figure.width));
  const fans = owners.map(({ figure, sets }): Figure => {
    const stack = column(sets, 6);
    const height = Math.max(figure.height, stack.height);
    const [start, end, middle] = [(indent + figure.width) / 2, indent + ARROW, height / 2];
    let top = (height - stack.height) / 2;
    const arrows = sets.map((set): Shape => {
      const y = (top += set.height + 6) - 6 - set.height / 2;
      const bend = (start + end - 8) / 2;
      return {
        kind: 'curve',
        points: [
          [start, middle],
          [bend, middle],
          [bend, y],
          [end - 9, y],
        ],
        head: [end - 1, y],
      };
    });
    const shapes = [
      ...arrows,
      placed(figure, start - figure.width, middle - figure.height / 2),
      placed(stack, end, (height - stack.height) / 2),
    ];
    return { width: end + stack.width, height, shapes };
  });
  const others = worlds.filter(({ sets }) => sets.length === 0).map(({ figure }) => figure);
  const none = caption([model.kind === 'neighbourhood' ? 'no neighbourhoods' : 'no pairs'], SMALL, 'faint');
  const rest = others.length === 0 ? [] : wrapped([...others, none], ROW_WIDTH, EM).map((each) => row(each, EM));
  const lone = others.length > 0 ? Math.max(0, (indent - others[0].width) / 2) : 0;
  const aligned = rest.map((figure) => ({ ...figure, width: figure.width + lone, shapes: [placed(figure, lone, 0)] }));
  return column([...fans, ...aligned], 0.8 * EM);
}

export async function modelFigure(model: Model): Promise<Figure> {
  return model.kind === 'kripke' ? kripkeFigure(model) : neighbourhoodFigure(model);
}

/** How to read the picture. */
export function modelLegend(model: Model): string {
  const remarks = [
    'Each world shows its true atoms; the root is bold.',
    model.kind === 'kripke' && framedClusters(model).length > 0 && 'In a cluster, every world sees every world.',
    model.kind === 'kripke' && model.nonNormal.length > 0 && 'Dashed worlds are non-normal.',
    model.kind === 'neighbourhood' && 'Arrows lead to neighbourhoods.',
    model.kind === 'bi-neighbourhood' && 'A pair has an inside (solid) and an outside (dashed).',
    closureRemark(model),
  ];
  return remarks.filter(Boolean).join(' ');
}
