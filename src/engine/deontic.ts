import type { Knowledge } from './knowledge.js';
import type { Witnesses } from './witnesses.js';
import type { Asking, Lemma, Refutation } from './world.js';

/** How many bodies may be left out in the search for one world that satisfies all the others. */
const MAX_LEFT_OUT = 6;

/** A lemma if the bodies of a world's true boxes violate P, D or RDn+. With T the world itself satisfies them all. */
export function* conflictAmong(
  bodies: readonly number[],
  witnesses: Witnesses,
  knowledge: Knowledge,
): Asking<Lemma | undefined> {
  const { circuit, rules } = knowledge;
  if (rules.reflexive || bodies.length === 0) return undefined;
  const conflict = rules.consistent > 0 ? yield* smallConflict(bodies, rules.consistent, witnesses) : undefined;
  if (conflict)
    return { rule: 'P', clause: conflict.core.map((body) => circuit.box(body) ^ 1), premises: [conflict.id] };
  if (!rules.complementary || rules.consistent >= 2 || !(yield* witnesses.find(bodies))) return undefined;
  return yield* (rules.conjunctive ? complementarySets : complementaryPair)(bodies, witnesses, knowledge);
}

/** A subset that is being built, with the bodies that may still join it. */
interface Branch {
  readonly chosen: readonly number[];
  readonly open: Set<number>;
  /** Bodies that a world satisfying `chosen` may lack. A conflict must hold one of them. */
  readonly missing: number[];
}

/** At most `bound` bodies that hold together nowhere. If there are none, every such subset gets a witness. */
function* smallConflict(
  bodies: readonly number[],
  bound: number,
  witnesses: Witnesses,
): Asking<Refutation | undefined> {
  const branches: Branch[] = [];
  let chosen: readonly number[] = [];
  let open = new Set(bodies);
  let isHopeful = true;
  for (;;) {
    if (chosen.length === bound) {
      const conflict = yield* witnesses.find(chosen);
      if (conflict) return conflict;
    } else {
      open = new Set(open);
      let outcome: number[] | Refutation | undefined;
      if (isHopeful) outcome = yield* satisfyMost(chosen, open, bound, witnesses);
      isHopeful = outcome !== undefined;
      outcome ??= yield* satisfySome(chosen, open, witnesses);
      if (!Array.isArray(outcome)) return outcome;
      branches.push({ chosen, open, missing: outcome });
    }
    while (branches.at(-1)?.missing.length === 0) branches.pop();
    const branch = branches.at(-1);
    if (!branch) return undefined;
    const next = branch.missing.pop()!;
    branch.open.delete(next);
    chosen = branch.chosen.concat(next);
    open = branch.open;
  }
}

/** The few open bodies to leave out so that the rest hold with the chosen ones; or a small conflict; or neither. */
function* satisfyMost(
  chosen: readonly number[],
  open: Set<number>,
  bound: number,
  witnesses: Witnesses,
): Asking<number[] | Refutation | undefined> {
  const kept = new Set(open);
  const missing: number[] = [];
  while (missing.length <= MAX_LEFT_OUT) {
    const conflict = yield* witnesses.find(chosen, [...kept]);
    if (!conflict) return missing;
    if (conflict.core.length <= bound) return conflict;
    const culprit = conflict.core.find((body) => kept.has(body))!;
    kept.delete(culprit);
    missing.push(culprit);
  }
  return undefined;
}

/** The open bodies that some witness for the chosen ones may lack, or the reason why there is no witness. */
function* satisfySome(
  chosen: readonly number[],
  open: Set<number>,
  witnesses: Witnesses,
): Asking<number[] | Refutation> {
  if (chosen.length === 0) return [...open];
  return (yield* witnesses.find(chosen)) ?? [...open].filter((body) => !witnesses.holdsAtLast(body));
}

function ruleD({ circuit }: Knowledge, first: number[], second: number[], premises: number[]): Lemma {
  const clause = first.concat(second).map((body) => circuit.box(body) ^ 1);
  return { rule: 'D', clause, premises, split: first.length };
}

/** D without M or C: two bodies of which each is the negation of the other. */
function* complementaryPair(
  bodies: readonly number[],
  witnesses: Witnesses,
  knowledge: Knowledge,
): Asking<Lemma | undefined> {
  for (const [index, first] of bodies.entries()) {
    knowledge.budget.tick(index);
    for (const second of bodies.slice(0, index + 1)) {
      if (witnesses.hasPair(first, second) || witnesses.hasPair(first ^ 1, second ^ 1)) continue;
      const notBoth = yield* witnesses.findPair([first], second);
      const either = notBoth && (yield* witnesses.findPair([first ^ 1], second ^ 1));
      if (either) return ruleD(knowledge, [first], [second], [notBoth.id, either.id]);
    }
  }
  return undefined;
}

/** For each body A, the bodies B for which A ∨ B is valid, with the number of that clause in the log. */
function* partnersOf(
  bodies: readonly number[],
  witnesses: Witnesses,
  { budget }: Knowledge,
): Asking<Map<number, Map<number, number>>> {
  const partners = new Map(bodies.map((body) => [body, new Map<number, number>()]));
  for (const [index, first] of bodies.entries()) {
    const fails = [first ^ 1];
    budget.tick(index);
    for (const second of bodies.slice(0, index + 1)) {
      const either = witnesses.hasPair(first ^ 1, second ^ 1)
        ? undefined
        : yield* witnesses.findPair(fails, second ^ 1);
      if (!either) continue;
      partners.get(first)!.set(second, either.id);
      partners.get(second)!.set(first, either.id);
    }
  }
  return partners;
}

/** D with C and without P. Only the maximal sets with A ∨ B valid across them need a test. */
function* complementarySets(
  bodies: readonly number[],
  witnesses: Witnesses,
  knowledge: Knowledge,
): Asking<Lemma | undefined> {
  const partners = yield* partnersOf(bodies, witnesses, knowledge);
  const linked = bodies.filter((body) => partners.get(body)!.size > 0);
  // Each maximal side is an intersection of sets of partners. The map grows while it is read.
  const sides = new Map([['all', linked]]);
  for (const side of sides.values()) {
    for (const body of linked) {
      knowledge.budget.tick(side.length);
      const second = side.filter((other) => partners.get(body)!.has(other));
      if (second.length === 0 || sides.has(second.join())) continue;
      sides.set(second.join(), second);
      const first = linked.filter((one) => second.every((other) => partners.get(one)!.has(other)));
      const conflict = yield* witnesses.find(first, second);
      if (!conflict) continue;
      const [left, right] = [first, second].map((set) => usedPart(set, conflict));
      const across = left.flatMap((one) => right.map((other) => partners.get(one)!.get(other)!));
      return ruleD(knowledge, left, right, [conflict.id].concat(across));
    }
  }
  return undefined;
}

/** The members that are in the core, or one member if none is. */
function usedPart(set: number[], { core }: Refutation): number[] {
  const inCore = new Set(core);
  const used = set.filter((body) => inCore.has(body));
  return used.length > 0 ? used : [set[0]];
}
