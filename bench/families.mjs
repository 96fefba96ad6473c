import { EVIDENCE, race, report, VERDICT, where } from './engine/race.mjs';
import { peakMegabytes, readJsonLines, sharedPath } from './measure.mjs';

const SECONDS = 2;

/** A problem's id is its family's name and then its size. */
function readFamilies(path) {
  const families = new Map();
  for (const { id, logic, input, expect } of readJsonLines(path)) {
    const [, name, size] = /^(.*)-(\d+)$/.exec(id);
    if (!families.has(name)) families.set(name, { name, logic, problems: [] });
    families.get(name).problems.push({ name: Number(size), input, expect });
  }
  return [...families.values()];
}

export default async function benchmark() {
  const path = sharedPath('benchmarks/families.jsonl');
  if (!path) return [];
  const families = readFamilies(path);
  const entrants = [EVIDENCE, VERDICT];
  const results = race(families, entrants, SECONDS);
  const memory = { what: 'peak memory', value: peakMegabytes(), unit: 'MB', atMost: 2048 };
  await report('families', 'Non-normal and Euclidean families', { families, entrants, results });
  const checked = where(results, { runner: EVIDENCE.name });
  const time = ({ name }, size) => where(checked, { family: name, problem: size })[0]?.seconds ?? SECONDS;
  const worst = (measure) => Math.max(...families.map(measure));
  const total = families.flatMap(({ problems }) => problems).length;
  return [
    { what: `families at ${SECONDS} s, evidence checked`, value: checked.length, unit: `of ${total}`, atLeast: total },
    { what: 'slowest of size 1,000', value: worst((family) => time(family, 1000)), unit: 's' },
    {
      what: 'greatest growth from size 100 to 1,000',
      value: worst((family) => time(family, 1000) / time(family, 100)),
      unit: 'times',
    },
    memory,
  ];
}
