import type { Knowledge } from './knowledge.js';
import { resized } from './sat/arrays.js';
import type { World } from './world.js';

/** A formula that nests deeper than this between boxes is not known to hold. */
const MAX_DEPTH = 64;
/** How many goals may fail at a world, besides one for each of its boxes and atoms, before the rest go untested. */
const FREE_MISSES = 16;

/** Evaluates formulas at one world at a time, which is far cheaper than finding a world for them. */
export class Inspector {
  /** By literal: `visit` if it is known to hold at the present world, and `-visit` if it has been found not to be. */
  private marks = new Int32Array(0);
  private visit = 0;

  constructor(private readonly knowledge: Knowledge) {}

  moveTo(world: World): void {
    const { circuit, budget } = this.knowledge;
    if (this.marks.length < 2 * circuit.size) this.marks = resized(this.marks, 3 * circuit.size);
    const { marks } = this;
    const visit = ++this.visit;
    budget.tick(1 + ((world.size + world.facts.length) >> 5));
    for (const literal of world.atoms) marks[literal] = visit;
    for (const literal of world.boxes) marks[literal] = visit;
    for (const literal of world.diamonds) marks[literal] = visit;
    for (const literal of world.facts) marks[literal] = visit;
  }

  /** Whether the literal is known to hold. A box that the world did not need is unknown. */
  holds(literal: number, depth = 0): boolean {
    const { marks, visit } = this;
    if (marks[literal] === visit) return true;
    if (marks[literal] === -visit || marks[literal ^ 1] === visit) return false;
    const { circuit, budget } = this.knowledge;
    const kind = circuit.kinds[literal >> 1];
    const sign = literal & 1;
    if (kind !== 'and' || depth > MAX_DEPTH) return kind === 'atom' && sign === 1;
    const operands = circuit.operands[literal >> 1];
    const isAny = sign === 1;
    let at = 0;
    while (at < operands.length && this.holds(operands[at] ^ sign, depth + 1) !== isAny) at++;
    budget.tick(1 + (at >> 3));
    const holds = at < operands.length === isAny;
    marks[literal] = holds ? visit : -visit;
    return holds;
  }

  /** Removes goals that hold at the world, from the end of the list. */
  sift(goals: number[], world: World): void {
    if (goals.length === 0) return;
    this.moveTo(world);
    const unmet: number[] = [];
    while (goals.length > 0 && unmet.length < FREE_MISSES + world.size) {
      const goal = goals.pop()!;
      if (!this.holds(goal)) unmet.push(goal);
    }
    while (unmet.length > 0) goals.push(unmet.pop()!);
  }
}
