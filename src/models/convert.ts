import type { Budget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import type { Formula } from '../syntax/formula.js';
import { truthSets } from './evaluate.js';
import type { BiNeighbourhoodModel, KripkeModel, Model, NeighbourhoodModel, Pair, Semantics, Worlds } from './model.js';
import { neighbourhoodConditions, pairFor } from './neighbourhood-conditions.js';
import { seenWorlds } from './relation.js';
import {
  allWorlds,
  complement,
  contains,
  distinctBy,
  intersection,
  intersectionOfAll,
  overlap,
  union,
} from './worlds.js';

// The propositions named here are those of Dalmonte, Lellmann, Olivetti and Pimentel.

const MAX_LISTED = 1 << 14;

type Valued = Pick<Model, 'worlds' | 'root' | 'valuation'>;

function valued({ worlds, root, valuation }: Model): Valued {
  return { worlds, root, valuation };
}

function witness(model: BiNeighbourhoodModel | NeighbourhoodModel, name: string, budget: Budget): string | undefined {
  return neighbourhoodConditions(model, [], budget)
    .find((condition) => condition.name === name)
    ?.witness();
}

function toBiNeighbourhood(model: Model, budget: Budget): BiNeighbourhoodModel {
  if (model.kind === 'bi-neighbourhood') return model;
  const kind = 'bi-neighbourhood';
  if (model.kind === 'kripke') {
    const pairs = seenWorlds(model).map((seen, world): Pair[] =>
      contains(model.nonNormal, world) ? [] : [[seen, []]],
    );
    return { kind, ...valued(model), pairs, intersections: false };
  }
  // Proposition 3.3. A supplemented model may be given by generators whose intersections are not listed.
  const supplemented = { ...model, supersets: witness(model, 'M', budget) === undefined };
  const pairs = model.neighbourhoods.map((sets) => {
    budget.tick(sets.length * model.worlds.length);
    return sets.map((set) => pairFor(supplemented, set));
  });
  const intersections = model.intersections || (model.supersets && witness(model, 'C', budget) === undefined);
  return { kind, ...valued(model), pairs, intersections };
}

function toKripke(model: BiNeighbourhoodModel | NeighbourhoodModel, budget: Budget): KripkeModel {
  for (const name of ['M', 'C']) {
    const failure = witness(model, name, budget);
    if (failure) throw new InputError(`Only a model with M and C has a Kripke form, and ${name} fails: ${failure}.`);
  }
  const { pairs } = toBiNeighbourhood(model, budget);
  const successors = pairs.map((row) => (row.length === 0 ? [] : intersectionOfAll(row.map(([inside]) => inside))));
  const nonNormal = allWorlds(pairs.length).filter((world) => pairs[world].length === 0);
  return { kind: 'kripke', ...valued(model), successors, clusters: [], nonNormal };
}

function tooMany(): InputError {
  return new InputError(
    `The neighbourhood form of this model has more than ${MAX_LISTED} sets at a world. Give formulas to keep.`,
  );
}

function closedUnderIntersections(generators: readonly Pair[], budget: Budget): Pair[] {
  const closed = new Map(generators.map((pair) => [pair.join(';'), pair]));
  for (const [inside, outside] of closed.values()) {
    budget.tick(10 * generators.length);
    if (closed.size > MAX_LISTED) throw tooMany();
    for (const generator of generators) {
      const meet: Pair = [intersection(inside, generator[0]), union([outside, generator[1]])];
      if (!closed.has(meet.join(';'))) closed.set(meet.join(';'), meet);
    }
  }
  return [...closed.values()];
}

/** Proposition 3.4: every set between an inside and the complement of its outside. */
function setsBetween(model: BiNeighbourhoodModel, budget: Budget): Worlds[][] {
  const isProper = ([inside, outside]: Pair): boolean => !overlap(inside, outside);
  return model.pairs.map((row) => {
    // An improper pair supports nothing itself, but its intersections may.
    const pairs = model.intersections && !row.every(isProper) ? closedUnderIntersections(row, budget) : row;
    return pairs.filter(isProper).flatMap((pair) => {
      const free = complement(union(pair), model.worlds.length);
      if (2 ** free.length > MAX_LISTED) throw tooMany();
      budget.tick(2 ** free.length * model.worlds.length);
      return allWorlds(2 ** free.length).map((bits) => union([pair[0], free.filter((_, bit) => (bits >> bit) & 1)]));
    });
  });
}

/** Proposition 3.5: the truth sets of the boxed subformulas true at a world, and that of ⊤ where □⊤ is. */
function setsOfBoxes(model: BiNeighbourhoodModel, formulas: readonly Formula[], budget: Budget): Worlds[][] {
  const all = allWorlds(model.worlds.length);
  const rows = model.pairs.map((row) => (row.some(([, outside]) => outside.length === 0) ? [all] : []));
  const truth = truthSets(model, formulas, budget);
  for (const [formula, worlds] of truth) {
    if (formula.kind === 'box') for (const world of worlds) rows[world].push(truth.get(formula.body) as Worlds);
  }
  return rows;
}

function toNeighbourhood(
  model: BiNeighbourhoodModel,
  formulas: readonly Formula[] | undefined,
  budget: Budget,
): NeighbourhoodModel {
  const supersets = witness(model, 'M', budget) === undefined;
  const rows = supersets
    ? model.pairs.map((row) => row.map(([inside]) => inside))
    : formulas
      ? setsOfBoxes(model, formulas, budget)
      : setsBetween(model, budget);
  const neighbourhoods = rows.map((row) => distinctBy(row, (set) => set.join()));
  const intersections = neighbourhoods.some((row) => row.length > 1) && witness(model, 'C', budget) === undefined;
  return { kind: 'neighbourhood', ...valued(model), neighbourhoods, supersets, intersections };
}

/**
 * A model of the given kind on the same worlds, which meets the same frame conditions and makes the same formulas true.
 * Given `formulas`, it need agree only on those and their parts, and can then be far smaller.
 */
export function convertModel(
  model: Model,
  kind: Semantics,
  budget: Budget,
  { formulas }: { readonly formulas?: readonly Formula[] } = {},
): Model {
  if (model.kind === kind) return model;
  if (model.kind !== 'kripke' && kind === 'kripke') return toKripke(model, budget);
  const paired = toBiNeighbourhood(model, budget);
  return kind === 'neighbourhood' ? toNeighbourhood(paired, formulas, budget) : paired;
}

/**
 * The paper's condition (N) wants one pair (α, ∅) that all worlds share, though any such pair at each world validates
 * □⊤. For a model of the latter sort, this adds (W, ∅) everywhere, which changes no truth value.
 */
export function withSharedUnit(model: BiNeighbourhoodModel): BiNeighbourhoodModel {
  const units = model.pairs.map((row) => row.filter(([, outside]) => outside.length === 0).map(([set]) => set.join()));
  if (units.some((row) => row.length === 0)) return model;
  if (units[0].some((unit) => units.every((row) => row.includes(unit)))) return model;
  const all = allWorlds(model.worlds.length);
  const pairs = model.pairs.map((row, world): readonly Pair[] =>
    units[world].includes(all.join()) ? row : [...row, [all, []]],
  );
  return { ...model, pairs };
}
