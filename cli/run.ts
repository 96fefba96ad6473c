import type { Command } from 'commander';
import type { RunOptions } from '../kernel/notebook/run.js';

export function register(program: Command): void {
  program
    .command('run')
    .description('execute a notebook, with no Jupyter or Python')
    .argument('<notebook>', 'an .ipynb file')
    .option('-o, --out <file>', 'the .html page or .ipynb notebook to write (default: a page beside the notebook)')
    .option('--keep-going', 'run the remaining cells after one fails')
    .action(async (notebook: string, options: RunOptions) => {
      const { runNotebook } = await import('../kernel/notebook/run.js');
      if (!(await runNotebook(notebook, options))) process.exitCode = 1;
    });
}
