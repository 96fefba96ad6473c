import { clip } from '../base/errors.js';
import { preorder } from '../base/recursion.js';
import type { Model } from '../models/model.js';
import { sign, type Piece } from '../syntax/notation.js';
import type { Block, Cell, Document, Graph, Inline, ProofNode, TableauNode } from './document.js';
import { elideContexts } from './elide.js';
import { sample, type Limits } from './limits.js';
import { counted, graphTable, modelTable, note } from './phrases.js';
import { firstLines, nearestRoot, type Measured } from './prune.js';
import { literally, plainPiece } from './spans.js';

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

  private measured(pieces: readonly Piece[]): Measured {
    const before = this.shown;
    return [this.pieces(pieces), this.shown - before];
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
    } = nearestRoot(elided ?? read.root, steps, characters, ({ conclusion }) => this.measured(conclusion));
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
    const { steps, characters } = this.limits;
    const { root: shown, count } = firstLines(root, steps, characters, ({ content }) => this.measured(content));
    const total = preorder(root, ({ branches }) => branches).reduce((sum, { lines }) => sum + lines.length, 0);
    const tree: Block = { kind: 'tableau', root: shown };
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

/** Cuts a document down to the limits, and says where it did. The formats can then draw all that they are given. */
export function abridge(document: Document, limits: Limits): Document {
  return new Abridger(limits).document(document);
}
