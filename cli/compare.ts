import type { Command } from 'commander';
import type { CompareRequest } from '../src/tasks/compare.js';
import { collect } from './options.js';
import { problemCommand } from './problem.js';

export function register(program: Command): void {
  problemCommand<Pick<CompareRequest, 'logics' | 'assume' | 'evidence'>>(program, {
    name: 'compare',
    description: 'decide formulas in several logics, and find the weakest that prove each',
    whole: true,
    logicHelp: 'logics between commas, or cube, extensions, euclidean, all (default: cube)',
    options: (command) =>
      command
        .option('--logics <logics>', 'the same as --logic')
        .option('--assume <formula>', 'a global assumption; may be repeated', collect)
        .option('--no-evidence', 'give the verdicts alone, unchecked'),
    async run(request, { logics, assume, evidence }) {
      const { compare } = await import('../src/tasks/compare.js');
      return compare({ ...request, logics, assume, evidence });
    },
  });
}
