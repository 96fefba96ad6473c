import { VERSION } from '../../base/version.js';
import { FORMAT, type Answer } from '../answer.js';
import { planExperiment, type ExperimentRequest, type Plan } from './plan.js';
import { runsOf, type ExperimentRow } from './run.js';
import { fit, loadMathematics, quantiles, type Fit, type Mathematics, type Quantiles } from './statistics.js';

export const MEASURES = ['ms', 'derivationSize', 'modelSize'] as const;
export type Measure = (typeof MEASURES)[number];

/** The runs of one logic and calculus. Those that ran out count in `timeouts`, and in no quantile or fit. */
export interface ExperimentSeries {
  logic: string;
  calculus: string;
  points: ({ size: number; runs: number; timeouts: number } & Partial<Record<Measure, Quantiles>>)[];
  fits: Partial<Record<Measure, Fit>>;
}

export interface ExperimentAnswer extends Answer<'experiment', 'done'> {
  /** Of modalab. */
  version: string;
  family: string;
  seed: number;
  timeout: number;
  rows: ExperimentRow[];
  series: ExperimentSeries[];
}

function byMeasure<T>(compute: (measure: Measure) => T | undefined): Partial<Record<Measure, T>> {
  return Object.fromEntries(MEASURES.map((measure) => [measure, compute(measure)]).filter(([, value]) => value));
}

function statisticsOf(math: Mathematics, rows: readonly ExperimentRow[]): Pick<ExperimentSeries, 'points' | 'fits'> {
  const measured = (some: readonly ExperimentRow[], measure: Measure): { size: number; value: number }[] =>
    some.flatMap(({ size, verdict, [measure]: value }) =>
      verdict === 'unknown' || value === undefined ? [] : [{ size, value }],
    );
  const bySize = new Map(rows.map(({ size }): [number, ExperimentRow[]] => [size, []]));
  for (const row of rows) bySize.get(row.size)?.push(row);
  const points = [...bySize].map(([size, runs]) => ({
    size,
    runs: runs.length,
    timeouts: runs.filter(({ verdict }) => verdict === 'unknown').length,
    ...byMeasure((measure) =>
      quantiles(
        math,
        measured(runs, measure).map(({ value }) => value),
      ),
    ),
  }));
  return { points, fits: byMeasure((measure) => fit(math, measured(rows, measure))) };
}

/** The answer for the rows so far. It is `unknown` if they are not all. */
export async function summarise(plan: Plan, rows: ExperimentRow[]): Promise<ExperimentAnswer> {
  const math = await loadMathematics();
  const { request, family, seed, timeout, runs, warnings } = plan;
  const series = plan.series.map(({ logic, calculus }) => {
    const own = rows.filter((row) => row.logic === logic && row.calculus === calculus);
    return { logic, calculus, ...statisticsOf(math, own) };
  });
  return {
    format: FORMAT,
    id: request.id ?? null,
    op: 'experiment',
    ...(rows.length === runs
      ? { verdict: 'done' }
      : { verdict: 'unknown', reason: `stopped after ${rows.length} of ${runs} runs` }),
    ...{ version: VERSION, family, seed, timeout, rows, series },
    ...(warnings.length > 0 && { warnings: [...warnings] }),
    ms: Math.round(rows.reduce((total, { ms }) => total + ms, 0) * 100) / 100,
  };
}

/** Runs a family of problems over sizes, logics and calculi. `onRow` hears of each run as it ends. */
export async function experiment(
  request: ExperimentRequest,
  onRow?: (row: ExperimentRow, done: number, total: number) => void,
): Promise<ExperimentAnswer> {
  const plan = planExperiment(request);
  const rows: ExperimentRow[] = [];
  for (const row of runsOf(plan)) {
    rows.push(row);
    onRow?.(row, rows.length, plan.runs);
  }
  return summarise(plan, rows);
}
