import { Budget } from '../../src/base/budget.js';
import { searchPlan } from '../../src/calculi/g3/search.js';
import { parseLogic } from '../../src/logics/logic.js';
import { parseSequent } from '../../src/syntax/sequent.js';

/** By the G3 search alone, which shares nothing with the engine. */
export function derivable(logic, sequent) {
  return searchPlan(parseSequent(sequent), parseLogic(logic), new Budget()).plan !== undefined;
}

/** The set of "+p" and "-p" that occur, by the definition. */
export function polarities(formula, sign = '+', found = new Set()) {
  const other = sign === '+' ? '-' : '+';
  const { kind, left, right } = formula;
  if (kind === 'atom') found.add(sign + formula.name);
  if (left && kind !== 'not' && kind !== 'implies') polarities(left, sign, found);
  if (kind === 'not' || kind === 'implies' || kind === 'iff') polarities(left, other, found);
  if (right) polarities(right, sign, found);
  if (kind === 'iff') polarities(right, other, found);
  return found;
}
