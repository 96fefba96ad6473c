import { Random } from '../dist/src/base/random.js';
import { dl } from '../dist/src/index.js';
import { CUBE } from '../dist/src/logics/logic.js';
import { peakMegabytes, timed } from './measure.mjs';

const INCLUSIONS = 1000;
const BOXED = 20;
const NAMES = 400;
const CHAIN = 60;

/**
 * A cycle of existentials through all the names, so that every model is large, and random inclusions of the shapes that
 * ontologies have. All are true of an element that is in every A, in no B, and is its own successor.
 */
export function knowledgeBase(seed) {
  const random = new Random(seed);
  const A = () => `A${random.below(NAMES)}`;
  const B = () => `B${random.below(NAMES / 10)}`;
  const role = () => random.pick(['r', 's', 't']);
  const shapes = [
    () => `${A()} <= ${A()}`,
    () => `${A()} <= exists ${role()}.${A()}`,
    () => `${A()} <= exists ${role()}.(${A()} & ${A()})`,
    () => `${A()} <= forall ${role()}.${A()}`,
    () => `${A()} <= ${B()} | ${A()}`,
    () => `${A()} & ${A()} <= ${A()}`,
    () => `${A()} & ${B()} <= Bottom`,
    () => `exists ${role()}.${A()} <= ${A()}`,
  ];
  const lines = Array.from({ length: INCLUSIONS }, (_, index) =>
    index < NAMES ? `A${index} <= exists r.A${(index + 1) % NAMES}` : random.pick(shapes)(),
  );
  for (let index = 0; index < BOXED; index++)
    lines.push(`[1](C${index} <= exists r.C${(index + 1) % BOXED} & D${index})`);
  return lines.join('\n');
}

/** Random mixes of ⊔, ∃ and ∀ over `names` names, as inclusions or as cyclic definitions, and some boxes. */
export function mixedKnowledgeBase(seed, names, relation = '<=') {
  const random = new Random(seed);
  const A = () => `A${random.below(names)}`;
  const role = () => `r${random.below(5)}`;
  const shapes = [
    () => A(),
    () => `exists ${role()}.${A()}`,
    () => `exists ${role()}.(${A()} & ${A()})`,
    () => `${A()} | ${A()}`,
    () => `forall ${role()}.${A()}`,
  ];
  const lines = Array.from({ length: INCLUSIONS }, () => `${A()} ${relation} ${random.pick(shapes)()}`);
  for (let index = 0; index < BOXED; index++) lines.push(`[1](A${index} <= exists r.A${index + BOXED})`);
  for (let index = 0; index < BOXED / 2; index++) lines.push(`A${3 * index} <= [1]A${index + 50}`);
  return lines.join('\n');
}

const MIXED_QUERIES = {
  satisfiable: '~(A0 <= Bottom)\n~[1](A1 <= B)',
  unsatisfiable: `~(A0 <= Bottom)\n~[1](~exists r.A${BOXED + 1} <= ~A1)`,
};

/** The unsatisfiable query needs both a long way round the cycle and the modal rule. */
export const QUERIES = {
  satisfiable: '~(A0 <= Bottom)\n~[1](C0 <= D1)\n~[1](C1 <= exists r.C0)',
  unsatisfiable: `~(A0 <= ${'exists r.'.repeat(CHAIN)}A${CHAIN}) | ~[1](~D0 | forall r.~C1 <= ~C0)`,
};

function secondsFor(logic, input, expected) {
  const { value, seconds } = timed(() => dl({ logic, input }));
  if (value.verdict !== expected) throw new Error(`In ${logic} the ${expected} query is ${value.verdict}.`);
  if (value.clash?.minimal === false) throw new Error(`In ${logic} the clashing lines are not shown to be minimal.`);
  return seconds;
}

export default function description() {
  const input = knowledgeBase(1);
  const rows = CUBE.flatMap((logic) =>
    Object.entries(QUERIES).map(([expected, query]) => {
      const value = secondsFor(logic, `${input}\n${query}`, expected);
      return { what: `1,020 inclusions in ${logic}, ${expected}`, value, unit: 's', atMost: 2 };
    }),
  );
  const mixes = {
    'mixed inclusions on 500 names': mixedKnowledgeBase(1, 500),
    'mixed inclusions on 100 names': mixedKnowledgeBase(1, 100),
    'cyclic definitions': mixedKnowledgeBase(1, 1000, '=='),
  };
  for (const [name, mix] of Object.entries(mixes)) {
    for (const [expected, query] of Object.entries(MIXED_QUERIES)) {
      const value = Math.max(...CUBE.map((logic) => secondsFor(logic, `${mix}\n${query}`, expected)));
      rows.push({ what: `1,000 ${name}, ${expected}, slowest logic`, value, unit: 's', atMost: 2 });
    }
  }
  rows.push({ what: 'peak memory over those queries', value: peakMegabytes(), unit: 'MB', atMost: 500 });
  const { value, seconds } = timed(() => dl({ logic: 'K', input, classify: true }));
  if (!value.hierarchy) throw new Error(`Classification ended as ${value.verdict}.`);
  return [...rows, { what: 'classifying the same knowledge base', value: seconds, unit: 's' }];
}
