import type { Term } from '../normal-form.js';
import type { Axioms } from './absorption.js';
import { termOf, type Context } from './context.js';
import {
  append,
  citing,
  contentOf,
  factOf,
  saidOf,
  variableOf,
  type Closed,
  type Fact,
  type FactSet,
  type Plan,
} from './plan.js';

const FAILURES_KEPT = 24;

/** A rule applied on the branch. */
interface Frame {
  readonly rule: string;
  readonly uses: readonly Fact[];
  added: readonly Fact[];
  readonly choice: Choice | undefined;
}

interface Choice {
  readonly disjuncts: readonly Fact[];
  /** For each disjunct that is known to fail, why. */
  readonly failures: (Closed | undefined)[];
  /** The places of the disjuncts still to try, the next last. */
  readonly untried: number[];
  /** Absent if there was only one to try. */
  readonly saved: Saved | undefined;
}

/** The lengths of a branch's lists, and how far it had come through them. */
interface Saved {
  readonly facts: number;
  readonly variables: number;
  readonly disjunctions: number;
  readonly decided: number;
  readonly tested: number;
  readonly progress: number;
  readonly axioms: Axioms | undefined;
}

/**
 * The branch under search in one world, with the rules that need no new variable or world. When it closes, rules that
 * the clash does not depend on are dropped with their other branches, which both prunes the tableau and backjumps.
 */
export class Branch {
  readonly facts: Fact[] = [];
  readonly variables: number[] = [];
  /** Set once the formulas are saturated, and before there is a variable. */
  axioms: Axioms | undefined;
  /** How far the caller has come in introducing variables. Like all else here, it is restored on a backjump. */
  progress = 0;

  /** Whether it has ever taken one of several disjuncts that were open. */
  hasChosen = false;
  /** The number of facts expanded, with those since undone. */
  effort = 0;

  private readonly frames: Frame[] = [];
  private readonly disjunctions: Fact[] = [];
  /** Why each disjunct failed before. */
  private readonly failures = new Map<Fact, Closed[]>();
  /** The numbers of facts expanded, of disjunctions decided and of facts tested against the lemmas. */
  private done = { expanded: 0, decided: 0, tested: 0 };
  private conflict: Closed | undefined;

  constructor(
    private readonly context: Context,
    private readonly present: FactSet = new Set<Fact>(),
  ) {}

  has(fact: Fact): boolean {
    return this.present.has(fact);
  }

  /** Adds a fact that needs no reason. False if it was there. */
  add(fact: Fact): boolean {
    if (this.present.has(fact)) return false;
    this.present.add(fact);
    this.facts.push(fact);
    if (fact >= 0) this.conflict ??= this.clash(fact);
    return true;
  }

  apply(rule: string, uses: readonly Fact[], facts: readonly Fact[]): void {
    this.context.budget.tick(facts.length);
    const added = facts.filter((fact) => this.add(fact));
    if (added.length > 0) this.frames.push({ rule, uses, added, choice: undefined });
  }

  addVariable(variable: number): void {
    this.variables.push(variable);
    this.unfold(this.axioms?.general, variable);
  }

  /** Closes the branch for a reason found elsewhere. */
  close(conflict: Closed): void {
    this.conflict = conflict;
  }

  heedNewLemmas(): void {
    this.done.tested = 0;
  }

  /**
   * Goes on until every branch is closed, or until one is saturated and the answer is undefined. Unless it
   * `chooses`, it leaves alone the disjunctions that have several disjuncts open. It pauses when its effort
   * comes to `limit`.
   */
  run(chooses: boolean, limit: number): Closed | 'paused' | undefined {
    for (;;) {
      if (this.effort >= limit) return 'paused';
      this.context.budget.tick();
      const { done, facts, disjunctions } = this;
      if (this.conflict) {
        const closed = this.backjump(this.conflict);
        if (closed) return closed;
      } else if (done.expanded < facts.length) this.expand(facts[done.expanded++]);
      else if (done.tested < facts.length) this.test(facts[done.tested++]);
      else if (chooses && done.decided < disjunctions.length) this.split(disjunctions[done.decided++]);
      else return undefined;
    }
  }

  private clash(fact: Fact): Closed | undefined {
    const term = termOf(this.context, fact);
    const opposite = fact - term.id + term.complement.id;
    if (term.kind !== 'bottom' && !this.present.has(opposite)) return undefined;
    const core = term.kind === 'bottom' ? [fact] : [opposite, fact];
    return { core, plan: { rule: 'clash', uses: core, branches: [] } };
  }

  private unfold(inclusions: readonly Term[] | undefined, variable: number): void {
    if (!inclusions) return;
    for (const inclusion of inclusions) {
      const fact = factOf(inclusion.parts[1], variable);
      if (this.add(fact)) this.frames.push({ rule: 'R⊑', uses: [inclusion.id], added: [fact], choice: undefined });
    }
  }

  private expand(fact: Fact): void {
    const { absorption, budget } = this.context;
    this.effort++;
    const variable = variableOf(fact);
    const content = contentOf(fact);
    const term = fact < 0 ? undefined : termOf(this.context, fact);
    if (term?.kind === 'and') {
      this.apply(
        variable === 0 ? 'R∧' : 'R⊓',
        [fact],
        term.parts.map((part) => factOf(part, variable)),
      );
    } else if (term?.kind === 'or') {
      this.examine(term, variable);
    } else if (term?.kind === 'exists') {
      this.add(saidOf(absorption.roleMark(term.name), variable));
    }
    const watchers = absorption.watchers.get(content);
    if (watchers) {
      budget.tick(watchers.length >> 3);
      for (const watcher of watchers) if (this.present.has(factOf(watcher, variable))) this.examine(watcher, variable);
    }
    this.unfold(this.axioms?.absorbed.get(content), variable);
  }

