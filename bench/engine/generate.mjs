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

/** Ladner's translation: a tree of assignments, each variable keeping its value once it is chosen. */
function ladner({ universal, matrix }, name) {
  const layers = range(universal.length + 1).map((depth) => {
    const kept = range(depth).flatMap((each) =>
      [true, false].map((value) => `(${signed(value, name(each))} -> []${signed(value, name(each))})`),
    );
    if (depth === universal.length) {
      return all(matrix.map((clause) => any([...clause].map(([each, value]) => signed(value, name(each))))));
    }
    const choices = [true, false].map((value) => `<>${signed(value, name(depth))}`);
    return all([universal[depth] ? all(choices) : any(choices), ...kept]);
  });
  return all(layers.map((layer, depth) => '[]'.repeat(depth) + layer));
}

/** Schmidt-Schauß and Smolka's translation: one atom, and one chain of boxes for each clause. */
function schmidtSchauss({ universal, matrix }) {
  const tree = universal.reduceRight(
    (below, isUniversal) => all([isUniversal ? '<>p & <>~p' : '(<>p | <>~p)', `[]${below}`]),
    'true',
  );
  const chain = (clause) =>
    range(universal.length).reduceRight(
      (below, each) => (clause.has(each) ? `[](${signed(clause.get(each), 'p')} | ${below})` : `[]${below}`),
      'false',
    );
  return all([tree, ...matrix.map(chain)]);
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

const QBF_SHAPES = [4, 8].flatMap((width) =>
  [4, 6].flatMap((blocks) => [10, 20, 30, 40, 50].map((clauses) => ({ width, blocks, clauses }))),
);
/** Each kind is the atoms, the modal depth, and the clauses for an atom, on both sides of the threshold if it is near. */
const clauseShapes = (...kinds) =>
  kinds.flatMap(([atoms, depth, ratios]) => ratios.map((ratio) => ({ atoms, depth, clauses: ratio * atoms })));

const SUITES = {
  'qbf-ladner': ['K', QBF_SHAPES, (random, shape) => ladner(randomQbf(random, shape), (each) => `p${each}`)],
  'qbf-one-atom': ['K', QBF_SHAPES, (random, shape) => schmidtSchauss(randomQbf(random, shape))],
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
