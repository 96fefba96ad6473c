import type { Budget } from '../base/budget.js';
import { InputError, oneOf, quote } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { entriesIn, listIn, pairIn, WorldIndex } from '../models/json.js';
import type { Pair } from '../models/model.js';
import { complement, contains, overlap, worldSet } from '../models/worlds.js';

/** A varying domain neighbourhood model, as answers and saved files hold it. */
export interface DescriptionModelJson {
  kind: 'description';
  worlds: string[];
  root: string;
  domains: Record<string, string[]>;
  concepts: Record<string, Record<string, string[]>>;
  roles: Record<string, Record<string, [from: string, to: string][]>>;
  /** By modality and world. A pair stands for every set that holds all of `inside` and none of `outside`. */
  pairs?: Record<string, Record<string, [inside: string[], outside: string[]][]>>;
  /** By modality and world. */
  neighbourhoods?: Record<string, Record<string, string[][]>>;
  closure: ('intersections' | 'supersets')[];
}

/** Elements are numbers, the same in every world. A set of them is an ascending list. */
export type Elements = readonly number[];

/** The ALC interpretation of one world. */
export interface Interpretation {
  readonly domain: Elements;
  readonly concepts: ReadonlyMap<string, Elements>;
  /** For each role, the predecessors of each element. */
  readonly roles: ReadonlyMap<string, ReadonlyMap<number, Elements>>;
}

export interface DescriptionModel {
  readonly worlds: readonly string[];
  readonly root: number;
  readonly elements: readonly string[];
  readonly interpretations: readonly Interpretation[];
  /** By modality and world. A neighbourhood α is the pair (α, W ∖ α), and with its supersets (α, ∅). */
  readonly pairs: ReadonlyMap<string, readonly (readonly Pair[])[]>;
  /** Whether a world's pairs also generate every (α ∩ γ, β ∪ δ). */
  readonly intersections: boolean;
}

function readInterpretations(
  json: Record<string, unknown>,
  index: WorldIndex,
  budget: Budget,
): Pick<DescriptionModel, 'elements' | 'interpretations'> {
  const numbers = new Map<unknown, number>();
  const declare = (name: unknown): number => {
    if (typeof name !== 'string') throw new InputError("The model's domains should list names.");
    budget.tick();
    return numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  };
  const interpretations = index.rows(json.domains, 'domains', declare).map((domain, world) => {
    if (domain.length === 0) throw new InputError(`The domain of the world ${quote(index.names[world])} is empty.`);
    return {
      domain: worldSet(domain),
      concepts: new Map<string, Elements>(),
      roles: new Map<string, Map<number, number[]>>(),
    };
  });
  const element = (name: unknown, world: number, field: string): number => {
    budget.tick();
    const number = numbers.get(name);
    if (number !== undefined && contains(interpretations[world].domain, number)) return number;
    throw new InputError(`The model's ${field} at ${quote(index.names[world])} name an element outside its domain.`);
  };
  const eachExtension = (field: string, read: (world: number, name: string, members: unknown[]) => void): void => {
    for (const [worldName, extensions] of entriesIn(json[field] ?? {}, field)) {
      const world = index.world(worldName, field);
      for (const [name, members] of entriesIn(extensions, field)) read(world, name, listIn(members, field));
    }
  };
  eachExtension('concepts', (world, name, members) => {
    interpretations[world].concepts.set(name, worldSet(members.map((each) => element(each, world, 'concepts'))));
  });
  eachExtension('roles', (world, name, edges) => {
    const predecessors = new Map<number, number[]>();
    for (const edge of edges) {
      const [from, to] = pairIn(edge, 'roles').map((each) => element(each, world, 'roles'));
      if (!predecessors.get(to)?.push(from)) predecessors.set(to, [from]);
    }
    interpretations[world].roles.set(name, predecessors);
  });
  return { elements: [...numbers.keys()] as string[], interpretations };
}

/** Reads untrusted data, and throws an `InputError` that names what is malformed. */
export function descriptionModelFromJson(json: unknown, budget: Budget): DescriptionModel {
  if (!isRecord(json) || json.kind !== 'description') {
    throw new InputError('A model of a knowledge base should be an object whose kind is "description".');
  }
  if (json.pairs && json.neighbourhoods) throw new InputError('A model has pairs or neighbourhoods, not both.');
  const index = new WorldIndex(json.worlds);
  const field = json.pairs ? 'pairs' : 'neighbourhoods';
  const allowed = json.pairs ? ['intersections'] : ['intersections', 'supersets'];
  const closure = listIn(json.closure ?? [], 'closure').map((name) => oneOf('closure', name, allowed));
  const readPair = (item: unknown): Pair => {
    const [inside, outside] = (json.pairs ? pairIn(item, field) : [item, []]).map((set) => index.set(set, field));
    if (overlap(inside, outside)) throw new InputError('A pair of the model has a world both inside and outside.');
    const isExact = !json.pairs && !closure.includes('supersets');
    budget.tick(1 + (isExact ? index.names.length : inside.length + outside.length));
    return [inside, isExact ? complement(inside, index.names.length) : outside];
  };
  const modalities = entriesIn(json[field] ?? {}, field);
  return {
    worlds: index.names,
    root: index.world(json.root, 'root'),
    ...readInterpretations(json, index, budget),
    pairs: new Map(modalities.map(([modality, rows]) => [modality, index.rows(rows, field, readPair)])),
    intersections: closure.includes('intersections'),
  };
}
