import type { Model } from '../models/model.js';
import type { MathText, Piece } from '../syntax/notation.js';

/**
 * What is to be shown, apart from how. Views turn results into documents; each output format draws any document.
 * A document is built and abridged inside one `withFormulas`. Drawing only prints its formulas, and makes none.
 */
export type Document = readonly Block[];

/** Plain strings are prose, and may hold users' text. */
export type Inline =
  | string
  | { readonly math: readonly Piece[] }
  | { readonly code: string }
  | { readonly strong: string; readonly tone?: Tone };

export type Tone = 'good' | 'bad' | 'neutral';

export type Block =
  | { readonly kind: 'text'; readonly content: readonly Inline[]; readonly style?: 'headline' | 'note' | 'warning' }
  | { readonly kind: 'code'; readonly text: string }
  | { readonly kind: 'proof'; readonly root: ProofNode }
  /** The rules of a calculus: small trees that flow in rows. */
  | { readonly kind: 'rules'; readonly rules: readonly { readonly tree: ProofNode; readonly note?: string }[] }
  | { readonly kind: 'tableau'; readonly root: TableauNode }
  | { readonly kind: 'model'; readonly model: Model }
  | { readonly kind: 'graph'; readonly graph: Graph }
  | { readonly kind: 'table'; readonly header: readonly Cell[]; readonly rows: readonly (readonly Cell[])[] }
  /** Closed at first where the format can fold; elsewhere only `open` ones are drawn. */
  | { readonly kind: 'details'; readonly summary: string; readonly content: Document; readonly open?: boolean }
  /** Something growing, frame by frame. */
  | { readonly kind: 'steps'; readonly frames: readonly { readonly caption: string; readonly content: Document }[] }
  /** A picture made elsewhere, such as a chart. `text` stands for it in the terminal. */
  | { readonly kind: 'picture'; readonly svg: string; readonly text: string };

export interface Cell {
  readonly content: readonly Inline[];
  /** What the entry opens to show, where the format can fold. */
  readonly opens?: Document;
}

export interface ProofNode {
  readonly conclusion: readonly Piece[];
  /** The places of the pieces to mark as principal. */
  readonly principal?: readonly string[];
  readonly rule?: MathText;
  readonly premises: readonly ProofNode[];
  /** In place of an inference line: a leaf of a failed search, failed alternatives, or a bare premise. */
  readonly mark?: 'saturated' | 'derivable' | 'unexplored' | 'attempts' | 'hypothesis';
  /** Why the step is wrong. */
  readonly fault?: string;
  /** How many steps above this one were left out. */
  readonly omitted?: number;
}

export interface TableauLine {
  readonly number: number;
  readonly content: readonly Piece[];
  readonly rule?: MathText;
  /** The numbers of the lines that the rule was applied to. */
  readonly sources: readonly number[];
}

/** A run of lines without branching. */
export interface TableauNode {
  readonly lines: readonly TableauLine[];
  readonly branches: readonly TableauNode[];
  /** How a leaf ends: the numbers of the lines that clash, alone or by a lemma, or a word. */
  readonly end?:
    | readonly number[]
    | { readonly lemma: number; readonly lines: readonly number[] }
    | 'open'
    | 'closed'
    | 'unexplored'
    | 'omitted';
}

/** A diagram laid out by Graphviz: a lattice, a hierarchy, a description model. */
export interface Graph {
  readonly direction: 'up' | 'right';
  readonly nodes: readonly GraphNode[];
  /** Ends are indices into `nodes`. */
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly label?: readonly Piece[];
    readonly arrow: boolean;
  }[];
  /** Where it is shown as a table: what to call a node's group, its first line, its other lines and its edges. */
  readonly headings?: readonly string[];
  /** Disjoint frames around nodes. */
  readonly groups?: readonly { readonly label: readonly Piece[]; readonly nodes: readonly number[] }[];
}

export interface GraphNode {
  readonly lines: readonly (readonly Piece[])[];
  readonly tone?: Tone;
  readonly emphasised?: boolean;
}
