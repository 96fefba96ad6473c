import type { Logic } from '../../logics/logic.js';
import type { KripkeModel, Worlds } from '../../models/model.js';
import { allWorlds, worldSet } from '../../models/worlds.js';
import type { ClusterBranch } from './cluster.js';

/** The valuation that makes just the listed atoms true in each world. */
export function valuationOf(trueAtoms: readonly (readonly string[])[]): Map<string, Worlds> {
  const valuation = new Map<string, number[]>();
  trueAtoms.forEach((names, world) => {
    for (const name of names) {
      if (!valuation.has(name)) valuation.set(name, []);
      valuation.get(name)?.push(world);
    }
  });
  return valuation;
}

/** The model of a saturated branch: each label is a world, the root sees the limbs, and the crown is a cluster. */
export function clusterModel(branch: ClusterBranch, logic: Logic): KripkeModel {
  const crown = branch.cluster.map(({ label }) => label);
  const limbs = branch.cluster.filter(({ layer }) => layer === 'limb').map(({ label }) => label);
  const trueAtoms = allWorlds((crown.at(-1) ?? 0) + 1).map((): string[] => []);
  for (const { label, signed } of branch.trail) {
    if (signed.trueAtom !== undefined) trueAtoms[label].push(signed.trueAtom);
  }
  if (logic.D && crown.length === 0) {
    // The papers' model is not serial here. No modal formula is on the branch, so a copy of the root keeps the
    // global assumptions true.
    trueAtoms.push(trueAtoms[0]);
    crown.push(1);
    limbs.push(1);
  }
  return {
    kind: 'kripke',
    worlds: trueAtoms.map((_, world) => `w${world}`),
    root: 0,
    valuation: valuationOf(trueAtoms),
    successors: trueAtoms.map((_, world) => (world === 0 && crown[0] !== 0 ? worldSet(limbs) : [])),
    clusters: crown.length > 0 ? [crown] : [],
    nonNormal: [],
  };
}
