import type { Budget } from '../base/budget.js';
import { clip, quote } from '../base/errors.js';
import type { Logic } from '../logics/logic.js';
import type { Pair, Worlds } from '../models/model.js';
import { complement, contains, intersection, isSubset, overlap, union } from '../models/worlds.js';
import type { DescriptionModel } from './model.js';

/** Whether one of `pairs`, or with `intersections` the meet of several, lies within `set`. */
function reachInto(pairs: readonly Pair[], intersections: boolean, set: Worlds): boolean {
  if (!intersections) return pairs.some(([inside]) => isSubset(inside, set));
  return pairs.length > 0 && isSubset(pairs.map(([inside]) => inside).reduce(intersection), set);
}

/** Whether `set` is one of the neighbourhoods that `pairs` stand for. */
export function isNeighbourhood(set: Worlds, pairs: readonly Pair[], intersections: boolean): boolean {
  return reachInto(
    pairs.filter(([, outside]) => !overlap(outside, set)),
    intersections,
    set,
  );
}

/** A set between the bounds of `range` that is no neighbourhood. It splits on one world at a time. */
function missingSet(range: Pair, pairs: readonly Pair[], model: DescriptionModel, budget: Budget): Worlds | undefined {
  const pending = [range];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [inside, outside] = next;
    budget.tick(pairs.length + inside.length + outside.length);
    const settled = pairs.filter((pair) => isSubset(pair[1], outside));
    if (reachInto(settled, model.intersections, inside)) continue;
    const bounds = [inside, complement(outside, model.worlds.length)];
    const missing = bounds.find((set) => !isNeighbourhood(set, pairs, model.intersections));
    if (missing) return missing;
    const world = bounds[1].find((each) => !contains(inside, each)) as number;
    budget.tick(model.worlds.length);
    pending.push([union([inside, [world]]), outside], [inside, union([outside, [world]])]);
  }
  return undefined;
}

function neighbourhoodFault(
  pairs: readonly Pair[],
  model: DescriptionModel,
  logic: Logic,
  budget: Budget,
): string | undefined {
  const lacks = (range: Pair): string | undefined => {
    const set = missingSet(range, pairs, model, budget);
    return set && `they lack {${clip(set.map((world) => model.worlds[world]).join(', '))}}`;
  };
  if (logic.N && !pairs.some(([, outside]) => outside.length === 0)) return 'do not contain the unit';
  for (const [index, [inside, outside]] of pairs.entries()) {
    const superset = logic.M && outside.length > 0 && lacks([inside, []]);
    if (superset) return `are not supplemented: ${superset}`;
    for (const other of logic.C && !model.intersections ? pairs.slice(0, index) : []) {
      const meet = lacks([intersection(inside, other[0]), union([outside, other[1]])]);
      if (meet) return `are not closed under intersection: ${meet}`;
    }
  }
  return undefined;
}

/** Why the frame is not one of the logic's, if it is not. `modalities` are those of the formula. */
export function frameFault(
  model: DescriptionModel,
  logic: Logic,
  modalities: readonly string[],
  budget: Budget,
): string | undefined {
  for (const modality of new Set([...modalities, ...model.pairs.keys()])) {
    for (const [world, name] of model.worlds.entries()) {
      budget.tick();
      const fault = neighbourhoodFault(model.pairs.get(modality)?.[world] ?? [], model, logic, budget);
      if (fault) return `The neighbourhoods of ${quote(name)} for modality ${quote(modality)} ${fault}.`;
    }
  }
  return undefined;
}

export function constantDomainFault({ worlds, interpretations }: DescriptionModel): string | undefined {
  const first = interpretations[0].domain;
  const other = interpretations.findIndex(({ domain }) => domain.length !== first.length || !isSubset(domain, first));
  return other < 0 ? undefined : `The domains of ${quote(worlds[0])} and ${quote(worlds[other])} differ.`;
}
