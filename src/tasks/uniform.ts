import { InputError, InternalError, oneOf } from '../base/errors.js';
import {
  QUANTIFIERS,
  readForgotten,
  strayLiteral,
  uniformSequent,
  type Quantifier,
} from '../interpolation/conditions.js';
import { literalsOf } from '../interpolation/literals.js';
import { polished, stepSimplifier } from '../interpolation/simplify.js';
import { conjectureNote, requireUniform, uniformConstruction } from '../interpolation/uniform.js';
import { printFormula } from '../syntax/print.js';
import { logicField, runTask, textField, textsField, type Answer } from './answer.js';
import { readSatisfiable } from './goal.js';
import {
  extras,
  proved,
  validityIn,
  wishesOf,
  written,
  type InterpolantFields,
  type InterpolantRequest,
} from './interpolant.js';

export interface UniformRequest extends InterpolantRequest {
  /** `p` for all occurrences of an atom, `+p` for the positive ones, `-p` for the negative ones. */
  forget: string | readonly string[];
  /** `forall`, the default, for the weakest formula that implies the input; `exists` for the strongest that it implies. */
  quantifier?: Quantifier;
}

export interface UniformAnswer extends Answer<'uniform', 'done'>, InterpolantFields {
  forget: string[];
  quantifier: Quantifier;
  method: 'pitts' | 'layered';
  /** Its implication and its literals are checked. That it is the weakest or strongest rests on the construction. */
  interpolant?: string;
}

/** The uniform interpolant of a formula: what is left of it when some atoms or literals are forgotten. */
export function uniform(request: UniformRequest): UniformAnswer {
  return runTask<UniformAnswer>('uniform', request, (task) => {
    const { budget } = task;
    const logic = logicField(request.logic);
    requireUniform(logic);
    if (request.forget === undefined || request.forget === null) {
      throw new InputError(
        'Say what to forget: an atom, as in --forget p or "forget": ["p"], or +p or -p for one polarity.',
      );
    }
    const { literals, forget } = readForgotten(textsField(request.forget, 'forget'));
    const quantifier = oneOf('quantifier', request.quantifier ?? 'forall', QUANTIFIERS);
    const wishes = wishesOf(request);
    const method = logic.family === 'euclidean' ? 'layered' : 'pitts';
    task.note({ logic: logic.name, forget, quantifier, method, checked: 'nothing' });
    const formula = readSatisfiable(textField(request.input, 'input'), task.reading);
    task.note({ input: printFormula(formula) });

    budget.activity = 'constructing the interpolant';
    const simplify = stepSimplifier(logic, budget);
    const present = literalsOf(formula, budget);
    const occurring = literals.filter((literal) => present.has(literal));
    const construct = uniformConstruction(quantifier, occurring, formula, logic, validityIn(logic, budget));
    const constructed = construct(simplify, budget, false).interpolant;
    budget.activity = 'simplifying the interpolant';
    const interpolant = polished(constructed, [formula], logic, budget);
    const stray = strayLiteral(formula, literals, interpolant, budget);
    if (stray !== undefined) throw new InternalError(`the interpolant has the literal ${stray}`);
    const note = conjectureNote(logic);
    return {
      verdict: 'done',
      interpolant: written(interpolant, budget),
      ...(note && { note }),
      ...proved([uniformSequent(quantifier, formula, interpolant)], logic, budget, wishes),
      ...extras(construct, simplify, wishes, task),
    };
  });
}
