import type { Command } from 'commander';
import { clip, InputError, printable } from '../src/base/errors.js';
import { toJson } from '../src/base/json.js';
import { timeoutOption } from './options.js';
import { print, printNote, recordVerdict, reportError } from './output.js';

async function checkFile(path: string, options: { json?: boolean; timeout?: number }): Promise<void> {
  const { readText } = await import('../src/host/files.js');
  const { checkSaved, savedAnswers } = await import('../src/tasks/saved.js');
  (await import('../src/host/memory.js')).watchMemory();
  const answers = savedAnswers(readText(path));
  let unchecked = 0;
  for (const [index, saved] of answers.entries()) {
    try {
      const answer = checkSaved(saved, options.timeout);
      if (!answer) {
        unchecked++;
        continue;
      }
      recordVerdict(answer.verdict);
      const label = answers.length > 1 ? `${clip(typeof saved.id === 'string' ? saved.id : String(index + 1))}: ` : '';
      await print(options.json ? toJson(answer) : printable(`${label}${answer.verdict}. ${answer.reason ?? ''}`));
    } catch (error) {
      reportError(error);
    }
  }
  if (unchecked === answers.length)
    throw new InputError('The file holds no derivation, model or certificate to check.');
  if (unchecked === 0) return;
  printNote(`${unchecked} of the ${answers.length} results hold no evidence, and were not checked.`);
}

export function register(program: Command): void {
  program
    .command('check')
    .description('verify a saved result again, with no search')
    .argument('<file>', 'what --save FILE.json, --json or batch wrote')
    .addOption(timeoutOption())
    .option('--json', 'print each answer as one line of JSON')
    .action(checkFile);
}
