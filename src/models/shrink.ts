import { within, type Budget } from '../base/budget.js';
import type { Model, Pair, Worlds } from './model.js';
import { allWorlds, distinctBy } from './worlds.js';

/** Beyond this nobody reads a model world by world, and trying each would cost more than the search. */
const MAX_WORLDS = 60;
const SHARE = 200_000;

/** The submodel on `kept`, which must hold the root. */
function restrict(model: Model, kept: Worlds): Model {
  const numbers = new Map(kept.map((world, index) => [world, index]));
  const cut = (set: Worlds): Worlds =>
    set.filter((world) => numbers.has(world)).map((world) => numbers.get(world) ?? 0);
  const valued = {
    worlds: kept.map((world) => model.worlds[world]),
    root: numbers.get(model.root) as number,
    valuation: new Map([...model.valuation].map(([name, set]) => [name, cut(set)])),
  };
  if (model.kind === 'kripke') {
    const successors = kept.map((world) => cut(model.successors[world]));
    const clusters = model.clusters.map(cut).filter((cluster) => cluster.length > 0);
    return { ...model, ...valued, successors, clusters, nonNormal: cut(model.nonNormal) };
  }
  if (model.kind === 'neighbourhood') {
    const neighbourhoods = kept.map((world) => distinctBy(model.neighbourhoods[world].map(cut), (set) => set.join()));
    return { ...model, ...valued, neighbourhoods };
  }
  const cutPair = ([inside, outside]: Pair): Pair => [cut(inside), cut(outside)];
  const pairs = kept.map((world) => distinctBy(model.pairs[world].map(cutPair), (pair) => pair.join(';')));
  return { ...model, ...valued, pairs };
}

/** Drops worlds one at a time for as long as the model still `serves`. `kept` lists the survivors by their old numbers. */
export function shrink(
  model: Model,
  serves: (model: Model, budget: Budget) => boolean,
  budget: Budget,
): { readonly model: Model; readonly kept: Worlds } {
  let best = { model, kept: allWorlds(model.worlds.length) };
  if (model.worlds.length > MAX_WORLDS) return best;
  within(budget, SHARE, (share) => {
    for (let before = Infinity; best.kept.length < before;) {
      before = best.kept.length;
      for (const world of best.kept.filter((each) => each !== model.root).reverse()) {
        share.tick(10 * best.kept.length + model.valuation.size);
        const kept = best.kept.filter((other) => other !== world);
        const smaller = restrict(model, kept);
        if (serves(smaller, share)) best = { model: smaller, kept };
      }
    }
  });
  return best;
}
