import { clip } from '../base/errors.js';
import type { Model, Pair, Worlds } from './model.js';

/** A property of frames, named after the axiom that it validates. */
export interface Condition {
  readonly name: string;
  readonly meaning: string;
  /** What shows that the condition fails; undefined if it holds. */
  witness(): string | undefined;
}

/** The first witness that any world yields. */
export function atSomeWorld(model: Model, witnessAt: (world: number) => string | undefined): string | undefined {
  for (let world = 0; world < model.worlds.length; world++) {
    const witness = witnessAt(world);
    if (witness !== undefined) return `${clip(model.worlds[world])} ${witness}`;
  }
  return undefined;
}

export function showSet(model: Model, set: Worlds): string {
  return set.length === 0 ? '∅' : `{${clip(set.map((world) => model.worlds[world]).join(', '))}}`;
}

export function showPair(model: Model, [inside, outside]: Pair): string {
  return `(${showSet(model, inside)}, ${showSet(model, outside)})`;
}
