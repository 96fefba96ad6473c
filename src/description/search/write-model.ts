import type { Budget } from '../../base/budget.js';
import type { Logic } from '../../logics/logic.js';
import { worldNames } from '../../models/model.js';
import { distinctBy, worldSet } from '../../models/worlds.js';
import type { DescriptionModelJson } from '../model.js';
import type { Neighbourhoods, Witness } from './modal.js';
import { append } from './plan.js';
import type { OpenWorld } from './world.js';

/** Up to this many worlds the unit is written out. Past it, a smaller pair stands for it among other sets. */
const MAX_WRITTEN_UNIT = 200;

/** A world of the search, with a name for each element. */
interface Placed {
  readonly world: OpenWorld;
  readonly names: string[];
  readonly numbers: Map<Witness, number>;
}

/** A cached world is copied for each choice of the elements that it was given. Its other elements are new. */
function place(root: OpenWorld, isConstant: boolean, budget: Budget): Placed[] {
  const placed: Placed[] = [];
  const copies = new Map<OpenWorld, Map<string, number>>();
  let elements = 0;
  const numberOf = (world: OpenWorld, given: readonly string[]): number => {
    const known = copies.get(world) ?? new Map<string, number>();
    const key = given.join();
    budget.tick(1 + given.length);
    if (!known.has(key)) {
      budget.tick(10 + world.elements.length);
      copies.set(world, known.set(key, placed.length));
      const names = world.elements.map((_, index) => given[index] ?? `d${isConstant ? index + 1 : ++elements}`);
      placed.push({ world, names, numbers: new Map() });
    }
    return known.get(key) as number;
  };
  numberOf(root, []);
  for (const { world, names, numbers } of placed) {
    for (const { witnesses } of world.modalities.values()) {
      for (const witness of witnesses) {
        numbers.set(
          witness,
          numberOf(
            witness.world,
            witness.variables.map((variable) => names[variable - 1]),
          ),
        );
      }
    }
  }
  return placed;
}

/** Elements past the world's own are copies of its first. */
function interpretation(
  { elements }: OpenWorld,
  domain: readonly string[],
  budget: Budget,
): {
  concepts: Record<string, string[]>;
  roles: Record<string, [string, string][]>;
} {
  const concepts = new Map<string, string[]>();
  const roles = new Map<string, [string, string][]>();
  for (const [index, name] of domain.entries()) {
    const element = elements[index] ?? elements[0];
    budget.tick(1 + element.concepts.length + element.edges.length);
    for (const concept of element.concepts) append(concepts, concept, name);
    for (const [role, to] of distinctBy(element.edges, String)) append(roles, role, [name, domain[to]]);
  }
  return { concepts: Object.fromEntries(concepts), roles: Object.fromEntries(roles) };
}

/** The model of Theorem 2, where a box's pair has only the worlds that RL made for it. */
export function writeModel(
  root: OpenWorld,
  { logic, modalities, isConstant }: { logic: Logic; modalities: readonly string[]; isConstant: boolean },
  budget: Budget,
): DescriptionModelJson {
  const placed = place(root, isConstant, budget);
  const worlds = worldNames(placed.length);
  const byWorld = <T>(values: readonly T[]): Record<string, T> =>
    Object.fromEntries(values.map((each, world) => [worlds[world], each]));
  const largest = placed.reduce((best, each) => (each.names.length > best.names.length ? each : best));
  const domains = placed.map(({ names }) => (isConstant ? largest.names : names));
  const interpretations = placed.map(({ world }, index) => interpretation(world, domains[index], budget));

  const pairsOf = ({ world, numbers }: Placed, modality: string): [string[], string[]][] => {
    const { witnesses, pairs }: Neighbourhoods = world.modalities.get(modality) ?? { witnesses: new Set(), pairs: [] };
    const named = (set: Set<Witness>): string[] => {
      budget.tick(1 + set.size);
      return worldSet([...set].map((witness) => numbers.get(witness) as number)).map((number) => worlds[number]);
    };
    if (logic.M && logic.C) return logic.N || pairs.length > 0 ? [[named(witnesses), []]] : [];
    const all = pairs.map(([inside, outside]): [string[], string[]] => [named(inside), named(outside)]);
    if (logic.N) all.push([logic.M || worlds.length > MAX_WRITTEN_UNIT ? named(witnesses) : worlds, []]);
    return distinctBy(all, (pair) => pair.join(' '));
  };
  const byModality = <T>(write: (pair: [string[], string[]]) => T): Record<string, Record<string, T[]>> =>
    Object.fromEntries(
      modalities.map((each) => [each, byWorld(placed.map((world) => pairsOf(world, each).map(write)))]),
    );
  return {
    kind: 'description',
    worlds,
    root: worlds[0],
    domains: byWorld(domains),
    concepts: byWorld(interpretations.map(({ concepts }) => concepts)),
    roles: byWorld(interpretations.map(({ roles }) => roles)),
    ...(logic.M ? { neighbourhoods: byModality(([inside]) => inside) } : { pairs: byModality((pair) => pair) }),
    closure: [...(logic.C ? ['intersections' as const] : []), ...(logic.M ? ['supersets' as const] : [])],
  };
}
