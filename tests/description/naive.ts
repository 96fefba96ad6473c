/** Section 2 of the paper in the plainest way: sets of worlds are bit masks, and every neighbourhood is listed. */

export function randomConcept(random, size, isModal = true) {
  if (size <= 1) return random.pick(['A', 'A', 'B', 'B', 'C', 'Top', 'Bottom']);
  const modal = isModal ? ['[1]', '[1]', '<1>', '<1>', '[2]', '<2>'] : [];
  if (size === 2 || random.below(2) === 0) {
    const prefix = random.pick(['~', '~', 'exists r.', 'exists r.', 'forall r.', 'exists s.', 'forall s.', ...modal]);
    return prefix + randomConcept(random, size - 1, isModal);
  }
  const left = 1 + random.below(size - 2);
  const parts = [left, size - 1 - left].map((each) => randomConcept(random, each, isModal));
  return `(${parts.join(random.pick([' & ', ' & ', ' & ', ' | ', ' | ', ' -> ', ' <-> ']))})`;
}

export function randomLine(random, depth, isModal = true) {
  const concept = () => randomConcept(random, 1 + random.below(5), isModal);
  const below = () => randomLine(random, depth - 1, isModal);
  if (depth === 0 || random.below(3) === 0) return `(${concept()} ${random.below(8) ? '<=' : '=='} ${concept()})`;
  if (random.below(3) > 0) return random.pick(['~', '~', '[1]', '[1]', '<1>', '[2]']) + below();
  return `(${below()} ${random.pick(['&', '|', '|', '->', '<->'])} ${below()})`;
}

const subsets = (count) => Array.from({ length: 2 ** count }, (_, mask) => mask);

function closed(sets, count, { M, C, N }) {
  const all = new Set(N ? [...sets, 2 ** count - 1] : sets);
  for (const set of all) {
    if (M) for (const other of subsets(count)) all.add(set | other);
    if (C) for (const other of [...all]) all.add(set & other);
  }
  return all;
}

export function meetsConditions({ worlds, families }, logic) {
  return Object.values(families)
    .flat()
    .every((family) => closed(family, worlds.length, logic).size === family.size);
}

/** A model's JSON with every neighbourhood written out. */
export function expand(json) {
  const { worlds, closure = [] } = json;
  const mask = (names) => names.reduce((sum, name) => sum | (1 << worlds.indexOf(name)), 0);
  const C = closure.includes('intersections');
  const family = (row) => {
    if (!json.pairs) return closed(row.map(mask), worlds.length, { M: closure.includes('supersets'), C });
    const fits = (set) => row.some(([inside, outside]) => !(mask(inside) & ~set) && !(mask(outside) & set));
    return closed(subsets(worlds.length).filter(fits), worlds.length, { C });
  };
  const families = Object.entries(json.pairs ?? json.neighbourhoods).map(([modality, rows]) => [
    modality,
    worlds.map((world) => family(rows[world] ?? [])),
  ]);
  return { ...json, families: Object.fromEntries(families) };
}

/** With `asPairs` it pays no heed to the logic, and may or may not meet its conditions. */
export function randomModel(random, logic, { isConstant = false, asPairs = false } = {}) {
  const worlds = ['u', 'v', 'w'].slice(0, 1 + random.below(3));
  const some = (items) => items.filter(() => random.below(2) === 0);
  const several = (make) => Array.from({ length: random.below(asPairs ? 5 : 3) }, make);
  const byWorld = (make) => Object.fromEntries(worlds.map((world) => [world, make(world)]));
  const domains = byWorld(() =>
    isConstant ? ['a', 'b'] : [...new Set([random.pick([...'abc']), ...some([...'abc'])])],
  );
  const edges = (world) => some(domains[world].flatMap((from) => domains[world].map((to) => [from, to])));
  const sets = () =>
    [
      ...closed(
        several(() => random.below(2 ** worlds.length)),
        worlds.length,
        logic,
      ),
    ].map((set) => worlds.filter((_, world) => set & (1 << world)));
  const pairs = () =>
    several(() => some(worlds)).map((inside) => [inside, some(worlds.filter((world) => !inside.includes(world)))]);
  return {
    kind: 'description',
    worlds,
    root: 'u',
    domains,
    concepts: byWorld((world) => ({ A: some(domains[world]), B: some(domains[world]), C: some(domains[world]) })),
    roles: byWorld((world) => ({ r: edges(world), s: edges(world) })),
    ...(asPairs
      ? { pairs: { 1: byWorld(pairs), 2: byWorld(pairs) }, closure: some(['intersections']) }
      : { neighbourhoods: { 1: byWorld(sets), 2: byWorld(sets) } }),
  };
}

/** Whether a formula is true at a world, or an element is in a concept there. */
export function isTrue(model, { kind, name, parts }, world = model.root, element = undefined) {
  const part = (index, at = element) => isTrue(model, parts[index], world, at);
  const successors = () =>
    (new Map(Object.entries(model.roles[world])).get(name) ?? []).filter(([from]) => from === element);
  const boxed = (wanted) => {
    const isMember = (other) =>
      (element === undefined || model.domains[other].includes(element)) &&
      isTrue(model, parts[0], other, element) === wanted;
    const truthSet = model.worlds.reduce((sum, other, index) => sum | (isMember(other) ? 1 << index : 0), 0);
    return model.families[name][model.worlds.indexOf(world)].has(truthSet);
  };
  return {
    name: () => model.concepts[world][name]?.includes(element) ?? false,
    top: () => true,
    bottom: () => false,
    not: () => !part(0),
    and: () => part(0) && part(1),
    or: () => part(0) || part(1),
    implies: () => !part(0) || part(1),
    iff: () => part(0) === part(1),
    exists: () => successors().some(([, to]) => part(0, to)),
    forall: () => successors().every(([, to]) => part(0, to)),
    box: () => boxed(true),
    diamond: () => !boxed(false),
    inclusion: () => model.domains[world].every((each) => !part(0, each) || part(1, each)),
    equivalence: () => model.domains[world].every((each) => part(0, each) === part(1, each)),
  }[kind]();
}
