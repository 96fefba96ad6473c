import { InvalidArgumentError, type Command } from 'commander';
import type { BatchOptions, Shard } from './batch/run.js';

const MAX_JOBS = 1024;

function parseJobs(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_JOBS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_JOBS}.`);
}

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 1/4.');
}

export function register(program: Command): void {
  program
    .command('batch')
    .description('answer JSON Lines requests, one answer a line, in order')
    .argument('[file]', 'the requests; without it, standard input is read')
    .option('-j, --jobs <n>', 'the number of worker threads', parseJobs, 1)
    .option('--shard <i/n>', 'answer only every Nth request, starting with the Ith', parseShard)
    .option('--resume <out>', 'add to this file the answers that it lacks')
    .action(async (file: string | undefined, options: BatchOptions) => {
      const { runBatch } = await import('./batch/run.js');
      await runBatch(file, options);
    });
}
