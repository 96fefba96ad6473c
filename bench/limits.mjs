import { measureCommand } from './measure.mjs';

const chain = (length, connective) => Array.from({ length }, (_, index) => `p${index}`).join(connective);

const SHAPES = [
  ['nested diamonds, invalid', 50_000, (depth) => `${'<>'.repeat(depth - 1)}p -> q`],
  ['nested boxes, valid', 50_000, (depth) => `${'[]'.repeat(depth)}(p & q) -> ${'[]'.repeat(depth)}p`],
  ['chain of |, invalid', 500_000, (length) => chain(length, ' | ')],
  ['chain of &, valid', 500_000, (length) => `${chain(length, ' & ')} -> p1`],
];

const run = (input, nodeOptions) => measureCommand(['prove', '--json'], input, nodeOptions);

export default function benchmark() {
  const growth = SHAPES.flatMap(([name, size, make]) => {
    const [small, large] = [size / 10, size].map((each) => run(make(each)));
    if (small.status !== 0 || large.status !== 0) throw new Error(`${name} was not answered.`);
    const what = `${name}, size ${size.toLocaleString('en')}`;
    return [
      { what, value: large.seconds, unit: 's' },
      { what: '  peak memory', value: large.megabytes, unit: 'MB' },
      { what: '  time against a tenth of the size', value: large.seconds / small.seconds, unit: 'times', atMost: 15 },
    ];
  });
  const refusals = [
    ['refusal of 1,000,000 levels', `${'('.repeat(1e6)}p${')'.repeat(1e6)}`],
    ['refusal of 60,000 levels after 30 MB', `${'p & '.repeat(7.5e6)}${'('.repeat(6e4)}p`],
    ['refusal of 40 MB', 'p & '.repeat(1e7)],
  ].map(([what, input]) => {
    const { status, seconds } = run(input, ['--max-old-space-size=512']);
    if (status !== 1) throw new Error(`There was no ${what}.`);
    return { what, value: seconds, unit: 's', atMost: 1 };
  });
  return [...growth, ...refusals];
}
