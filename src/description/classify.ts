import type { Budget } from '../base/budget.js';
import { conceptNamed, inclusion, negation, NOTHING, signatureOf, type Expression } from './expression.js';
import type { DescriptionModelJson } from './model.js';
import type { Reasoner } from './reasoner.js';
import { append } from './search/plan.js';

/** Equivalent concept names. The first class has `Top` among its names and the last has `Bottom`. */
export interface ConceptClass {
  names: string[];
  /** The classes just above it, each by its first name. */
  parents: string[];
}

/** Reserved words, so no concept has these names. */
const [TOP, BOTTOM] = ['Top', 'Bottom'];

function concept(name: string): Expression {
  return name === TOP ? negation(NOTHING) : name === BOTTOM ? NOTHING : conceptNamed(name);
}

/** Each inclusion is proved by a closed tableau or by transitivity, and each other is refuted by a model. */
class Classifier {
  /** For each name that has an instance in some model, the names that all those instances have. */
  readonly possible = new Map<string, Set<string>>();

  constructor(
    private readonly formulas: readonly Expression[],
    private readonly reasoner: Reasoner,
    private readonly budget: Budget,
  ) {}

  observe({ root, domains, concepts }: DescriptionModelJson): void {
    const labels = new Map(domains[root].map((element) => [element, [TOP]]));
    for (const [name, members] of Object.entries(concepts[root]))
      for (const member of members) append(labels, member, name);
    for (const label of labels.values()) {
      const names = new Set(label);
      for (const name of label) {
        const possible = this.possible.get(name) ?? new Set(label);
        this.budget.tick(possible.size >> 3);
        for (const other of possible) if (!names.has(other)) possible.delete(other);
        this.possible.set(name, possible);
      }
    }
  }

  /** Finds instances for as many names at once as one model allows. Those left without are unsatisfiable. */
  populate(names: readonly string[]): void {
    const pending = [names];
    for (let group = pending.pop(); group; group = pending.pop()) {
      const goals = new Map(group.map((name) => [negation(inclusion(concept(name), NOTHING)), name]));
      const decision = this.reasoner.decide([...this.formulas, ...goals.keys()]);
      if ('model' in decision) {
        this.observe(decision.model);
        continue;
      }
      const involved = decision.core.flatMap((formula) => goals.get(formula) ?? []);
      const rest = group.filter((name) => name !== involved[0]);
      if (involved.length > 1) pending.push([involved[0]]);
      if (rest.length > 0) pending.push(rest);
    }
  }

  /** For each satisfiable name, all those that include it. */
  subsumers(): Map<string, Set<string>> {
    const proved = new Map<string, Set<string>>();
    const height = (name: string): number => this.possible.get(name)?.size ?? 0;
    for (const name of [...this.possible.keys()].sort((first, second) => height(first) - height(second))) {
      const possible = this.possible.get(name) as Set<string>;
      const above = new Set([name, TOP]);
      for (const other of [...possible].sort((first, second) => height(second) - height(first))) {
        if (above.has(other) || !possible.has(other)) continue;
        const decision = this.reasoner.decide([...this.formulas, negation(inclusion(concept(name), concept(other)))]);
        if ('model' in decision) this.observe(decision.model);
        else for (const each of proved.get(other) ?? [other]) above.add(each);
      }
      proved.set(name, above);
    }
    return proved;
  }
}

/** The subsumption hierarchy of the concept names of a knowledge base, of which `model` is a model. */
export function classify(
  formulas: readonly Expression[],
  model: DescriptionModelJson,
  reasoner: Reasoner,
  budget: Budget,
): ConceptClass[] {
  const names = signatureOf(formulas).concepts;
  const classifier = new Classifier(formulas, reasoner, budget);
  classifier.observe(model);
  classifier.populate(names);
  const subsumers = classifier.subsumers();
  const above = (name: string): Set<string> => subsumers.get(name) as Set<string>;

  const classes = new Map<string, ConceptClass>();
  for (const name of [TOP, ...names].filter((each) => subsumers.has(each))) {
    const first = [...above(name)].find((other) => classes.has(other) && above(other).has(name));
    if (first === undefined) classes.set(name, { names: [name], parents: [] });
    else classes.get(first)?.names.push(name);
  }
  const leaves = new Set(classes.keys());
  for (const [name, { parents }] of classes) {
    const higher = [...above(name)].filter((other) => other !== name && classes.has(other));
    for (const other of higher.sort((first, second) => above(second).size - above(first).size)) {
      budget.tick(1 + parents.length);
      if (!parents.some((parent) => above(parent).has(other))) parents.push(other);
      leaves.delete(other);
    }
  }
  return [
    ...classes.values(),
    { names: [BOTTOM, ...names.filter((name) => !subsumers.has(name))], parents: [...leaves] },
  ];
}
