import { clip, InputError } from '../base/errors.js';
import type { Setting } from '../proofs/calculus.js';
import { derivationToJson } from '../proofs/json.js';
import { printPieces } from '../syntax/notation.js';
import { runTask, textField, type Task } from './answer.js';
import type { CheckAnswer, CheckRequest } from './check-evidence.js';
import { conclusionFor, readGoal, readSetting } from './goal.js';
import { faultSummary, goalOf, judgeGiven, subjectOf, type Judged } from './written.js';

/** Why the derivation does not settle the input. */
function mismatch(input: string, { calculus, derivation }: Judged, { logic }: Setting, task: Task): string | undefined {
  const goal = readGoal(input, logic, calculus, task.reading);
  const wanted = conclusionFor(goal, calculus, logic);
  task.note(subjectOf(goal));
  if (calculus.same(derivation.conclusion, wanted)) return undefined;
  const [found, needed] = [derivation.conclusion, wanted].map((each) => clip(printPieces(calculus.pieces(each)), 300));
  return `The derivation concludes "${found}", not "${needed}".`;
}

/** Judges every step of a derivation that is written out. With no `input`, it may conclude anything. */
export function checkWritten(request: CheckRequest): CheckAnswer {
  return runTask<CheckAnswer>('check', request, (task) => {
    const setting = readSetting(request, task);
    task.note({ checked: 'nothing' });
    if (request.model || request.certificate) {
      throw new InputError('Give exactly one of "derivation", "model" and "certificate".');
    }
    const given = judgeGiven(request.derivation, request.calculus, setting, task);
    const { calculus, derivation, faults } = given;
    const hasInput = request.input !== undefined && request.input !== null;
    if (!hasInput) task.note(subjectOf(goalOf(derivation.conclusion, calculus, setting)));
    const wrongEnd = hasInput ? mismatch(textField(request.input, 'input'), given, setting, task) : undefined;
    const judged = {
      checked: 'derivation' as const,
      derivation: derivationToJson(calculus, derivation, task.budget),
      faults,
    };
    if (faults.length > 0) return { verdict: 'rejected', reason: faultSummary(faults), ...judged };
    if (wrongEnd) return { verdict: 'rejected', reason: wrongEnd, ...judged };
    const reason = `The derivation shows that its conclusion is valid in ${setting.logic.name}.`;
    return { verdict: 'accepted', shows: 'valid', reason, ...judged };
  });
}
