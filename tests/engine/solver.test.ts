import { expect, test } from 'vitest';
import { Supposition } from '../../src/certificates/propositional.js';
import { IntTable } from '../../src/engine/sat/arrays.js';
import { Random } from '../support/random.js';
import { CnfSolver, randomClause } from './cnf.js';

function byBruteForce(variables, clauses) {
  const holds = (assignment) => (literal) => ((assignment >> (literal >> 1)) & 1) !== (literal & 1);
  for (let assignment = 0; assignment < 2 ** variables; assignment++) {
    if (clauses.every((clause) => clause.some(holds(assignment)))) return true;
  }
  return false;
}

const units = (literals) => literals.map((literal) => [literal]);

test('agrees with brute force as clauses and assumptions come and go, and its cores are contradictory', () => {
  const random = new Random(1);
  const seen = { true: 0, false: 0 };
  for (let round = 0; round < 150; round++) {
    const variables = 5 + random.below(5);
    const solver = new CnfSolver(variables);
    const clauses = [];
    let [shared, own] = [[], []];
    for (let step = 0; step < 40; step++) {
      if (random.below(6) === 0) shared = randomClause(random, variables, random.below(3));
      if (shared !== solver.shared || random.below(2) === 0) {
        own = randomClause(random, variables, random.below(3));
        solver.assume(shared, own);
      }
      const clause = randomClause(random, variables, random.pick([2, 3, 3, 3, 4]));
      clauses.push(clause);
      if (random.below(2) === 0) solver.addClause([...clause], 0);
      else solver.addLemma([...clause], 0);
      const all = [...clauses, ...units([...shared, ...own])];
      const satisfiable = solver.search();
      seen[satisfiable]++;
      if (satisfiable) expect(all.every((each) => solver.satisfies(each))).toBe(true);
      else {
        expect([...shared, ...own]).toEqual(expect.arrayContaining(solver.core));
        expect(byBruteForce(variables, [...clauses, ...units(solver.core)])).toBe(false);
      }
    }
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(500);
});

test('every clause that it logs follows from its premises, also after it has forgotten clauses', () => {
  const random = new Random(2);
  const variables = 170;
  const log = Array.from({ length: 800 }, () => randomClause(random, variables, 3));
  const supposition = new Supposition(2 * variables);
  let unfounded = 0;
  const solver = new CnfSolver(variables, (_, clause, premises) => {
    if (
      !supposition.resolves(
        clause,
        premises.map((premise) => log[premise]),
      )
    )
      unfounded++;
    return log.push([...clause]) - 1;
  });
  log.forEach((clause, id) => solver.addClause([...clause], id));
  solver.assume([], []);
  expect(solver.search()).toBe(false);
  expect(log.length).toBeGreaterThan(3000);
  expect([unfounded, log[solver.coreId]]).toEqual([0, []]);
});

test('the table of integers agrees with a Map', () => {
  const random = new Random(3);
  const [table, map] = [new IntTable(-1), new Map()];
  for (let step = 0; step < 5000; step++) {
    const key = random.below(4000);
    expect(table.get(key)).toBe(map.get(key) ?? -1);
    table.set(key, step);
    map.set(key, step);
  }
  expect(table.size).toBe(map.size);
});
