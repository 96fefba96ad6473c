import type { Budget } from '../base/budget.js';
import type { Model, Worlds } from './model.js';
import { seenLists } from './relation.js';
import { allWorlds, contains } from './worlds.js';

/** The truth clause for □ in one model. */
export interface BoxClause {
  /** The sets on which the truth of a box at this world depends. */
  consulted(world: number): readonly Worlds[];
  /** Where □A holds, given where A does. */
  box(body: (world: number) => boolean): (world: number) => boolean;
}

const WORTH_REMEMBERING = 16;

/** Tests whole sets, and remembers the answers for large ones, which many worlds may share. */
function everywhere(test: (world: number) => boolean, budget: Budget): (set: Worlds) => boolean {
  let known: Map<Worlds, boolean> | undefined;
  return (set) => {
    let answer = set.length < WORTH_REMEMBERING ? undefined : known?.get(set);
    if (answer !== undefined) return answer;
    let index = 0;
    while (index < set.length && test(set[index])) index++;
    budget.tick(1 + (index >> 4));
    answer = index === set.length;
    if (index >= WORTH_REMEMBERING) (known ??= new Map()).set(set, answer);
    return answer;
  };
}

/** Whether there are sets, and A holds throughout their intersection. */
function holdsOnIntersection(sets: readonly Worlds[], body: (world: number) => boolean, budget: Budget): boolean {
  if (sets.length === 0) return false;
  const smallest = sets.reduce((least, set) => (set.length < least.length ? set : least));
  return smallest.every((world) => {
    budget.tick(1 + (sets.length >> 4));
    return body(world) || sets.some((set) => !contains(set, world));
  });
}

export function boxClause(model: Model, budget: Budget): BoxClause {
  if (model.kind === 'kripke') {
    const seen = seenLists(model);
    return {
      consulted: (world) => seen[world],
      box(body) {
        const inside = everywhere(body, budget);
        return (world) => !contains(model.nonNormal, world) && seen[world].every(inside);
      },
    };
  }
  if (model.kind === 'bi-neighbourhood') {
    return {
      consulted: (world) => model.pairs[world].flat(),
      box(body) {
        const inside = everywhere(body, budget);
        const outside = everywhere((world) => !body(world), budget);
        if (!model.intersections) {
          return (world) => model.pairs[world].some((pair) => inside(pair[0]) && outside(pair[1]));
        }
        return (world) => {
          const insides = model.pairs[world].filter((pair) => outside(pair[1])).map((pair) => pair[0]);
          return holdsOnIntersection(insides, body, budget);
        };
      },
    };
  }
  const all = allWorlds(model.worlds.length);
  return {
    consulted: (world) => (model.supersets ? model.neighbourhoods[world] : [all]),
    box(body) {
      const inside = everywhere(body, budget);
      const truthSet = model.supersets ? [] : all.filter(body);
      const covers = (set: Worlds): boolean =>
        set.length >= truthSet.length && everywhere((world) => contains(set, world), budget)(truthSet);
      if (!model.intersections) return (world) => model.neighbourhoods[world].some((set) => inside(set) && covers(set));
      return (world) => holdsOnIntersection(model.neighbourhoods[world].filter(covers), body, budget);
    },
  };
}
