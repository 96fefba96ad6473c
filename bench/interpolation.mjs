import { Random } from '../dist/src/base/random.js';
import { interpolate, uniform } from '../dist/src/index.js';
import { parseFormula } from '../dist/src/syntax/parse.js';
import { peakMegabytes, readJsonLines, sharedPath, timed } from './measure.mjs';

const UNIFORM_LOGICS = ['K', 'KD', 'E', 'M', 'EN', 'MN', 'MC', 'K5', 'KD5', 'K45', 'KD45', 'KB5', 'S5'];
const PER_LOGIC = 100;

function randomFormula(random, size) {
  if (size <= 1) return random.pick(['p', 'p', 'q', 'r']);
  if (size === 2 || random.below(2) === 0) return random.pick(['~', '[]', '<>']) + randomFormula(random, size - 1);
  const left = 1 + random.below(size - 2);
  const connective = random.pick(['&', '&', '|', '|', '->', '->', '<->']);
  return `(${randomFormula(random, left)} ${connective} ${randomFormula(random, size - 1 - left)})`;
}

function sizeOf({ interpolant, input, verdict }) {
  if (typeof interpolant !== 'string') throw new Error(`No interpolant for ${input}: ${verdict}`);
  return parseFormula(interpolant).size;
}

const list = (count, item, connective) => Array.from({ length: count }, (_, i) => item(i)).join(` ${connective} `);

/** Valid implications with 50 boxes on each side. */
const LARGE = {
  conjunctions: [list(50, (i) => `[](a${i} & p${i})`, '&'), list(50, (i) => `[](p${i} | b${i})`, '&')],
  clauses: [
    list(25, (i) => `([](a & p${i}) | [](a & q${i}))`, '&'),
    list(25, (i) => `([](p${i} | b) | [](q${i} | b))`, '&'),
  ],
  nested: [
    `${list(50, (i) => `[](a${i} & (p${i} |`, '')} q${'))'.repeat(50)}`,
    `${list(50, (i) => `[](b${i} | (p${i} |`, '')} q${'))'.repeat(50)}`,
  ],
};

function uniformRows() {
  const random = new Random(1);
  const runs = UNIFORM_LOGICS.map((logic) =>
    Array.from({ length: PER_LOGIC }, () => {
      const [forget, quantifier] = [random.pick(['p', '+p', '-p']), random.pick(['forall', 'exists'])];
      return uniform({ logic, forget, quantifier, input: randomFormula(random, 10 + random.below(5)) });
    }),
  );
  const slowest = Math.max(...runs.map((answers) => answers.reduce((sum, { ms }) => sum + ms, 0) / PER_LOGIC));
  const short = runs.flat().filter((answer) => sizeOf(answer) <= 30).length / runs.flat().length;
  return [
    { what: 'uniform, 10 to 14 symbols: mean in the slowest logic', value: slowest, unit: 'ms', atMost: 50 },
    { what: 'uniform interpolants of at most 30 symbols', value: 100 * short, unit: '%', atLeast: 95 },
  ];
}

function caseRows() {
  const path = sharedPath('cases/craig.jsonl');
  if (!path) return [];
  const { value: answers, seconds } = timed(() => readJsonLines(path).map((request) => interpolate(request)));
  const sizes = answers.map(sizeOf).sort((a, b) => a - b);
  return [
    { what: 'interpolate, shared cases: mean', value: (1000 * seconds) / sizes.length, unit: 'ms' },
    { what: 'interpolate, shared cases: median size', value: sizes[sizes.length >> 1], unit: 'symbols', atMost: 3 },
  ];
}

function largeRows() {
  return ['M', 'K'].flatMap((logic) =>
    Object.entries(LARGE).map(([shape, [premise, conclusion]]) => {
      const { seconds } = timed(() => sizeOf(interpolate({ logic, input: `${premise} => ${conclusion}` })));
      return { what: `interpolate in ${logic}, 50 boxes a side: ${shape}`, value: seconds, unit: 's', atMost: 2 };
    }),
  );
}

export default function interpolation() {
  const rows = [...caseRows(), ...uniformRows(), ...largeRows()];
  return [...rows, { what: 'interpolation: peak memory', value: peakMegabytes(), unit: 'MB', atMost: 500 }];
}
