import { CALCULI } from '../dist/src/calculi/table.js';
import { prove } from '../dist/src/index.js';
import { parseLogic } from '../dist/src/logics/logic.js';
import { peakMegabytes, readJsonLines, runCommand, sharedPath, timed } from './measure.mjs';

function requireRight(answers, cases) {
  const wrong = cases.find((request, index) => answers[index]?.verdict !== request.expect);
  if (wrong) throw new Error(`${wrong.id} was not answered rightly.`);
}

export default function benchmark() {
  const [neighbourhood, relational] = ['neighbourhood', 'relational'].map((name) => sharedPath(`cases/${name}.jsonl`));
  if (!neighbourhood || !relational) return [];
  const batch = timed(() => runCommand(['batch', neighbourhood]));
  requireRight(batch.value.trim().split('\n').map(JSON.parse), readJsonLines(neighbourhood));
  const all = [neighbourhood, relational].flatMap(readJsonLines);
  const rows = CALCULI.map((calculus) => {
    const cases = all.filter(({ logic }) => calculus.covers(parseLogic(logic)));
    const ask = (request) => ({ verdict: prove({ ...request, calculus: calculus.name }).verdict });
    const { value, seconds } = timed(() => cases.map(ask));
    requireRight(value, cases);
    const what = `${calculus.name}: mean of ${cases.length} cases, with evidence`;
    return { what, value: (1000 * seconds) / cases.length, unit: 'ms', atMost: 20 };
  });
  return [
    { what: 'modalab batch on the neighbourhood cases', value: batch.seconds, unit: 's', atMost: 30 },
    ...rows,
    { what: 'peak memory of all calculi', value: peakMegabytes(), unit: 'MB', atMost: 500 },
  ];
}
