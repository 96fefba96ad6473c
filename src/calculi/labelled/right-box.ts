import type { Logic } from '../../logics/logic.js';
import type { Box } from '../../syntax/formula.js';
import type { Application } from './application.js';
import { apply } from './apply.js';
import type { History } from './facts.js';
import { at, composition, forces, member, pair, TAU, type At, type Pair } from './sequent.js';

const isUnit = ({ term }: Pair): boolean => term.every((label) => label === TAU);

/** The step towards the pair that joins all these, or that pair if it is there. */
function joining(pairs: readonly Pair[], history: History): Application | Pair {
  const { world } = pairs[0];
  const whole = pair(composition(pairs.map(({ term }) => term)), world);
  if (history.has('left', whole)) return whole;
  const atomic = whole.term.map((label) => pair([label], world));
  if (atomic.every((each) => history.has('left', each))) return apply.C('CT', atomic);
  // Only an input can have a complex pair without its atomic ones.
  let joined = pairs[0];
  for (const next of pairs) {
    const larger = pair(composition([joined.term, next.term]), world);
    if (!history.has('left', larger)) return apply.C('C', [joined, next]);
    joined = larger;
  }
  return whole;
}

/**
 * The next step that x : □B on the right calls for. With C the paper forms every term; only the largest that could
 * succeed is formed here: that of the pairs with no world yet that forces B in their negative part.
 */
export function stepForRightBox(boxed: At, history: History, logic: Logic): Application | undefined {
  const { body } = boxed.formula as Box;
  const isUntried = ({ term }: Pair): boolean =>
    !history.has('right', forces(term, false, body)) && !history.has('left', forces(term, true, body));
  const pairs = history.pairsOf(boxed.world);
  const proper = pairs.filter((each) => !isUnit(each));
  if (logic.C) {
    const isSpoilt = (label: string): boolean =>
      history.membersOf([label], true).some(({ world }) => history.has('left', at(world, body)));
    const usable = proper.filter(({ term }) => !term.some(isSpoilt));
    const labels = composition(usable.map(({ term }) => term)).filter((label) => label !== TAU);
    const refutes = (world: string): boolean =>
      history.has('right', at(world, body)) &&
      labels.every((label) => history.has('left', member(world, [label], false)));
    if (labels.length > 0) {
      // Such a world refutes every smaller term too, and τ.
      if (history.membersOf([labels[0]], false).some(({ world }) => refutes(world))) return undefined;
      const joined = joining(usable, history);
      if ('rule' in joined) return joined;
      if (isUntried(joined)) return apply.rightBox(joined, boxed);
    }
  }
  const untried = (logic.C ? [] : proper).concat(pairs.filter(isUnit)).find(isUntried);
  return untried && apply.rightBox(untried, boxed);
}
