import type { KripkeModel, Worlds } from './model.js';
import { union } from './worlds.js';

/** For each world, the lists that together hold the worlds it sees. */
export function seenLists(model: KripkeModel): Worlds[][] {
  const lists = model.successors.map((successors) => (successors.length > 0 ? [successors] : []));
  for (const cluster of model.clusters) for (const world of cluster) lists[world].push(cluster);
  return lists;
}

/** For each world, the worlds that it sees. Those of a cluster share its list. */
export function seenWorlds(model: KripkeModel): Worlds[] {
  return seenLists(model).map(union);
}
