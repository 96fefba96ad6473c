import { InputError, oneOf } from '../../base/errors.js';
import { isRecord } from '../../base/json.js';
import { CALCULI, calculusFor, calculusNamed } from '../../calculi/table.js';
import { parseLogic } from '../../logics/logic.js';
import { textsField, type Request } from '../answer.js';
import { logicsField } from '../logics-field.js';
import { FAMILIES, type Family } from './families.js';

export interface ExperimentRequest extends Pick<Request, 'id' | 'abbreviations'> {
  /** The name of a built-in family, or a function. */
  family: string | Family;
  /** 1 to 8 if absent. */
  sizes?: readonly number[];
  /** As for `compare`; K if absent. */
  logics?: readonly string[];
  /** Calculi that run their own search, and `engine`, which is the default. */
  calculi?: readonly string[];
  /** Problems of each size: 5 for a built-in random family, else 1. */
  samples?: number;
  /** 1 if absent. */
  seed?: number;
  /** In milliseconds, for each run; 5,000 if absent. */
  timeout?: number;
}

export const ENGINE = 'engine';
const MAX_SIZE = 1_000_000;
const MAX_RUNS = 100_000;

/** A request that is checked and has its defaults. */
export interface Plan extends Required<Pick<ExperimentRequest, 'sizes' | 'samples' | 'seed' | 'timeout'>> {
  readonly request: ExperimentRequest;
  /** A built-in family's name, or a function's source. */
  readonly family: string;
  readonly make: Family;
  readonly series: readonly { readonly logic: string; readonly calculus: string }[];
  readonly runs: number;
  readonly warnings: readonly string[];
}

function wholeNumber(value: unknown, what: string, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${what} should be a whole number from ${least} to ${most.toLocaleString('en')}.`);
}

function seriesOf(request: ExperimentRequest): Pick<Plan, 'series' | 'warnings'> {
  const logics = logicsField(request.logics, ['K']);
  const choices = [ENGINE, ...CALCULI.map(({ name }) => name)];
  const named = textsField(request.calculi, 'calculi').map((name) => oneOf('calculus', name, choices));
  const calculi = named.length > 0 ? [...new Set(named)] : [ENGINE];
  const pairs = calculi.flatMap((calculus) => logics.map((logic) => ({ logic, calculus })));
  const series = pairs.filter(
    ({ logic, calculus }) => calculus === ENGINE || calculusNamed(calculus).covers(parseLogic(logic)),
  );
  // With nothing left to run, this throws the error that names the calculi for the logic.
  if (series.length === 0) calculusFor(parseLogic(logics[0]), calculi[0]);
  const skipped = pairs.filter((pair) => !series.includes(pair));
  return {
    series,
    warnings: skipped.map(({ logic, calculus }) => `The ${calculus} calculus does not cover ${logic}.`),
  };
}

export function planExperiment(request: ExperimentRequest): Plan {
  if (!isRecord(request as unknown)) throw new InputError("Give a request, such as { family: 'agglomeration' }.");
  const { family: given, sizes: listed = [1, 2, 3, 4, 5, 6, 7, 8], timeout = 5000 } = request;
  if (given === undefined) throw new InputError('The request has no "family".');
  const family = typeof given === 'function' ? String(given) : oneOf('family', given, [...FAMILIES.keys()]);
  const builtIn = typeof given === 'function' ? undefined : FAMILIES.get(family);
  if (!Array.isArray(listed) || listed.length === 0) throw new InputError('"sizes" should be a list of numbers.');
  if (typeof timeout !== 'number' || !(timeout >= 0))
    throw new InputError('"timeout" should be a number of milliseconds.');
  const sizes = [...new Set(listed.map((size) => wholeNumber(size, 'A size', 1, MAX_SIZE)))].sort((a, b) => a - b);
  const samples = wholeNumber(request.samples ?? (builtIn?.random ? 5 : 1), 'The number of samples', 1, MAX_RUNS);
  const seed = wholeNumber(request.seed ?? 1, 'The seed', 0, 2 ** 32 - 1);
  const { series, warnings } = seriesOf(request);
  const runs = sizes.length * samples * series.length;
  if (runs > MAX_RUNS)
    throw new InputError(`That makes ${runs} runs, and the limit is 100,000. Take fewer sizes or samples.`);
  const make = builtIn?.make ?? (given as Family);
  return { request, family, make, sizes, samples, seed, timeout, series, runs, warnings };
}
