import type { Budget } from '../../base/budget.js';
import { worldWhereFalse } from '../../models/evaluate.js';
import type { Model } from '../../models/model.js';
import { box, conjunction, type Formula } from '../../syntax/formula.js';
import { interpretation, sameMultiset, type Sequent } from '../../syntax/sequent.js';

/** ⟨Σ⟩, read as □⋀Σ. `used` records that the unkleene'd rule T has been applied to it, and changes no meaning. */
export interface Block {
  readonly formulas: readonly Formula[];
  readonly used?: boolean;
}

/** Γ ⇒ Δ, with the blocks of Γ kept apart from its formulas. */
export interface Component extends Sequent {
  readonly blocks: readonly Block[];
}

export type Hypersequent = readonly Component[];

export function component({ left = [], blocks = [], right = [] }: Partial<Component>): Component {
  return { left, blocks, right };
}

/** The formulas of the blocks, each once. */
export function contents(blocks: readonly Block[]): Formula[] {
  return [...new Set(blocks.flatMap((block) => block.formulas))];
}

function setKey(formulas: readonly Formula[]): string {
  if (formulas.length === 1) return `${formulas[0].id}`;
  return Int32Array.from(new Set(formulas), (formula) => formula.id)
    .sort()
    .join();
}

export function blockKey(block: Block): string {
  return setKey(block.formulas);
}

const componentKeys = new WeakMap<Component, string>();

/** Order and repetition within a component do not count: contraction and mingle are admissible (Proposition 4.3). */
export function componentKey(each: Component): string {
  let key = componentKeys.get(each);
  if (key === undefined) {
    key = `${setKey(each.left)}<${[...new Set(each.blocks.map(blockKey))].sort().join(' ')}>${setKey(each.right)}`;
    componentKeys.set(each, key);
  }
  return key;
}

export function sameHypersequent(first: Hypersequent, second: Hypersequent): boolean {
  return first.length === second.length && sameMultiset(first.map(componentKey), second.map(componentKey));
}

/** The formula interpretation of each component. */
export function interpretations(hypersequent: Hypersequent): Formula[] {
  return hypersequent.map(({ left, blocks, right }) =>
    interpretation({ left: left.concat(blocks.map((block) => box(conjunction(block.formulas)))), right }),
  );
}

/** Definition 4.2: each component fails at some world. */
export function refutedBy(hypersequent: Hypersequent, model: Model, budget: Budget): boolean {
  return interpretations(hypersequent).every((formula) => worldWhereFalse(model, formula, budget) !== undefined);
}
