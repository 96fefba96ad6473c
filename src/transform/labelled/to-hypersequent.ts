import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { Application as HyperApplication } from '../../calculi/hypersequent/application.js';
import { Path, type Tree } from '../../calculi/hypersequent/replay.js';
import { apply as hyper } from '../../calculi/hypersequent/rules.js';
import { contents, type Block, type Hypersequent } from '../../calculi/hypersequent/sequent.js';
import type { Application, LabelledRule } from '../../calculi/labelled/application.js';
import { labelled } from '../../calculi/labelled/index.js';
import { bodiesIn, hasOneBodyPerLabel } from '../../calculi/labelled/realisation.js';
import { labelledRules } from '../../calculi/labelled/rules.js';
import { labelsIn, ofKind, TAU } from '../../calculi/labelled/sequent.js';
import type { At, Forces, Labelled, LabelledSequent, Member, Pair } from '../../calculi/labelled/sequent.js';
import type { Logic } from '../../logics/logic.js';
import type { Setting } from '../../proofs/calculus.js';
import type { Derivation } from '../../proofs/derivation.js';
import { propositionalRule } from '../../proofs/propositional.js';
import { TOP, type Box, type Formula } from '../../syntax/formula.js';
import { matchStep } from './match.js';

type Source = Derivation<LabelledSequent>;

/** The component that a world is, or will be. For a world in a negative term, also the label that it lies outside. */
interface Place {
  readonly index: number;
  readonly outside?: string;
}

/** A hypersequent that has all that the labelled sequent says. */
interface State {
  readonly components: Hypersequent;
  /** By world label; and by the key of t : B, for the world that it has yet to bring in. */
  readonly places: ReadonlyMap<string, Place>;
  /** By the key of a pair. */
  readonly blocks: ReadonlyMap<string, Block>;
  /** By neighbourhood label. */
  readonly bodies: ReadonlyMap<string, Formula>;
}

function startingState(sequent: LabelledSequent, logic: Logic): State | undefined {
  const worlds = [...labelsIn(sequent, 'world')];
  if (worlds.length === 0 || !hasOneBodyPerLabel(sequent)) return undefined;
  const places = new Map(worlds.map((world, index) => [world, { index }]));
  const bodies = new Map([...bodiesIn(sequent)].map(([label, [body]]) => [label, body])).set(TAU, TOP);
  const blocks = new Map<string, Block>();
  const parts = worlds.map(() => ({ left: new Set<Formula>(), blocks: [] as Block[], right: new Set<Formula>() }));
  for (const side of ['left', 'right'] as const) {
    for (const item of sequent[side]) {
      if (item.kind === 'forces') {
        if (item.negative === (side === 'left')) return undefined;
        continue;
      }
      const part = parts[places.get(item.world)?.index as number];
      const formulas = item.kind === 'at' ? [item.formula] : item.term.map((label) => bodies.get(label) as Formula);
      const isOutside = item.kind === 'member' && item.negative;
      if (isOutside && (logic.M || formulas.length > 1)) return undefined;
      if (item.kind !== 'pair') for (const formula of formulas) part[isOutside ? 'right' : side].add(formula);
      else blocks.set(item.key, part.blocks[part.blocks.push({ formulas }) - 1]);
    }
  }
  const components = parts.map((part) => ({ left: [...part.left], blocks: part.blocks, right: [...part.right] }));
  return { components, places, blocks, bodies };
}

/** The inverse of Definition 7.1; undefined for a labelled sequent that no hypersequent stands for. */
export function hypersequentOf(sequent: LabelledSequent, logic: Logic): Hypersequent | undefined {
  return startingState(sequent, logic)?.components;
}

/**
 * R□ opens its components at once, with all that the forcing rules could later put there. Those rules then have nothing
 * to add, wherever they stand, so the steps need not be permuted first.
 */
class Translation {
  private readonly rules: readonly LabelledRule[];

