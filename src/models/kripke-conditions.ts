import type { Budget } from '../base/budget.js';
import { clip } from '../base/errors.js';
import { atSomeWorld, type Condition } from './condition.js';
import type { KripkeModel, Worlds } from './model.js';
import { seenWorlds } from './relation.js';
import { contains, isSubset } from './worlds.js';

export function kripkeConditions(model: KripkeModel, budget: Budget): Condition[] {
  const seen = seenWorlds(model);
  const name = (world: number): string => clip(model.worlds[world]);
  const isNormal = (world: number): boolean => !contains(model.nonNormal, world);
  const missing = (part: Worlds, whole: Worlds): string =>
    name(part.find((world) => !contains(whole, world)) as number);

  // The worlds of a cluster share one list, so one of them can stand for all.
  const representatives = new Map<Worlds, number[]>();
  function atSomeEdge(witnessAt: (from: number, to: number) => string | undefined): string | undefined {
    return atSomeWorld(model, (from) => {
      const targets = representatives.get(seen[from]) ?? [...new Map(seen[from].map((to) => [seen[to], to])).values()];
      representatives.set(seen[from], targets);
      for (const to of isNormal(from) ? targets : []) {
        budget.tick(seen[from] === seen[to] ? 1 : 1 + (seen[from].length >> 2));
        const witness = witnessAt(from, to);
        if (witness !== undefined) return `sees ${name(to)}${witness}`;
      }
      return undefined;
    });
  }
  const betweenNormal = (witnessAt: (from: number, to: number) => string | undefined) => () =>
    atSomeEdge((from, to) => (isNormal(to) ? witnessAt(from, to) : ', which is not normal'));

  return [
    {
      name: 'N',
      meaning: 'every world is normal',
      witness: () => atSomeWorld(model, (world) => (isNormal(world) ? undefined : 'is not normal')),
    },
    {
      name: 'T',
      meaning: 'reflexive',
      witness: () =>
        atSomeWorld(model, (world) =>
          !isNormal(world) || contains(seen[world], world) ? undefined : 'does not see itself',
        ),
    },
    {
      name: 'D',
      meaning: 'serial',
      witness: () =>
        atSomeWorld(model, (world) => (!isNormal(world) || seen[world].length > 0 ? undefined : 'sees no world')),
    },
    {
      name: 'B',
      meaning: 'symmetric',
      witness: betweenNormal((from, to) => (contains(seen[to], from) ? undefined : ', which does not see it')),
    },
    {
      name: '4',
      meaning: 'transitive',
      witness: betweenNormal((from, to) =>
        isSubset(seen[to], seen[from])
          ? undefined
          : ` but not ${missing(seen[to], seen[from])}, which ${name(to)} sees`,
      ),
    },
    {
      name: '5',
      meaning: 'Euclidean',
      witness: betweenNormal((from, to) => {
        if (isSubset(seen[from], seen[to])) return undefined;
        const unseen = missing(seen[from], seen[to]);
        return unseen === name(to)
          ? ', which does not see itself'
          : ` and ${unseen}, but ${name(to)} does not see ${unseen}`;
      }),
    },
    {
      name: 'T□',
      meaning: 'shift reflexive: every world that is seen sees itself',
      witness() {
        const judged = new Set<Worlds>();
        return atSomeWorld(model, (from) => {
          if (!isNormal(from) || judged.has(seen[from])) return undefined;
          judged.add(seen[from]);
          const to = seen[from].find((world) => isNormal(world) && !contains(seen[world], world));
          return to === undefined ? undefined : `sees ${name(to)}, which does not see itself`;
        });
      },
    },
  ];
}
