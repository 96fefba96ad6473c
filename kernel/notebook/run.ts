import { existsSync, statSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { InputError } from '../../src/base/errors.js';
import { readText, writeAtomically } from '../../src/host/files.js';
import { Session } from '../session/session.js';
import { executeNotebook, type FailedCell } from './execute.js';
import { parseNotebook, printNotebook, type Notebook } from './ipynb.js';

export interface RunOptions {
  out?: string;
  keepGoing?: boolean;
}

/** Executes a notebook in its own folder, as Jupyter does, writes the result, and says whether every cell succeeded. */
export async function runNotebook(path: string, { out, keepGoing = false }: RunOptions): Promise<boolean> {
  const notebook = parseNotebook(readText(path), path);
  const target = targetOf(path, out);
  const folder = dirname(resolve(path));
  const language = notebook.metadata.kernelspec?.language ?? 'typescript';

  const failed = await executeIn(folder, notebook, keepGoing);
  for (const { position, traceback } of failed)
    console.error(`Cell ${position} of ${path} failed:\n${traceback.join('\n')}`);
  if (failed.length > 0 && !/^(type|java)script$/i.test(language)) {
    console.error("This notebook was saved for another kernel. modalab's cells are magics and TypeScript.");
  }
  const stopped = failed.some(({ ename }) => !keepGoing || ename === 'Interrupted');
  if (stopped && existsSync(target)) {
    console.error(`${target} is left as it was. With --keep-going it is written in spite of errors.`);
    return false;
  }
  const page = isNotebook(target) ? undefined : await import('./page.js');
  writeAtomically(target, page ? page.renderPage(notebook, basename(path), folder) : printNotebook(notebook));
  console.log(`Wrote ${target}`);
  return failed.length === 0;
}

function isNotebook(path: string): boolean {
  return extname(path).toLowerCase() === '.ipynb';
}

/** Refuses a bad target before the cells take their time. */
function targetOf(path: string, out: string | undefined): string {
  const target = resolve(out ?? `${path.replace(/\.ipynb$/i, '')}.html`);
  if (!/\.(ipynb|html?)$/i.test(target)) throw new InputError(`--out needs an .html or .ipynb file, not ${out}.`);
  if (existsSync(target) && statSync(target).isDirectory())
    throw new InputError(`Cannot write ${target}: it is a folder.`);
  return target;
}

async function executeIn(folder: string, notebook: Notebook, keepGoing: boolean): Promise<FailedCell[]> {
  process.chdir(folder);
  const session = new Session();
  const interrupt = (): void => session.interrupt();
  const status = (text: string): void => void (process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`));
  process.on('SIGINT', interrupt);
  try {
    const onCell = (position: number): void => status(`Running cell ${position} of ${notebook.cells.length}`);
    return await executeNotebook(notebook, session, { keepGoing, onCell });
  } finally {
    status('');
    process.off('SIGINT', interrupt);
    session.close();
  }
}
