import { watchMemory } from './host/memory.js';
import { callable } from './tasks/callable.js';
import { check as checkTask } from './tasks/check.js';
import { compare as compareTask } from './tasks/compare.js';
import { cutfree as cutfreeTask } from './tasks/cutfree.js';
import { dl as dlTask } from './tasks/dl.js';
import { interpolate as interpolateTask } from './tasks/interpolate.js';
import { model as modelTask } from './tasks/model.js';
import { prove as proveTask, sat as satTask } from './tasks/prove.js';
import { translate as translateTask } from './tasks/translate.js';
import { uniform as uniformTask } from './tasks/uniform.js';

watchMemory();

/** Whether a formula or sequent is valid: a checked derivation, or a checked countermodel. */
export const prove = callable(proveTask);
/** Whether a formula is satisfiable: a checked model, or a checked refutation. */
export const sat = callable(satTask);
/** A verified Craig–Lyndon interpolant of an implication or a split sequent, or a countermodel. */
export const interpolate = callable(interpolateTask);
/** The uniform interpolant of a formula: what is left of it when some atoms or literals are forgotten. */
export const uniform = callable(uniformTask);
/** Verifies a derivation, model or certificate against an input, with no search. */
export const check = callable(checkTask);
/** Decides formulas in several logics, and finds the weakest that prove each. */
export const compare = callable(compareTask);
/** Decides a knowledge base of modal description logic, what it entails, or its hierarchy of concepts. */
export const dl = callable(dlTask);
/** Names a model's frame conditions, evaluates formulas in it, and converts it to another kind. */
export const model = callable(modelTask);
/** Removes the cuts of a derivation. */
export const cutfree = callable(cutfreeTask);
/** Carries a derivation to another calculus. */
export const translate = callable(translateTask);

export { experiment } from './tasks/experiment/index.js';
export { save, toLatex, toText } from './render/index.js';
export { toNotation } from './tasks/notation.js';

export { InputError } from './base/errors.js';
export type { ModelJson as Model } from './models/json.js';
export type { RenderOptions } from './render/index.js';
export type { DerivationJson as Derivation } from './proofs/json.js';
export type { CheckAnswer, CheckRequest } from './tasks/check-evidence.js';
export type { ProveAnswer, ProveRequest, SatAnswer } from './tasks/proof-answer.js';
export type { CompareAnswer, CompareRequest } from './tasks/compare.js';
export type { CutfreeAnswer, CutfreeRequest } from './tasks/cutfree.js';
export type { DlRequest } from './tasks/dl-question.js';
export type { DlAnswer } from './tasks/dl.js';
export type { Family } from './tasks/experiment/families.js';
export type { ExperimentAnswer } from './tasks/experiment/index.js';
export type { ExperimentRequest } from './tasks/experiment/plan.js';
export type { InterpolateAnswer, InterpolateRequest } from './tasks/interpolate.js';
export type { UniformAnswer, UniformRequest } from './tasks/uniform.js';
export type { ModelAnswer, ModelRequest } from './tasks/model.js';
export type { TranslateAnswer, TranslateRequest } from './tasks/translate.js';
