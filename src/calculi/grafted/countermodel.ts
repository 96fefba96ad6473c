import type { KripkeModel } from '../../models/model.js';
import { worldSet } from '../../models/worlds.js';
import { valuationOf } from '../euclidean/countermodel.js';
import type { World } from './worlds.js';

/** The paper gives no models for KT□ and KDT□. Each failed guess is a successor, and all but the root see themselves. */
export function shiftReflexiveModel(
  root: World,
  crown: readonly World[],
): { model: KripkeModel; worldOfPart: number[] } {
  const numbers = new Map([[root, 0]]);
  for (const { successors } of numbers.keys()) {
    for (const { world } of successors) if (!numbers.has(world)) numbers.set(world, numbers.size);
  }
  const numberOf = (world: World): number => numbers.get(world) as number;
  const worlds = [...numbers.keys()];
  const model: KripkeModel = {
    kind: 'kripke',
    worlds: worlds.map((_, world) => `w${world}`),
    root: 0,
    valuation: valuationOf(worlds.map(({ trueAtoms }) => trueAtoms)),
    successors: worlds.map(({ successors }, own) =>
      worldSet([...successors.map(({ world }) => numberOf(world)), ...(own === 0 ? [] : [own])]),
    ),
    clusters: [],
    nonNormal: [],
  };
  return { model, worldOfPart: [root, ...crown].map(numberOf) };
}
