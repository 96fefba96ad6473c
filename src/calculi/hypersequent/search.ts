import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import { distinctBy } from '../../models/worlds.js';
import type { Guide, Setting } from '../../proofs/calculus.js';
import { TOP, type Box } from '../../syntax/formula.js';
import type { Sequent } from '../../syntax/sequent.js';
import type { Variant } from './application.js';
import { Draft, Facts, keyOf, sequentOf, type Expansion, type Fact } from './facts.js';
import { Advice } from './guided.js';
import { changesOf, fixedMove, type Impasse, type Plan, type Source } from './moves.js';
import { Obligations, type Attempt, type Obligation } from './obligations.js';
import { apply } from './rules.js';
import { blockKey, contents, type Block, type Component, type Hypersequent } from './sequent.js';

/** `needed` holds the facts of the component that the plan uses. */
interface Proof {
  readonly plan: Plan;
  readonly needed: Set<Fact>;
}
/** What a branch hands on: the facts that the advice points at, and those whose rules may still branch. */
interface Outlook {
  readonly focus: readonly Fact[];
  readonly forks: readonly Fact[];
}
type Result = Proof | Impasse;
type Step<T> = Generator<Recursion<Result>, T, Result>;

/** These keep the memory of an unkleene'd search polynomial. */
const MOST_MOVES_RECORDED = 200;
const MOST_RESULTS_KEPT = 4096;

/** Whether the proof uses any of the facts that a move added; these are then no longer needed below the move. */
function discharges({ needed }: Proof, added: readonly Fact[]): boolean {
  return added.filter((fact) => needed.delete(fact)).length > 0;
}

/**
 * Algorithm 1, taking the newest component first. A move whose premise closes without its new formulas is dropped.
 * The unkleene'd search differs in forgetting: it drops a component that fails.
 */
class Search {
  private readonly facts: Facts;
  private readonly advice: Advice | undefined;
  private readonly assuming: readonly Expansion[];
  private readonly settled = new Map<string, Result>();
  /** Obligations that were met without closing the branch. They will be again, so they go last. */
  private readonly survived = new Set<string>();

  constructor(
    private readonly setting: Setting,
    private readonly variant: Variant,
    private readonly budget: Budget,
    guide: Guide | undefined,
  ) {
    this.facts = new Facts(setting.logic.T, variant, budget);
    this.assuming = setting.assumptions.map((A) => this.facts.expansionBy(apply.global(A)));
    this.advice = guide && new Advice(guide, this.facts, this.facts.of({ left: setting.assumptions, right: [] }));
  }

  /** With advice and no assumptions, every component opened is derivable and none can come round again. */
  private get isSure(): boolean {
    return this.advice !== undefined && this.assuming.length === 0;
  }

  *derive(sequent: Sequent, blocks: readonly Block[] = []): Recursion<Result> {
    const { logic } = this.setting;
    const given = this.facts.of(sequent);
    const key = blocks.length === 0 ? keyOf(given) : undefined;
    const known = key === undefined ? undefined : this.settled.get(key);
    if (known) return known;
    const draft = new Draft(logic.N ? [...blocks, { formulas: [TOP] }] : blocks);
    const opening = this.assuming.concat(logic.T ? draft.blocks.map((block) => this.facts.expansionByT(block)) : []);
    const focus = this.advice?.core(given) ?? given;
    const mark = this.facts.mark;
    const added = this.facts.add(draft, this.isSure ? focus : given);
    const result = yield this.explore(draft, added, { focus, forks: [] }, opening);
    if (!('plan' in result) && this.variant === 'cumulative') return result;
    this.facts.backTo(mark);
    if (this.variant === 'unkleened' && this.settled.size >= MOST_RESULTS_KEPT) this.settled.clear();
    if (key !== undefined) this.settled.set(key, result);
    return result;
  }

