import type { Model, Pair, Worlds } from '../models/model.js';
import { contains } from '../models/worlds.js';
import { COMMA, joinPieces, sign, type Piece } from '../syntax/notation.js';
import type { Block, Cell, Graph, Inline, ProofNode, TableauLine, TableauNode } from './document.js';

/** Wording that views and formats share. */

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`;
}

export function cell(...content: Inline[]): Cell {
  return { content };
}

export function note(...content: Inline[]): Block {
  return { kind: 'text', style: 'note', content };
}

export function namePieces(names: readonly string[]): Piece[] {
  return joinPieces(names.map((name) => [{ name }]));
}

export function setPieces(model: Model, set: Worlds, most = Infinity): Piece[] {
  if (set.length === 0) return [sign('{}', '∅')];
  const listed = namePieces(set.slice(0, most).map((world) => model.worlds[world]));
  return [sign('{', '\\{'), ...listed, ...(set.length > most ? [sign(', …')] : []), sign('}', '\\}')];
}

export function pairPieces(model: Model, [inside, outside]: Pair, most = Infinity): Piece[] {
  return [sign('('), ...setPieces(model, inside, most), COMMA, ...setPieces(model, outside, most), sign(')')];
}

/** For each of the first `count` worlds, the atoms true there. */
export function atomsByWorld(model: Model, count = model.worlds.length): string[][] {
  const atoms = model.worlds.slice(0, count).map((): string[] => []);
  for (const [name, set] of model.valuation) {
    for (let index = 0; set[index] < atoms.length; index++) atoms[set[index]].push(name);
  }
  return atoms;
}

/** What the sets that a model lists generate, if anything. */
export function closureRemark(model: Model): string | undefined {
  if (model.kind === 'kripke') return undefined;
  if (model.kind === 'bi-neighbourhood') {
    return model.intersections ? 'With two pairs (α, β) and (γ, δ), a world also has (α ∩ γ, β ∪ δ).' : undefined;
  }
  const closures = [model.intersections ? ['intersections'] : [], model.supersets ? ['supersets'] : []].flat();
  return closures.length > 0 ? `A world also has all ${closures.join(' and ')} of the sets shown.` : undefined;
}

function structureOf(model: Model, world: number, most: number): Inline[] {
  if (model.kind === 'kripke') {
    if (contains(model.nonNormal, world)) return ['non-normal'];
    const seen = model.successors[world];
    const clusters = model.clusters.filter((cluster) => contains(cluster, world));
    const shown: Inline[][] = clusters.map((cluster) => ['its cluster ', { math: setPieces(model, cluster, most) }]);
    if (seen.length > 0 || shown.length === 0) shown.unshift([{ math: setPieces(model, seen, most) }]);
    return shown.flatMap((each, index) => (index === 0 ? each : [' and ', ...each]));
  }
  const sets =
    model.kind === 'neighbourhood'
      ? model.neighbourhoods[world].slice(0, most + 1).map((set) => setPieces(model, set, most))
      : model.pairs[world].slice(0, most + 1).map((pair) => pairPieces(model, pair, most));
  if (sets.length > most) sets[most] = [sign('…')];
  return sets.length === 0 ? ['none'] : [{ math: joinPieces(sets) }];
}

const STRUCTURES = { kripke: 'sees', neighbourhood: 'neighbourhoods', 'bi-neighbourhood': 'pairs (inside, outside)' };

/** A model as a table of its first `most` worlds. */
export function modelTable(model: Model, most = Infinity): Block[] {
  const rows = atomsByWorld(model, most).map((atoms, world) => [
    cell({ math: [{ name: model.worlds[world] }] }, world === model.root ? ' (root)' : ''),
    atoms.length > 0 ? cell({ math: namePieces(atoms) }) : cell('none'),
    cell(...structureOf(model, world, most)),
  ]);
  const remark = closureRemark(model);
  const header = ['world', 'true atoms', STRUCTURES[model.kind]].map((title) => cell(title));
  return [{ kind: 'table', header, rows }, ...(remark ? [note(remark)] : [])];
}

/** A graph as a table: each node with those that its edges lead to. */
export function graphTable({ nodes, edges, groups = [], direction, headings }: Graph): Block {
  const title = (node: number): readonly Piece[] => nodes[node].lines[0] ?? [];
  const targets = nodes.map((): Piece[][] => []);
  for (const { from, to, label } of edges)
    targets[from].push(label ? [...label, sign(': '), ...title(to)] : [...title(to)]);
  const groupOf = new Map(groups.flatMap(({ label, nodes }) => nodes.map((node) => [node, label] as const)));
  const isOrder = direction === 'up' && edges.every(({ arrow }) => !arrow);
  const columns: [string, (node: number) => Inline[]][] = [
    ['in', (node) => (groupOf.has(node) ? [{ math: groupOf.get(node) ?? [] }] : [])],
    ['node', (node) => [{ math: title(node) }, nodes[node].emphasised ? ' *' : '']],
    ['', (node) => (nodes[node].lines.length > 1 ? [{ math: joinPieces(nodes[node].lines.slice(1)) }] : [])],
    [isOrder ? 'below' : 'leads to', (node) => (targets[node].length > 0 ? [{ math: joinPieces(targets[node]) }] : [])],
  ];
  const named = columns.map(([name, content], index) => [headings?.[index] ?? name, content] as const);
  const used = named.filter(([, content]) => nodes.some((_, node) => content(node).length > 0));
  const rows = nodes.map((_, node) => used.map(([, content]) => cell(...content(node))));
  return { kind: 'table', header: used.map(([name]) => cell(name)), rows };
}

/** The word that stands above a step in place of an inference. */
export function markOf({ mark, omitted }: ProofNode): string | undefined {
  if (omitted !== undefined) return counted(omitted, 'more step');
  if (mark === 'attempts') return 'each attempt fails';
  if (mark === 'unexplored') return 'not explored';
  return mark === 'hypothesis' ? undefined : mark;
}

/** The wrong steps of a tree, numbered from its root. */
export function faultsOf(steps: readonly ProofNode[]): Map<ProofNode, number> {
  return new Map(steps.filter(({ fault }) => fault !== undefined).map((step, index) => [step, index + 1]));
}

/** A tableau line's rule and sources, as in "(∧ 3)". */
export function justification({ rule, sources }: TableauLine): Piece[] {
  const parts = [rule, sources.join(', ')].filter(Boolean);
  return parts.length === 0 ? [] : [sign('', `(${parts.join('\u00a0')})`)];
}

export function endOf({ end }: TableauNode): string | undefined {
  if (typeof end === 'object') {
    return 'lemma' in end ? `× ${end.lines.join(', ')} (lemma ${end.lemma})` : `× ${end.join(', ')}`;
  }
  return end && { open: 'open', closed: '×', unexplored: '⋮', omitted: '⋮' }[end];
}
