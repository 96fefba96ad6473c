import { InputError } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { tableauFault } from '../description/check.js';
import { Terms } from '../description/normal-form.js';
import { CALCULUS, tableauFromJson } from '../description/tableau.js';
import { modelFault } from '../description/verify.js';
import { runTask } from './answer.js';
import type { CheckAnswer, CheckRequest } from './check-evidence.js';
import { readQuestion, verdictOf, type DlRequest } from './dl-question.js';

const CLAIMS = {
  satisfiable: 'is satisfiable',
  unsatisfiable: 'is unsatisfiable',
  entailed: 'entails the formula',
  'not-entailed': 'does not entail the formula',
};

export function isAboutDescriptions({ model, derivation, op }: CheckRequest & { op?: unknown }): boolean {
  const isModel = isRecord(model) && model.kind === 'description';
  return op === 'dl' || isModel || (isRecord(derivation) && derivation.calculus === CALCULUS);
}

/** Verifies a model or a closed tableau for a knowledge base, with no search. A saved answer of `dl` is such a request. */
export function checkDescription(request: CheckRequest & { hierarchy?: unknown }): CheckAnswer {
  return runTask<CheckAnswer>('check', request, (task) => {
    const { model, derivation } = request;
    const { budget } = task;
    const question = readQuestion(request as DlRequest, task);
    const { setting, formulas } = question;
    if (!model === !derivation) throw new InputError('Give exactly one of "derivation" and "model".');
    const checked = model ? 'model' : 'derivation';
    const evidenceFault = (): string | undefined => {
      if (model) return modelFault(model, formulas, setting, budget);
      const terms = new Terms(budget);
      const normal = formulas.map((formula) => terms.normalForm(formula));
      return tableauFault(tableauFromJson(derivation, terms, budget), normal, setting, budget);
    };
    let fault: string | undefined;
    try {
      fault = evidenceFault();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault = error.message;
    }
    if (fault) return { verdict: 'rejected', checked, reason: `The ${checked} is rejected. ${fault}` };
    const shows = verdictOf(question, checked);
    const finding =
      derivation && setting.asPublished
        ? `The tableau is closed in ${setting.logic.name} by the published rule, which can close on a satisfiable input.`
        : `The ${checked} shows that the input ${CLAIMS[shows]} in ${setting.logic.name}.`;
    const reason = request.hierarchy
      ? `${finding} The hierarchy is saved without evidence, and was not checked.`
      : finding;
    return { verdict: 'accepted', checked, shows, reason };
  });
}
