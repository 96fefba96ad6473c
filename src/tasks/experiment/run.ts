import { InputError } from '../../base/errors.js';
import { stepsOf } from '../../proofs/derivation.js';
import type { ProveAnswer } from '../proof-answer.js';
import { prove } from '../prove.js';
import { diceFor } from './families.js';
import { ENGINE, type Plan } from './plan.js';

/** One problem in one logic by one calculus. */
export interface ExperimentRow {
  size: number;
  sample: number;
  logic: string;
  calculus: string;
  verdict: ProveAnswer['verdict'];
  /** Why the verdict is `unknown`. */
  reason?: string;
  /** Reading, search and checking. */
  ms: number;
  /** The steps of the derivation. */
  derivationSize?: number;
  /** The worlds of the countermodel. */
  modelSize?: number;
  /** As the family gave it. */
  input: string;
}

const WARM_UP_MS = 100;

function problemOf({ make, seed }: Plan, size: number, sample: number): string {
  let problem: unknown;
  try {
    problem = make(size, diceFor(seed, size, sample));
  } catch (cause) {
    const message = cause instanceof Error ? cause.message : String(cause);
    throw Object.assign(new InputError(`The family failed at size ${size}: ${message}`), { cause });
  }
  if (typeof problem === 'string') return problem;
  const given =
    problem instanceof Promise ? 'a promise' : problem === undefined ? 'nothing' : `a value of type ${typeof problem}`;
  throw new InputError(`At size ${size} the family gave ${given}. It should return a formula as a string.`);
}

/** Runs the small sizes first, so that an experiment cut short has something of every series. */
export function* runsOf(plan: Plan): Generator<ExperimentRow> {
  const { sizes, samples, series, timeout, request } = plan;
  for (const size of sizes) {
    for (let sample = 1; sample <= samples; sample++) {
      const input = problemOf(plan, size, sample);
      for (const { logic, calculus } of series) {
        const problem = { input, logic, calculus: calculus === ENGINE ? undefined : calculus };
        const run = (limit: number): ProveAnswer => {
          try {
            return prove({ ...problem, abbreviations: request.abbreviations, timeout: limit });
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            throw new InputError(`The family's problem of size ${size} cannot be used. ${error.message}`);
          }
        };
        // Code is slow the first time that it runs, which is no property of the problem.
        if (size === sizes[0] && sample === 1) run(Math.min(timeout, WARM_UP_MS));
        const { verdict, reason, ms, derivation, model } = run(timeout);
        yield {
          ...{ size, sample, logic, calculus, verdict },
          ...(verdict === 'unknown' && { reason }),
          ms,
          ...(derivation && { derivationSize: stepsOf(derivation.root).length }),
          ...(model && { modelSize: model.worlds.length }),
          input,
        };
      }
    }
  }
}
