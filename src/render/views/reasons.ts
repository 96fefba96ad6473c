import type { BiNeighbourhoodModel, KripkeModel, Model, NeighbourhoodModel, Worlds } from '../../models/model.js';
import { complement, contains, isSubset, overlap, union } from '../../models/worlds.js';
import { diamondBody, type Formula } from '../../syntax/formula.js';
import { sign } from '../../syntax/notation.js';
import type { Inline } from '../document.js';
import { pairPieces, setPieces } from '../phrases.js';

const MAX_REASONS = 8;
const MAX_LISTED = 6;

function listed(items: readonly Inline[]): Inline[] {
  const shown =
    items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED), `${items.length - MAX_LISTED} more`] : items;
  return shown.flatMap((item, index) => (index === 0 ? [item] : [index === shown.length - 1 ? ' and ' : ', ', item]));
}

function math(formula: Formula): Inline {
  return { math: [{ formula }] };
}

/** Says in words why formulas have their values in a model. Every value is read from the evaluator's truth sets. */
export class Reasons {
  private readonly pending: [Formula, number][] = [];
  private readonly explained = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly truth: ReadonlyMap<Formula, Worlds>,
  ) {}

  /** One sentence on the root, then one on each modal formula that the outcome rests on. */
  sentences(formulas: readonly Formula[]): Inline[][] {
    const { root } = this.model;
    const facts = this.facts(formulas, root);
    const sentences: Inline[][] = facts.length > 0 ? [['At ', this.world(root), ', ', ...facts, '.']] : [];
    for (const [formula, world] of this.pending) {
      if (sentences.length > MAX_REASONS) break;
      const value = this.holds(formula, world) ? ' is true at ' : ' is false at ';
      sentences.push([math(formula), value, this.world(world), ': ', ...this.cause(formula, world), '.']);
    }
    return sentences;
  }

  private holds(formula: Formula, world: number): boolean {
    return contains(this.truth.get(formula) ?? [], world);
  }

  private world(world: number): Inline {
    return { math: [{ name: this.model.worlds[world] }] };
  }

  /** The atoms and modal formulas that settle the formulas' values at a world. */
  private decisive(formulas: readonly Formula[], world: number): Formula[] {
    const found: Formula[] = [];
    const seen = new Set<Formula>();
    const stack = [...formulas].reverse();
    for (let formula = stack.pop(); formula; formula = stack.pop()) {
      if (seen.has(formula)) continue;
      seen.add(formula);
      if (formula.kind === 'atom' || formula.kind === 'box' || diamondBody(formula)) found.push(formula);
      else if (formula.kind === 'not') stack.push(formula.body);
      else if (formula.kind === 'iff') stack.push(formula.right, formula.left);
      else if (formula.kind === 'and' || formula.kind === 'or' || formula.kind === 'implies') {
        if (this.holds(formula.left, world) === (formula.kind === 'or')) stack.push(formula.left);
        else if (this.holds(formula.right, world) === (formula.kind !== 'and')) stack.push(formula.right);
        else stack.push(formula.right, formula.left);
      }
    }
    return found;
  }

  /** "A and B are true and C is false", with the modal ones left to be explained. */
  private facts(formulas: readonly Formula[], world: number): Inline[] {
    const decisive = this.decisive(formulas, world);
    const clauses = [true, false].flatMap((value) => {
      const group = decisive.filter((formula) => this.holds(formula, world) === value);
      for (const formula of group.slice(0, MAX_LISTED)) {
        const key = `${formula.id} ${world}`;
        if (formula.kind !== 'atom' && !this.explained.has(key)) this.pending.push([formula, world]);
        this.explained.add(key);
      }
      return group.length === 0 ? [] : [[...listed(group.map(math)), ` ${group.length > 1 ? 'are' : 'is'} ${value}`]];
    });
    return clauses.flatMap((clause, index) => (index === 0 ? clause : [' but ', ...clause]));
  }

  /** ◇A is ¬□¬A, so each modal formula is explained through a box. */
  private cause(formula: Formula, world: number): Inline[] {
    const { model } = this;
    const possible = diamondBody(formula);
    const boxed = (possible ? (formula as { body: Formula }).body : formula) as Formula & { body: Formula };
    const isTrue = this.holds(boxed, world);
    if (model.kind === 'kripke') return this.byRelation(model, possible ?? boxed.body, !possible, isTrue, world);
    const set = this.truth.get(boxed.body) ?? [];
    const extension = [sign('', '⟦'), { formula: boxed.body }, sign('', '⟧ = '), ...setPieces(model, set, MAX_LISTED)];
    return model.kind === 'neighbourhood'
      ? this.byNeighbourhoods(model, { math: extension }, set, isTrue, world)
      : this.byPairs(model, { math: extension }, set, isTrue, world);
  }

  private byRelation(model: KripkeModel, body: Formula, wanted: boolean, isTrue: boolean, world: number): Inline[] {
    if (contains(model.nonNormal, world))
      return ['this world is non-normal, so every box is false and every diamond true'];
    const seen = union([model.successors[world], ...model.clusters.filter((cluster) => contains(cluster, world))]);
    const witness = seen.find((other) => this.holds(body, other) !== wanted);
    if (isTrue || witness === undefined) {
      if (seen.length === 0) return ['it sees no world'];
      const where =
        seen.length === 1
          ? ['it sees only ', this.world(seen[0])]
          : ['it sees ', { math: setPieces(model, seen, MAX_LISTED) }];
      return [...where, ', where ', math(body), ` is ${wanted}`];
    }
    const isPlain = this.decisive([body], witness)[0] === body;
    const facts = this.facts([body], witness);
    const since = isPlain || facts.length === 0 ? [] : [', since ', ...facts];
    return ['it sees ', this.world(witness), ', where ', math(body), ` is ${!wanted}`, ...since];
  }

  private byNeighbourhoods(
    model: NeighbourhoodModel,
    shown: Inline,
    set: Worlds,
    isTrue: boolean,
    world: number,
  ): Inline[] {
    const sets = model.neighbourhoods[world];
    if (sets.length === 0 && !isTrue) return ['it has no neighbourhoods'];
    if (!isTrue) return [shown, ' is not among its neighbourhoods'];
    const within = sets.filter((each) => isSubset(each, set));
    if (within.some((each) => each.length === set.length)) return [shown, ' is one of its neighbourhoods'];
    if (within.length > 0 && model.supersets) {
      return [shown, ' includes its neighbourhood ', { math: setPieces(model, within[0], MAX_LISTED) }];
    }
    return [shown, model.supersets ? ' includes' : ' is', ' an intersection of its neighbourhoods'];
  }

  private byPairs(model: BiNeighbourhoodModel, shown: Inline, set: Worlds, isTrue: boolean, world: number): Inline[] {
    const pairs = model.pairs[world];
    const written = (pair: (typeof pairs)[number]): Inline => ({ math: pairPieces(model, pair, MAX_LISTED) });
    if (isTrue) {
      const pair = pairs.find(([inside, outside]) => isSubset(inside, set) && !overlap(outside, set));
      const which = pair ? ['its pair ', written(pair)] : ['a pair that its pairs generate'];
      return [shown, ' includes the inside of ', ...which, ' and misses the outside'];
    }
    if (pairs.length === 0) return ['it has no pairs'];
    if (pairs.length > 1)
      return [shown, ` fits none of its pairs${model.intersections ? ', nor any that they generate' : ''}`];
    const [inside, outside] = pairs[0];
    const rest = complement(set, model.worlds.length);
    const lacking = inside.find((other) => contains(rest, other));
    const culprit = lacking ?? (outside.find((other) => contains(set, other)) as number);
    const [verb, part] = lacking === undefined ? [' contains ', 'outside'] : [' lacks ', 'inside'];
    return [shown, verb, this.world(culprit), `, from the ${part} of its only pair `, written(pairs[0])];
  }
}
