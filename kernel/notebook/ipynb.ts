import { InputError } from '../../src/base/errors.js';
import type { Failure, MimeData } from '../session/protocol.js';

/** nbformat keeps text as one string or as a list of lines. */
type Text = string | string[];

export type CellOutput =
  | { output_type: 'stream'; name: string; text: Text }
  | { output_type: 'display_data' | 'execute_result'; data: MimeData; metadata: MimeData; execution_count?: number }
  | ({ output_type: 'error' } & Failure);

export interface Cell {
  cell_type: string;
  source: Text;
  metadata?: { tags?: unknown; execution?: unknown };
  attachments?: Record<string, Record<string, Text>>;
  execution_count?: number | null;
  outputs?: CellOutput[];
}

export interface Notebook {
  cells: Cell[];
  metadata: { kernelspec?: { name?: string; language?: string }; language_info?: unknown };
  nbformat: number;
  nbformat_minor: number;
}

export function joined(text: Text): string {
  return typeof text === 'string' ? text : text.join('');
}

export function parseNotebook(text: string, name: string): Notebook {
  const refuse = (why: string): never => {
    throw new InputError(`${name} is not a Jupyter notebook: ${why}.`);
  };
  let notebook: Partial<Notebook> | null = null;
  try {
    notebook = JSON.parse(text);
  } catch (error) {
    refuse(text.trim() === '' ? 'it is empty' : `it is not JSON (${(error as Error).message})`);
  }
  if (typeof notebook?.nbformat === 'number' && notebook.nbformat !== 4) {
    throw new InputError(`${name} has notebook format ${notebook.nbformat}. Save it in Jupyter to get format 4.`);
  }
  if (!notebook || !Array.isArray(notebook.cells)) return refuse('it has no list of cells');
  const broken = notebook.cells.findIndex((cell) => typeof cell?.cell_type !== 'string' || !isText(cell.source));
  if (broken >= 0) refuse(`cell ${broken + 1} lacks a type or a source`);
  const { cells, metadata, nbformat_minor = 4 } = notebook;
  return { cells, metadata: { ...metadata }, nbformat: 4, nbformat_minor };
}

function isText(value: unknown): value is Text {
  return typeof value === 'string' || (Array.isArray(value) && value.every((line) => typeof line === 'string'));
}

/** The file as Jupyter itself writes it (sorted keys, text as lines), so that saving it there changes nothing. */
export function printNotebook(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => ({
    metadata: {},
    ...cell,
    source: lines(cell.source),
    outputs: cell.outputs?.map(splitOutput),
  }));
  return `${JSON.stringify({ ...notebook, cells }, sortKeys, 1)}\n`;
}

function lines(text: Text): string[] {
  return joined(text)
    .split(/(?<=\n)/)
    .filter(Boolean);
}

function splitOutput(output: CellOutput): CellOutput {
  if (output.output_type === 'stream') return { ...output, text: lines(output.text) };
  if (output.output_type === 'error') return output;
  const data = Object.entries(output.data).map(([type, value]) => {
    const isLines = typeof value === 'string' && (type.startsWith('text/') || type === 'image/svg+xml');
    return [type, isLines ? lines(value) : value];
  });
  return { ...output, data: Object.fromEntries(data) };
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1)));
}
