import { Budget, within } from '../base/budget.js';
import { includes } from '../logics/inclusion.js';
import type { Logic } from '../logics/logic.js';
import { withSharedUnit } from '../models/convert.js';
import { frameFault } from '../models/frame.js';
import { modelFromJson } from '../models/json.js';
import type { Model } from '../models/model.js';
import { semanticsField } from './evidence.js';
import type { ProveAnswer } from './proof-answer.js';

/** A larger model is not tried again: to find the logic's own costs no more. */
const MAX_WORLDS = 50;
const STEPS = 50_000;

/** The checked answers so far for one input, which often settle it in other logics with no search. */
export class EvidencePool {
  private readonly theorems: { answer: ProveAnswer; logic: Logic }[] = [];
  private readonly countermodels: { answer: ProveAnswer; model: Model; hasUnit: boolean }[] = [];

  add(answer: ProveAnswer, logic: Logic): void {
    // A calculus's own notation means nothing in the logics that it does not cover.
    if (answer.notation !== undefined) return;
    if (answer.verdict === 'valid') this.theorems.push({ answer, logic });
    if (!answer.model || answer.model.worlds.length > MAX_WORLDS) return;
    const model = modelFromJson(answer.model);
    const hasUnit = model.kind !== 'bi-neighbourhood' || withSharedUnit(model) === model;
    this.countermodels.unshift({ answer, model, hasUnit });
  }

  /** The answer in a logic that this one includes, or one whose countermodel meets this logic's frame conditions too. */
  answerFor(logic: Logic): ProveAnswer | undefined {
    const theorem = this.theorems.find((found) => includes(logic, found.logic));
    if (theorem) return theorem.answer;
    const kind = semanticsField(undefined, logic);
    const fits = (model: Model): boolean | undefined =>
      within(new Budget(Infinity), STEPS, (share) => frameFault(model, logic, share) === undefined);
    const found = this.countermodels.find(
      ({ model, hasUnit }) => model.kind === kind && (hasUnit || !logic.N) && fits(model),
    );
    return found && { ...found.answer, logic: logic.name };
  }
}
