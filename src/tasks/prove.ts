import { calculusFor } from '../calculi/table.js';
import { solve } from '../engine/index.js';
import type { Calculus, Setting } from '../proofs/calculus.js';
import { not } from '../syntax/formula.js';
import { printFormula } from '../syntax/print.js';
import { interpretation, type Sequent } from '../syntax/sequent.js';
import { flagField, runTask, textField, type Task } from './answer.js';
import { decide } from './decide.js';
import { semanticsField } from './evidence.js';
import { conclusionFor, goalText, readGoal, readSatisfiable, readSetting, refutationOf, type Goal } from './goal.js';
import type { ProveAnswer, ProveRequest, SatAnswer } from './proof-answer.js';
import { requireAssumptionRule, searchWith, type Finding } from './search.js';

function namedCalculus({ calculus }: ProveRequest, { logic }: Setting): Calculus | undefined {
  return calculus === undefined || calculus === null ? undefined : calculusFor(logic, calculus);
}

function settle(goal: Goal, request: ProveRequest, setting: Setting, { budget, note }: Task): Finding {
  const calculus = goal.calculus ?? namedCalculus(request, setting);
  const semantics = semanticsField(request.semantics, setting.logic);
  const evidence = flagField(request.evidence, 'evidence', true);
  note({ method: calculus?.name ?? 'engine', ...(goal.calculus && { notation: goal.calculus.name }) });
  if (calculus) {
    requireAssumptionRule(calculus, setting);
    if (evidence) return searchWith(calculus, goal, setting, semantics, budget);
    const outcome = calculus.search(conclusionFor(goal, calculus, setting.logic), setting, budget, {});
    return { valid: outcome.derivable, checked: 'nothing' };
  }
  const sequent = goal.plain as Sequent;
  if (evidence) return decide(sequent, setting, budget, semantics);
  return { valid: !solve(not(interpretation(sequent)), setting, budget, { evidence }).satisfiable, checked: 'nothing' };
}

/** Whether a formula or sequent is valid: a derivation, or a countermodel. */
export function prove(request: ProveRequest): ProveAnswer {
  return runTask<ProveAnswer>('prove', request, (task) => {
    const setting = readSetting(request, task);
    task.note({ checked: 'nothing' });
    const text = textField(request.input, 'input');
    const goal = readGoal(text, setting.logic, namedCalculus(request, setting), task.reading);
    task.note({ input: goalText(goal) });
    const { valid, ...evidence } = settle(goal, request, setting, task);
    return { verdict: valid ? 'valid' : 'invalid', ...evidence };
  });
}

/** Whether a formula is satisfiable: a model, or a derivation of its negation. */
export function sat(request: ProveRequest): SatAnswer {
  return runTask<SatAnswer>('sat', request, (task) => {
    const setting = readSetting(request, task);
    task.note({ checked: 'nothing' });
    const formula = readSatisfiable(textField(request.input, 'input'), task.reading);
    const input = printFormula(formula);
    task.note({ input });
    const { valid, ...evidence } = settle(refutationOf(formula), request, setting, task);
    // Offered to `check` on its own, the evidence must say that it is about satisfiability.
    if (evidence.derivation) evidence.derivation.refutes = input;
    if (evidence.certificate) evidence.certificate = { ...evidence.certificate, refutes: input };
    if (evidence.model) evidence.model.satisfies = input;
    return { verdict: valid ? 'unsatisfiable' : 'satisfiable', ...evidence };
  });
}
