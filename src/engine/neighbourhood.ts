import { TOP_LITERAL } from '../certificates/circuit.js';
import { conflictAmong } from './deontic.js';
import type { Knowledge } from './knowledge.js';
import { Stock, Witnesses } from './witnesses.js';
import { WorldSolver } from './world-solver.js';
import type { Asking, Lemma, ModalCheck, World } from './world.js';

const BOXES_FOR_ONE_WITNESS = 40;
const CONFLICTS_FOR_ONE_WITNESS = 100;

/**
 * The logics that lack M or C. A box is false where some world tells its body apart from each true one, and with C from
 * each conjunction of true ones. One world usually does so for many pairs, so the solver is asked about few.
 */
export function neighbourhoodCheck(knowledge: Knowledge): ModalCheck {
  const { circuit, rules, budget } = knowledge;
  const stock = new Stock(knowledge);

  let isHopeful = knowledge.global === TOP_LITERAL;

  /** A world that needs no others, and tells all true boxes from all false ones at once, if one is easily found. */
  function soleWitness({ diamonds }: World, bodies: number[]): World | undefined {
    const solver = new WorldSolver(knowledge);
    solver.ask({ shared: bodies, own: diamonds.map((diamond) => circuit.bodyOf(diamond) ^ 1) });
    const witness = solver.search(CONFLICTS_FOR_ONE_WITNESS) ? solver.world() : undefined;
    return witness && witness.size === witness.atoms.length ? witness : undefined;
  }

  function lemma(right: number, left: readonly number[], premises: number[]): Lemma {
    return { rule: 'box', clause: [circuit.box(right)].concat(left.map((body) => circuit.box(body) ^ 1)), premises };
  }

  /** Once a box is known to stay false, the worlds of the sample that showed it become witnesses. */
  function takeEach(bodies: readonly number[], take: (body: number) => void): void {
    budget.tick(bodies.length);
    // A model is only built from a search that keeps evidence.
    if (knowledge.log) for (const body of bodies) take(body);
  }

  /** Without C. */
  function* againstEach(right: number, bodies: number[], witnesses: Witnesses): Asking<Lemma | undefined> {
    const [holds, fails] = [[right], [right ^ 1]];
    const isValid = rules.normal ? yield* witnesses.find(fails) : undefined;
    if (isValid) return lemma(right, [], [isValid.id]);
    const isApart = (body: number): boolean =>
      witnesses.hasPair(right ^ 1, body) || (!rules.monotone && witnesses.hasPair(right, body ^ 1));
    const suspects = witnesses.suspects(right, bodies, true, !rules.monotone);
    for (const body of suspects) {
      budget.tick();
      if (isApart(body)) continue;
      const forth = yield* witnesses.findPair(fails, body);
      if (!forth) continue;
      if (rules.monotone) return lemma(right, [body], [forth.id]);
      const back = yield* witnesses.findPair(holds, body ^ 1);
      if (back) return lemma(right, [body], [forth.id, back.id]);
    }
    if (suspects.length < bodies.length) takeEach(bodies, isApart);
    return undefined;
  }

  /** With C only the bodies that `right` implies can make it up. Those of a core are the only ones that need a test. */
  function* againstAll(right: number, bodies: number[], witnesses: Witnesses): Asking<Lemma | undefined> {
    const holds = [right];
    const isApart = (body: number): boolean => witnesses.hasPair(right, body ^ 1);
    const suspects = witnesses.suspects(right, bodies, false, true);
    budget.tick(suspects.length);
    let candidates = suspects.filter((body) => !isApart(body));
    while (candidates.length > 0 || rules.normal) {
      const forth = yield* witnesses.find(candidates, [right ^ 1]);
      if (!forth) break;
      const left = forth.core.filter((literal) => literal !== (right ^ 1));
      if (left.length === 0 && !rules.normal) left.push(candidates[0]);
      const premises = [forth.id];
      for (const body of left) {
        const back = yield* witnesses.findPair(holds, body ^ 1);
        if (!back) break;
        premises.push(back.id);
      }
      if (premises.length > left.length) return lemma(right, left, premises);
      const dropped = left[premises.length - 1];
      candidates = candidates.filter((body) => body !== dropped && !isApart(body));
    }
    if (suspects.length < bodies.length) takeEach(bodies, isApart);
    return undefined;
  }

  return function* (world: World, depth: number): Asking<Lemma | undefined> {
    if (world.boxes.length === 0 && (!rules.normal || world.diamonds.length === 0)) return undefined;
    const witnesses = new Witnesses(stock, depth);
    const bodies = world.boxes.map((box) => circuit.bodyOf(box));
    if (isHopeful && bodies.length >= BOXES_FOR_ONE_WITNESS) {
      const witness = soleWitness(world, bodies);
      isHopeful = witness !== undefined;
      if (witness) {
        witnesses.add(witness);
        witnesses.giveTo(world);
        return undefined;
      }
    }
    const against = rules.conjunctive ? againstAll : againstEach;
    // The latest choices are the likeliest to fail.
    for (let index = world.diamonds.length - 1; index >= 0; index--) {
      const found = yield* against(circuit.bodyOf(world.diamonds[index]), bodies, witnesses);
      if (found) return found;
    }
    const conflict = yield* conflictAmong(bodies, witnesses, knowledge);
    if (!conflict) witnesses.giveTo(world);
    return conflict;
  };
}
