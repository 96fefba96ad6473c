/*
 * The definitions, naively, on a model's JSON: sets of worlds are bit masks, and every kind of model is first spelt out
 * as the full list of neighbourhoods of each world. Only for a handful of worlds.
 */

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

export function spellOut(model) {
  const all = 2 ** model.worlds.length - 1;
  const mask = (names = []) => names.reduce((bits, name) => bits | (1 << model.worlds.indexOf(name)), 0);
  const closure = model.closure ?? [];
  const pairsAt = (name) => {
    if (model.kind === 'bi-neighbourhood') return model.pairs[name].map((pair) => pair.map((set) => mask(set)));
    if (model.kind === 'neighbourhood') {
      return model.neighbourhoods[name].map((set) => [mask(set), closure.includes('supersets') ? 0 : all & ~mask(set)]);
    }
    const seen = model.relation.filter(([from]) => from === name).map(([, to]) => to);
    const near = model.clusters.filter((cluster) => cluster.includes(name)).flat();
    return model.nonNormal.includes(name) ? [] : [[mask([...seen, ...near]), 0]];
  };
  const pairs = model.worlds.map((name) => {
    const found = new Map(pairsAt(name).map((pair) => [pair.join(), pair]));
    for (const [a, b] of closure.includes('intersections') ? found.values() : []) {
      for (const [c, d] of [...found.values()]) found.set([a & c, b | d].join(), [a & c, b | d]);
    }
    return [...found.values()];
  });
  const neighbourhoods = pairs.map((row) =>
    upTo(all + 1).filter((set) => row.some(([inside, outside]) => (inside & ~set) === 0 && (outside & set) === 0)),
  );
  return { all, mask, pairs, neighbourhoods };
}

export function truthMask(model, formula, spelt = spellOut(model)) {
  const { all, mask, neighbourhoods } = spelt;
  if (formula.kind === 'atom')
    return Object.hasOwn(model.valuation, formula.name) ? mask(model.valuation[formula.name]) : 0;
  const [a, b] = [formula.left, formula.right].map((part) => part && truthMask(model, part, spelt));
  if (formula.kind === 'box') return mask(model.worlds.filter((_, world) => neighbourhoods[world].includes(a)));
  return all & { top: all, bottom: 0, not: ~a, and: a & b, or: a | b, implies: ~a | b, iff: ~(a ^ b) }[formula.kind];
}

/** The conditions of the bi-neighbourhood semantics, on pairs as masks. */
export function pairConditions(pairs) {
  const everyTwo = (test) =>
    pairs.every((row) => row.every((first) => row.every((second) => test(first, second, row))));
  return {
    M: everyTwo(([, outside]) => outside === 0),
    C: everyTwo(([a, b], [c, d], row) => row.some(([e, f]) => e === (a & c) && f === (b | d))),
    N: pairs.every((row) => row.some(([, outside]) => outside === 0)),
    T: pairs.every((row, world) => row.every(([inside]) => inside & (1 << world))),
    P: everyTwo(([inside]) => inside !== 0),
    D: everyTwo(([a, b], [c, d]) => a & c || b & d),
    'D2+': everyTwo(([a], [c]) => a & c),
    'D3+': everyTwo(([a], [c], row) => row.every(([e]) => a & c & e)),
  };
}

/** The conditions of the standard semantics. */
export function standardConditions({ all, neighbourhoods }) {
  return {
    ...pairConditions(neighbourhoods.map((row) => row.map((set) => [set, all & ~set]))),
    M: neighbourhoods.every((row) => row.every((set) => upTo(all + 1).every((more) => row.includes(set | more)))),
  };
}

export function randomModel(random, kind) {
  const worlds = upTo(1 + random.below(4)).map((world) => `w${world}`);
  const density = random.pick([2, 3, 6]);
  const large = () => worlds.filter(() => random.below(density) > 0);
  const small = () => worlds.filter(() => random.below(density + 1) === 0);
  const rows = (item) => Object.fromEntries(worlds.map((name) => [name, upTo(random.below(5)).map(item)]));
  const valued = { kind, worlds, root: random.pick(worlds), valuation: { p: large(), q: small() } };
  const closure = (...names) => names.filter(() => random.below(2) === 0);
  if (kind === 'neighbourhood') {
    return { ...valued, neighbourhoods: rows(large), closure: closure('intersections', 'supersets') };
  }
  if (kind === 'bi-neighbourhood') {
    return { ...valued, pairs: rows(() => [large(), small()]), closure: closure('intersections') };
  }
  const relation = worlds.flatMap((from) => small().map((to) => [from, to]));
  return { ...valued, relation, clusters: upTo(random.below(3)).map(large), nonNormal: random.below(4) ? [] : small() };
}
