import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, fromLines, scratchFolder, toLines } from '../support/command.js';

test('shards under GNU parallel answer each request once', () => {
  const cwd = scratchFolder();
  const requests = Array.from({ length: 50 }, (_, id) => ({ id, logic: 'KT', input: `[]p${id} -> p${id % 2}` }));
  writeFileSync(join(cwd, 'problems.jsonl'), toLines(requests));
  const command = [
    process.execPath,
    COMMAND,
    'batch',
    'problems.jsonl',
    '--shard',
    '{}/4',
    '--resume',
    'answers-{}.jsonl',
  ];
  const shards = ['1', '2', '3', '4'];
  execFileSync('parallel', ['--quote', ...command, ':::', ...shards], { cwd });
  const answers = shards.flatMap((shard) => fromLines(readFileSync(join(cwd, `answers-${shard}.jsonl`), 'utf8')));
  expect(answers.sort((first, second) => first.id - second.id).map(({ id, verdict }) => [id, verdict])).toEqual(
    requests.map(({ id }) => [id, id < 2 ? 'valid' : 'invalid']),
  );
});
