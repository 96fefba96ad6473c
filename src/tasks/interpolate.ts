import { InternalError } from '../base/errors.js';
import { plus } from '../calculi/g3/sequent.js';
import { craigSequents, implicationOf, readPartition, vocabularyOf } from '../interpolation/conditions.js';
import { craig, whyNoneFound, type CraigMethod } from '../interpolation/craig.js';
import { polished, stepSimplifier } from '../interpolation/simplify.js';
import type { ModelJson } from '../models/json.js';
import { interpretation } from '../syntax/sequent.js';
import { logicField, runTask, textField, type Answer } from './answer.js';
import { decide } from './decide.js';
import {
  extras,
  proved,
  validityIn,
  wishesOf,
  written,
  type InterpolantFields,
  type InterpolantRequest,
} from './interpolant.js';

export type InterpolateRequest = InterpolantRequest;

export interface InterpolateAnswer extends Answer<'interpolate', 'valid' | 'invalid'>, InterpolantFields {
  /** Null, with `reason`, where the implication is valid and none was found. */
  interpolant?: string | null;
  /** Whether each atom occurs in it only with the polarities that it has on both sides. */
  lyndon?: boolean;
  method?: CraigMethod;
  model?: ModelJson;
}

/** A verified Craig interpolant of an implication or a split sequent, or a countermodel. */
export function interpolate(request: InterpolateRequest): InterpolateAnswer {
  return runTask<InterpolateAnswer>('interpolate', request, (task) => {
    const { budget } = task;
    const logic = logicField(request.logic);
    task.note({ logic: logic.name });
    const wishes = wishesOf(request);
    const { partition, input } = readPartition(textField(request.input, 'input'), task.reading);
    task.note({ input, checked: 'nothing' });

    const goal = plus(...partition);
    const isValid = validityIn(logic, budget);
    if (!isValid(interpretation(goal))) {
      const model = wishes.evidence && decide(goal, { logic, assumptions: [] }, budget).model;
      return { verdict: 'invalid', checked: 'model', ...(model && { model }) };
    }

    budget.activity = 'constructing an interpolant';
    const simplify = stepSimplifier(logic, budget);
    const found = craig(partition, { logic, budget, simplify, isValid });
    if (!found)
      return {
        verdict: 'valid',
        interpolant: null,
        reason: whyNoneFound(logic),
        ...proved([goal], logic, budget, wishes),
      };
    budget.activity = 'simplifying the interpolant';
    const interpolant = polished(found.interpolant, implicationOf(partition), logic, budget);
    const { stray, lyndon } = vocabularyOf(partition, interpolant, budget);
    if (stray !== undefined) throw new InternalError(`the interpolant has the atom ${stray}, which is not shared`);
    const { method, note, construct } = found;
    return {
      verdict: 'valid',
      interpolant: written(interpolant, budget),
      lyndon,
      method,
      ...(note && { note }),
      ...proved(craigSequents(partition, interpolant), logic, budget, wishes),
      ...(method !== 'search' && extras(construct, simplify, wishes, task)),
    };
  });
}
