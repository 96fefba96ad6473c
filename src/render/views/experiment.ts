import { clip } from '../../base/errors.js';
import { MEASURES, type ExperimentAnswer } from '../../tasks/experiment/index.js';
import type { Fit, Quantiles } from '../../tasks/experiment/statistics.js';
import { experimentFigure, MEASURE_NAMES, seriesName } from '../charts/figure.js';
import { toCsv } from '../csv.js';
import type { Block, Cell, Document } from '../document.js';
import { cell, counted, headline, mathText, note, sentence, warningBlocks } from './parts.js';
import type { RichView } from './view.js';

const POOR_FIT = 0.5;

function rounded(value: number): string {
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(3)));
}

function spread(quantiles: Quantiles | undefined): Cell {
  if (!quantiles) return cell('');
  const { q1, median, q3 } = quantiles;
  return cell(rounded(median) + (q1 === q3 ? '' : ` (${rounded(q1)} to ${rounded(q3)})`));
}

function fitCells({ polynomial, exponential, better }: Fit): Cell[] {
  const curve = (math: string, r2: number): Cell => cell(mathText(math), `, R² ${r2.toFixed(3)}`);
  return [
    curve(`${rounded(polynomial.factor)} · n^{${polynomial.degree.toFixed(2)}}`, polynomial.r2),
    curve(`${rounded(exponential.factor)} · ${exponential.base.toFixed(2)}^{n}`, exponential.r2),
    cell(
      polynomial.degree === 0 ? 'constant' : Math.max(polynomial.r2, exponential.r2) < POOR_FIT ? 'neither' : better,
    ),
  ];
}

function table(titles: readonly string[], rows: Cell[][]): Block[] {
  return rows.length === 0 ? [] : [{ kind: 'table', header: titles.map((title) => cell(title)), rows }];
}

/** A front end with Plotly draws nothing else of an output, so a notebook gets the two parts one by one. */
type Shown = ExperimentAnswer & { part?: 'chart' | 'tables' };

function hasChart({ rows, part }: Shown): boolean {
  return rows.length > 0 && part !== 'tables';
}

function experimentDocument(answer: Shown, isDrawn: boolean, chart: readonly Block[] = []): Document {
  const { family, rows, series, seed, version, timeout, reason, warnings = [] } = answer;
  const fits = MEASURES.flatMap((measure) =>
    series.flatMap((each) => {
      const fit = each.fits[measure];
      return fit ? [[cell(MEASURE_NAMES[measure]), cell(seriesName(each)), ...fitCells(fit)]] : [];
    }),
  );
  const points = series.flatMap((each) =>
    each.points.map((point) => [
      ...[seriesName(each), point.size, point.runs, point.timeouts || ''].map((value) => cell(String(value))),
      ...MEASURES.map((measure) => spread(point[measure])),
    ]),
  );
  const timeouts = rows.filter(({ verdict }) => verdict === 'unknown').length;
  const left = `${counted(timeouts, 'run')} ran out of time (${timeout} ms) or memory: left out of the quantiles and fits.`;
  const content = table(['series', 'size', 'runs', 'timed out', ...Object.values(MEASURE_NAMES)], points);
  const above = [
    headline('Experiment', 'neutral', { code: clip(family.replace(/\s+/g, ' '), 100) }),
    ...warningBlocks({
      warnings: [...warnings, ...(reason ? [sentence(reason)] : []), ...(timeouts > 0 ? [left] : [])],
    }),
    note(`${counted(rows.length, 'run')} with seed ${seed}, by modalab ${version}.`),
    ...chart,
  ];
  const below: Block[] = [
    ...table(['measure', 'series', 'polynomial fit', 'exponential fit', 'better'], fits),
    // Where there is no chart, the numbers stand for it.
    { kind: 'details', summary: 'Medians and quartiles by size', content, open: !isDrawn || fits.length === 0 },
  ];
  return answer.part === 'chart' ? above : answer.part === 'tables' ? below : [...above, ...below];
}

export const experimentView: RichView<Shown> = {
  view: (answer) => experimentDocument(answer, false),
  async illustrated(answer) {
    if (!hasChart(answer)) return experimentDocument(answer, true);
    const { figureToSvg } = await import('../charts/plotly.js');
    const text = 'Time, derivation size and model size against the size of the problem';
    return experimentDocument(answer, true, [
      { kind: 'picture', svg: await figureToSvg(experimentFigure(answer)), text },
    ]);
  },
  files: { '.csv': toCsv },
  mime: (answer) => (hasChart(answer) ? { 'application/vnd.plotly.v1+json': experimentFigure(answer) } : {}),
};
