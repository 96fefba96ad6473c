import type { Budget } from '../base/budget.js';
import { clip, didYouMean, quote } from '../base/errors.js';
import { printPieces } from '../syntax/notation.js';
import type { Calculus, Instance, Rule, Setting } from './calculus.js';
import { stepsOf, type Derivation } from './derivation.js';

/** What the checker makes of one step: the rule that justifies it, or what is wrong. */
export type Judgement<S> =
  | { readonly rule: Rule<S>; readonly principal: readonly string[]; readonly fault?: undefined }
  | { readonly fault: string };

/** Judges steps by the rules that a calculus declares. It knows nothing of how a derivation was found. */
export class Checker<S> {
  private readonly rules: readonly Rule<S>[];

  /** `admissible` says whether rules such as cut may be used. */
  constructor(
    private readonly calculus: Calculus<S>,
    private readonly setting: Setting,
    private readonly budget: Budget,
    admissible = false,
  ) {
    this.rules = calculus.rules(setting).filter((rule) => admissible || !rule.admissible);
  }

  /** Why this is not a derivation of `goal`; undefined if it is one. */
  faultIn(derivation: Derivation<S>, goal: S): string | undefined {
    const { calculus, setting } = this;
    if (!calculus.covers(setting.logic)) return `the ${calculus.name} calculus does not cover ${setting.logic.name}`;
    if (!calculus.same(derivation.conclusion, goal)) {
      return `it concludes ${this.show(derivation.conclusion)}, not ${this.show(goal)}`;
    }
    for (const step of stepsOf(derivation)) {
      const { fault } = this.judge(step);
      if (fault !== undefined) return `at ${this.show(step.conclusion)}: ${fault}`;
    }
    return undefined;
  }

  judge(step: Derivation<S>): Judgement<S> {
    const illFormed = this.calculus.illFormed?.(step.conclusion, this.setting.logic);
    if (illFormed !== undefined) return { fault: illFormed };
    const offered = step.premises.map((premise) => premise.conclusion);
    const candidates = step.rule === '' ? this.rules : this.rules.filter((rule) => rule.name === step.rule);
    let nearest: { rule: Rule<S>; instance: Instance<S>; distance: number } | undefined;
    for (const rule of candidates) {
      for (const instance of rule.instances(step.conclusion, offered)) {
        this.budget.tick(20 * (1 + offered.length));
        const distance = this.distance(instance.premises, offered);
        if (distance === 0) return { rule, principal: instance.principal };
        if (!nearest || distance < nearest.distance) nearest = { rule, instance, distance };
      }
    }
    if (candidates.length === 0) return { fault: this.noSuchRule(step.rule) };
    if (step.rule === '') {
      const hint = nearest ? ` For instance, ${this.needs(nearest.rule, nearest.instance)}` : '';
      return { fault: `no rule gives this from ${offered.length === 0 ? 'no premises' : 'these premises'}.${hint}` };
    }
    if (nearest) return { fault: this.needs(nearest.rule, nearest.instance) };
    const condition = candidates[0].schema.condition;
    return { fault: `${step.rule} does not apply to this conclusion${condition ? ` (${condition})` : ''}.` };
  }

  /** How many premises, in any order, are missing or in excess. */
  private distance(needed: readonly S[], offered: readonly S[]): number {
    const unmatched = [...offered];
    let missing = 0;
    for (const premise of needed) {
      const index = unmatched.findIndex((candidate) => {
        this.budget.tick(5);
        return this.calculus.same(candidate, premise);
      });
      if (index < 0) missing++;
      else unmatched.splice(index, 1);
    }
    return missing + unmatched.length;
  }

  private needs(rule: Rule<S>, { premises }: Instance<S>): string {
    if (premises.length === 0) return `${rule.name} takes no premises.`;
    const listed = premises.slice(0, 4).map((premise) => this.show(premise));
    if (premises.length > listed.length) listed.push(`${premises.length - listed.length} more`);
    const condition = rule.schema.condition ? ` (${rule.schema.condition})` : '';
    return `${rule.name} would need the premise${premises.length > 1 ? 's' : ''} ${listed.join(' and ')}${condition}.`;
  }

  private noSuchRule(name: string): string {
    const names = [...new Set(this.rules.map((rule) => rule.name))];
    const where = `The ${this.calculus.name} calculus for ${this.setting.logic.name}`;
    return `${where} has no rule ${quote(name)}.${didYouMean(name, names)} Its rules are ${clip(names.join(', '), 300)}.`;
  }

  private show(sequent: S): string {
    return `"${clip(printPieces(this.calculus.pieces(sequent)), 300)}"`;
  }
}
