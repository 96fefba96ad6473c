import { clip } from '../base/errors.js';
import { preorder } from '../base/recursion.js';
import type { Model } from '../models/model.js';
import { sign, type Piece } from '../syntax/notation.js';
import type { Block, Cell, Document, Graph, Inline, ProofNode, TableauNode } from './document.js';
import { elideContexts } from './elide.js';
import { counted, graphTable, modelTable, note } from './phrases.js';
import { literally, plainPiece } from './spans.js';

export interface Limits {
  /** Characters in one formula, sequent or sentence. */
  readonly line: number;
  /** Steps or lines in a tree, and characters in all of them. */
  readonly steps: number;
  readonly characters: number;
  readonly rows: number;
  readonly columns: number;
  readonly blocks: number;
  /** Past these, a model or graph becomes a table. */
  readonly nodes: number;
  readonly edges: number;
  /** Whether a wide tree may lose its idle contexts. */
  readonly elides: boolean;
  /** How to get what was left out. */
  readonly advice: string;
}

export const ON_SCREEN: Limits = {
  line: 500,
  steps: 200,
  characters: 12_000,
  rows: 100,
  columns: 80,
  blocks: 150,
  nodes: 24,
  edges: 120,
  elides: true,
  advice: 'For the whole, --save it as .svg, .tex or .json.',
};

/** A saved file is whole, as far as any viewer could open it. */
export const IN_FILE: Limits = {
  line: 100_000,
  steps: 20_000,
  characters: 4_000_000,
  rows: 10_000,
  columns: Infinity,
  blocks: Infinity,
  nodes: 100,
  edges: 400,
  elides: false,
  advice: 'Only a .json file holds a result of this size.',
};

/** Graphs are mostly lattices, which stay legible with more nodes than a model does. */
const GRAPH_ALLOWANCE = 4;
const ENTRY_ALLOWANCE = 30;
/** How much more of a tree is read than can be shown, since most of it may be context. */
const ELISION_GAIN = 8;

function linksIn(model: Model): number {
  const rows =
    model.kind === 'kripke' ? model.successors : model.kind === 'neighbourhood' ? model.neighbourhoods : model.pairs;
  return rows.reduce((sum: number, row) => sum + row.length, 0);
}

