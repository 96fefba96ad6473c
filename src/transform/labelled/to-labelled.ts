import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import { premisesOf, type HypersequentRule, type Site } from '../../calculi/hypersequent/application.js';
import { hypersequent } from '../../calculi/hypersequent/index.js';
import { apply as hyper, hypersequentRules } from '../../calculi/hypersequent/rules.js';
import { contents, type Block, type Hypersequent } from '../../calculi/hypersequent/sequent.js';
import { premiseOf, type Application } from '../../calculi/labelled/application.js';
import { apply } from '../../calculi/labelled/apply.js';
import { bodiesIn } from '../../calculi/labelled/realisation.js';
import { at, composition, forces, freshLabel, member, nthLabel, pair, TAU } from '../../calculi/labelled/sequent.js';
import type { At, Labelled, LabelledSequent, Term } from '../../calculi/labelled/sequent.js';
import type { Logic } from '../../logics/logic.js';
import type { Setting } from '../../proofs/calculus.js';
import type { Derivation } from '../../proofs/derivation.js';
import { propositionalRule } from '../../proofs/propositional.js';
import type { Box, Formula } from '../../syntax/formula.js';
import type { Side } from '../../syntax/sequent.js';
import { matchStep } from './match.js';

type Source = Derivation<Hypersequent>;
type Target = Derivation<LabelledSequent>;

/** A hypersequent with the labelled sequent that stands for it. */
interface State {
  readonly components: Hypersequent;
  /** The label of each component. */
  readonly worlds: readonly string[];
  readonly sequent: LabelledSequent;
  /** For each formula that a labelled rule has deleted: the premise that was taken, or for a box its label. */
  readonly deleted: ReadonlyMap<string, number | string>;
}

function translated(components: Hypersequent, terms: Map<Block, Term>): LabelledSequent {
  const [left, right]: Labelled[][] = [[], []];
  let labels = 0;
  for (const [index, each] of components.entries()) {
    const x = nthLabel('world', index);
    for (const block of each.blocks) {
      const formulas = contents([block]);
      const term = formulas.map(() => nthLabel('neighbourhood', labels++));
      terms.set(block, term);
      left.push(pair(term, x));
      for (const [place, A] of formulas.entries()) {
        left.push(forces([term[place]], false, A));
        right.push(forces([term[place]], true, A));
      }
    }
    for (const A of new Set(each.left)) left.push(at(x, A));
    for (const A of new Set(each.right)) right.push(at(x, A));
  }
  return { left, right };
}

/** Definition 7.1. No component is placed in a neighbourhood: only the rule that opens one says which. */
export function labelledOf(components: Hypersequent): LabelledSequent {
  return translated(components, new Map());
}

function has(sequent: LabelledSequent, side: Side, { key }: Labelled): boolean {
  return sequent[side].some((item) => item.key === key);
}

class Translation {
  readonly terms = new Map<Block, Term>();
  private readonly rules: readonly HypersequentRule[];

