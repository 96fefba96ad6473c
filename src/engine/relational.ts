import type { Knowledge } from './knowledge.js';
import { type Asking, type Lemma, type ModalCheck, NOTHING, type Refutation, World } from './world.js';

/** The logics with M and C: each false box needs a successor where the bodies of all true boxes hold. */
export function relationalCheck({ circuit, rules }: Knowledge): ModalCheck {
  function negatedBoxes(bodies: readonly number[]): number[] {
    return bodies.map((body) => circuit.box(body) ^ 1);
  }

  function boxLemma(world: World, diamond: number, { core, id }: Refutation): Lemma {
    const goal = circuit.bodyOf(diamond) ^ 1;
    const left = negatedBoxes(core.filter((literal) => literal !== goal));
    if (left.length === 0 && !rules.normal) left.push(world.boxes[0] ^ 1);
    return { rule: 'box', clause: [diamond ^ 1].concat(left), premises: [id] };
  }

  return function* (world: World): Asking<Lemma | undefined> {
    if (!rules.normal && world.boxes.length === 0) return undefined;
    const shared = world.boxes.map((box) => circuit.bodyOf(box));
    const successors: World[] = [];
    const holdHere = rules.reflexive && world.diamonds.length > 0 ? new Set(world.facts) : undefined;
    // The latest choices are the likeliest to fail.
    for (let index = world.diamonds.length - 1; index >= 0; index--) {
      const goal = circuit.bodyOf(world.diamonds[index]) ^ 1;
      if (holdHere?.has(goal)) continue;
      const answer = yield { shared, own: [goal] };
      if (!(answer instanceof World)) return boxLemma(world, world.diamonds[index], answer);
      successors.push(answer);
    }
    if (successors.length === 0 && rules.consistent > 0 && !rules.reflexive) {
      const answer = shared.length === 0 ? world : yield { shared, own: NOTHING };
      if (!(answer instanceof World)) return { rule: 'P', clause: negatedBoxes(answer.core), premises: [answer.id] };
      successors.push(answer);
    }
    for (const successor of successors) successor.users?.push(world);
    world.successors = successors;
    return undefined;
  };
}
