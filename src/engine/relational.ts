import { TOP_LITERAL } from '../certificates/circuit.js';
import type { Knowledge } from './knowledge.js';
import { Symmetry } from './symmetry.js';
import { type Asking, type Lemma, type ModalCheck, NOTHING, type Refutation, World } from './world.js';

/** A successor that took fewer worlds than this is not worth a search for its mirror image. */
const WORLDS_FOR_SYMMETRY = 8;
const MIRROR_CANDIDATES = 4;

/** The logics with M and C: each false box needs a successor where the bodies of all true boxes hold. */
export function relationalCheck(knowledge: Knowledge): ModalCheck {
  const { circuit, rules, inspector } = knowledge;
  const symmetry = knowledge.global === TOP_LITERAL ? new Symmetry(knowledge) : undefined;
  /** By goal: the number of lemmas when it last failed. */
  const failures = new Map<number, number>();
  let checked = 0;

  function negatedBoxes(bodies: readonly number[]): number[] {
    return bodies.map((body) => circuit.box(body) ^ 1);
  }

  function boxLemma(world: World, goal: number, { core, id }: Refutation): Lemma {
    const left = negatedBoxes(core.filter((literal) => literal !== goal));
    if (left.length === 0 && !rules.normal) left.push(world.boxes[0] ^ 1);
    failures.set(goal, knowledge.lemmaCount + 1);
    return { rule: 'box', clause: [circuit.box(goal ^ 1)].concat(left), premises: [id] };
  }

  /** The likeliest to fail come last: those that failed lately, and then the latest choices. */
  function goalsOf(world: World): number[] {
    const goals = world.diamonds.map((diamond) => circuit.bodyOf(diamond) ^ 1);
    if (rules.reflexive) inspector.sift(goals, world);
    if (goals.length < 2 || failures.size === 0) return goals;
    return goals.sort((first, second) => (failures.get(first) ?? 0) - (failures.get(second) ?? 0));
  }

  function postponeMirrorImages(world: World, goals: number[], goal: number, shared: readonly number[]): void {
    for (const other of goals.splice(-MIRROR_CANDIDATES)) {
      if (symmetry?.relates(goal, other, shared)) (world.postponed ??= []).push({ shared, own: [other] });
      else goals.push(other);
    }
  }

  return function* (world: World): Asking<Lemma | undefined> {
    if (!rules.normal && world.boxes.length === 0) return undefined;
    checked++;
    const shared = world.boxes.map((box) => circuit.bodyOf(box));
    const goals = goalsOf(world);
    const successors: World[] = [];
    let lemma: Lemma | undefined;
    for (let goal = goals.pop(); goal !== undefined; goal = goals.pop()) {
      const before = checked;
      const answer = yield { shared, own: [goal] };
      if (!(answer instanceof World)) {
        if (lemma) knowledge.learn(lemma);
        lemma = boxLemma(world, goal, answer);
        continue;
      }
      // After a failure it goes on only while goals fail: their lemmas come cheaper now than with a new world.
      if (lemma) break;
      successors.push(answer);
      inspector.sift(goals, answer);
      if (checked - before >= WORLDS_FOR_SYMMETRY) postponeMirrorImages(world, goals, goal, shared);
    }
    if (lemma) return lemma;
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
