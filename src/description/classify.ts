import { within, type Budget } from '../base/budget.js';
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

const QUICK_STEPS = 4000;

type Subsumption = readonly [lower: string, upper: string];

function concept(name: string): Expression {
  return name === TOP ? negation(NOTHING) : name === BOTTOM ? NOTHING : conceptNamed(name);
}

function denial([lower, upper]: Subsumption): Expression {
  return negation(inclusion(concept(lower), concept(upper)));
}

/** Each inclusion is proved by a closed tableau or by transitivity, and each other is refuted by a model. */
class Classifier {
  /** For each name that has an instance in some model, the names that all those instances have. */
  private readonly possible = new Map<string, Set<string>>();

  private readonly proved = new Map<string, Set<string>>();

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

  /** Refutes as many of the inclusions at once as one model allows. Those that it leaves unrefuted hold. */
  settle(pairs: readonly Subsumption[]): void {
    const pending = pairs.length > 0 ? [pairs] : [];
    for (let group = pending.pop(); group; group = pending.pop()) {
      const goals = new Map(group.map((pair) => [denial(pair), pair]));
      const decision = this.reasoner.decide([...this.formulas, ...goals.keys()]);
      if ('model' in decision) {
        this.observe(decision.model);
        continue;
      }
      const [first, second] = decision.core.map((formula) => goals.get(formula)).filter((pair) => pair !== undefined);
      if (second) pending.push([first]);
      else this.proved.get(first[0])?.add(first[1]);
      if (group.length > 1) pending.push(group.filter((pair) => pair !== first));
    }
  }

  /** For each satisfiable name, all those that include it. */
  subsumers(): Map<string, Set<string>> {
    for (const name of this.possible.keys()) this.proved.set(name, new Set([name, TOP]));
    for (let hard = this.tryEach(); hard.length > 0; hard = this.tryEach()) this.settle(hard);
    return this.proved;
  }

  /** A proof is mostly short, but a model is as large as the knowledge base. Returns what took too long to try alone. */
  private tryEach(): Subsumption[] {
    const hard: Subsumption[] = [];
    const height = (name: string): number => this.possible.get(name)?.size ?? 0;
    const steps = QUICK_STEPS + 2 * this.formulas.length;
    for (const [name, above] of [...this.proved].sort(([first], [second]) => height(first) - height(second))) {
      const possible = this.possible.get(name) as Set<string>;
      for (const other of [...possible].sort((first, second) => height(second) - height(first))) {
        this.budget.tick();
        if (!above.has(other) && possible.has(other)) {
          const asked = [...this.formulas, denial([name, other])];
          const decision = within(this.budget, steps, (share) => this.reasoner.decide(asked, share));
          if (!decision) {
            hard.push([name, other]);
            break;
          }
          if ('model' in decision) this.observe(decision.model);
          else above.add(other);
        }
        if (above.has(other)) for (const each of this.proved.get(other) ?? []) above.add(each);
      }
    }
    return hard;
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
  classifier.settle(names.map((name) => [name, BOTTOM]));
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
