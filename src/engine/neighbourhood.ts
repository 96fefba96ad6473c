import { conflictAmong } from './deontic.js';
import type { Knowledge } from './knowledge.js';
import { Stock, Witnesses } from './witnesses.js';
import type { Asking, Lemma, ModalCheck, World } from './world.js';

/**
 * The logics that lack M or C. A box is false where some world tells its body apart from each true one, and with C from
 * each conjunction of true ones. One world usually does so for many pairs, so the solver is asked about few.
 */
export function neighbourhoodCheck(knowledge: Knowledge): ModalCheck {
  const { circuit, rules, budget } = knowledge;
  const stock = new Stock(knowledge);

  function lemma(right: number, left: readonly number[], premises: number[]): Lemma {
    return { rule: 'box', clause: [circuit.box(right)].concat(left.map((body) => circuit.box(body) ^ 1)), premises };
  }

  /** Without C. */
  function* againstEach(right: number, bodies: number[], witnesses: Witnesses): Asking<Lemma | undefined> {
    const [holds, fails] = [[right], [right ^ 1]];
    const isValid = rules.normal ? yield* witnesses.find(fails) : undefined;
    if (isValid) return lemma(right, [], [isValid.id]);
    for (const body of bodies) {
      budget.tick();
      if (witnesses.hasPair(right ^ 1, body) || (!rules.monotone && witnesses.hasPair(right, body ^ 1))) continue;
      const forth = yield* witnesses.findPair(fails, body);
      if (!forth) continue;
      if (rules.monotone) return lemma(right, [body], [forth.id]);
      const back = yield* witnesses.findPair(holds, body ^ 1);
      if (back) return lemma(right, [body], [forth.id, back.id]);
    }
    return undefined;
  }

  /** With C only the bodies that `right` implies can make it up. Those of a core are the only ones that need a test. */
  function* againstAll(right: number, bodies: number[], witnesses: Witnesses): Asking<Lemma | undefined> {
    const holds = [right];
    budget.tick(bodies.length);
    let candidates = bodies.filter((body) => !witnesses.hasPair(right, body ^ 1));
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
      candidates = candidates.filter((body) => body !== dropped && !witnesses.hasPair(right, body ^ 1));
    }
    return undefined;
  }

  return function* (world: World, depth: number): Asking<Lemma | undefined> {
    if (world.boxes.length === 0 && (!rules.normal || world.diamonds.length === 0)) return undefined;
    const witnesses = new Witnesses(stock, depth);
    const bodies = world.boxes.map((box) => circuit.bodyOf(box));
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
