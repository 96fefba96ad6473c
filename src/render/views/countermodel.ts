import { Budget, within } from '../../base/budget.js';
import { truthSets } from '../../models/evaluate.js';
import { modelFromJson, type ModelJson } from '../../models/json.js';
import type { Model, Worlds } from '../../models/model.js';
import { contains } from '../../models/worlds.js';
import { diamondBody, parts, type Formula } from '../../syntax/formula.js';
import { IN_FILE, ON_SCREEN } from '../limits.js';
import type { Block } from '../document.js';
import { cell, counted, note, setPieces } from '../phrases.js';
import { Reasons } from './reasons.js';
import type { ViewOptions } from './view.js';

const STEPS_TO_EVALUATE = 3_000_000;
const MAX_SUBFORMULAS = 40;
const MAX_WORLDS_LISTED = 16;

/** Each subformula as written, once and after its parts: ◇A has A as its part, not □¬A. */
function writtenSubformulas(formulas: readonly Formula[]): Formula[] {
  const listed = new Set<Formula>();
  const pending = [...formulas].reverse();
  while (pending.length > 0) {
    const formula = pending[pending.length - 1];
    const possible = diamondBody(formula);
    const next = (possible ? [possible] : parts(formula)).find((part) => !listed.has(part));
    if (next) pending.push(next);
    else listed.add(pending.pop() as Formula);
  }
  return [...listed];
}

function truthTable(model: Model, formulas: readonly Formula[], truth: Map<Formula, Worlds>, whole = false): Block[] {
  const all = writtenSubformulas(formulas);
  const most = whole ? IN_FILE.rows : MAX_SUBFORMULAS;
  const shown = all.length > most ? [...all.slice(0, most - 1), ...all.slice(-1)] : all;
  const rows = shown.map((formula) => {
    const set = truth.get(formula) ?? [];
    const isTrue = contains(set, model.root);
    return [
      cell({ math: [{ formula }] }),
      cell(
        set.length > 3 && set.length === model.worlds.length
          ? 'all worlds'
          : { math: setPieces(model, set, whole ? Infinity : MAX_WORLDS_LISTED) },
      ),
      cell(isTrue ? 'true' : formulas.includes(formula) ? { strong: 'false', tone: 'bad' } : 'false'),
    ];
  });
  const header = [cell('subformula'), cell('truth set'), cell('at ', { math: [{ name: model.worlds[model.root] }] })];
  const rest = all.length - shown.length;
  return [
    { kind: 'table', header, rows },
    ...(rest > 0 ? [note(`${counted(rest, 'more subformula')} not shown.`)] : []),
  ];
}

export function describeModel({ kind, worlds }: Pick<Model, 'kind' | 'worlds'>, noun = 'model'): string {
  return `${kind === 'kripke' ? 'Kripke' : kind} ${noun} with ${counted(worlds.length, 'world')}`;
}

/** A model, why the formulas have their values at its root, and the truth set of each subformula. */
export function countermodelBlocks(json: ModelJson, formulas: readonly Formula[], options: ViewOptions = {}): Block[] {
  const model = modelFromJson(json);
  const picture: Block = { kind: 'model', model };
  if (formulas.length === 0) return [picture];
  const size = formulas.reduce((sum, formula) => sum + formula.size, 0);
  const allowance = options.whole ? 20 : 1;
  const truth =
    size * model.worlds.length > allowance * STEPS_TO_EVALUATE || size > allowance * ON_SCREEN.characters
      ? undefined
      : within(new Budget(Infinity), allowance * STEPS_TO_EVALUATE, (share) => truthSets(model, formulas, share));
  if (!truth) return [picture, note('The truth sets are too many to list.')];
  const reasons = new Reasons(model, truth).sentences(formulas).map((content): Block => ({ kind: 'text', content }));
  return [picture, ...reasons, ...truthTable(model, formulas, truth, options.whole)];
}