  /** Whether the disjunct is there, or holds by default. */
  private holds(part: Term, variable: number): boolean {
    if (this.present.has(factOf(part, variable))) return true;
    const triggers = this.context.absorption.triggers[part.id];
    if (!triggers) return false;
    for (const trigger of triggers) if (this.present.has(saidOf(trigger, variable))) return false;
    return true;
  }

  private knownFailure(disjunct: Fact): Closed | undefined {
    const clash = this.clash(disjunct);
    return clash ?? (this.failures.size > 0 ? this.earlierFailure(disjunct) : undefined);
  }

  private earlierFailure(disjunct: Fact): Closed | undefined {
    const isThere = (fact: Fact): boolean =>
      fact === disjunct || (this.axioms && variableOf(fact) === 0 ? this.axioms.formulas : this.present).has(fact);
    return this.failures.get(disjunct)?.find(({ core }) => core.every(isThere));
  }

  /** Splits a disjunction at once if that leaves no choice, and otherwise puts it off. */
  private examine(disjunction: Term, variable: number): void {
    let open = 0;
    for (const part of disjunction.parts) {
      this.context.budget.tick();
      if (this.holds(part, variable)) return;
      if (!this.knownFailure(factOf(part, variable)) && ++open > 1) break;
    }
    if (open > 1) this.disjunctions.push(factOf(disjunction, variable));
    else if (!this.conflict) this.split(factOf(disjunction, variable));
  }

  private split(fact: Fact): void {
    const { parts } = termOf(this.context, fact);
    const { costs } = this.context.absorption;
    const variable = variableOf(fact);
    this.context.budget.tick(parts.length);
    const disjuncts: Fact[] = [];
    const failures: Choice['failures'] = [];
    const untried: number[] = [];
    for (const part of parts) if (this.holds(part, variable)) return;
    for (const part of parts) {
      const disjunct = factOf(part, variable);
      const failure = this.knownFailure(disjunct);
      if (!failure) untried.push(disjuncts.length);
      disjuncts.push(disjunct);
      failures.push(failure);
    }
    const later = (first: number, second: number): number =>
      costs[parts[second].id] - costs[parts[first].id] || second - first;
    // Sorting is slow to start, and most disjunctions have two parts.
    if (untried.length > 2) untried.sort(later);
    else if (untried.length === 2 && later(untried[0], untried[1]) > 0) untried.reverse();
    const choice = { disjuncts, failures, untried, saved: untried.length > 1 ? this.save() : undefined };
    this.hasChosen ||= untried.length > 1;
    const place = untried.pop() ?? 0;
    this.take({ rule: variable === 0 ? 'R∨' : 'R⊔', uses: [fact], added: [], choice }, disjuncts[place]);
    this.conflict ??= failures[place];
  }

  private take(frame: Frame, disjunct: Fact): void {
    frame.added = [disjunct];
    this.frames.push(frame);
    this.add(disjunct);
  }

  private test(fact: Fact): void {
    if (fact < 0 || !this.axioms) return;
    const variable = variableOf(fact);
    const lemma = this.context.lemmas.broken(fact, this.present, this.axioms);
    if (lemma) this.conflict = citing(lemma, () => variable);
  }

  private save(): Saved {
    return {
      facts: this.facts.length,
      variables: this.variables.length,
      disjunctions: this.disjunctions.length,
      decided: this.done.decided,
      tested: this.done.tested,
      progress: this.progress,
      axioms: this.axioms,
    };
  }

  private restore({ facts, variables, disjunctions, decided, tested, progress, axioms }: Saved): void {
    while (this.facts.length > facts) this.present.delete(this.facts.pop() as Fact);
    this.variables.length = variables;
    this.disjunctions.length = disjunctions;
    this.done = { expanded: facts, decided, tested: Math.min(tested, this.done.tested) };
    this.axioms = axioms;
    this.progress = progress;
    this.conflict = undefined;
  }

  /** Returns to the last choice that the conflict depends on. If there is none, the answer is the closed tableau. */
  private backjump(conflict: Closed): Closed | undefined {
    const { budget } = this.context;
    const needed = new Set(conflict.core);
    let { plan } = conflict;
    for (let frame = this.frames.pop(); frame; frame = this.frames.pop()) {
      budget.tick(frame.added.length);
      const { rule, uses, choice } = frame;
      const adds = frame.added.filter((fact) => needed.delete(fact));
      if (adds.length === 0) continue;
      let branches: Plan['branches'] = [{ adds, plan }];
      if (choice) {
        const { disjuncts, failures, untried, saved } = choice;
        const place = disjuncts.indexOf(adds[0]);
        if (saved) {
          budget.tick(needed.size + (place >> 4));
          failures[place] = this.remember(adds[0], { core: [...needed, adds[0]], plan });
          if (untried.length > 0) {
            this.restore(saved);
            this.take(frame, disjuncts[untried.pop() as number]);
            return undefined;
          }
        }
        branches = disjuncts.map((disjunct, index) => {
          if (index === place && !saved) return { adds, plan };
          const failure = failures[index] as Closed;
          for (const fact of failure.core) if (fact !== disjunct) needed.add(fact);
          return { adds: [disjunct], plan: failure.plan };
        });
      }
      plan = { rule, uses, branches };
      for (const fact of uses) needed.add(fact);
    }
    budget.tick(needed.size);
    return { core: [...needed], plan };
  }

  private remember(disjunct: Fact, closed: Closed): Closed {
    const failure = citing(closed);
    append(this.failures, disjunct, failure);
    const kept = this.failures.get(disjunct) as Closed[];
    if (kept.length > FAILURES_KEPT) kept.shift();
    return failure;
  }
}
