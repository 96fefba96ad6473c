import type { Command } from 'commander';
import { collect } from './options.js';
import { problemCommand } from './problem.js';

interface Options {
  readonly steps?: boolean;
  readonly raw?: boolean;
}

function sharedOptions(command: Command): Command {
  return command.option('--steps', 'show the construction').option('--raw', 'also give the interpolant unsimplified');
}

export function register(program: Command): void {
  problemCommand<Options>(program, {
    name: 'interpolate',
    description: 'find a Craig–Lyndon interpolant of A -> B, or of a sequent split by ";"',
    options: sharedOptions,
    async run(request, { steps, raw }) {
      const { interpolate } = await import('../src/tasks/interpolate.js');
      return interpolate({ ...request, steps, raw });
    },
  });
  problemCommand<Options & { forget: string[]; exists?: boolean }>(program, {
    name: 'uniform',
    description: 'find the uniform interpolant of a formula, forgetting atoms or literals',
    options: (command) =>
      sharedOptions(command)
        .requiredOption(
          '--forget <atoms>',
          'p, or +p or -p for one polarity; several with commas, or repeated',
          collect,
        )
        .option('--exists', 'give the strongest consequence, not the weakest premise'),
    async run(request, { steps, raw, forget, exists }) {
      const { uniform } = await import('../src/tasks/uniform.js');
      return uniform({ ...request, steps, raw, forget, quantifier: exists ? 'exists' : 'forall' });
    },
  });
}
