import type { Term } from '../normal-form.js';
import { termOf, type Context } from './context.js';
import { ALONE, append, citing, edgeInto, factOf, type Closed, type Fact, type Plan } from './plan.js';

/** What R∃ and R∀ ask of a successor: ∃r.C, and each ∀r.D. */
export interface Demand {
  readonly existential: Term;
  readonly universals: readonly Term[];
}

/** An element of a world: a variable of the world's branch, or one that is considered alone. */
export interface Element {
  /** The ids of its concepts, and its marks. */
  label: ReadonlySet<Fact>;
  edges: { readonly demand: Demand; readonly target: Element }[];
  readonly variable?: number;
  /** The concepts that an element considered alone started from. */
  seed?: readonly Term[];
  /** Why those cannot hold together. */
  closed?: Closed;
  readonly parents: Set<Element>;
  /** An element that nothing leads to is idle. Then it waits its turn to be linked to its successors. */
  state: 'idle' | 'waiting' | 'linked';
}

/** Whether the element has the concept, or is in it by default. */
function isIn(label: ReadonlySet<Fact>, concept: Term, { absorption }: Context): boolean {
  if (label.has(concept.id)) return true;
  const triggers = absorption.triggers[concept.id];
  return triggers !== undefined && !triggers.some((trigger) => label.has(trigger));
}

export function satisfies({ label, closed }: Element, concept: Term, context: Context): boolean {
  if (closed) return false;
  return (
    isIn(label, concept, context) || (concept.kind === 'or' && concept.parts.some((part) => isIn(label, part, context)))
  );
}

export function meets(element: Element, { existential, universals }: Demand, context: Context): boolean {
  return (
    satisfies(element, existential.parts[0], context) &&
    universals.every(({ parts }) => satisfies(element, parts[0], context))
  );
}

export function demandsOf({ label }: Element, context: Context): Demand[] {
  const universals = new Map<string, Term[]>();
  const existentials: Term[] = [];
  context.budget.tick(label.size >> 3);
  for (const fact of label) {
    const term = fact < 0 ? undefined : termOf(context, fact);
    if (term?.kind === 'forall') append(universals, term.name, term);
    else if (term?.kind === 'exists') existentials.push(term);
  }
  return existentials.map((existential) => ({ existential, universals: universals.get(existential.name) ?? [] }));
}

/** The lemma that an element cannot make this demand, as its successor is `closed`. */
export function lemmaForParent({ existential, universals }: Demand, closed: Closed): Closed {
  const successor = ALONE + 1;
  const cited = citing(closed, () => successor);
  const needed = new Set(cited.core);
  const filler = factOf(existential.parts[0], successor);
  needed.delete(filler);
  const used = universals.filter(({ parts }) => needed.delete(factOf(parts[0], successor)));
  const edge = edgeInto(successor);
  const afterEdge = used.reduceRight(
    (plan: Plan, universal): Plan => ({
      rule: 'R∀',
      uses: [factOf(universal, ALONE), edge],
      branches: [{ adds: [factOf(universal.parts[0], successor)], plan }],
    }),
    cited.plan,
  );
  const core = [existential, ...used].map((term) => factOf(term, ALONE));
  const plan = { rule: 'R∃', uses: [core[0]], branches: [{ adds: [edge, filler], plan: afterEdge }] };
  return { core: [...core, ...needed], plan };
}
