import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { Logic } from '../../logics/logic.js';
import type { Guide } from '../../proofs/calculus.js';
import { SEARCH_MARKS } from '../../proofs/derivation.js';
import { propositionalRule } from '../../proofs/propositional.js';
import type { Formula } from '../../syntax/formula.js';
import type { Sequent, Side } from '../../syntax/sequent.js';
import { attempts } from './attempts.js';
import { activeIn, inContext, principalOf, type Inference, type Modal, type Propositional } from './inference.js';
import { L_D_E, modalRules, type ModalRule } from './modal-rules.js';
import type { Plan, Trace } from './plan.js';
import { contracted, keyOf, minus, plus, SIDES, sizeOf } from './sequent.js';

type Sets = Record<Side, Set<Formula>>;

/** A plan with the formulas of the sequent that it uses, or how the search failed. */
export type Result = Found | { readonly plan?: undefined; readonly trace: Trace };
interface Found {
  readonly plan: Plan;
  readonly uses: Sequent;
}

const DERIVABLE: Trace = { inference: SEARCH_MARKS.derivable, next: [] };
const UNEXPLORED: Trace = { inference: SEARCH_MARKS.unexplored, next: [] };
const OPEN: Trace = { inference: SEARCH_MARKS.saturated, next: [] };

const setsOf = ({ left, right }: Sequent): Sets => ({ left: new Set(left), right: new Set(right) });
const listed = ({ left, right }: Sets): Sequent => ({ left: [...left], right: [...right] });
const opposite = (side: Side): Side => (side === 'left' ? 'right' : 'left');

/**
 * The procedure of Definition 4.2, on sequents that hold each formula once. It remembers its verdicts on the premises of
 * modal rules, and drops a step, with its other premises, when a premise is derived without the step's active formulas.
 */
class Search {
  private readonly known = new Map<string, Result>();

  constructor(
    private readonly rules: readonly ModalRule[],
    private readonly budget: Budget,
    private readonly guide: Guide | undefined,
  ) {}

  /** Applies the rules with at most one premise. */
  *derive(sequent: Sequent): Recursion<Result> {
    const sets: Sets = { left: new Set(), right: new Set() };
    const pending: Propositional[] = [];
    const applied: { inference: Propositional; added: Sequent }[] = [];
    let axiom: Inference | undefined;
    const add = (side: Side, formula: Formula): boolean => {
      this.budget.tick(3);
      if (sets[side].has(formula)) return false;
      sets[side].add(formula);
      const premises = propositionalRule(side, formula)?.adds.length;
      if (premises === 0) axiom ??= { kind: 'propositional', side, formula };
      else if (premises === 1) pending.push({ kind: 'propositional', side, formula });
      else if (formula.kind === 'atom' && sets[opposite(side)].has(formula)) axiom ??= { kind: 'init', formula };
      return true;
    };
    const addAll = ({ left, right }: Sequent): Sequent => ({
      left: left.filter((formula) => add('left', formula)),
      right: right.filter((formula) => add('right', formula)),
    });
    addAll(sequent);
    for (const inference of pending) {
      if (axiom) break;
      sets[inference.side].delete(inference.formula);
      applied.push({ inference, added: addAll(activeIn(inference)[0]) });
    }

    const result = axiom ? { plan: { inference: axiom, next: [] }, uses: principalOf(axiom) } : yield this.choose(sets);
    if (!result.plan) {
      return {
        trace: applied.reduceRight((above, { inference }): Trace => ({ inference, next: [above] }), result.trace),
      };
    }
    let plan: Plan = result.plan;
    const uses = setsOf(result.uses);
    for (const { inference, added } of applied.reverse()) {
      if (SIDES.flatMap((side) => added[side].filter((formula) => uses[side].delete(formula))).length === 0) continue;
      uses[inference.side].add(inference.formula);
      plan = { inference, next: [plan] };
    }
    return { plan, uses: listed(uses) };
  }

  /** Goes on where only branching and modal rules are left. The guide is asked unless a step is forced. */
  private *choose(sets: Sets): Recursion<Result> {
    const sequent = listed(sets);
    const best = this.bestBranching(sets);
    if (!this.guide || best?.isForced) return yield best ? this.branch(best.inference, sequent) : this.modal(sequent);
    const lemma = this.guide.lemma(sequent);
    if (!lemma) return { trace: UNEXPLORED };
    const inference = this.bestBranching(setsOf(lemma))?.inference;
    return yield this.once(`lemma ${keyOf(lemma)}`, inference ? this.branch(inference, lemma) : this.modal(lemma));
  }

