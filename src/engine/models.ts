import type { Budget } from '../base/budget.js';
import { TOP_LITERAL } from '../certificates/circuit.js';
import type { Problem } from '../certificates/problem.js';
import { type KripkeModel, type Model, type Pair, worldNames, type Worlds } from '../models/model.js';
import { allWorlds, worldSet } from '../models/worlds.js';
import { BLOCK_SIZE, bitsOf, type Block, SampleBlock } from './blocks.js';
import type { World } from './world.js';

const NO_WORLDS: Worlds = [];

/** Numbers worlds as they are met, and collects their atoms. A sample block takes 32 numbers. */
class Numbering {
  count = 0;
  /** Grows while it is read, which makes the walk breadth first. */
  readonly numbers = new Map<World | SampleBlock, number>();
  private readonly valuation = new Map<string, number[]>();

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {}

  of(item: World | SampleBlock): number {
    const known = this.numbers.get(item);
    if (known !== undefined) return known;
    const first = this.count;
    this.numbers.set(item, first);
    if (item instanceof SampleBlock) {
      this.count += BLOCK_SIZE;
      this.problem.circuit.names.forEach((name, node) => {
        if (name !== undefined) for (const bit of bitsOf(item.holds(2 * node))) this.makeTrue(2 * node, first + bit);
      });
    } else {
      this.count++;
      for (const atom of item.atoms) this.makeTrue(atom, first);
    }
    return first;
  }

  valued(): Pick<Model, 'worlds' | 'root' | 'valuation'> {
    return { worlds: worldNames(this.count), root: 0, valuation: this.valuation };
  }

  private makeTrue(atom: number, world: number): void {
    const name = this.problem.circuit.names[atom >> 1];
    this.budget.tick();
    if (name === undefined) return;
    const worlds = this.valuation.get(name);
    if (worlds) worlds.push(world);
    else this.valuation.set(name, [world]);
  }
}

/** Whether a world has a mark of the problem: ⊤, an atom, or a conjunction of atoms. */
function isMarked({ circuit }: Problem, world: World, mark: number): boolean {
  const atoms = circuit.kinds[mark >> 1] === 'atom' ? [mark] : circuit.operands[mark >> 1];
  return mark === TOP_LITERAL || atoms.every((atom) => world.atoms.includes(atom));
}

export function relationalModel(root: World, problem: Problem, budget: Budget): KripkeModel {
  const numbering = new Numbering(problem, budget);
  const successors: Worlds[] = [];
  const nonNormal: number[] = [];
  numbering.of(root);
  for (const [world, number] of numbering.numbers as Map<World, number>) {
    const seen = (world.successors ?? []).map((successor) => numbering.of(successor));
    budget.tick(1 + seen.length);
    if (!world.successors) nonNormal.push(number);
    else if (problem.rules.reflexive && isMarked(problem, world, problem.visible)) seen.push(number);
    successors.push(worldSet(seen));
  }
  return { kind: 'kripke', ...numbering.valued(), successors, clusters: [], nonNormal };
}

export function clusterModel(root: World, problem: Problem, budget: Budget): KripkeModel {
  const numbering = new Numbering(problem, budget);
  const isNear = (world: World): boolean => isMarked(problem, world, problem.near);
  const isInside = isMarked(problem, root, problem.visible);
  numbering.of(root);
  // A cluster that the root does not see cannot matter.
  const others = isInside || root.successors!.some(isNear) ? root.successors! : [];
  const cluster = worldSet((isInside ? [root] : []).concat(others).map((world) => numbering.of(world)));
  const successors = Array.from({ length: numbering.count }, () => NO_WORLDS);
  if (!isInside) successors[0] = worldSet(others.filter(isNear).map((world) => numbering.of(world)));
  const clusters = cluster.length > 0 ? [cluster] : [];
  return { kind: 'kripke', ...numbering.valued(), successors, clusters, nonNormal: [] };
}

/** Each true box □A gets the pair of the world's witnesses where A is known to hold and where it is known to fail. */
export function neighbourhoodModel(root: World, problem: Problem, budget: Budget): Model {
  const { circuit, rules } = problem;
  const numbering = new Numbering(problem, budget);
  const numberOf = (block: Block, bit: number): number =>
    block instanceof SampleBlock ? numbering.of(block) + bit : numbering.of(block.worlds[bit]);

  function pairsOf(world: World, number: number): Pair[] {
    const witnesses = [...(world.witnesses ?? [])];
    for (const [block, mask] of witnesses) for (const bit of bitsOf(mask)) numberOf(block, bit);
    const where = (literal: number): number[] =>
      witnesses.flatMap(([block, mask]) => bitsOf(mask & block.holds(literal)).map((bit) => numberOf(block, bit)));
    const pairs = new Map<string, Pair>();
    for (const box of world.boxes) {
      const body = circuit.bodyOf(box);
      const inside = worldSet(rules.reflexive ? where(body).concat(number) : where(body));
      const outside = rules.monotone ? NO_WORLDS : worldSet(where(body ^ 1));
      budget.tick(1 + inside.length + outside.length);
      pairs.set(`${inside.join()};${outside.join()}`, [inside, outside]);
    }
    return [...pairs.values()];
  }

  const pairs: Pair[][] = [];
  numbering.of(root);
  for (const [item, number] of numbering.numbers) {
    if (!(item instanceof SampleBlock)) {
      pairs.push(pairsOf(item, number));
      continue;
    }
    for (let bit = 0; bit < BLOCK_SIZE; bit++) {
      const next = number + ((bit + 1) % BLOCK_SIZE);
      pairs.push([[rules.reflexive ? worldSet([number + bit, next]) : [next], NO_WORLDS]]);
    }
  }
  if (rules.normal) {
    const unit: Pair = [allWorlds(pairs.length), NO_WORLDS];
    for (const ofWorld of pairs) ofWorld.push(unit);
  }
  return { kind: 'bi-neighbourhood', ...numbering.valued(), pairs, intersections: rules.conjunctive };
}