  constructor(
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {
    this.rules = labelledRules(logic);
  }

  *translate(step: Source, state: State): Recursion<Tree | undefined> {
    const { instance, above } = matchStep(labelled, this.rules, step.conclusion, step, this.budget);
    const { application } = instance;
    if (!application) return yield this.translate(above[0], state);
    const principal = (application.principal.left ?? []).concat(application.principal.right ?? []);
    const [first] = principal;
    const added = application.premises[0]?.left?.[0];
    switch (application.rule) {
      case 'cmp':
      case 'cut':
        return undefined;
      case 'L⊩∀':
      case 'R⊩∃':
      case 'dec':
      case 'decT':
        return yield this.translate(above[0], state);
      case 'R⊩∀':
      case 'L⊩∃': {
        const places = new Map(state.places).set((added as Member).world, state.places.get(first.key) as Place);
        return yield this.translate(above[0], { ...state, places });
      }
      case 'dec-bar':
      case 'decT-bar': {
        const outside = state.places.get((first as Member).world)?.outside as string;
        const taken = application.premises.findIndex(({ left = [] }) => (left[0] as Member).term.includes(outside));
        return yield this.translate(above[taken], state);
      }
      case 'Nτ-bar':
        return closedByTop(state.components);
      case 'L□':
      case 'Nτ':
      case 'C':
      case 'CT':
        return yield this.addBlock(added as Pair, principal, above[0], state);
      case 'R□':
        return yield this.rightBox(application, above, state);
      default:
        return yield this.propositional(application, above, state);
    }
  }

  private *branching(
    index: number,
    application: HyperApplication,
    { components }: State,
    above: (premise: Hypersequent, place: number) => Recursion<Tree | undefined>,
  ): Recursion<Tree | undefined> {
    const path = new Path(components, 'cumulative', this.budget);
    const premises: Tree[] = [];
    for (const [place, premise] of path.premises(index, application).entries()) {
      const derived = yield above(premise, place);
      if (!derived) return undefined;
      premises.push(derived);
    }
    return path.finish(application.rule, premises);
  }

  private propositional(
    { rule: name, principal }: Application,
    above: readonly Source[],
    state: State,
  ): Recursion<Tree | undefined> {
    const side = principal.left ? 'left' : 'right';
    const { world, formula } = principal[side]?.[0] as At;
    const rule = name === 'init' ? undefined : propositionalRule(side, formula);
    const application = rule ? hyper.propositional(rule, formula) : hyper.init(formula);
    return this.branching(indexOf(world, state), application, state, (components, place) =>
      this.translate(above[place], { ...state, components }),
    );
  }

  private *addBlock(
    added: Pair,
    principal: readonly Labelled[],
    above: Source,
    state: State,
  ): Recursion<Tree | undefined> {
    const index = indexOf(added.world, state);
    const path = new Path(state.components, 'cumulative', this.budget);
    const by = (application: HyperApplication): Block => {
      path.step(index, application);
      return path.tip[index].blocks.at(-1) as Block;
    };
    const boxed = ofKind(principal, 'at')[0]?.formula as Box | undefined;
    const joined = [...new Set(ofKind(principal, 'pair').map(({ key }) => state.blocks.get(key) as Block))];
    const block =
      joined.length > 0 ? joined.reduce((Σ, Π) => by(hyper.C(Σ, Π))) : by(boxed ? hyper.leftBox(boxed) : hyper.N());
    const bodies = boxed ? new Map(state.bodies).set(added.term[0], boxed.body) : state.bodies;
    const blocks = new Map(state.blocks).set(added.key, block);
    const derived = yield this.translate(above, { ...state, components: path.tip, blocks, bodies });
    return derived && path.finish(derived.rule, derived.premises);
  }

  /** Each premise B ⇒ A comes from the second labelled premise, with its world taken to lie outside the label of A. */
  private rightBox(
    { principal, premises }: Application,
    above: readonly Source[],
    state: State,
  ): Recursion<Tree | undefined> {
    const [{ key, term, world }, boxed] = [principal.left?.[0] as Pair, principal.right?.[0] as At];
    const block = state.blocks.get(key) as Block;
    const application = (this.logic.M ? hyper.rightBoxM : hyper.rightBox)(block, boxed.formula as Box);
    return this.branching(indexOf(world, state), application, state, (components, place) => {
      const forcing = (place === 0 ? premises[0].right : premises[1].left)?.[0] as Forces;
      const outside = term.find((label) => state.bodies.get(label) === contents([block])[place - 1]);
      const places = new Map(state.places).set(forcing.key, { index: components.length - 1, outside });
      return this.translate(above[Math.min(place, 1)], { ...state, components, places });
    });
  }
}

function indexOf(world: string, { places }: State): number {
  return (places.get(world) as Place).index;
}

function closedByTop(conclusion: Hypersequent): Tree {
  return { rule: 'R⊤', conclusion, premises: [] };
}

/**
 * Carries a checked derivation of LSE* or TLSE* to H.E*, rule by rule. Undefined if it needs cmp or cut, or if no
 * hypersequent stands for its conclusion.
 */
export function labelledToHypersequent(derivation: Source, { logic }: Setting, budget: Budget): Tree | undefined {
  const state = startingState(derivation.conclusion, logic);
  return state && unwind(new Translation(logic, budget).translate(derivation, state));
}
