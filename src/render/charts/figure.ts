import { MEASURES, type ExperimentAnswer, type ExperimentSeries, type Measure } from '../../tasks/experiment/index.js';

/** A chart in Plotly's JSON. */
export interface Figure {
  readonly data: readonly object[];
  readonly layout: { readonly width: number; readonly height: number };
}

export const MEASURE_NAMES: Readonly<Record<Measure, string>> = {
  ms: 'time (ms)',
  derivationSize: 'derivation size (steps)',
  modelSize: 'model size (worlds)',
};

/** Okabe and Ito's palette, which readers with colour blindness can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const DASHES = ['solid', 'dash', 'dot', 'dashdot'];
const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down'];
const PANEL = { width: 250, gap: 60, height: 220 };
const LEGEND = { width: 190, line: 20 };
const MARGIN = { l: 50, r: LEGEND.width, t: 35, b: 55 };

export function seriesName({ logic, calculus }: ExperimentSeries): string {
  return `${logic}, ${calculus}`;
}

/** Medians, with bars from the first quartile to the third. */
function curve(series: ExperimentSeries, index: number, measure: Measure): object {
  const color = COLOURS[index % COLOURS.length];
  const values = series.points.map((point) => point[measure]);
  const spread = {
    array: values.map((value) => (value ? value.q3 - value.median : 0)),
    arrayminus: values.map((value) => (value ? value.median - value.q1 : 0)),
  };
  return {
    mode: 'lines+markers',
    x: series.points.map(({ size }) => size),
    y: values.map((value) => value?.median ?? null),
    // Dashes and symbols keep apart curves that lie on one another.
    line: { color, width: 1.5, dash: DASHES[index % DASHES.length] },
    marker: { color, size: 7, symbol: `${SYMBOLS[index % SYMBOLS.length]}-open` },
    ...(series.points.some(({ runs }) => runs > 1) && { error_y: { ...spread, color, thickness: 1, width: 2 } }),
  };
}

function crosses(x: (number | null)[], timeout: number | null, color: string): object {
  return { type: 'scatter', mode: 'markers', x, y: x.map(() => timeout), marker: { color, size: 9, symbol: 'x' } };
}

function timeouts({ series, timeout }: ExperimentAnswer): object[] {
  const traces = series.flatMap((each, index) => {
    const sizes = each.points.filter((point) => point.timeouts > 0).map(({ size }) => size);
    const name = { name: `${seriesName(each)}: timed out`, legendgroup: seriesName(each), showlegend: false };
    return sizes.length === 0 ? [] : [{ ...crosses(sizes, timeout, COLOURS[index % COLOURS.length]), ...name }];
  });
  return traces.length === 0 ? [] : [...traces, { ...crosses([null], null, '#666666'), name: 'timed out' }];
}

function axes(answer: ExperimentAnswer, measures: readonly Measure[], width: number): [string, object][] {
  const style = { showline: true, linecolor: '#444444', gridcolor: '#e8e8e8', ticks: 'outside', zeroline: false };
  const sizes = answer.series.flatMap(({ points }) => points.map(({ size }) => size));
  const span = (values: number[]): [number, number] => [
    values.reduce((least, value) => Math.min(least, value), Infinity),
    values.reduce((most, value) => Math.max(most, value), 0),
  ];
  return measures.flatMap((measure, panel): [string, object][] => {
    const left = panel * (PANEL.width + PANEL.gap);
    const [least, most] = span(answer.rows.flatMap((row) => row[measure] || []));
    const [smallest, largest] = span(sizes);
    const suffix = panel === 0 ? '' : panel + 1;
    const domain = [left / width, (left + PANEL.width) / width];
    const scale =
      most >= 20 * least
        ? { type: 'log', dtick: most >= 300 * least ? 1 : 'D2', minorloglabels: 'complete', exponentformat: 'none' }
        : { rangemode: 'tozero', ...(measure !== 'ms' && most < 6 && { dtick: 1 }) };
    const steps = largest - smallest < 6 && { dtick: 1 };
    return [
      [`xaxis${suffix}`, { ...style, ...steps, domain, anchor: `y${suffix}` }],
      [`yaxis${suffix}`, { ...style, ...scale, anchor: `x${suffix}` }],
    ];
  });
}

/** Plotly places an axis's own title by measuring the page, which jsdom cannot do. */
function titles(measures: readonly Measure[], width: number): object[] {
  return measures.flatMap((measure, panel) => {
    const x = (panel * (PANEL.width + PANEL.gap) + PANEL.width / 2) / width;
    const centred = { x, xref: 'paper', yref: 'paper', xanchor: 'center', yanchor: 'middle', showarrow: false };
    return [
      { ...centred, text: MEASURE_NAMES[measure], y: 1, yshift: 18, font: { size: 15 } },
      { ...centred, text: 'size n', y: 0, yshift: -38 },
    ];
  });
}

/** One panel for time, and one for each other measure that some run has. */
export function experimentFigure(answer: ExperimentAnswer): Figure {
  const measures = MEASURES.filter((measure) => measure === 'ms' || answer.rows.some((row) => row[measure]));
  const curves = measures.flatMap((measure, panel) =>
    answer.series.map((series, index) => ({
      type: 'scatter',
      ...curve(series, index, measure),
      ...{ name: seriesName(series), legendgroup: seriesName(series), showlegend: panel === 0 },
      ...(panel > 0 && { xaxis: `x${panel + 1}`, yaxis: `y${panel + 1}` }),
    })),
  );
  const width = measures.length * (PANEL.width + PANEL.gap) - PANEL.gap;
  const layout = {
    width: width + MARGIN.l + MARGIN.r,
    height: Math.max(PANEL.height, LEGEND.line * (answer.series.length + 2)) + MARGIN.t + MARGIN.b,
    margin: { ...MARGIN, autoexpand: false },
    font: { family: 'Helvetica, Arial, sans-serif', size: 13, color: '#222222' },
    annotations: titles(measures, width),
    showlegend: true,
    legend: { tracegroupgap: 0 },
    ...Object.fromEntries(axes(answer, measures, width)),
  };
  return { data: [...curves, ...timeouts(answer)], layout };
}
