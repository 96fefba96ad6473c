import { InputError, oneOf } from '../base/errors.js';
import type { Logic } from '../logics/logic.js';
import type { Calculus } from '../proofs/calculus.js';
import { g3 } from './g3/index.js';
import { grafted } from './grafted/index.js';
import { hypersequent } from './hypersequent/index.js';
import { labelled } from './labelled/index.js';
import { layered } from './layered/index.js';
import { tableau } from './tableau/index.js';
import { unkleened } from './unkleened/index.js';

/** A logic's default calculus is the first that covers it: hypersequent, layered, grafted, then the rest. */
export const CALCULI: readonly Calculus[] = [hypersequent, layered, grafted, unkleened, g3, labelled, tableau];

export function calculusNamed(name: unknown): Calculus {
  const names = CALCULI.map((calculus) => calculus.name);
  const spelt = typeof name === 'string' && /^labeled$/i.test(name) ? 'labelled' : name;
  return CALCULI[names.indexOf(oneOf('calculus', spelt, names))];
}

/** The default first. */
export function calculiFor(logic: Logic): Calculus[] {
  return CALCULI.filter((calculus) => calculus.covers(logic));
}

/** The calculus named, which must cover the logic, or else the logic's default. */
export function calculusFor(logic: Logic, name?: unknown): Calculus {
  if (name === undefined || name === null) return calculiFor(logic)[0];
  const calculus = calculusNamed(name);
  if (calculus.covers(logic)) return calculus;
  const others = calculiFor(logic).map((other) => other.name);
  throw new InputError(
    `The ${calculus.name} calculus does not cover ${logic.name}: it is for ${calculus.coverage}. ` +
      `For ${logic.name}, use ${others.join(' or ')}.`,
  );
}