  /** Makes the moves that do not branch, from `opening` and the facts just `added`, and then goes on. */
  private *explore(
    draft: Draft,
    added: Fact[],
    { focus, forks }: Outlook,
    opening: Expansion[] = [],
  ): Recursion<Result> {
    const made: { expansion: Expansion; added: Fact[] }[] = [];
    const start = draft.facts.length - added.length;
    let next = start;
    let result: Result | undefined = this.closure(draft, added);
    while (!result && (next < draft.facts.length || opening.length > 0)) {
      const expansion = next < draft.facts.length ? this.facts.expansionOf(draft.facts[next++]) : opening.pop();
      if (expansion?.branches.length !== 1 || draft.holds(expansion.branches[0])) continue;
      this.facts.spend(draft, expansion);
      const brought = this.facts.add(draft, expansion.branches[0]);
      made.push({ expansion, added: brought });
      result = this.closure(draft, brought);
    }
    result ??= yield* this.choose(draft, { focus, forks: forks.concat(draft.facts.slice(start)) });
    for (const { expansion, added: brought } of made.reverse()) {
      const { move, principal } = expansion;
      if (principal) draft.spent.delete(principal);
      if (!('plan' in result)) {
        result.turns.push({ move, taken: 0 });
        result.size++;
      } else if (discharges(result, brought)) {
        if (principal) result.needed.add(principal);
        result = { plan: { move, next: [result.plan] }, needed: result.needed };
      }
    }
    return result;
  }

  private closure(draft: Draft, added: readonly Fact[]): Proof | undefined {
    for (const fact of added) {
      const clash = this.facts.clash(draft, fact);
      if (!clash) continue;
      const move =
        clash.length > 1 ? fixedMove(apply.init(fact.formula)) : (this.facts.expansionOf(fact) as Expansion).move;
      return { plan: { move, next: [] }, needed: new Set(clash) };
    }
    return undefined;
  }

  /** Prefers a rule with at most one premise that stays open, then the advice; modal rules come last. */
  private *choose(draft: Draft, { focus, forks: candidates }: Outlook): Step<Result> {
    const forksIn = (facts: readonly Fact[]): Expansion[] =>
      facts.flatMap((fact) => this.facts.forkOn(draft, fact) ?? []);
    const closes = (branch: readonly Fact[]): boolean => branch.some((fact) => this.facts.clash(draft, fact));
    this.budget.tick(candidates.length);
    const forks = forksIn(candidates);
    const split = (expansion: Expansion, facts: readonly Fact[]): Step<Result> =>
      this.split(draft, expansion, { focus: facts, forks: forks.map(({ principal }) => principal as Fact) });
    const forced =
      forks.find(({ branches }) => branches.every(closes)) ?? forks.find(({ branches }) => branches.some(closes));
    if (forced) return yield* split(forced, focus);
    const core = this.advice?.core(this.advice.residue(draft, focus));
    if (this.advice && core) {
      const [inCore] = forksIn(core);
      if (inCore) return yield* split(inCore, core);
      const result = yield* this.openComponents(draft, core);
      if ('plan' in result) return result;
      // The core owes its validity to T or to the assumptions.
      const [behindCore] = forksIn(this.advice.residue(draft, core));
      if (behindCore) return yield* split(behindCore, core);
      const wider = yield* this.openComponents(draft, this.advice.residue(draft, core));
      if ('plan' in wider) return wider;
    }
    return yield* forks.length > 0 ? split(forks[0], focus) : this.openComponents(draft, draft.facts);
  }

  private *split(draft: Draft, expansion: Expansion, outlook: Outlook): Step<Result> {
    const { move, branches } = expansion;
    const principal = expansion.principal as Fact;
    const proofs: Proof[] = [];
    const mark = this.facts.mark;
    for (const branch of branches) {
      this.facts.spend(draft, expansion);
      const added = this.facts.add(draft, branch);
      const result = yield this.explore(draft, added, outlook);
      draft.spent.delete(principal);
      if (!('plan' in result)) {
        result.turns.push({ move, taken: proofs.length });
        result.size++;
        return result;
      }
      this.facts.backTo(mark);
      if (!discharges(result, added)) return result;
      proofs.push(result);
    }
    const [larger, smaller] = proofs.map((proof) => proof.needed).sort((first, second) => second.size - first.size);
    for (const fact of smaller) larger.add(fact);
    return { plan: { move, next: proofs.map((proof) => proof.plan) }, needed: larger.add(principal) };
  }

