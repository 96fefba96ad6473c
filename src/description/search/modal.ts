import type { Recursion } from '../../base/recursion.js';
import { termOf, type Context } from './context.js';
import { append, citing, factOf, renamed, variableOf, variablesIn, type Closed, type Fact } from './plan.js';
import type { OpenWorld, Outcome } from './world.js';

/** Below this many diamonds, each gets a world of its own. */
const WORTH_SHARING = 4;
/** Below this many boxes of one variable, each gets a world of its own for each diamond. */
const WORTH_GROUPING = 6;

/** A world made by RL. Its first elements are these variables of the world that made it. */
export interface Witness {
  readonly world: OpenWorld;
  readonly variables: readonly number[];
}

/** The neighbourhoods of one world for one modality. */
export interface Neighbourhoods {
  readonly witnesses: Set<Witness>;
  /** For each box, the witnesses that its truth set must hold and must avoid. */
  readonly pairs: (readonly [inside: Set<Witness>, outside: Set<Witness>])[];
}

type Attempt = Witness | Closed;
export type Modal<T> = Generator<Recursion<Outcome>, T, Outcome>;
export type Solve = (facts: readonly Fact[]) => Recursion<Outcome>;

/** Numbers the variables by their concepts, so that worlds that differ only in names are solved once. */
function canonical(facts: readonly Fact[]): { facts: Fact[]; variables: number[] } {
  const sorted = [...new Set(facts)].sort((first, second) => first - second);
  const labels = new Map<number, string>();
  for (const fact of sorted) {
    const variable = variableOf(fact);
    if (variable > 0) labels.set(variable, `${labels.get(variable) ?? ''} ${renamed(fact, () => 0)}`);
  }
  const variables = [...labels]
    .sort(([, first], [, second]) => (first < second ? -1 : +(first > second)))
    .map(([x]) => x);
  const numbers = new Map(variables.map((variable, index) => [variable, index + 1]));
  const inner = sorted.map((fact) => renamed(fact, (variable) => numbers.get(variable) as number));
  return { facts: inner.sort((first, second) => first - second), variables };
}

/** RL for the boxes and diamonds of one modality in one world. */
class ModalRule implements Neighbourhoods {
  readonly witnesses = new Set<Witness>();
  readonly pairs: Neighbourhoods['pairs'];
  private readonly attempts = new Map<string, Attempt>();
  /** Diamonds that a shared witness has served. */
  private readonly served = new Set<Fact>();
  /** By variable, the boxes that have been in no clash of a group. */
  private readonly groups = new Map<number, Fact[]>();

  constructor(
    private readonly context: Context,
    private readonly solve: Solve,
    private readonly boxes: readonly Fact[],
  ) {
    this.pairs = boxes.map(() => [new Set(), new Set()]);
    for (const box of boxes) append(this.groups, variableOf(box), box);
  }

  /** With M and C every witness holds all the boxes, so try to let each serve one diamond of every variable. */
  *share(diamonds: readonly Fact[]): Modal<void> {
    const { logic, asPublished } = this.context;
    if (!logic.M || !logic.C || this.boxes.length === 0) return;
    const kept = this.boxes.map((box) => this.body(box));
    const present = new Set(kept.map(variableOf));
    const counts = new Map<number, number>();
    const rounds: Fact[][] = [];
    for (const diamond of diamonds) {
      const variable = variableOf(diamond);
      const round = counts.get(variable) ?? 0;
      counts.set(variable, round + 1);
      if (variable > 0 && (asPublished || present.has(variable))) (rounds[round] ??= []).push(diamond);
    }
    for (const round of rounds.filter(({ length }) => length >= WORTH_SHARING)) {
      const attempt = yield* this.attempt([...kept, ...round.map((diamond) => this.body(diamond))]);
      if ('world' in attempt) for (const diamond of round) this.served.add(diamond);
    }
  }

  /** Finds the worlds that keep the diamond from being refuted, or else the instance of RL that closes. */
  *serve(diamond: Fact): Modal<Closed | undefined> {
    if (this.served.has(diamond)) return undefined;
    return yield* this.context.logic.C ? this.serveTogether(diamond) : this.serveSingly(diamond);
  }

  /** One world that is the same branch of RL for many boxes of the diamond's variable, if it finds one. */
  private *forGroup(diamond: Fact, content: (fact: Fact) => Fact): Modal<Map<Fact, Witness>> {
    const variable = variableOf(diamond);
    let group = this.groups.get(variable) ?? [];
    while (group.length >= WORTH_GROUPING) {
      const attempt = yield* this.attempt([...group, diamond].map(content));
      if ('world' in attempt) return new Map(group.map((box) => [box, attempt]));
      const core = new Set(attempt.core);
      const rest = group.filter((box) => !core.has(content(box)));
      if (rest.length === group.length) break;
      this.groups.set(variable, (group = rest));
    }
    return new Map();
  }

  private *serveSingly(diamond: Fact): Modal<Closed | undefined> {
    const { logic, budget } = this.context;
    budget.tick(this.boxes.length >> 4);
    const grouped = yield* this.forGroup(diamond, (fact) => this.body(fact));
    for (let index = 0; index < this.boxes.length; index++) {
      const box = this.boxes[index];
      // A witness with the box's body has no other variable, so it serves every diamond about another one.
      if (this.pairs[index][0].size > 0 && this.isLeftOut(diamond, [box])) continue;
      const first = grouped.get(box) ?? (yield* this.attempt(this.firstBranch([box], diamond)));
      const other = 'world' in first || logic.M ? undefined : yield* this.attempt(this.otherBranch(box, diamond));
      if ('world' in first) this.pairs[index][0].add(first);
      else if (other && 'world' in other) this.pairs[index][1].add(other);
      else return this.instance([box], diamond, other ? [first, other] : [first]);
    }
    const unit = logic.N ? yield* this.attempt(this.firstBranch([], diamond)) : undefined;
    return unit && 'core' in unit ? this.instance([], diamond, [unit]) : undefined;
  }

