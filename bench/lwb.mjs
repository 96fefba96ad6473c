import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { splitProblems } from '../dist/src/syntax/problems.js';
import { EVIDENCE, race, report, runners, VERDICT, where } from './engine/race.mjs';
import { peakMegabytes, sharedPath } from './measure.mjs';

const SECONDS = 2;
const TARGETS = { K: 350, KT: 315 };
const QUICK_SIZES = 8;

/** The Logics Workbench suite of Balsiger, Heuerding and Schwendimann: `_p` files are valid and `_n` files are not. */
function readFamily(folder, file, quick) {
  const expect = file.endsWith('_p.txt') ? 'valid' : 'invalid';
  const problems = splitProblems(readFileSync(join(folder, file), 'utf8'))
    .slice(0, quick ? QUICK_SIZES : undefined)
    .map(({ input }, index) => ({ name: index + 1, input, expect }));
  return { name: file.replace('.txt', ''), logic: file.split('_')[0].toUpperCase(), problems, growing: true };
}

export default async function benchmark({ peer, quick }) {
  const folder = sharedPath('benchmarks/lwb');
  if (!folder) return [];
  const families = readdirSync(folder).map((file) => readFamily(folder, file, quick));
  const entrants = runners(peer);
  const results = race(families, entrants, SECONDS);
  const memory = { what: 'peak memory', value: peakMegabytes(), unit: 'MB', atMost: 2048 };
  await report('lwb', 'Logics Workbench, K and KT', { families, entrants, results });
  const counts = Object.entries(TARGETS).flatMap(([logic, target]) => {
    const total = where(families, { logic }).flatMap(({ problems }) => problems).length;
    const solved = ({ name }) => where(results, { logic, runner: name }).length;
    const least = new Map([
      [VERDICT, Math.min(target, total)],
      [EVIDENCE, Math.ceil(0.95 * solved(VERDICT))],
    ]);
    return entrants.map((runner) => ({
      what: `LWB ${logic} at ${SECONDS} s, ${runner.name}`,
      value: solved(runner),
      unit: `of ${total}`,
      atLeast: least.get(runner),
    }));
  });
  return [...counts, memory];
}
