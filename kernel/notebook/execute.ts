import { KERNELSPEC_INFO, LANGUAGE_INFO } from '../package.js';
import type { Failure, Output } from '../session/protocol.js';
import type { Session } from '../session/session.js';
import { joined, type Cell, type CellOutput, type Notebook } from './ipynb.js';

export interface FailedCell extends Failure {
  /** Its place among all the cells, from 1. */
  position: number;
}

export interface ExecuteOptions {
  keepGoing: boolean;
  onCell(position: number): void;
}

/** Runs the code cells in order, and replaces their outputs. Honours nbclient's two tags. */
export async function executeNotebook(
  notebook: Notebook,
  session: Session,
  options: ExecuteOptions,
): Promise<FailedCell[]> {
  Object.assign(notebook.metadata, { kernelspec: KERNELSPEC_INFO, language_info: LANGUAGE_INFO });
  const codeCells = [...notebook.cells.entries()].filter(([, cell]) => cell.cell_type === 'code');
  for (const [, cell] of codeCells) {
    Object.assign(cell, { execution_count: null, outputs: [] });
    delete cell.metadata?.execution;
  }
  if (codeCells.some(([, cell]) => /^[^%\s#]/.test(joined(cell.source)))) session.warm();

  const failed: FailedCell[] = [];
  let count = 0;
  for (const [index, cell] of codeCells) {
    const code = joined(cell.source);
    if (code.trim() === '' || hasTag(cell, 'skip-execution')) continue;
    options.onCell(index + 1);
    cell.execution_count = ++count;
    const failure = await session.execute(code, (output) => record(cell, output));
    if (!failure) continue;
    cell.outputs!.push({ output_type: 'error', ...failure });
    const interrupted = failure.ename === 'Interrupted';
    if (hasTag(cell, 'raises-exception') && !interrupted) continue;
    failed.push({ ...failure, position: index + 1 });
    if (!options.keepGoing || interrupted) break;
  }
  return failed;
}

function hasTag(cell: Cell, tag: string): boolean {
  return Array.isArray(cell.metadata?.tags) && cell.metadata.tags.includes(tag);
}

/** Drops progress reports and joins printed text, both of which depend on timing, so that two runs give one file. */
function record(cell: Cell, output: Output): void {
  const outputs = cell.outputs as CellOutput[];
  if (output.type === 'stream') {
    const last = outputs.at(-1);
    if (last?.output_type === 'stream' && last.name === output.name) last.text += output.text;
    else outputs.push({ output_type: 'stream', name: output.name, text: output.text });
  } else if (output.type === 'execute_result') {
    const { data, metadata } = output;
    outputs.push({ output_type: 'execute_result', data, metadata, execution_count: cell.execution_count! });
  } else if (output.type === 'display_data' && !output.transient) {
    outputs.push({ output_type: 'display_data', data: output.data, metadata: output.metadata });
  }
}
