import type { Budget } from '../base/budget.js';
import { unwind, type Recursion } from '../base/recursion.js';
import { contains, union } from '../models/worlds.js';
import { Evaluator } from './evaluate.js';
import { negation, signatureOf, type Expression } from './expression.js';
import type { DescriptionModel, Elements } from './model.js';

/** The concept whose members break an inclusion or equivalence. */
function exceptionsTo({ kind, parts }: Expression): Expression | undefined {
  if (kind !== 'inclusion' && kind !== 'equivalence') return undefined;
  return negation({ kind: kind === 'inclusion' ? 'implies' : 'iff', sort: 'concept', name: '', parts });
}

/**
 * Model rotation. `model` satisfies all of the clashing `formulas` but `broken`, which is therefore needed. Moving the
 * elements that break it into or out of one concept name often breaks just one other formula instead, which is then
 * needed too. The frame stays as it is, and only formulas with that name can change their value.
 */
export function addNeeded(
  needed: Set<Expression>,
  broken: Expression,
  formulas: readonly Expression[],
  model: DescriptionModel,
  budget: Budget,
): void {
  const names = new Map(formulas.map((formula) => [formula, signatureOf([formula]).concepts]));
  const users = new Map<string, Expression[]>();
  for (const [formula, concepts] of names) {
    budget.tick(concepts.length);
    for (const name of concepts) if (!users.get(name)?.push(formula)) users.set(name, [formula]);
  }
  const concepts = new Map(model.interpretations[model.root].concepts);
  const interpretations = model.interpretations.with(model.root, { ...model.interpretations[model.root], concepts });
  const changed = { ...model, interpretations };

  function* rotate(formula: Expression): Recursion<void> {
    needed.add(formula);
    const exceptions = exceptionsTo(formula);
    if (!exceptions) return;
    const moved = new Evaluator(changed, budget).extension(exceptions, model.root);
    for (const name of names.get(formula) as string[]) {
      const affected = users.get(name) as Expression[];
      if (affected.every((each) => needed.has(each))) continue;
      const members: Elements = concepts.get(name) ?? [];
      concepts.set(
        name,
        union([members, moved]).filter((element) => contains(members, element) !== contains(moved, element)),
      );
      const evaluator = new Evaluator(changed, budget);
      const failing = evaluator.holds(formula) ? affected.filter((each) => !evaluator.holds(each)) : [];
      if (failing.length === 1 && !needed.has(failing[0])) yield rotate(failing[0]);
      concepts.set(name, members);
    }
  }
  unwind(rotate(broken));
}
