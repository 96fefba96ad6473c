import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { experiment } from '../../src/index.js';
import { experimentFigure } from '../../src/render/charts/figure.js';
import { figureToSvg } from '../../src/render/charts/plotly.js';
import { toCsv } from '../../src/render/csv.js';
import { summarise } from '../../src/tasks/experiment/index.js';
import { planExperiment } from '../../src/tasks/experiment/plan.js';

const inputs = async (request) => (await experiment(request)).rows.map(({ input }) => input);

/** An answer for made-up times. An infinite one is a run that timed out. */
function measured(time, sizes = [1, 2, 3, 4, 5, 6]) {
  const rows = sizes.map((size, index) => {
    const ms = time(size, index);
    const outcome = ms === Infinity ? { verdict: 'unknown', ms: 5000 } : { verdict: 'valid', ms };
    return { size, sample: 1, logic: 'K', calculus: 'engine', ...outcome, input: 'p' };
  });
  return summarise(planExperiment({ family: 'agglomeration', sizes }), rows);
}

test.each([
  ['agglomeration', 'EC', 'MN'],
  ['distribution', 'M', 'ECN'],
  ['conflict', 'ED3+', 'MND2+'],
  ['pigeonhole', 'K', 'MN'],
])('%s is valid in %s and not in %s', async (family, ...logics) => {
  const { rows } = await experiment({ family, logics, sizes: [3] });
  expect(rows).toMatchObject([
    { verdict: 'valid', derivationSize: expect.any(Number) },
    { verdict: 'invalid', modelSize: expect.any(Number) },
  ]);
});

test.each(['random', 'clauses'])('a %s problem depends on the seed, size and sample alone', async (family) => {
  const first = await inputs({ family, sizes: [5], seed: 9 });
  expect(new Set(first).size).toBe(5);
  expect((await inputs({ family, sizes: [2, 5], seed: 9, logics: ['E'] })).slice(5)).toEqual(first);
  expect(await inputs({ family, sizes: [5], seed: 10 })).not.toEqual(first);
});

test('a function is a family, and a calculus is skipped where it does not apply', async () => {
  const heard = [];
  const request = { family: (n) => `${'[]'.repeat(n)}true`, sizes: [1, 2], logics: ['K', 'KT'], calculi: ['g3'] };
  const answer = await experiment(request, (row, done, total) => heard.push([row.derivationSize, done, total]));
  expect(heard).toEqual([
    [2, 1, 2],
    [3, 2, 2],
  ]);
  expect(answer.warnings).toEqual(['The g3 calculus does not cover KT.']);
  expect(answer.version).toBe(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version);
});

describe('statistics', () => {
  test('the fits recover a power and an exponential', async () => {
    const [power] = (await measured((n) => 3 * n ** 2)).series;
    expect(power.fits.ms).toMatchObject({
      better: 'polynomial',
      polynomial: { factor: expect.closeTo(3), degree: expect.closeTo(2), r2: expect.closeTo(1) },
    });
    const [growth] = (await measured((n) => 0.5 * 2 ** n)).series;
    expect(growth.fits.ms).toMatchObject({ better: 'exponential', exponential: { base: expect.closeTo(2) } });
  });

  test('large sizes close together are fitted too', async () => {
    const { series } = await measured((n) => n, [999_000, 999_001, 999_002]);
    expect(series[0].fits.ms.polynomial.degree).toBeCloseTo(1, 3);
  });

  test('time-outs are counted, drawn as such, and left out of fits', async () => {
    const answer = await measured((n) => (n > 4 ? Infinity : n));
    expect(answer.series[0].fits.ms.polynomial.degree).toBeCloseTo(1);
    expect(answer.series[0].points[5]).toEqual({ size: 6, runs: 1, timeouts: 1 });
    const figure = experimentFigure(answer);
    expect(figure.data).toContainEqual(expect.objectContaining({ x: [5, 6], y: [5000, 5000] }));
    const svg = await figureToSvg(figure);
    expect(svg.match(/class="point"/g).length).toBeGreaterThanOrEqual(6);
    expect(svg).toContain('timed out');
  });

  test('quartiles, and no fit from one size', async () => {
    const { series } = await measured((_, index) => index + 1, [7, 7, 7, 7, 7]);
    expect(series[0].points[0].ms).toEqual({ min: 1, q1: 2, median: 3, q3: 4, max: 5 });
    expect(series[0].fits).toEqual({});
  });
});

test('no cell of the CSV is a formula to a spreadsheet', async () => {
  const family = (n) => ['=> p', '-p', ' \t-p', 'p, q => r ;=> s', 'p # "x",=1\n& q'][n - 1];
  const csv = toCsv(await experiment({ family, sizes: [1, 2, 3, 4, 5], seed: 4 }));
  const [header, ...rows] = csv.trimEnd().split('\r\n');
  expect(header).toMatch(/,seed,version,format,input$/);
  expect(rows.map((row) => row.split(/,4,[\d.]+,1,/)[1])).toEqual([
    `"'=> p"`,
    `'-p`,
    `"' \t'-p"`,
    `"p, q => r ;'=> s"`,
    `"p # ""x"",=1\n& q"`,
  ]);
});

test.each([
  [{ family: 'aglomeration' }, /Did you mean agglomeration/],
  [{ family: () => JSON.parse('') }, /failed at size 1: .*JSON/],
  [{ family: () => 5 }, /size 1 the family gave a value of type number/],
  [{ family: (n) => (n < 3 ? 'p' : 'p &') }, /size 3 .*Line 1/],
  [{ family: 'random', sizes: [0] }, /size should be a whole number/],
  [{ family: 'random', samples: 1e5 }, /limit/],
  [{ family: 'random', logics: ['S5'], calculi: ['g3'] }, /does not cover S5/],
])('%j is refused', (request, message) => expect(experiment(request)).rejects.toThrow(message));
