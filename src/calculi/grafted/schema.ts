import type { Rule } from '../../proofs/calculus.js';
import type { Formula } from '../../syntax/formula.js';
import type { MathText } from '../../syntax/notation.js';
import { placeOf, type Sequent, type Side } from '../../syntax/sequent.js';
import { likeliestFirst, TRUNK } from '../euclidean/components.js';
import { componentAt, formulasOf, isEmpty, withComponent, type GraftedHypersequent } from './sequent.js';

export type GraftedRule = Rule<GraftedHypersequent>;
export type Level = 'trunk' | 'crown';

/** One occurrence of a formula, in the component at `position`. */
export interface Occurrence {
  readonly position: number;
  readonly side: Side;
  readonly index: number;
  readonly formula: Formula;
}

/** The components that a rule of this level may work on. A crown rule needs an empty trunk (Remark 3.1). */
export function positionsAt(level: Level, { trunk, crown }: GraftedHypersequent): number[] {
  return level === 'trunk' ? [TRUNK] : isEmpty(trunk) ? [...crown.keys()] : [];
}

export function place({ position, side, formula }: Omit<Occurrence, 'index'>): string {
  return placeOf(side, formula, position + 1);
}

export function omitting(component: Sequent, side: Side, index: number): Sequent {
  return { ...component, [side]: component[side].filter((_, other) => other !== index) };
}

export function without(graft: GraftedHypersequent, { position, side, index }: Occurrence): GraftedHypersequent {
  return withComponent(graft, position, omitting(componentAt(graft, position), side, index));
}

/** □LD* is drawn with L below and D* above. */
function labelOf(name: string): MathText {
  const [, head, below = '', above] = /^(Init|id|Cut|merge|[EI]?[CW]|.)([LRntc])?(D?\*?)$/.exec(name) as string[];
  const upright = (text: string): string => text.replace(/[A-Za-z]+/, '\\rm{$&}');
  return upright(head) + (below && `_{${below}}`) + (above && `^{${upright(above)}}`);
}

/** `figure` lists the conclusion, then the premises. */
export function declared(
  name: string,
  level: Level,
  [conclusion, ...premises]: readonly MathText[],
  instances: GraftedRule['instances'],
): GraftedRule {
  const condition = level === 'crown' ? 'a crown rule needs an empty trunk' : undefined;
  return { name, label: labelOf(name), schema: { premises, conclusion, condition }, instances };
}

/** The premises of each application to one principal formula. */
export type Applications = (
  graft: GraftedHypersequent,
  principal: Occurrence,
  offered: readonly GraftedHypersequent[],
) => GraftedHypersequent[][];

/** A rule with a principal formula on this side, of this kind if one is given. */
export function rule(
  name: string,
  [level, side, kind]: readonly [Level, Side, Formula['kind']?],
  figure: readonly MathText[],
  apply: Applications,
): GraftedRule {
  return declared(name, level, figure, function* (graft, offered) {
    const candidates: Occurrence[] = [];
    for (const position of positionsAt(level, graft)) {
      componentAt(graft, position)[side].forEach((formula, index) => {
        if (formula.kind === (kind ?? formula.kind)) candidates.push({ position, side, index, formula });
      });
    }
    const premise = offered[0] ?? graft;
    for (const principal of likeliestFirst(
      candidates,
      () => formulasOf(graft),
      () => formulasOf(premise),
    )) {
      for (const premises of apply(graft, principal, offered)) yield { premises, principal: [place(principal)] };
    }
  });
}

/** An axiom with one formula on both sides, of this kind if one is given. */
export function identity(name: string, level: Level, kind?: 'atom'): GraftedRule {
  const letter = kind ? 'p' : 'A';
  return declared(name, level, [drawn(level, [letter], [letter])], function* (graft) {
    for (const position of positionsAt(level, graft)) {
      const { left, right } = componentAt(graft, position);
      const consequent = new Set(right);
      for (const formula of left) {
        if (formula.kind !== (kind ?? formula.kind) || !consequent.has(formula)) continue;
        yield {
          premises: [],
          principal: (['left', 'right'] as const).map((side) => place({ position, side, formula })),
        };
      }
    }
  });
}

/** Draws Γ ⇒ Δ with more formulas on each side, in its place at this level. */
export function drawn(level: Level, left: readonly string[], right: readonly string[]): MathText {
  const component = `${['Γ', ...left].join(', ')} ⇒ ${['Δ', ...right].join(', ')}`;
  return level === 'trunk' ? `${component} ‖ H` : `⇒ ‖ H | ${component}`;
}

export function isWithin(part: Sequent, whole: Sequent): boolean {
  return (['left', 'right'] as const).every((side) => {
    const spare = new Map<Formula, number>();
    for (const formula of whole[side]) spare.set(formula, (spare.get(formula) ?? 0) + 1);
    return part[side].every((formula) => {
      const count = spare.get(formula) ?? 0;
      spare.set(formula, count - 1);
      return count > 0;
    });
  });
}
