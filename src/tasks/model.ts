import { InputError, InternalError, oneOf, quote } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { convertModel } from '../models/convert.js';
import { truthSets } from '../models/evaluate.js';
import { frameConditions, frameFault, type FrameCondition } from '../models/frame.js';
import { modelFromJson, modelToJson, type ModelJson } from '../models/json.js';
import { SEMANTICS, type Model, type Semantics, type Worlds } from '../models/model.js';
import { parseModel } from '../models/notation.js';
import { contains } from '../models/worlds.js';
import { atomsOf, type Formula } from '../syntax/formula.js';
import { parseFormula } from '../syntax/parse.js';
import { printFormula } from '../syntax/print.js';
import { logicField, runTask, textsField, type Answer, type Request, type Task } from './answer.js';
import { isJsonText, parseJson } from './json-text.js';

export interface ModelRequest extends Omit<Request, 'input' | 'evidence'> {
  /** A model written out, or as an answer gave it. */
  input: string | ModelJson;
  /** To be evaluated, after those of the model's `eval` lines. */
  formulas?: readonly string[];
  /** The kind of model to convert it to. */
  semantics?: Semantics;
  /** If given, the answer says whether this is a model of that logic. */
  logic?: string;
}

export interface Evaluation {
  formula: string;
  /** At the root. */
  holds: boolean;
  /** Where it is true. */
  worlds: string[];
}

export interface ModelAnswer extends Answer<'model', 'done'> {
  /** Converted, if another kind was asked for. The other fields are about this model. */
  model: ModelJson;
  /** The model as it was given, if it was converted. */
  original?: ModelJson;
  conditions: FrameCondition[];
  evaluations: Evaluation[];
  logic?: string;
  /** Whether the frame meets the conditions of `logic`. If not, `reason` says why. */
  ofLogic?: boolean;
}

function readModel(input: unknown, { reading }: Task): { model: Model; formulas: Formula[] } {
  if (input === undefined) throw new InputError('The request has no "input".');
  if (typeof input === 'string' && !isJsonText(input)) return parseModel(input, reading);
  const value = typeof input === 'string' ? parseJson(input) : input;
  return { model: modelFromJson(isRecord(value) && 'op' in value ? value.model : value), formulas: [] };
}

function converted(given: Model, kind: Semantics, formulas: Formula[], { budget, reading }: Task): Model {
  try {
    return convertModel(given, kind, budget);
  } catch (error) {
    if (!(error instanceof InputError) || kind !== 'neighbourhood' || formulas.length === 0) throw error;
    reading.warnings.add('The exact conversion is too large. This one keeps the truth of the evaluated formulas only.');
    return convertModel(given, kind, budget, { formulas });
  }
}

/** Names a model's frame conditions, evaluates formulas in it, and converts it to another kind. */
export function model(request: ModelRequest): ModelAnswer {
  return runTask<ModelAnswer>('model', { ...request, input: undefined }, (task) => {
    const { budget, reading } = task;
    const logic = request.logic === undefined ? undefined : logicField(request.logic);
    const { model: given, formulas } = readModel(request.input, task);
    for (const text of textsField(request.formulas, 'formulas')) {
      formulas.push(parseFormula(text, { ...reading, firstLine: 1 }));
    }
    const unvalued = atomsOf(formulas).filter((atom) => !given.valuation.has(atom));
    for (const atom of unvalued.slice(0, 5))
      reading.warnings.add(`${quote(atom)} has no value, so it is false everywhere.`);

    const shown = converted(given, oneOf('semantics', request.semantics ?? given.kind, SEMANTICS), formulas, task);
    task.note({ model: modelToJson(shown), ...(shown !== given && { original: modelToJson(given) }) });
    const truth = truthSets(shown, formulas, budget);
    const before = shown === given ? truth : truthSets(given, formulas, budget);
    const evaluations = formulas.map((formula): Evaluation => {
      const worlds = truth.get(formula) as Worlds;
      if (worlds.join() !== before.get(formula)?.join()) throw new InternalError('a conversion changed a truth value');
      const names = worlds.map((world) => shown.worlds[world]);
      return { formula: printFormula(formula), holds: contains(worlds, shown.root), worlds: names };
    });
    task.note({ evaluations });
    const conditions = frameConditions(shown, budget);
    if (!logic) return { verdict: 'done', conditions };
    const fault = frameFault(shown, logic, budget);
    return { verdict: 'done', conditions, logic: logic.name, ofLogic: !fault, ...(fault && { reason: fault }) };
  });
}
