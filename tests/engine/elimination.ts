import { subformulas } from '../../src/syntax/formula.js';

/*
 * Type elimination, straight from the semantics and sharing nothing with the engine. A type gives a value to each atom
 * and box; a set of types is a bit mask.
 */

function tabulate(formulas) {
  const all = subformulas(formulas);
  const free = all.filter(({ kind }) => kind === 'atom' || kind === 'box');
  const types = Array.from({ length: 2 ** free.length }, (_, type) => type);
  const every = (1n << BigInt(types.length)) - 1n;
  const sets = new Map();
  for (const formula of all) {
    const [left, right] = [sets.get(formula.left), sets.get(formula.right)];
    const variable = () => setOf(types.filter((type) => (type >> free.indexOf(formula)) & 1));
    const meanings = {
      atom: variable,
      box: variable,
      top: () => every,
      bottom: () => 0n,
      not: () => every & ~left,
      and: () => left & right,
      or: () => left | right,
      implies: () => every & (~left | right),
      iff: () => every & ~(left ^ right),
    };
    sets.set(formula, meanings[formula.kind]());
  }
  const boxes = free.filter(({ kind }) => kind === 'box');
  const bodies = (type, value) =>
    boxes.filter((box) => has(sets.get(box), type) === value).map((box) => sets.get(box.body));
  return {
    types,
    every,
    sets,
    required: types.map((t) => bodies(t, true)),
    denied: types.map((t) => bodies(t, false)),
  };
}

const setOf = (types) => types.reduce((set, type) => set | (1n << BigInt(type)), 0n);
const has = (set, type) => ((set >> BigInt(type)) & 1n) === 1n;
const meet = (sets, within) => sets.reduce((first, second) => first & second, within);

function intersectionsOf(sets, width) {
  const found = new Set(sets);
  for (let round = 1; round < Math.min(width, sets.length); round++) {
    for (const known of [...found]) for (const set of sets) found.add(known & set);
  }
  return [...found];
}

/** Whether the least neighbourhood function with the required sets lacks the denied ones and meets the conditions. */
function hasNeighbourhoods({ M, C, N, P, D, Dn }, required, denied, worlds) {
  const given = required.map((set) => set & worlds).concat(N ? [worlds] : []);
  const sets = C ? intersectionsOf(given, Infinity) : given;
  const isNeighbourhood = (set) => sets.some((each) => (M ? (each & ~set) === 0n : each === set));
  if (denied.some((set) => isNeighbourhood(set & worlds))) return false;
  if (P && isNeighbourhood(0n)) return false;
  if (D && sets.some((set) => isNeighbourhood(worlds & ~set))) return false;
  return Dn === 0 || !intersectionsOf(sets, Dn).includes(0n);
}

export function isSatisfiable(formula, { logic, assumptions }) {
  const { types, every, sets, required, denied } = tabulate([formula, ...assumptions]);
  const allowed = meet(
    assumptions.map((each) => sets.get(each)),
    every,
  );
  const select = (within, test) => setOf(types.filter((type) => has(within, type) && test(type)));
  const reflexive = select(allowed, (type) => has(meet(required[type], every), type));
  const wanted = allowed & sets.get(formula);
  const canSee = (type, worlds) => {
    const seen = meet(required[type], worlds);
    return denied[type].every((set) => (seen & ~set) !== 0n) && (seen !== 0n || !logic.D);
  };
  const greatest = (worlds, survives) => {
    const left = select(worlds, (type) => survives(type, worlds));
    return left === worlds ? worlds : greatest(left, survives);
  };

  if (logic.family === 'neighbourhood') {
    const survives = (type, worlds) => hasNeighbourhoods(logic, required[type], denied[type], worlds);
    return (greatest(logic.T ? reflexive : allowed, survives) & wanted) !== 0n;
  }
  if (logic.family === 'shift-reflexive') {
    const worlds = greatest(reflexive, canSee);
    return select(wanted, (type) => canSee(type, worlds)) !== 0n;
  }
  if (select(wanted, (type) => canSee(type, 0n)) !== 0n) return true;
  const boxSets = [...sets].filter(([{ kind }]) => kind === 'box').map(([, set]) => set);
  const seen = new Set();
  return types.some((type) => {
    const alike = meet(
      boxSets.map((set) => (has(set, type) ? set : ~set)),
      every,
    );
    const cluster = alike & reflexive;
    if (seen.has(alike) || cluster === 0n) return false;
    seen.add(alike);
    if (!canSee(type, cluster)) return false;
    if (logic.four) return (wanted & (logic.B ? cluster : alike)) !== 0n;
    return select(wanted, (root) => canSee(root, cluster)) !== 0n;
  });
}

/** The number of atoms and boxes; the work above is exponential in it. */
export function freedomOf(formulas) {
  return subformulas(formulas).filter(({ kind }) => kind === 'atom' || kind === 'box').length;
}
