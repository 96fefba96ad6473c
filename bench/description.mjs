import { Random } from '../dist/src/base/random.js';
import { dl } from '../dist/src/index.js';
import { CUBE } from '../dist/src/logics/logic.js';
import { peakMegabytes, timed } from './measure.mjs';

const INCLUSIONS = 1000;
const BOXED = 20;
const NAMES = 400;
const CHAIN = 20;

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

/** The unsatisfiable query needs both a long way round the cycle and the modal rule. */
export const QUERIES = {
  satisfiable: '~(A0 <= Bottom)\n~[1](C0 <= D1)\n~[1](C1 <= exists r.C0)',
  unsatisfiable: `~(A0 <= ${'exists r.'.repeat(CHAIN)}A${CHAIN}) | ~[1](~D0 | forall r.~C1 <= ~C0)`,
};

export default function description() {
  const input = knowledgeBase(1);
  const rows = CUBE.flatMap((logic) =>
    Object.entries(QUERIES).map(([expected, query]) => {
      const { value, seconds } = timed(() => dl({ logic, input: `${input}\n${query}` }));
      if (value.verdict !== expected) throw new Error(`In ${logic} the ${expected} query is ${value.verdict}.`);
      return { what: `1,020 inclusions in ${logic}, ${expected}`, value: seconds, unit: 's', atMost: 2 };
    }),
  );
  rows.push({ what: 'peak memory over those 16 queries', value: peakMegabytes(), unit: 'MB', atMost: 500 });
  const { value, seconds } = timed(() => dl({ logic: 'K', input, classify: true }));
  if (!value.hierarchy) throw new Error(`Classification ended as ${value.verdict}.`);
  return [...rows, { what: 'classifying the same knowledge base', value: seconds, unit: 's' }];
}
