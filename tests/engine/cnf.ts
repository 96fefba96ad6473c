import { Budget } from '../../src/base/budget.js';
import { DONE, Solver } from '../../src/engine/sat/solver.js';

/** The solver on plain clauses: it decides every variable. */
export class CnfSolver extends Solver {
  constructor(variables, logger) {
    super(new Budget(Infinity), logger);
    while (this.variableCount < variables) this.newVariable();
  }

  nextDecision() {
    for (let literal = 0; literal < 2 * this.variableCount; literal += 2)
      if (this.values[literal] === 0) return literal;
    return DONE;
  }

  satisfies(clause) {
    return clause.some((literal) => this.values[literal] === 1);
  }
}

/** Literals of distinct variables. */
export function randomClause(random, variables, width) {
  const chosen = new Set();
  while (chosen.size < width) chosen.add(random.below(variables));
  return [...chosen].map((variable) => 2 * variable + random.below(2));
}
