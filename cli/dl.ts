import type { Command } from 'commander';
import type { DlRequest } from '../src/tasks/dl-question.js';
import { problemCommand } from './problem.js';

type Options = Pick<DlRequest, 'domains' | 'asPublished' | 'entails' | 'classify' | 'evidence'>;

export function register(program: Command): void {
  problemCommand<Options>(program, {
    name: 'dl',
    description: 'decide a knowledge base of modal description logic, one formula a line',
    whole: true,
    options: (command) =>
      command
        .option('--entails <formula>', 'ask whether the knowledge base entails this')
        .option('--classify', 'show the subsumption hierarchy of the concept names')
        .option('--domains <kind>', 'varying (the default) or constant')
        .option('--as-published', "run the paper's modal rule, which closes on some satisfiable formulas")
        .option('--no-evidence', 'give the verdict alone')
        .option('--steps', 'show a closed tableau growing'),
    async run(request, { domains, asPublished, entails, classify, evidence }) {
      const { dl } = await import('../src/tasks/dl.js');
      return dl({ ...request, domains, asPublished, entails, classify, evidence });
    },
  });
}