  /** One subset of the boxes decides for all: those whose own branch closes. With M, that is every box. */
  private *serveTogether(diamond: Fact): Modal<Closed | undefined> {
    const { logic, budget } = this.context;
    const candidates = new Map<Fact, { index: number; other?: Closed }>();
    let withoutOthers: Attempt | undefined;
    budget.tick(this.boxes.length >> 2);
    const grouped = logic.M ? undefined : yield* this.forGroup(diamond, (fact) => this.negatedBody(fact));
    for (const [index, box] of this.boxes.entries()) {
      let other: Attempt | undefined;
      if (logic.M) other = undefined;
      else if (this.isLeftOut(box, [diamond]))
        other = withoutOthers ??= yield* this.attempt(this.otherBranch(box, diamond));
      else other = grouped?.get(box) ?? (yield* this.attempt(this.otherBranch(box, diamond)));
      if (other && 'world' in other) this.pairs[index][1].add(other);
      else candidates.set(box, { index, other });
    }
    const boxes = [...candidates.keys()];
    if (boxes.length === 0 && !logic.N) return undefined;
    const first = yield* this.attempt(this.firstBranch(boxes, diamond));
    if ('world' in first) {
      for (const { index } of candidates.values()) this.pairs[index][0].add(first);
      return undefined;
    }
    const core = new Set(first.core);
    const used = boxes.filter((box) => core.has(this.body(box)));
    const sameVariable = boxes.find((box) => variableOf(box) === variableOf(diamond));
    const isMissing = core.has(this.body(diamond)) && this.isLeftOut(diamond, used);
    if (isMissing && sameVariable !== undefined) used.push(sameVariable);
    if (used.length === 0 && !logic.N) used.push(sameVariable ?? boxes[0]);
    return this.instance(used, diamond, [first, ...used.flatMap((box) => candidates.get(box)?.other ?? [])]);
  }

  private body(fact: Fact): Fact {
    return factOf(termOf(this.context, fact).parts[0], variableOf(fact));
  }

  private negatedBody(fact: Fact): Fact {
    return factOf(termOf(this.context, fact).parts[0].complement, variableOf(fact));
  }

  /** The amendment: whether the body of `failing` fails just because its variable is not in the new world. */
  private isLeftOut(failing: Fact, kept: readonly Fact[]): boolean {
    const variable = variableOf(failing);
    return !this.context.asPublished && variable > 0 && !kept.some((fact) => variableOf(fact) === variable);
  }

  private firstBranch(boxes: readonly Fact[], diamond: Fact): Fact[] {
    return (this.isLeftOut(diamond, boxes) ? boxes : [...boxes, diamond]).map((fact) => this.body(fact));
  }

  private otherBranch(box: Fact, diamond: Fact): Fact[] {
    return (this.isLeftOut(box, [diamond]) ? [diamond] : [diamond, box]).map((fact) => this.negatedBody(fact));
  }

  private instance(boxes: readonly Fact[], diamond: Fact, closed: readonly Closed[]): Closed {
    const core = [...boxes, diamond];
    const branches = closed.map(({ plan }, index) => ({
      adds: index === 0 ? this.firstBranch(boxes, diamond) : this.otherBranch(boxes[index - 1], diamond),
      plan,
    }));
    return { core, plan: { rule: 'RL', uses: core, branches } };
  }

  private *attempt(outer: readonly Fact[]): Modal<Attempt> {
    this.context.budget.tick(4 + outer.length);
    const key = outer.join();
    let attempt = this.attempts.get(key);
    if (attempt) return attempt;
    const { facts, variables } = canonical(outer);
    const outcome = yield this.solve(facts);
    attempt =
      'core' in outcome ? citing(outcome, (variable) => variables[variable - 1]) : { world: outcome, variables };
    if ('world' in attempt) this.witnesses.add(attempt);
    this.attempts.set(key, attempt);
    return attempt;
  }
}

/**
 * RL for a whole world, whose variable n has the nth label. The neighbourhoods are complete only if nothing closes.
 * It stops at the first instance that closes on no variable or on several.
 */
export function* applyModalRules(
  context: Context,
  solve: Solve,
  formulas: Iterable<Fact>,
  labels: readonly Iterable<Fact>[],
): Modal<{ modalities: OpenWorld['modalities']; failures: Closed[] }> {
  const modal = { box: new Map<string, Fact[]>(), diamond: new Map<string, Fact[]>() };
  for (const [variable, label] of [formulas, ...labels].entries()) {
    let count = 0;
    for (const fact of label) {
      const term = fact < 0 ? undefined : termOf(context, fact);
      if (term?.kind === 'box' || term?.kind === 'diamond') append(modal[term.kind], term.name, factOf(term, variable));
      count++;
    }
    context.budget.tick(count >> 2);
  }
  const modalities = new Map<string, Neighbourhoods>();
  const failures: Closed[] = [];
  for (const modality of new Set([...modal.box.keys(), ...modal.diamond.keys()])) {
    const rule = new ModalRule(context, solve, modal.box.get(modality) ?? []);
    const diamonds = modal.diamond.get(modality) ?? [];
    yield* rule.share(diamonds);
    for (const diamond of diamonds) {
      const closed = yield* rule.serve(diamond);
      if (!closed) continue;
      failures.push(closed);
      if (variablesIn(closed).length !== 1) return { modalities, failures };
    }
    modalities.set(modality, { witnesses: rule.witnesses, pairs: rule.pairs });
  }
  return { modalities, failures };
}
