import type { Budget } from '../../base/budget.js';

/** A clause that is not yet true, with its unassigned literals. */
export interface OpenClause {
  clause: number;
  literals: number[];
}

/** Disjoint clauses whose literals fall into fewer groups than there are clauses, at most one true in each group. */
export interface Pigeonhole {
  pigeons: OpenClause[];
  /** For each two literals of a group, the clause that says that they are not both true. */
  exclusions: OpenClause[];
}

type Exclusions = Map<number, Map<number, OpenClause>>;

/** Finds the groups greedily, then looks for a set of clauses that violates Hall's condition. May miss one. */
export function findPigeonhole(clauses: readonly OpenClause[], budget: Budget): Pigeonhole | undefined {
  const exclusions = exclusionsIn(clauses);
  const pigeons = disjointClauses(clauses, exclusions);
  const holeOf = holesFor(pigeons, exclusions, budget);
  const crowd = unmatchable(pigeons, holeOf, budget);
  if (!crowd) return undefined;
  const used = new Set(crowd.flatMap((pigeon) => pigeon.literals));
  const pairs: OpenClause[] = [];
  for (const literal of used) {
    for (const other of holeOf.get(literal)!) {
      if (other < literal && used.has(other)) pairs.push(exclusions.get(literal)!.get(other)!);
    }
  }
  return { pigeons: crowd, exclusions: pairs };
}

function exclusionsIn(clauses: readonly OpenClause[]): Exclusions {
  const exclusions: Exclusions = new Map();
  for (const clause of clauses) {
    if (clause.literals.length !== 2) continue;
    for (const side of [0, 1]) {
      const literal = clause.literals[side] ^ 1;
      if (!exclusions.has(literal)) exclusions.set(literal, new Map());
      exclusions.get(literal)!.set(clause.literals[1 - side] ^ 1, clause);
    }
  }
  return exclusions;
}

/** Long clauses first, as the binary ones are more likely exclusions than pigeons. */
function disjointClauses(clauses: readonly OpenClause[], exclusions: Exclusions): OpenClause[] {
  const candidates = clauses.filter(({ literals }) => literals.every((literal) => exclusions.has(literal)));
  candidates.sort((first, second) => second.literals.length - first.literals.length);
  const taken = new Set<number>();
  return candidates.filter(({ literals }) => {
    if (literals.some((literal) => taken.has(literal >> 1))) return false;
    for (const literal of literals) taken.add(literal >> 1);
    return true;
  });
}

/** Splits the pigeons' literals into cliques of the exclusion graph, each with at most one literal of a pigeon. */
function holesFor(pigeons: readonly OpenClause[], exclusions: Exclusions, budget: Budget): Map<number, number[]> {
  const owners = new Map<number, OpenClause>();
  for (const pigeon of pigeons) for (const literal of pigeon.literals) owners.set(literal, pigeon);
  const holeOf = new Map<number, number[]>();
  for (const literal of owners.keys()) {
    if (holeOf.has(literal)) continue;
    const hole = [literal];
    holeOf.set(literal, hole);
    for (const other of exclusions.get(literal)!.keys()) {
      if (!owners.has(other) || holeOf.has(other)) continue;
      budget.tick(hole.length);
      const rivals = exclusions.get(other)!;
      if (!hole.every((member) => rivals.has(member) && owners.get(member) !== owners.get(other))) continue;
      hole.push(other);
      holeOf.set(other, hole);
    }
  }
  return holeOf;
}

/** Matches pigeons to holes by augmenting paths. Where one fails, the pigeons that it reached are too many. */
function unmatchable(pigeons: OpenClause[], holeOf: Map<number, number[]>, budget: Budget): OpenClause[] | undefined {
  const tenants = new Map<number[], OpenClause>();
  const homes = new Map<OpenClause, number[]>();
  for (const newcomer of pigeons) {
    const reached = [newcomer];
    const claimants = new Map<number[], OpenClause>();
    let vacant: number[] | undefined;
    for (let index = 0; index < reached.length && !vacant; index++) {
      budget.tick(reached[index].literals.length);
      for (const literal of reached[index].literals) {
        const hole = holeOf.get(literal)!;
        if (claimants.has(hole)) continue;
        claimants.set(hole, reached[index]);
        if (tenants.has(hole)) reached.push(tenants.get(hole)!);
        else vacant = hole;
      }
    }
    if (!vacant) return reached;
    while (vacant) {
      const mover: OpenClause = claimants.get(vacant)!;
      const left = homes.get(mover);
      tenants.set(vacant, mover);
      homes.set(mover, vacant);
      vacant = left;
    }
  }
  return undefined;
}
