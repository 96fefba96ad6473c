import type { Budget } from '../base/budget.js';
import type { Circuit } from '../certificates/circuit.js';
import type { Problem, Rules } from '../certificates/problem.js';
import { Inspector } from './inspector.js';
import type { ClauseLog } from './log.js';
import type { Lemma } from './world.js';

export interface LoggedLemma {
  readonly clause: readonly number[];
  readonly id: number;
}

const ATOM_COST = 1;
const BOX_COST = 16;
const DIAMOND_COST = 32;
const MAX_COST = 1 << 20;

/** What all the solvers of one problem share. Every lemma holds at every world, so any solver may use it. */
export class Knowledge {
  readonly circuit: Circuit;
  /** The literal that holds at every world. */
  readonly global: number;
  /** By literal: a guess at the trouble of making it true. */
  readonly costs: number[] = [];
  /** By node: whether it is the body of a box, so that a query can ask for it. */
  readonly isBody: boolean[] = [];
  /** By literal: the lemmas whose first literal is its negation. */
  readonly lemmas: (LoggedLemma[] | undefined)[] = [];
  readonly inspector = new Inspector(this);
  /** Lists to gather a world in. Copies of just the right length take half the memory of lists that grew. */
  readonly scratch: number[][] = [[], [], [], []];
  lemmaCount = 0;
  boxCount = 0;

  constructor(
    problem: Problem,
    readonly rules: Rules,
    readonly budget: Budget,
    readonly log: ClauseLog | undefined,
  ) {
    this.circuit = problem.circuit;
    this.global = problem.global;
  }

  /** Takes in the nodes that the circuit has gained. */
  update(): void {
    const { circuit, costs, isBody } = this;
    for (let node = isBody.length; node < circuit.size; node++) {
      this.budget.tick();
      isBody.push(false);
      this.lemmas.push(undefined, undefined);
      const operands = circuit.operands[node];
      if (circuit.kinds[node] === 'atom') {
        costs.push(ATOM_COST, 0);
      } else if (circuit.kinds[node] === 'box') {
        costs.push(BOX_COST, DIAMOND_COST);
        isBody[operands[0] >> 1] = true;
        this.boxCount++;
      } else {
        let all = 0;
        let any = MAX_COST;
        for (const operand of operands) {
          all += costs[operand];
          any = Math.min(any, costs[operand ^ 1]);
        }
        costs.push(Math.min(all, MAX_COST), any);
      }
    }
  }

  learn({ rule, clause, premises, split }: Lemma): void {
    this.lemmaCount++;
    const id = this.log?.add(rule, clause, premises, split) ?? 0;
    (this.lemmas[clause[0] ^ 1] ??= []).push({ clause: rule === 'D' ? [...new Set(clause)] : clause, id });
  }
}
