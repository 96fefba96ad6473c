import type { Command } from 'commander';
import type { Answer, Request } from '../src/tasks/answer.js';
import { timeoutOption } from './options.js';

export interface SharedOptions {
  readonly logic?: string;
  readonly file?: string;
  readonly json?: boolean;
  readonly latex?: boolean;
  readonly save?: string;
  readonly steps?: boolean;
  readonly contexts?: boolean;
  readonly timeout?: number;
}

export interface ProblemCommand<Options> {
  readonly name: string;
  readonly description: string;
  /** A file is one input, and so are all arguments together, one a line. Otherwise each is a list of problems. */
  readonly whole?: boolean;
  /** The help for `--logic`, where it is not one logic that defaults to K. */
  readonly logicHelp?: string;
  /** Adds its own options, and `--steps` if it has steps to show. */
  options?(command: Command): void;
  /** Should import its task only now, so that other commands start fast. */
  run(request: Request, options: Options): Promise<Answer>;
}

/** The shape that prove, sat, interpolate, uniform, dl and compare share. */
export function problemCommand<Options>(program: Command, definition: ProblemCommand<Options>): void {
  const command = program
    .command(definition.name)
    .description(definition.description)
    .argument('[input...]', 'the input, in quotes; without it, standard input is read')
    .option('-l, --logic <logic>', definition.logicHelp ?? 'the logic (default: K)')
    .option('-f, --file <file>', 'read the input from a file, or with - from standard input');
  definition.options?.(command);
  command
    .addOption(timeoutOption())
    .option('--json', 'print each answer as one line of JSON')
    .option('--contexts', 'write out the formulas that a wide tree shows as dots')
    .option('--latex', 'print LaTeX source')
    .option('--save <file>', 'also write the result: .svg, .png, .tex, .html or .json')
    .action(async (inputs: string[], options: SharedOptions & Options) => {
      const { answerProblems } = await import('./answer.js');
      await answerProblems(definition, inputs, options);
    });
}
