import type { MathJsInstance } from 'mathjs';

export type Mathematics = Pick<MathJsInstance, 'quantileSeq' | 'lusolve' | 'multiply' | 'transpose' | 'variance'>;

export interface Quantiles {
  min: number;
  q1: number;
  median: number;
  q3: number;
  max: number;
}

/** Least squares on the logarithms of the values. `r2` is the share of their variance that a curve explains. */
export interface Fit {
  /** factor · size ^ degree */
  polynomial: { factor: number; degree: number; r2: number };
  /** factor · base ^ size */
  exponential: { factor: number; base: number; r2: number };
  better: 'polynomial' | 'exponential';
}

/** Any curve with two parameters goes through two points. */
const FEWEST_SIZES = 3;

/** The bundle loads many times faster than the package's main entry. It comes without types. */
export async function loadMathematics(): Promise<Mathematics> {
  const bundle: string = 'mathjs/lib/browser/math.js';
  return (await import(bundle)).default;
}

export function quantiles(math: Mathematics, values: number[]): Quantiles | undefined {
  if (values.length === 0) return undefined;
  const [min, q1, median, q3, max] = math.quantileSeq(values, [0, 0.25, 0.5, 0.75, 1]) as number[];
  return { min, q1, median, q3, max };
}

function line(math: Mathematics, xs: number[], ys: number[]): { factor: number; slope: number; r2: number } {
  const design = xs.map((x) => [1, x]);
  const transposed = math.transpose(design);
  const normal = math.multiply(transposed, design) as number[][];
  const [[intercept], [slope]] = math.lusolve(normal, math.multiply(transposed, ys) as number[]) as number[][];
  const variance = (values: number[]): number => Number(math.variance(values));
  const residuals = ys.map((y, index) => y - intercept - slope * xs[index]);
  const isConstant = ys.every((y) => y === ys[0]);
  if (isConstant) return { factor: Math.exp(ys[0]), slope: 0, r2: 1 };
  return { factor: Math.exp(intercept), slope, r2: 1 - variance(residuals) / variance(ys) };
}

/** Undefined with too few sizes. */
export function fit(math: Mathematics, points: readonly { size: number; value: number }[]): Fit | undefined {
  const positive = points.filter(({ value }) => value > 0);
  const sizes = positive.map(({ size }) => size);
  if (new Set(sizes).size < FEWEST_SIZES) return undefined;
  const logarithms = positive.map(({ value }) => Math.log(value));
  const power = line(math, sizes.map(Math.log), logarithms);
  const growth = line(math, sizes, logarithms);
  return {
    polynomial: { factor: power.factor, degree: power.slope, r2: power.r2 },
    exponential: { factor: growth.factor, base: Math.exp(growth.slope), r2: growth.r2 },
    better: growth.r2 > power.r2 ? 'exponential' : 'polynomial',
  };
}
