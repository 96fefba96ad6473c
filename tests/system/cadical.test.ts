import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { prove } from '../../src/tasks/prove.js';
import { CnfSolver, randomClause } from '../engine/cnf.js';
import { Random } from '../support/random.js';

const STATUS = { 10: true, 20: false };

function byCadical(variables, clauses) {
  const lines = clauses.map((clause) => `${clause.map((each) => ((each >> 1) + 1) * (each & 1 ? -1 : 1)).join(' ')} 0`);
  const input = `p cnf ${variables} ${clauses.length}\n${lines.join('\n')}\n`;
  const { status, error } = spawnSync('cadical', ['-q'], { input });
  if (error) throw error;
  return STATUS[status];
}

/** Three literals a clause, near the threshold of satisfiability. */
function randomCnf(random, variables) {
  return Array.from({ length: Math.round(4.2 * variables) }, () => randomClause(random, variables, 3));
}

test('the solver agrees with CaDiCaL under changing assumptions, and CaDiCaL refutes its cores', () => {
  const random = new Random(1);
  const verdicts = new Set();
  for (let variables = 30; variables <= 150; variables += 6) {
    const clauses = randomCnf(random, variables);
    const solver = new CnfSolver(variables);
    for (const clause of clauses) solver.addClause([...clause], 0);
    for (let count = 3; count >= 0; count--) {
      const assumed = randomClause(random, variables, count);
      solver.assume([], assumed);
      const satisfiable = solver.search();
      const units = (satisfiable ? assumed : solver.core).map((literal) => [literal]);
      expect(byCadical(variables, [...clauses, ...units])).toBe(satisfiable);
      verdicts.add(satisfiable);
    }
  }
  expect(verdicts.size).toBe(2);
});

test('prove agrees with CaDiCaL on propositional formulas', () => {
  const random = new Random(2);
  for (let variables = 40; variables <= 130; variables += 6) {
    const clauses = randomCnf(random, variables);
    const texts = clauses.map((clause) => clause.map((each) => `${each & 1 ? '~' : ''}p${each >> 1}`).join(' | '));
    const { verdict } = prove({ input: `${texts.join(', ')} =>` });
    expect(verdict).toBe(byCadical(variables, clauses) ? 'invalid' : 'valid');
  }
});
