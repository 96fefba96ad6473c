import { InputError, oneOf, quote } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { SEMANTICS, type Model, type Pair, type Worlds } from './model.js';
import { worldSet } from './worlds.js';

interface ValuedJson {
  worlds: string[];
  root: string;
  valuation: Record<string, string[]>;
  /** In an answer of `sat`, the formula that holds at the root. */
  satisfies?: string;
}

export interface KripkeJson extends ValuedJson {
  kind: 'kripke';
  relation: [from: string, to: string][];
  clusters: string[][];
  nonNormal: string[];
}

export interface BiNeighbourhoodJson extends ValuedJson {
  kind: 'bi-neighbourhood';
  pairs: Record<string, [inside: string[], outside: string[]][]>;
  closure: 'intersections'[];
}

export interface NeighbourhoodJson extends ValuedJson {
  kind: 'neighbourhood';
  neighbourhoods: Record<string, string[][]>;
  closure: ('intersections' | 'supersets')[];
}

/** A model as answers and saved files hold it. */
export type ModelJson = KripkeJson | BiNeighbourhoodJson | NeighbourhoodJson;

export function modelToJson(model: Model): ModelJson {
  const named = new Map<Worlds, string[]>();
  const names = (set: Worlds): string[] => {
    const list = named.get(set) ?? set.map((world) => model.worlds[world]);
    if (set.length > 8) named.set(set, list);
    return list;
  };
  const byWorld = <T, U>(rows: readonly (readonly T[])[], convert: (item: T) => U): Record<string, U[]> =>
    Object.fromEntries(rows.map((row, world) => [model.worlds[world], row.map(convert)]));
  const valued = {
    worlds: [...model.worlds],
    root: model.worlds[model.root],
    valuation: Object.fromEntries([...model.valuation].map(([name, set]) => [name, names(set)])),
  };
  if (model.kind === 'kripke') {
    const relation = model.successors.flatMap((seen, from) =>
      seen.map((to): [string, string] => [model.worlds[from], model.worlds[to]]),
    );
    return {
      kind: model.kind,
      ...valued,
      relation,
      clusters: model.clusters.map(names),
      nonNormal: names(model.nonNormal),
    };
  }
  const closure: 'intersections'[] = model.intersections ? ['intersections'] : [];
  if (model.kind === 'bi-neighbourhood') {
    const pairs = byWorld(model.pairs, ([inside, outside]): [string[], string[]] => [names(inside), names(outside)]);
    return { kind: model.kind, ...valued, pairs, closure };
  }
  const neighbourhoods = byWorld(model.neighbourhoods, names);
  return {
    kind: model.kind,
    ...valued,
    neighbourhoods,
    closure: model.supersets ? [...closure, 'supersets'] : closure,
  };
}

export function listIn(value: unknown, field: string): unknown[] {
  if (!Array.isArray(value)) throw new InputError(`The model's ${field} should be a list.`);
  return value;
}

export function pairIn(value: unknown, field: string): [unknown, unknown] {
  if (!Array.isArray(value) || value.length !== 2)
    throw new InputError(`The model's ${field} should hold lists of two.`);
  return [value[0], value[1]];
}

export function entriesIn(value: unknown, field: string): [string, unknown][] {
  if (!isRecord(value)) throw new InputError(`The model's ${field} should be an object.`);
  return Object.entries(value);
}

/** Turns the names of a model's JSON form into worlds. */
export class WorldIndex {
  readonly names: string[];
  private readonly numbers: Map<unknown, number>;

  constructor(worlds: unknown) {
    const names = listIn(worlds, 'worlds');
    if (names.length === 0 || names.some((name) => typeof name !== 'string')) {
      throw new InputError("The model's worlds should be one or more names.");
    }
    this.names = names as string[];
    this.numbers = new Map(names.map((name, world) => [name, world]));
    if (this.numbers.size < names.length) throw new InputError('The model lists a world twice.');
  }

  world(name: unknown, field: string): number {
    const world = this.numbers.get(name);
    if (world !== undefined) return world;
    const shown = typeof name === 'string' ? quote(name) : 'something';
    throw new InputError(`The model's ${field} names ${shown} that is not one of its worlds.`);
  }

  set(names: unknown, field: string): Worlds {
    return worldSet(listIn(names, field).map((name) => this.world(name, field)));
  }

  /** A list for each world, from an object keyed by world. */
  rows<T>(value: unknown, field: string, read: (item: unknown) => T): T[][] {
    const rows: T[][] = this.names.map(() => []);
    for (const [name, row] of entriesIn(value, field)) rows[this.world(name, field)] = listIn(row, field).map(read);
    return rows;
  }
}

/** Reads untrusted data, and throws an `InputError` that names what is malformed. */
export function modelFromJson(json: unknown): Model {
  if (!isRecord(json)) throw new InputError('A model should be an object with kind, worlds, root and valuation.');
  const kind = oneOf('kind of model', json.kind, SEMANTICS);
  const index = new WorldIndex(json.worlds);
  const valued = {
    worlds: index.names,
    root: index.world(json.root, 'root'),
    valuation: new Map(
      entriesIn(json.valuation ?? {}, 'valuation').map(([name, set]) => [name, index.set(set, 'valuation')]),
    ),
  };
  if (kind === 'kripke') {
    const successors: number[][] = index.names.map(() => []);
    for (const edge of listIn(json.relation ?? [], 'relation')) {
      const [from, to] = pairIn(edge, 'relation');
      successors[index.world(from, 'relation')].push(index.world(to, 'relation'));
    }
    const clusters = listIn(json.clusters ?? [], 'clusters').map((cluster) => index.set(cluster, 'clusters'));
    const nonNormal = index.set(json.nonNormal ?? [], 'nonNormal');
    return { kind, ...valued, successors: successors.map(worldSet), clusters, nonNormal };
  }
  const allowed = kind === 'neighbourhood' ? ['intersections', 'supersets'] : ['intersections'];
  const closure = listIn(json.closure ?? [], 'closure').map((name) => oneOf('closure', name, allowed));
  const intersections = closure.includes('intersections');
  if (kind === 'neighbourhood') {
    const neighbourhoods = index.rows(json.neighbourhoods ?? {}, 'neighbourhoods', (set) =>
      index.set(set, 'neighbourhoods'),
    );
    return { kind, ...valued, neighbourhoods, intersections, supersets: closure.includes('supersets') };
  }
  const pairs = index.rows(json.pairs ?? {}, 'pairs', (pair): Pair => {
    const [inside, outside] = pairIn(pair, 'pairs');
    return [index.set(inside, 'pairs'), index.set(outside, 'pairs')];
  });
  return { kind, ...valued, pairs, intersections };
}
