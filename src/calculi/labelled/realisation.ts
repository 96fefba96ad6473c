import type { Budget } from '../../base/budget.js';
import type { Logic } from '../../logics/logic.js';
import { holdsAt, worldWhereFalse } from '../../models/evaluate.js';
import type { Model } from '../../models/model.js';
import { and, BOTTOM, box, conjunction, implies, not, type Formula } from '../../syntax/formula.js';
import {
  keysOf,
  forces,
  labelsIn,
  ofKind,
  pair,
  TAU,
  type Labelled,
  type LabelledSequent,
  type Term,
} from './sequent.js';

/** For each label a other than τ, the formulas A with [a] : A on the left. */
export function bodiesIn({ left }: LabelledSequent): Map<string, Formula[]> {
  const bodies = new Map<string, Formula[]>();
  for (const { term, negative, formula } of ofKind(left, 'forces')) {
    if (negative || term.length > 1 || term[0] === TAU) continue;
    bodies.set(term[0], [...new Set(bodies.get(term[0])).add(formula)]);
  }
  return bodies;
}

/** Conditions 1 to 3 of Definition 4.1: each label a stands for one formula A, by [a] : A and its negative twin. */
export function hasOneBodyPerLabel(sequent: LabelledSequent): boolean {
  const bodies = bodiesIn(sequent);
  const universal = keysOf(ofKind(sequent.left, 'forces').filter(({ negative }) => !negative));
  const existential = keysOf(ofKind(sequent.right, 'forces').filter(({ negative }) => negative));
  const hasTwins = (label: string): boolean => {
    const [body, another] = bodies.get(label) ?? [];
    return body !== undefined && !another && existential.has(forces([label], true, body).key);
  };
  const labels = [...labelsIn(sequent, 'neighbourhood')].filter((label) => label !== TAU);
  return labels.every(hasTwins) && universal.size === labels.length && existential.size === labels.length;
}

/** Whether the search is complete for the sequent: Definition 4.1, with condition 4 of Definition 3.2. */
export function isProper(sequent: LabelledSequent): boolean {
  const pairs = ofKind(sequent.left, 'pair');
  const paired = keysOf(pairs.map(({ term }) => pair(term, '')));
  const isPaired = (item: Labelled): boolean => item.kind === 'at' || paired.has(pair(item.term, '').key);
  return hasOneBodyPerLabel(sequent) && sequent.left.concat(sequent.right).every(isPaired);
}

function forcedBy(term: Term, bodies: ReadonlyMap<string, Formula[]>): Formula {
  return conjunction(term.flatMap((label) => bodies.get(label) ?? []));
}

/** The formulas of the sequent, and the box that each pair stands for. */
export function formulasOf(sequent: LabelledSequent): Formula[] {
  const bodies = bodiesIn(sequent);
  return sequent.left
    .concat(sequent.right)
    .flatMap((item) =>
      item.kind === 'member' ? [] : item.kind === 'pair' ? box(forcedBy(item.term, bodies)) : item.formula,
    );
}

/**
 * Definition 3.3, for one realisation: a world label is the world of that name, and a term is the truth set of what
 * the sequent says it forces. Its negative is the complement, or is empty with M. Where x forces the box of that
 * formula, adding this pair to x changes no truth value, so any kind of model will do.
 */
export function refutedBy(sequent: LabelledSequent, model: Model, budget: Budget, logic: Logic): boolean {
  const worlds = new Map(model.worlds.map((name, world) => [name, world]));
  if ([...labelsIn(sequent, 'world')].some((label) => !worlds.has(label))) return false;
  const bodies = bodiesIn(sequent);
  const extension = (term: Term, negative: boolean): Formula => {
    const inside = forcedBy(term, bodies);
    return !negative ? inside : logic.M ? BOTTOM : not(inside);
  };
  const isValid = (formula: Formula): boolean => worldWhereFalse(model, formula, budget) === undefined;
  const holds = (item: Labelled): boolean => {
    if (item.kind === 'forces') {
      const set = extension(item.term, item.negative);
      return item.negative ? !isValid(not(and(set, item.formula))) : isValid(implies(set, item.formula));
    }
    const world = worlds.get(item.world) as number;
    if (item.kind === 'at') return holdsAt(model, item.formula, budget, world);
    const formula = item.kind === 'member' ? extension(item.term, item.negative) : box(extension(item.term, false));
    return holdsAt(model, formula, budget, world);
  };
  return sequent.left.every(holds) && !sequent.right.some(holds);
}