  /** Applies the modal rules to the boxes among `facts`, until one closes the branch. */
  private *openComponents(draft: Draft, facts: readonly Fact[]): Step<Result> {
    const { left, right } = sequentOf(facts);
    const isBox = (formula: Sequent['left'][number]): formula is Box => formula.kind === 'box';
    const boxes = left.filter(isBox).map((boxed): Source => ({ formulas: [boxed.body], boxed }));
    const sources = distinctBy(boxes.concat(draft.blocks), blockKey);
    const refuted = new Set<string>();
    const obligations = new Obligations(
      this.setting.logic,
      (antecedent, succedent) => this.isWitnessed(this.facts.of({ left: antecedent, right: succedent }), refuted),
      this.budget,
    );
    const attempts: Impasse['attempts'][number][] = [];
    let size = 0;
    for (const obligation of this.promisingFirst(obligations.of(sources, right.filter(isBox)))) {
      for (const attempt of obligation.attempts) {
        const result = yield* this.attempt(attempt, refuted);
        if ('plan' in result) return result;
        if (this.variant === 'unkleened' && size > 0 && size + result.impasse.size > MOST_MOVES_RECORDED) continue;
        attempts.push(result);
        size += 1 + result.impasse.size;
      }
    }
    return { turns: [], saturated: { left, blocks: sources, right }, attempts, size };
  }

  private *promisingFirst(obligations: Iterable<Obligation>): Iterable<Obligation> {
    if (this.variant === 'unkleened' || this.advice) return yield* obligations;
    const postponed: Obligation[] = [];
    for (const obligation of obligations) {
      this.budget.tick(5 + obligation.sources.length);
      const key = `${obligation.boxed?.id} ${blockKey({ formulas: contents(obligation.sources) })}`;
      if (this.survived.has(key)) {
        postponed.push(obligation);
      } else {
        yield obligation;
        this.survived.add(key);
      }
    }
    yield* postponed;
  }

  private isWitnessed(premise: readonly Fact[], refuted: ReadonlySet<string>): boolean {
    if (this.variant === 'unkleened') {
      // N and a deontic rule would open the component ⊤ ⇒ for ever.
      return premise.every(({ side, formula }) => side === 'left' && formula === TOP) || refuted.has(keyOf(premise));
    }
    return (!this.isSure && this.facts.subsumed(premise)) || (this.advice !== undefined && !this.advice.core(premise));
  }

  private *attempt(whole: Attempt, refuted: Set<string>): Step<Proof | Impasse['attempts'][number]> {
    const first = yield this.derive({
      left: contents(whole.groups.flat()),
      right: whole.boxed ? [whole.boxed.body] : [],
    });
    if (!('plan' in first)) return { move: whole, taken: 0, impasse: first };
    const move = whole.narrowed(({ formulas }) => formulas.some((A) => first.needed.has(this.facts.fact('left', A))));
    const next = [first.plan];
    for (const premise of changesOf(move)
      .flatMap(({ opens }) => opens ?? [])
      .slice(1)) {
      const result = yield this.derive(premise);
      if (!('plan' in result)) {
        refuted.add(keyOf(this.facts.of(premise)));
        return { move, taken: next.length, impasse: result };
      }
      next.push(result.plan);
    }
    const left = move.groups.flat().flatMap((source) => source.boxed ?? []);
    return { plan: { move, next }, needed: new Set(this.facts.of({ left, right: move.boxed ? [move.boxed] : [] })) };
  }
}

/** A plan for one component of the goal, or else how each of them fails. */
export function searchComponents(
  goal: Hypersequent,
  setting: Setting,
  variant: Variant,
  budget: Budget,
  guide?: Guide,
): { readonly index: number; readonly plan: Plan } | Impasse[] {
  const isPlain = (each: Component): boolean => each.blocks.length === 0;
  const search = new Search(setting, variant, budget, goal.length === 1 && isPlain(goal[0]) ? guide : undefined);
  const impasses: Impasse[] = [];
  for (const [index, each] of goal.entries()) {
    const result = unwind(search.derive(each, each.blocks));
    if ('plan' in result) return { index, plan: result.plan };
    impasses.push(result);
  }
  return impasses;
}