  /** One that leaves a single premise to work on, or else the largest: its premises tend to need the fewest others. */
  private bestBranching(sets: Sets): { inference: Propositional; isForced: boolean } | undefined {
    const closes = (side: Side, formula: Formula): boolean =>
      formula.kind === 'not'
        ? sets[side].has(formula.body)
        : sets[opposite(side)].has(formula) || propositionalRule(side, formula)?.adds.length === 0;
    let largest: Propositional | undefined;
    for (const side of SIDES) {
      for (const formula of sets[side]) {
        this.budget.tick(3);
        if (!propositionalRule(side, formula)) continue;
        const inference: Propositional = { kind: 'propositional', side, formula };
        const isForced = activeIn(inference).some((active) =>
          SIDES.some((to) => active[to].some((each) => closes(to, each))),
        );
        if (isForced) return { inference, isForced };
        if (!largest || formula.size > largest.formula.size) largest = inference;
      }
    }
    return largest && { inference: largest, isForced: false };
  }

  private *branch(inference: Propositional, sequent: Sequent): Recursion<Result> {
    let uses = principalOf(inference);
    const context = minus(sequent, uses);
    const added = activeIn(inference).map((active) => minus(contracted(active), context));
    const next: Plan[] = [];
    // A premise that adds nothing settles the matter alone.
    for (const index of sizeOf(added[1]) === 0 ? [1] : [0, 1]) {
      const result = yield this.derive(inContext(added[index], context));
      if (!result.plan) {
        return {
          trace: {
            inference,
            next: added.map((_, i) => (i === index ? result.trace : next[i] ? DERIVABLE : UNEXPLORED)),
          },
        };
      }
      const inherited = minus(result.uses, added[index]);
      if (sizeOf(inherited) === sizeOf(result.uses)) return result;
      next.push(result.plan);
      uses = plus(uses, inherited);
    }
    return { plan: { inference, next }, uses: contracted(uses) };
  }

  /** An OR-branching point. */
  private *modal(sequent: Sequent): Recursion<Result> {
    const failed: Trace[] = [];
    const questions = attempts(this.rules, sequent, this.budget);
    for (let asked = questions.next(); !asked.done;) {
      const question = asked.value;
      const isInstance = 'rule' in question;
      const result = yield isInstance ? this.attempt(question) : this.premise(question);
      if (isInstance) {
        if (result.plan) return result;
        failed.push(result.trace);
      }
      asked = questions.next(result.plan !== undefined);
    }
    return { trace: failed.length > 1 ? { inference: SEARCH_MARKS.attempts, next: failed } : (failed[0] ?? OPEN) };
  }

  private *attempt(inference: Modal): Recursion<Result> {
    const premises = activeIn(inference);
    const found: Found[] = [];
    for (const [index, premise] of premises.entries()) {
      const result = yield this.premise(premise);
      if (!result.plan) {
        return {
          trace: {
            inference,
            next: premises.map((_, i) => (i === index ? result.trace : i < index ? DERIVABLE : UNEXPLORED)),
          },
        };
      }
      found.push(result);
    }
    const { rule, pi, second } = inference;
    const used = new Set(found[0].uses.left);
    const needed = (bodies: readonly Formula[], least: number): readonly Formula[] => {
      const kept = bodies.filter((body) => used.has(body));
      return kept.length < least ? bodies.slice(0, least) : kept;
    };
    // The second premise of L-D◇E may need a formula that the first does not.
    const pruned: Modal =
      rule === L_D_E
        ? inference
        : { ...inference, pi: needed(pi, rule.least), second: rule.second === 'Σ' ? needed(second, 1) : second };
    const plans = new Map(premises.map((premise, index) => [keyOf(premise), found[index].plan]));
    const next = activeIn(pruned).map((premise, index) => (index === 0 ? found[0].plan : plans.get(keyOf(premise))!));
    return { plan: { inference: pruned, next }, uses: principalOf(pruned) };
  }

  private premise(sequent: Sequent): Recursion<Result> {
    this.budget.tick(10 + sizeOf(sequent));
    return this.once(keyOf(sequent), this.derive(sequent));
  }

  private *once(key: string, search: Recursion<Result>): Recursion<Result> {
    let result = this.known.get(key);
    if (!result) {
      result = yield search;
      if (result.plan && !result.plan.uses) result = { plan: { ...result.plan, uses: result.uses }, uses: result.uses };
      this.known.set(key, result);
    }
    return result;
  }
}

export function searchPlan(goal: Sequent, logic: Logic, budget: Budget, guide?: Guide): Result {
  return unwind(new Search(modalRules(logic), budget, guide).derive(goal));
}
