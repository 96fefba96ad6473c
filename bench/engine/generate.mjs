import { Random } from '../../dist/src/base/random.js';

/* Seeded problems in the style of the public suites. Each asks whether a formula is satisfiable. */

const range = (count) => Array.from({ length: count }, (_, index) => index);
const all = (parts) => (parts.length === 0 ? 'true' : `(${parts.join(' & ')})`);
const any = (parts) => `(${parts.join(' | ')})`;
const signed = (isTrue, text) => (isTrue ? text : `~${text}`);

function sample(random, count, bound) {
  const chosen = new Set();
  while (chosen.size < count) chosen.add(random.below(bound));
  return [...chosen];
}

/** Blocks of `width` variables alternate, the last existential. Half of each clause is existential. */
function randomQbf(random, { width, blocks, clauses }) {
  const universal = range(width * blocks).map((variable) => (blocks - Math.floor(variable / width)) % 2 === 0);
  const pick = (kind) => {
    const variables = range(universal.length).filter((variable) => universal[variable] === kind);
    return sample(random, 2, variables.length).map((index) => [variables[index], random.below(2) === 0]);
  };
  return { universal, matrix: range(clauses).map(() => new Map([...pick(true), ...pick(false)])) };
}

const literalOf = (name, variable, value) => signed(value, name(variable));

/** One level for each variable, with both values below a universal one that the matrix mentions. */
function quantifierTree({ universal, matrix }, name) {
  return universal.reduceRight((below, isUniversal, each) => {
    const branches = isUniversal && matrix.some((clause) => clause.has(each));
    return all([branches ? `<>${name(each)} & <>~${name(each)}` : '<>true', `[]${below}`]);
  }, 'true');
}

/** Ladner's translation: each variable keeps its value below its level, and a clause holds at that of its last one. */
function ladner(qbf, name) {
  const at = (variable, text) => '[]'.repeat(variable + 1) + text;
  const kept = (literal, levels) => range(levels).reduce((below) => `[](${literal} & ${below})`, 'true');
  const keeping = [...new Set(qbf.matrix.flatMap((clause) => [...clause.keys()]))].flatMap((each) =>
    [true, false]
      .map((value) => literalOf(name, each, value))
      .map((literal) => at(each, `(${literal} -> ${kept(literal, qbf.universal.length - each - 1)})`)),
  );
  const clauses = qbf.matrix.map((clause) =>
    at(Math.max(...clause.keys()), any([...clause].map(([each, value]) => literalOf(name, each, value)))),
  );
  return all([quantifierTree(qbf, name), ...keeping, ...clauses]);
}

/** Schmidt-Schauß and Smolka's translation: a clause is a chain of boxes, with each literal at its level. */
function schmidtSchauss(qbf, name) {
  const chain = (clause) =>
    range(Math.max(...clause.keys()) + 1).reduceRight(
      (below, each) => (clause.has(each) ? `[](${literalOf(name, each, clause.get(each))} | ${below})` : `[]${below}`),
      'false',
    );
  return all([quantifierTree(qbf, name), ...qbf.matrix.map(chain)]);
}

/** Random modal clauses, after Patel-Schneider and Sebastiani: three literals, about half of them boxed clauses. */
function modalClauses(random, { atoms, depth, clauses }) {
  const clause = (left) => {
    const plain = left === 0 ? 3 : 1 + random.below(2);
    const parts = [
      ...sample(random, plain, atoms).map((atom) => `p${atom}`),
      ...range(3 - plain).map(() => `[]${clause(left - 1)}`),
    ];
    return any(parts.map((part) => signed(random.below(2) === 0, part)));
  };
  return all(range(clauses).map(() => clause(depth)));
}

const qbfShapes = (...kinds) =>
  kinds.flatMap(([width, blocks]) => [10, 20, 30, 40, 50].map((clauses) => ({ width, blocks, clauses })));
const translated = (translate) => (random, shape) => translate(randomQbf(random, shape), (each) => `p${each}`);
/** Each kind is the atoms, the modal depth, and the clauses for an atom, on both sides of the threshold if it is near. */
const clauseShapes = (...kinds) =>
  kinds.flatMap(([atoms, depth, ratios]) => ratios.map((ratio) => ({ atoms, depth, clauses: ratio * atoms })));

const SUITES = {
  'qbf-ladner': ['K', qbfShapes([4, 5], [4, 7], [8, 5]), translated(ladner)],
  'qbf-chains': ['K', qbfShapes([4, 7], [8, 7], [16, 5], [16, 7]), translated(schmidtSchauss)],
  'clauses-K': [
    'K',
    clauseShapes(
      [10, 1, [40, 50, 60, 70, 80]],
      [4, 2, [60, 80, 100, 120, 140]],
      [5, 2, [70, 80, 90, 100, 110]],
      [4, 4, [60, 80, 100, 120, 140]],
    ),
    modalClauses,
  ],
  'clauses-KT': [
    'KT',
    clauseShapes([20, 1, [14, 16, 18, 20, 22]], [10, 2, [16, 20, 24, 28, 32]], [6, 4, [15, 20, 25, 30, 35]]),
    modalClauses,
  ],
  'clauses-S5': [
    'S5',
    clauseShapes([20, 1, [14, 16, 18, 20, 22]], [10, 2, [12, 16, 20, 24, 28]], [10, 4, [8, 12, 16, 20, 24]]),
    modalClauses,
  ],
};

/** Each problem is the negation of a generated formula, so that `prove` decides its satisfiability. */
export function generatedFamilies() {
  return Object.entries(SUITES).map(([name, [logic, shapes, generate]]) => ({
    name,
    logic,
    problems: shapes.map((shape, seed) => ({
      name: Object.values(shape).join('-'),
      input: `~${generate(new Random(seed + 1), shape)}`,
    })),
  }));
}
