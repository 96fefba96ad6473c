import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../dist/src/base/random.js';
import { measureCommand } from './measure.mjs';

/** Random 3-clauses under a diamond, at the ratio where they are hardest. */
function hardProblem(random, id) {
  const literal = () => `${random.pick(['', '~'])}p${random.below(190)}`;
  const clauses = Array.from({ length: 810 }, () => `(${literal()} | ${literal()} | ${literal()})`);
  return { id, op: 'sat', logic: 'K', input: `<>(${clauses.join(' & ')})`, evidence: false };
}

function smallProblem(random, id) {
  const part = () =>
    `${random.pick(['[]', '<>', '~[]'])}(${random.pick([...'pqr'])} ${random.pick(['&', '|'])} p${id % 50})`;
  return { id, op: 'prove', logic: random.pick(['E', 'MC', 'KD', 'S5']), input: `${part()} & ${part()} -> ${part()}` };
}

function runBatch(count, problem, jobs) {
  const folder = mkdtempSync(join(tmpdir(), 'modalab-'));
  try {
    const [file, out, random] = [join(folder, 'in.jsonl'), join(folder, 'out.jsonl'), new Random(1)];
    writeFileSync(file, Array.from({ length: count }, (_, id) => JSON.stringify(problem(random, id))).join('\n'));
    const measured = measureCommand(['batch', file, '--jobs', String(jobs), '--resume', out]);
    const answers = readFileSync(out, 'utf8').trim().split('\n');
    if (answers.length !== count || answers.some((line) => /"verdict":"(unknown|error)"/.test(line))) {
      throw new Error('The batch was not answered whole.');
    }
    return measured;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default function benchmark() {
  const [one, two] = [1, 2].map((jobs) => runBatch(100, hardProblem, jobs));
  const many = runBatch(100_000, smallProblem, 2);
  return [
    { what: '100 hard problems, one job', value: one.seconds, unit: 's' },
    { what: 'speed with two jobs', value: one.seconds / two.seconds, unit: 'times', atLeast: 1.6 },
    { what: '100,000 small problems with evidence, two jobs', value: many.seconds, unit: 's' },
    { what: 'their peak memory', value: many.megabytes, unit: 'MB', atMost: 1000 },
  ];
}
