import type { Budget } from '../../base/budget.js';
import { combinations } from '../../base/combinations.js';
import type { Logic } from '../../logics/logic.js';
import type { Box, Formula } from '../../syntax/formula.js';
import type { Move, Source } from './moves.js';
import { apply, greatestDn } from './rules.js';
import { contents } from './sequent.js';

/** A move that opens components. */
export interface Attempt extends Move {
  readonly boxed?: Box;
  /** The same rule on only the sources that its first premise turned out to need. */
  narrowed(isNeeded: (source: Source) => boolean): Attempt;
}

/** One saturation condition of Definition 6.1. It yields attempts until the components that they leave behind meet it. */
export interface Obligation {
  readonly sources: readonly Source[];
  readonly boxed?: Box;
  readonly attempts: Iterable<Attempt>;
}

/** Whether there is no point in opening the component Γ ⇒ Δ. */
export type Witnessed = (left: readonly Formula[], right: readonly Formula[]) => boolean;

/** A rule needs a block even where its premise needs none. One that rests on no box is the better choice. */
function atLeastOne(sources: readonly Source[], isNeeded: (source: Source) => boolean): Source[] {
  const needed = sources.filter(isNeeded);
  return needed.length > 0 ? needed : [sources.find((source) => !source.boxed) ?? sources[0]];
}

/** The modal rules that a component still owes. With C, only the largest blocks that could succeed are tried. */
export class Obligations {
  constructor(
    private readonly logic: Logic,
    private readonly witnessed: Witnessed,
    private readonly budget: Budget,
  ) {}

  *of(sources: readonly Source[], rightBoxes: readonly Box[]): Iterable<Obligation> {
    if (sources.length === 0) return;
    const { M, C, T, P, D } = this.logic;
    for (const boxed of rightBoxes) {
      for (const group of combinations(sources, C ? sources.length : 1)) {
        yield { sources: group, boxed, attempts: this.forRightBox(group, boxed) };
      }
    }
    // With T each component is its own witness to every deontic condition.
    if (T) return;
    const bound = Math.max(greatestDn(this.logic), P ? 1 : 0);
    if (bound > 0) {
      for (const group of combinations(sources, C ? sources.length : Math.min(bound, sources.length))) {
        yield { sources: group, attempts: this.forConflict(group) };
      }
    }
    if (!D || M || bound >= 2 || (C && bound > 0)) return;
    if (C) return yield { sources, attempts: this.forComplements(sources, sources) };
    for (const source of sources) yield { sources: [source], attempts: this.forComplements([source], [source]) };
    for (const pair of combinations(sources, 2)) {
      yield { sources: pair, attempts: this.forComplements([pair[0]], [pair[1]]) };
    }
  }

  /** Without M, a source is of no use to □B once some component has B on the left and part of it on the right. */
  private *forRightBox(sources: readonly Source[], boxed: Box): Iterable<Attempt> {
    const isUsable = (source: Source): boolean => !source.formulas.some((A) => this.witnessed([boxed.body], [A]));
    for (let [group, before] = [sources, Infinity]; ; before = group.length) {
      if (!this.logic.M) group = group.filter(isUsable);
      if (group.length === 0 || group.length === before || this.witnessed(contents(group), [boxed.body])) return;
      yield this.rightBox(group, boxed);
    }
  }

  private rightBox(group: readonly Source[], boxed: Box): Attempt {
    return {
      groups: [group],
      boxed,
      application: ([block]) => (this.logic.M ? apply.rightBoxM : apply.rightBox)(block, boxed),
      narrowed: (isNeeded) => this.rightBox(atLeastOne(group, isNeeded), boxed),
    };
  }

  private *forConflict(group: readonly Source[]): Iterable<Attempt> {
    if (!this.witnessed(contents(group), [])) yield this.conflict(group);
  }

  /** P or Dn+. Sources too many for any Dn+ are joined into one block. */
  private conflict(group: readonly Source[]): Attempt {
    return {
      groups: group.length <= greatestDn(this.logic) ? group.map((source) => [source]) : [group],
      application: (blocks) => (this.logic.P && blocks.length === 1 ? apply.P(blocks[0]) : apply.Dn(blocks)),
      narrowed: (isNeeded) => this.conflict(atLeastOne(group, isNeeded)),
    };
  }

  /** D1 and D2 can succeed only on sets Σ and Π with no witness to any ⇒ A, B across them: find the largest such. */
  private *forComplements(first: readonly Source[], second: readonly Source[]): Iterable<Attempt> {
    const areApart = (one: Source, other: Source): boolean =>
      one.formulas.some((A) => other.formulas.some((B) => this.witnessed([], A === B ? [A] : [A, B])));
    const spoils = (one: Source, Π: readonly Source[]): boolean => Π.some((other) => areApart(one, other));
    // Each member of Σ that has such a witness is first kept, at the expense of Π, and then dropped.
    const pending = [{ Σ: first, Π: second, kept: [] as Source[], dropped: [] as Source[], tried: false }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { Σ, kept, dropped, tried } = next;
      const Π = next.Π.filter((other) => !kept.some((one) => areApart(one, other)));
      this.budget.tick(Σ.length + Π.length);
      if (Σ.length === 0 || Π.length === 0 || dropped.some((one) => !spoils(one, Π))) continue;
      if (this.witnessed(contents(Σ.concat(Π)), [])) continue;
      const spoiler = Σ.find((one) => spoils(one, Π));
      if (spoiler) {
        pending.push({ Σ: Σ.filter((one) => one !== spoiler), Π, kept, dropped: [...dropped, spoiler], tried: false });
        pending.push({ Σ, Π, kept: [...kept, spoiler], dropped, tried: false });
      } else if (!tried || Π.length < next.Π.length) {
        yield this.complements(Σ, Π);
        pending.push({ ...next, Π, tried: true });
      }
    }
  }

  /** A source in both sets stays in one only: the first premise is the same, and the others are fewer. */
  private complements(first: readonly Source[], second: readonly Source[]): Attempt {
    const inSecond = new Set(second);
    const own = first.filter((source) => !inSecond.has(source));
    const Σ = own.length > 0 ? own : [first[0]];
    const Π = second.filter((source) => source !== Σ[0]);
    return {
      groups: Π.length > 0 ? [Σ, Π] : [Σ],
      application: ([one, other]) => (other ? apply.D2(one, other) : apply.D1(one)),
      narrowed: (isNeeded) => this.complements(atLeastOne(first, isNeeded), atLeastOne(second, isNeeded)),
    };
  }
}