/** A copy of the steps nearest the root. A view may read its steps lazily: the others are only counted. */
function nearestRoot(
  root: ProofNode,
  steps: number,
  characters: number,
  read: (step: ProofNode) => [conclusion: readonly Piece[], length: number],
): { root: ProofNode; count: number; omitted: number } {
  type Copy = { -readonly [K in keyof ProofNode]: ProofNode[K] };
  const copy = (step: ProofNode): Copy => {
    const [conclusion, length] = read(step);
    characters -= length;
    return { conclusion, premises: [] };
  };
  const queue: [ProofNode, Copy][] = [[root, copy(root)]];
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

class Abridger {
  /** Characters shown so far. */
  private shown = 0;
  private hasElided = false;
  private entries: Abridger | undefined;

  constructor(private readonly limits: Limits) {}

  document(document: Document): Block[] {
    const kept = document.slice(0, this.limits.blocks).flatMap((block) => this.block(block));
    const rest = document.length - this.limits.blocks;
    return rest > 0 ? [...kept, this.remark(`${counted(rest, 'more part')} not shown.`)] : kept;
  }

  private remark(text: string): Block {
    return note(`${text} ${this.limits.advice}`);
  }

  private block(block: Block): Block[] {
    const { limits } = this;
    switch (block.kind) {
      case 'text':
        return [{ ...block, content: this.inlines(block.content) }];
      case 'code': {
        const lines = clip(block.text, 2 * limits.characters).split('\n');
        const text = lines.slice(0, 2 * limits.steps).join('\n');
        return text === block.text ? [block] : [{ kind: 'code', text }, this.remark('Cut short.')];
      }
      case 'proof':
        return this.proof(block.root);
      case 'tableau':
        return this.tableau(block.root);
      case 'model':
        return this.model(block.model);
      case 'graph':
        return this.graph(block.graph);
      case 'table':
        return this.table(block.header, block.rows);
      case 'details':
        return [{ ...block, content: this.document(block.content) }];
      case 'steps': {
        const frames = sample(block.frames, limits.rows / 4).map(({ caption, content }) => ({
          caption,
          content: this.document(content),
        }));
        return [{ kind: 'steps', frames }];
      }
      default:
        return [block];
    }
  }

  private pieces(pieces: readonly Piece[]): readonly Piece[] {
    let room = this.limits.line;
    for (const [index, piece] of pieces.entries()) {
      const text = plainPiece(piece, room);
      if (text.length > room) {
        this.shown += this.limits.line;
        const start = clip(text, room + 1).replace(/…?$/, '…');
        return [...pieces.slice(0, index), { ...sign(start, literally(start)), place: piece.place }];
      }
      room -= text.length;
    }
    this.shown += this.limits.line - room;
    return pieces;
  }

  private inlines(content: readonly Inline[]): Inline[] {
    const length = 4 * this.limits.line;
    const kept = content.slice(0, this.limits.steps).map((inline): Inline => {
      if (typeof inline === 'string') return clip(inline, length);
      if ('math' in inline) return { math: this.pieces(inline.math) };
      return 'code' in inline
        ? { code: clip(inline.code, length) }
        : { ...inline, strong: clip(inline.strong, length) };
    });
    return kept.length < content.length ? [...kept, ' …'] : kept;
  }

  private proof(root: ProofNode): Block[] {
    const { steps, characters, elides } = this.limits;
    const lengthOf = ({ conclusion }: ProofNode): number =>
      conclusion.reduce((sum, piece) => sum + plainPiece(piece, characters).length, 0);
    const read = nearestRoot(root, steps, ELISION_GAIN * characters, (step) => [step.conclusion, lengthOf(step)]);
    const elided = elides ? elideContexts(read.root) : undefined;
    const {
      root: shown,
      count,
      omitted,
    } = nearestRoot(elided ?? read.root, steps, characters, ({ conclusion }) => {
      const before = this.shown;
      return [this.pieces(conclusion), this.shown - before];
    });
    const blocks: Block[] = [{ kind: 'proof', root: shown }];
    if (omitted > 0) {
      blocks.push(this.remark(`Of ${counted(count + omitted, 'step')}, the ${count} nearest the root are shown.`));
    }
    if (elided && !this.hasElided)
      blocks.push(
        note('Dots stand for formulas that are only carried along; ', { code: '--contexts' }, ' shows them.'),
      );
    this.hasElided ||= elided !== undefined;
    return blocks;
  }

  private tableau(root: TableauNode): Block[] {
    type Copy = { -readonly [K in keyof TableauNode]: TableauNode[K] };
    const end = this.shown + this.limits.characters;
    const queue: [TableauNode, Copy][] = [[root, { lines: [], branches: [] }]];
    let count = 0;
    const hasRoom = (): boolean => count < this.limits.steps && this.shown < end;
    for (const [node, shown] of queue) {
      const lines = [];
      for (; lines.length < node.lines.length && hasRoom(); count++) {
        const line: TableauNode['lines'][number] = node.lines[lines.length];
        lines.push({ ...line, content: this.pieces(line.content) });
      }
      const isWhole = lines.length === node.lines.length && (node.branches.length === 0 || hasRoom());
      const branches = isWhole ? node.branches.map((): Copy => ({ lines: [], branches: [] })) : [];
      Object.assign(shown, { lines, branches, end: isWhole ? node.end : 'omitted' });
      branches.forEach((branch, index) => queue.push([node.branches[index], branch]));
    }
    const total = preorder(root, ({ branches }) => branches).reduce((sum, { lines }) => sum + lines.length, 0);
    const tree: Block = { kind: 'tableau', root: queue[0][1] };
    return total === count ? [tree] : [tree, this.remark(`Of ${counted(total, 'line')}, ${count} are shown.`)];
  }

  private model(model: Model): Block[] {
    const { nodes, edges, line, rows } = this.limits;
    const names = (list: Iterable<string>): number => [...list].join().length;
    const isSmall = model.worlds.length <= nodes && linksIn(model) <= edges;
    if (isSmall && names(model.worlds) <= line && names(model.valuation.keys()) <= line / 2) {
      return [{ kind: 'model', model }];
    }
    const most = Math.ceil(rows / 4);
    const rest = model.worlds.length - most;
    const table = this.document(modelTable(model, most));
    return rest > 0 ? [...table, this.remark(`${counted(rest, 'more world')} not shown.`)] : table;
  }

  private graph(graph: Graph): Block[] {
    const { nodes, edges } = this.limits;
    if (graph.nodes.length > GRAPH_ALLOWANCE * nodes || graph.edges.length > GRAPH_ALLOWANCE * edges) {
      return this.block(graphTable(graph));
    }
    const clipped = graph.nodes.map((node) => {
      const lines = node.lines.slice(0, nodes).map((line) => this.pieces(line));
      return { ...node, lines: lines.length < node.lines.length ? [...lines, [sign('…')]] : lines };
    });
    return [{ kind: 'graph', graph: { ...graph, nodes: clipped } }];
  }

  /** What the entries of a table open has an allowance of its own, as they are many and at first unseen. */
  private opened(document: Document): Document {
    this.entries ??= new Abridger(this.limits);
    if (this.entries.shown > ENTRY_ALLOWANCE * this.limits.characters) return [this.remark('Not shown.')];
    return this.entries.document(document);
  }

  private table(header: readonly Cell[], rows: readonly (readonly Cell[])[]): Block[] {
    const { columns, characters } = this.limits;
    const cells = (row: readonly Cell[]): Cell[] =>
      row.slice(0, columns).map(({ content, opens }) => ({
        content: this.inlines(content),
        opens: opens && this.opened(opens),
      }));
    const kept: Cell[][] = [];
    let room = characters;
    while (kept.length < Math.min(rows.length, this.limits.rows) && room > 0) {
      const before = this.shown;
      kept.push(cells(rows[kept.length]));
      room -= this.shown - before;
    }
    const left = [
      rows.length > kept.length ? [counted(rows.length - kept.length, 'more row')] : [],
      header.length > columns ? [counted(header.length - columns, 'more column')] : [],
    ].flat();
    const table: Block = { kind: 'table', header: cells(header), rows: kept };
    return left.length === 0 ? [table] : [table, this.remark(`${left.join(' and ')} not shown.`)];
  }
}

/** At most `most` of the items, evenly spread, with the first and the last. */
export function sample<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))]);
}

/** Cuts a document down to the limits, and says where it did. The formats can then draw all that they are given. */
export function abridge(document: Document, limits: Limits): Document {
  return new Abridger(limits).document(document);
}
