import type { Instance, Rule } from '../../proofs/calculus.js';
import type { Side } from '../../syntax/sequent.js';
import { placeOfItem } from './notation.js';
import { freshLabel, keysOf, labelsIn, TAU, type Labelled, type LabelledSequent, type Sort } from './sequent.js';

/** A rule applied to its principal formulas, without the context. */
export interface Application {
  readonly rule: string;
  readonly principal: Partial<LabelledSequent>;
  /** Whether the principal formulas are copied into the premises. */
  readonly copies?: boolean;
  /** What each premise adds. */
  readonly premises: readonly Partial<LabelledSequent>[];
  readonly fresh?: { readonly sort: Sort; readonly label: string };
}

export function premiseOf(conclusion: LabelledSequent, application: Application, index: number): LabelledSequent {
  const { principal, copies, premises } = application;
  const sideOf = (side: Side): Labelled[] => {
    const items = [...conclusion[side]];
    for (const { key } of (!copies && principal[side]) || []) {
      const place = items.findIndex((item) => item.key === key);
      if (place >= 0) items.splice(place, 1);
    }
    for (const added of premises[index][side] ?? [])
      if (!items.some((item) => item.key === added.key)) items.push(added);
    return items;
  };
  return { left: sideOf('left'), right: sideOf('right') };
}

export interface LabelledInstance extends Instance<LabelledSequent> {
  readonly application?: Application;
}

export interface LabelledRule extends Rule<LabelledSequent> {
  instances(conclusion: LabelledSequent, offered: readonly LabelledSequent[]): Iterable<LabelledInstance>;
}

export interface Declaration extends Omit<Rule<LabelledSequent>, 'instances'> {
  /** `offered` joins the premises under test: a hint, never trusted. */
  applications(conclusion: LabelledSequent, offered: LabelledSequent): Iterable<Application>;
}

/** The labels of the offered premises that are fresh, then one more to show what the rule would need. */
export function freshLabels(conclusion: LabelledSequent, offered: LabelledSequent, sort: Sort): string[] {
  const taken = labelsIn(conclusion, sort);
  const suggested = [...labelsIn(offered, sort)].filter((label) => !taken.has(label) && label !== TAU);
  return suggested.length > 0 ? suggested : [freshLabel(conclusion, sort)];
}

export function ruleOf({ applications, ...declared }: Declaration): LabelledRule {
  return {
    ...declared,
    *instances(conclusion, premises) {
      const offered = { left: premises.flatMap(({ left }) => left), right: premises.flatMap(({ right }) => right) };
      const [onLeft, onRight] = [keysOf(offered.left), keysOf(offered.right)];
      const isOffered = ({ left = [], right = [] }: Partial<LabelledSequent>): boolean =>
        left.every((item) => onLeft.has(item.key)) && right.every((item) => onRight.has(item.key));
      // The latest formulas, and applications whose additions are in the premises, are the ones most often meant.
      const reversed = { left: conclusion.left.toReversed(), right: conclusion.right.toReversed() };
      for (const likely of [true, false]) {
        for (const application of applications(reversed, offered)) {
          if (application.premises.every(isOffered) !== likely) continue;
          yield {
            application,
            premises: application.premises.map((_, index) => premiseOf(conclusion, application, index)),
            principal: (['left', 'right'] as const).flatMap((side) =>
              (application.principal[side] ?? []).map((item) => placeOfItem(side, item)),
            ),
          };
        }
      }
    },
  };
}
