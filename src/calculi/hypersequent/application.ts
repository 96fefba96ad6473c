import type { Instance, Rule } from '../../proofs/calculus.js';
import type { MathText } from '../../syntax/notation.js';
import { placeOf, type Sequent, type Side } from '../../syntax/sequent.js';
import { placeOfBlock } from './notation.js';
import { component, componentKey, contents, sameHypersequent, type Component, type Hypersequent } from './sequent.js';

/** H.E* copies the principal formulas and blocks into the premises; its unkleene'd variant deletes them. */
export type Variant = 'cumulative' | 'unkleened';

/** How a premise differs from the conclusion. */
export interface Change {
  /** What the principal component gains. */
  readonly adds?: Partial<Component>;
  /** A new component. */
  readonly opens?: Sequent;
}

/** A rule applied to one component, without the context. */
export interface Application {
  readonly rule: string;
  readonly principal: Partial<Component>;
  readonly premises: readonly Change[];
  /** The unkleene'd variant keeps the principal blocks, marked as used. */
  readonly marks?: boolean;
}

function without<T>(items: readonly T[], removed: readonly T[] = []): readonly T[] {
  return removed.reduce((rest, item) => rest.toSpliced(rest.indexOf(item), 1), items);
}

function including<T>(items: readonly T[], added: readonly T[] = []): readonly T[] {
  return added.length === 0 ? items : [...new Set(items.concat(added))];
}

function context(active: Component, { principal, marks }: Application, variant: Variant): Component {
  if (variant === 'cumulative') return active;
  const marked = marks ? (principal.blocks ?? []).map((block) => ({ ...block, used: true })) : [];
  return {
    left: without(active.left, principal.left),
    blocks: without(active.blocks, principal.blocks).concat(marked),
    right: without(active.right, principal.right),
  };
}

/** The premises of an application to the `index`-th component. A new component comes last. */
export function premisesOf(
  conclusion: Hypersequent,
  index: number,
  application: Application,
  variant: Variant,
): Hypersequent[] {
  const kept = context(conclusion[index], application, variant);
  return application.premises.map(({ adds, opens }) => {
    const active = adds && {
      left: including(kept.left, adds.left),
      blocks: including(kept.blocks, adds.blocks),
      right: including(kept.right, adds.right),
    };
    const premise = conclusion.with(index, active ?? kept);
    return opens ? [...premise, component(opens)] : premise;
  });
}

/** Part of a rule's figure: what stands beside Γ and Δ, a further component, and the range of a set of premises. */
export interface Sketch extends Partial<Record<Side | 'opens' | 'over', MathText>> {
  /** What the unkleene'd variant keeps of the principal part. */
  readonly keeps?: MathText;
}

export interface Declaration extends Pick<Rule<Hypersequent>, 'name' | 'label' | 'ours' | 'admissible'> {
  readonly conclusion: Sketch;
  readonly premises: readonly Sketch[];
  readonly condition?: string;
  /** `changed` holds the components of the offered premises that the conclusion lacks: a hint, never trusted. */
  applications(active: Component, changed: readonly Component[]): Iterable<Application>;
}

export function drawn(sketch: Sketch, principal: Sketch = {}): MathText {
  const list = (...items: (MathText | undefined)[]): MathText => items.filter(Boolean).join(', ');
  const active = `G  |  ${list('Γ', principal.left, sketch.left)} ⇒ ${list(sketch.right, principal.right, 'Δ')}`;
  const whole = sketch.opens ? `${active}  |  ${sketch.opens}` : active;
  return sketch.over ? `\\{${whole}\\}_{${sketch.over}}` : whole;
}

function placesOf({ left = [], blocks = [], right = [] }: Partial<Component>, index: number): string[] {
  return [
    ...left.map((formula) => placeOf('left', formula, index)),
    ...blocks.map((block) => placeOfBlock(block, index)),
    ...right.map((formula) => placeOf('right', formula, index)),
  ];
}

function changedIn(offered: readonly Hypersequent[], conclusion: Hypersequent): Component[] {
  const present = new Set(conclusion.map(componentKey));
  const changed = offered.flat().filter((each) => !present.has(componentKey(each)));
  return changed.length > 0 ? changed : offered.flat();
}

/** Whether all that a change brings is found in `changed`. It only decides which applications are tried first. */
function resembling(changed: readonly Component[]): (change: Change) => boolean {
  const left = new Set(changed.flatMap((each) => each.left));
  const right = new Set(changed.flatMap((each) => each.right));
  return ({ adds, opens }) => {
    const brought = opens ?? component(adds ?? {});
    return brought.left.every((formula) => left.has(formula)) && brought.right.every((formula) => right.has(formula));
  };
}

/** A block is a multiset, so a set of premises over it may be written with one premise for each occurrence. */
function areRepeatsOf(
  offered: readonly Hypersequent[],
  needed: readonly Hypersequent[],
  { principal }: Application,
): boolean {
  const within = (some: readonly Hypersequent[], all: readonly Hypersequent[]): boolean =>
    some.every((one) => all.some((other) => sameHypersequent(one, other)));
  const hasRepeats = (principal.blocks ?? []).some((block) => contents([block]).length < block.formulas.length);
  return hasRepeats && offered.length > needed.length && within(offered, needed) && within(needed, offered);
}

/** An application, and the component that it is made to. */
export interface Site {
  readonly index: number;
  readonly application: Application;
}

export interface HypersequentRule extends Rule<Hypersequent> {
  /** Only the structural rules have no site. */
  instances(
    conclusion: Hypersequent,
    offered: readonly Hypersequent[],
  ): Iterable<Instance<Hypersequent> & { readonly site?: Site }>;
}

export function ruleOf(declaration: Declaration, variant: Variant): HypersequentRule {
  const { name, label, ours, admissible, conclusion: principal, premises, condition, applications } = declaration;
  const hasPremiseSet = premises.some(({ over }) => over);
  const kept = variant === 'cumulative' ? principal : { left: principal.keeps };
  return {
    name,
    label,
    ours,
    admissible,
    schema: { premises: premises.map((premise) => drawn(premise, kept)), conclusion: drawn(principal), condition },
    *instances(conclusion, offered) {
      const changed = changedIn(offered, conclusion);
      const isLikely = resembling(changed);
      const instance = (application: Application, index: number): Instance<Hypersequent> & { site: Site } => ({
        site: { index, application },
        premises: premisesOf(conclusion, index, application, variant),
        principal: placesOf(application.principal, index),
      });
      for (const likely of [true, false]) {
        for (let index = conclusion.length - 1; index >= 0; index--) {
          for (const application of applications(conclusion[index], changed)) {
            if (application.premises.every(isLikely) !== likely) continue;
            const found = instance(application, index);
            yield found;
            if (hasPremiseSet && areRepeatsOf(offered, found.premises, application))
              yield { ...found, premises: offered };
          }
        }
      }
    },
  };
}
