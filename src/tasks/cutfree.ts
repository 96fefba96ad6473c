import { within } from '../base/budget.js';
import type { Setting } from '../proofs/calculus.js';
import type { Derivation } from '../proofs/derivation.js';
import { derivationToJson, type DerivationJson } from '../proofs/json.js';
import type { Sequent } from '../syntax/sequent.js';
import { eliminateCuts } from '../transform/cut.js';
import { flagField, runTask, type Task } from './answer.js';
import { checkedDerivation } from './evidence.js';
import { readSetting } from './goal.js';
import { deriveAfresh, sourceOf, type SourceAnswer, type SourceRequest } from './source.js';
import type { Judged } from './written.js';

export interface CutfreeRequest extends SourceRequest {
  /** Keep the derivation after each step of the elimination. */
  steps?: boolean;
}

export interface CutfreeAnswer extends SourceAnswer<'cutfree'> {
  /** The steps of `original` that are by cut or another admissible rule. */
  cuts?: number;
  steps?: { caption: string; derivation: DerivationJson }[];
}

/** Each step holds a whole derivation, so only the first are kept. */
const MAX_STEPS = 200;
const STEPS_SHARE = 10_000_000;

function eliminate(
  { calculus, derivation }: Judged,
  wantsSteps: boolean,
  setting: Setting,
  task: Task,
): Pick<CutfreeAnswer, 'steps'> & { result: Derivation<unknown> } {
  const given = derivation as Derivation<Sequent>;
  const result = eliminateCuts(given, setting, task.budget);
  if (!wantsSteps) return { result };
  const steps: NonNullable<CutfreeAnswer['steps']> = [];
  const isWhole = within(task.budget, STEPS_SHARE, (share) =>
    eliminateCuts(given, setting, share, (whole, caption) => {
      if (steps.length === MAX_STEPS) share.tick(STEPS_SHARE);
      steps.push({ caption, derivation: derivationToJson(calculus, whole, share) });
    }),
  );
  if (!isWhole) task.reading.warnings.add(`The elimination is long: only its first ${steps.length} steps are kept.`);
  return { result, steps };
}

/** A derivation without cut of the same conclusion: in G3 by Orlandelli's Theorem 3.6, elsewhere by a fresh search. */
export function cutfree(request: CutfreeRequest): CutfreeAnswer {
  return runTask<CutfreeAnswer>('cutfree', request, (task) => {
    const { budget } = task;
    const setting = readSetting(request, task);
    const wantsSteps = flagField(request.steps, 'steps', false);
    const source = sourceOf(request, setting, task, ['g3']);
    if ('verdict' in source) return source;
    const { calculus, derivation, cuts } = source;
    const checked = (result: Derivation<unknown>): Pick<CutfreeAnswer, 'verdict' | 'checked' | 'derivation'> => {
      const goal = { calculus, own: derivation.conclusion };
      return {
        verdict: 'valid',
        checked: 'derivation',
        derivation: checkedDerivation(result, calculus, goal, setting, budget),
      };
    };
    task.note({ cuts, original: derivationToJson(calculus, derivation, budget) });
    if (cuts === 0) return { ...checked(derivation), reason: 'The derivation has no cut to remove.' };
    if (calculus.name !== 'g3') {
      const reason = `This is a fresh search for the same conclusion: cuts are eliminated step by step only in g3.`;
      const found = deriveAfresh(derivation.conclusion, calculus, setting, task);
      return { ...checked(found.derivation), method: 'search', reason };
    }
    budget.activity = 'eliminating cuts';
    const { result, ...steps } = eliminate(source, wantsSteps, setting, task);
    return { ...checked(result), method: 'transformation', ...steps };
  });
}