  constructor(
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {
    this.rules = hypersequentRules({ logic, assumptions: [] }, 'cumulative');
  }

  *translate(step: Source, state: State): Recursion<Target> {
    const { components, worlds } = state;
    const idle = step.premises.find((premise) => hypersequent.same(premise.conclusion, components));
    if (idle) return yield this.translate(idle, state);
    const { instance, above } = matchStep(hypersequent, this.rules, components, step, this.budget);
    if (instance.site?.application.rule === 'init') return yield this.identity(state);
    if (instance.site) return yield this.simulate(instance.site, above, state);
    // A structural rule: the labelled sequent may keep what it has.
    const [premise] = instance.premises;
    const renumbered = premise.map(
      (each, index) => worlds[components.includes(each) ? components.indexOf(each) : index],
    );
    return yield this.translate(above[0], { ...state, components: premise, worlds: renumbered });
  }

  /** One labelled step, with `above` to derive each premise. */
  private *by(
    application: Application,
    sequent: LabelledSequent,
    above?: (premise: LabelledSequent, index: number) => Recursion<Target>,
  ): Recursion<Target> {
    const premises: Target[] = [];
    for (const index of application.premises.keys()) {
      this.budget.tick(sequent.left.length + sequent.right.length);
      if (above) premises.push(yield above(premiseOf(sequent, application, index), index));
    }
    return { rule: application.rule, conclusion: sequent, premises };
  }

  private simulate({ index, application }: Site, above: readonly Source[], state: State): Recursion<Target> {
    const { sequent, worlds, deleted } = state;
    const { rule, principal } = application;
    const x = worlds[index];
    const premises = premisesOf(state.components, index, application, 'cumulative');
    const next = (place: number, changes: Partial<State> = {}): Recursion<Target> =>
      this.translate(above[place], { ...state, components: premises[place], ...changes });
    const blockTerms = (principal.blocks ?? []).map((block) => this.terms.get(block) as Term);
    const adds = application.premises[0]?.adds;
    const named = (term: Term): Term => {
      this.terms.set(adds?.blocks?.[0] as Block, term);
      return term;
    };

    if (rule === 'cut') {
      return this.by(apply.cut(at(x, adds?.right?.[0] as Formula)), sequent, (premise, place) =>
        next(place, { sequent: premise }),
      );
    }
    if (rule === 'N' || rule === 'C') {
      const term = named(rule === 'N' ? [TAU] : composition(blockTerms));
      if (has(sequent, 'left', pair(term, x))) return next(0);
      const step =
        rule === 'N'
          ? apply.N(x)
          : apply.C(
              'C',
              blockTerms.map((each) => pair(each, x)),
            );
      return this.by(step, sequent, (premise) => next(0, { sequent: premise }));
    }
    const side = principal.left ? 'left' : 'right';
    const A = at(x, principal[side]?.[0] as Formula);
    if (principal.blocks) {
      const formulas = contents(principal.blocks);
      return this.rightBox(blockTerms[0], A, sequent, (premise, y, body) =>
        next(body ? 1 + formulas.indexOf(body) : 0, { sequent: premise, worlds: [...worlds, y] }),
      );
    }
    // The hypersequent rule copies its principal formula, so it may come to one that the labelled rule has deleted.
    const key = `${side} ${A.key}`;
    const earlier = has(sequent, side, A) ? undefined : deleted.get(key);
    const propositional = propositionalRule(side, A.formula);
    if (propositional) {
      if (earlier !== undefined) return next(earlier as number);
      return this.by(apply.propositional(propositional, A), sequent, (premise, place) =>
        next(place, { sequent: premise, deleted: new Map(deleted).set(key, place) }),
      );
    }
    const [a] = named([(earlier as string | undefined) ?? freshLabel(sequent, 'neighbourhood')]);
    if (earlier !== undefined) return next(0);
    return this.by(apply.leftBox(A, a), sequent, (premise) =>
      next(0, { sequent: premise, deleted: new Map(deleted).set(key, a) }),
    );
  }

  /** The derivations π₁ and π₂ of Lemma 7.1. `above` goes on at the new world: in π₂, with the formula that fails there. */
  private rightBox(
    term: Term,
    boxed: At,
    conclusion: LabelledSequent,
    above: (sequent: LabelledSequent, y: string, failing?: Formula) => Recursion<Target>,
  ): Recursion<Target> {
    const B = (boxed.formula as Box).body;
    const y = freshLabel(conclusion, 'world');
    const bodies = bodiesIn(conclusion);
    const bodyOf = (a: string): Formula => bodies.get(a)?.[0] as Formula;

    const inside = (rest: Term, sequent: LabelledSequent): Recursion<Target> => {
      if (rest.length === 0) return above(sequent, y);
      const [a, others] = [rest[0], rest.slice(1)];
      const forced = (split: LabelledSequent): Recursion<Target> => {
        if (a === TAU) return inside(others, split);
        const step = apply.leftForall(member(y, [a], false), forces([a], false, bodyOf(a)));
        return this.by(step, split, (premise) => inside(others, premise));
      };
      return others.length === 0
        ? forced(sequent)
        : this.by(apply.dec(member(y, rest, false), [a], others), sequent, forced);
    };
    const outside = (rest: Term, sequent: LabelledSequent): Recursion<Target> => {
      const membership = member(y, rest, true);
      if (this.logic.M) return this.by(apply.M(pair(term, boxed.world), membership), sequent);
      const [[a], parts] = [rest, [rest.slice(0, 1), rest.slice(1)]];
      if (rest.length > 1) {
        return this.by(apply.dec(membership, parts[0], parts[1]), sequent, (premise, place) =>
          outside(parts[place], premise),
        );
      }
      if (a === TAU) return this.by(apply.emptyTau(membership), sequent);
      return this.by(apply.rightExists(membership, forces(rest, true, bodyOf(a))), sequent, (premise) =>
        above(premise, y, bodyOf(a)),
      );
    };
    return this.by(apply.rightBox(pair(term, boxed.world), boxed), conclusion, (premise, place) =>
      place === 0
        ? this.by(apply.rightForall(forces(term, false, B), y), premise, (opened) => inside(term, opened))
        : this.by(apply.leftExists(forces(term, true, B), y), premise, (opened) => outside(term, opened)),
    );
  }

  /** An initial hypersequent. If its formula has been deleted on one side, go on to its parts, as in Proposition 4.1. */
  private identity(state: State): Recursion<Target> {
    const { components, worlds, sequent } = state;
    const clashes = components.flatMap(({ left, right }, index) =>
      right.filter((A) => left.includes(A)).map((A) => ({ index, item: at(worlds[index], A) })),
    );
    const intact = clashes.find(({ item }) => has(sequent, 'left', item) && has(sequent, 'right', item));
    if (intact) return this.by(apply.init(intact.item), sequent);
    const { index, item } = clashes.reduce((least, each) =>
      each.item.formula.id < least.item.formula.id ? each : least,
    );
    const { formula } = item;
    const block = components[index].blocks.find(({ formulas }) => formulas.every((A) => A === (formula as Box).body));
    const rules = (['left', 'right'] as const).flatMap((side) => propositionalRule(side, formula) ?? []);
    const rightBox = this.logic.M ? hyper.rightBoxM : hyper.rightBox;
    const candidates =
      formula.kind === 'box'
        ? [block ? rightBox(block, formula) : hyper.leftBox(formula)]
        : rules.map((rule) => hyper.propositional(rule, formula));
    const premisesBy = (application: Site['application']): Hypersequent[] =>
      premisesOf(components, index, application, 'cumulative');
    const application = candidates.find(
      (each) => !premisesBy(each).some((premise) => hypersequent.same(premise, components)),
    ) as Site['application'];
    const above = premisesBy(application).map((conclusion) => ({ rule: 'init', conclusion, premises: [] }));
    return this.simulate({ index, application }, above, state);
  }
}

/** Carries a checked derivation in the classical cube to LSE*, rule by rule. It concludes `labelledOf` its conclusion. */
export function hypersequentToLabelled(derivation: Source, { logic }: Setting, budget: Budget): Target {
  const translation = new Translation(logic, budget);
  const components = derivation.conclusion;
  const worlds = components.map((_, index) => nthLabel('world', index));
  const sequent = translated(components, translation.terms);
  return unwind(translation.translate(derivation, { components, worlds, sequent, deleted: new Map() }));
}
