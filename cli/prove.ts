import type { Command } from 'commander';
import type { ProveRequest } from '../src/tasks/proof-answer.js';
import { collect } from './options.js';
import { problemCommand } from './problem.js';

type Options = Pick<ProveRequest, 'calculus' | 'semantics' | 'assume' | 'evidence'>;

const DESCRIPTIONS = {
  prove: 'derive a formula or sequent, or find a countermodel',
  sat: 'find a model of a formula, or refute it',
};

export function register(program: Command): void {
  for (const name of ['prove', 'sat'] as const) {
    problemCommand<Options>(program, {
      name,
      description: DESCRIPTIONS[name],
      options: (command) =>
        command
          .option('-c, --calculus <name>', "run that paper's own search")
          .option('--semantics <kind>', 'the kind of model: kripke, bi-neighbourhood or neighbourhood')
          .option('--assume <formula>', 'a global assumption; may be repeated', collect)
          .option('--no-evidence', 'give the verdict alone, unchecked')
          .option('--steps', 'show the search growing'),
      async run(request, { calculus, semantics, assume, evidence }) {
        const tasks = await import('../src/tasks/prove.js');
        return tasks[name]({ ...request, calculus, semantics, assume, evidence });
      },
    });
  }
}
