import type { Budget } from '../base/budget.js';
import { InternalError } from '../base/errors.js';
import { unwind, type Recursion } from '../base/recursion.js';
import { TRUNK } from '../calculi/euclidean/components.js';
import { grafted } from '../calculi/grafted/index.js';
import { place as placeInGraft } from '../calculi/grafted/schema.js';
import { componentAt, isEmpty, type GraftedHypersequent } from '../calculi/grafted/sequent.js';
import { propositionalName } from '../calculi/tableau/rules.js';
import {
  byPrefix,
  extended,
  layerOf,
  linesAt,
  place,
  placesOn,
  prefixFor,
  TRUNK_PREFIX,
  type Line,
  type Prefix,
  type TableauBranch,
} from '../calculi/tableau/sequent.js';
import type { Setting } from '../proofs/calculus.js';
import { Checker } from '../proofs/check.js';
import type { Derivation } from '../proofs/derivation.js';
import { addedFormulas, propositionalRule } from '../proofs/propositional.js';
import { TOP } from '../syntax/formula.js';
import type { Sequent } from '../syntax/sequent.js';

export { graftedOf, tableauToGrafted } from './tableau-to-grafted.js';

/** The set (9) of Theorem 6.11. An empty component would leave no limb there, so it gets the line T ⊤. */
export function tableauOf({ trunk, crown }: GraftedHypersequent): TableauBranch {
  const limbs = crown.flatMap((component, index) =>
    linesAt(prefixFor('limb', index + 1), isEmpty(component) ? { left: [TOP], right: [] } : component),
  );
  return extended(linesAt(TRUNK_PREFIX, trunk), limbs);
}

/** A prefix for each component, the trunk first, that has all its formulas. Over a trunk, the crown is on limbs. */
function covering(graft: GraftedHypersequent, branch: TableauBranch, budget: Budget): Prefix[] | undefined {
  const covers = (prefix: Prefix, component: Sequent): boolean => {
    budget.tick(1 + component.left.length + component.right.length);
    return linesAt(prefix, component).every((line) => placesOn(branch).has(place(line)));
  };
  const layers = isEmpty(graft.trunk) ? ['limb', 'twig'] : ['limb'];
  const candidates = [...byPrefix(branch).keys()].filter((prefix) => layers.includes(layerOf(prefix)));
  const crown = graft.crown.map((component) => candidates.findLast((prefix) => covers(prefix, component)));
  return covers(TRUNK_PREFIX, graft.trunk) && !crown.includes(undefined)
    ? [TRUNK_PREFIX, ...(crown as Prefix[])]
    : undefined;
}

const STRUCTURAL = /^([EI]?[WC][LR]?|merge)$/;

/**
 * Theorem 6.11, from sequents to tableaux: each logical rule of a cut-free derivation becomes the tableau rule that
 * Figure 6 pairs it with. Structural rules, and rules that would add no line, leave no trace.
 */
export function graftedToTableau(
  derivation: Derivation<GraftedHypersequent>,
  setting: Setting,
  budget: Budget,
): Derivation<TableauBranch> {
  const checker = new Checker(grafted, setting, budget, true);
  let numbersUsed = derivation.conclusion.crown.length;

  /** The tableau rule for a logical step, and the lines that each of its branches gets. */
  function mirror(
    step: Derivation<GraftedHypersequent>,
    name: string,
    principal: string,
    branch: TableauBranch,
  ): [string, Line[][]] {
    const [trunk, ...crown] = covering(step.conclusion, branch, budget) as Prefix[];
    const { prefix, side, formula } = [TRUNK, ...crown.keys()]
      .flatMap((position) =>
        linesAt(crown[position] ?? trunk, componentAt(step.conclusion, position)).filter(
          (line) => placeInGraft({ ...line, position }) === principal,
        ),
      )
      .at(0) as Line;
    if (name === 'Init') return ['clash', []];
    const applied = propositionalRule(side, formula);
    if (applied)
      return [propositionalName(applied), addedFormulas(applied, formula).map((added) => linesAt(prefix, added))];

    const bodyAt = (target: Prefix): Line[] =>
      formula.kind === 'box' ? [{ prefix: target, side, formula: formula.body }] : [];
    const [index, layer] = prefix === trunk ? (['t', 'limb'] as const) : (['c', 'twig'] as const);
    if (side === 'right') return [`F□${index}`, [bodyAt(prefixFor(layer, ++numbersUsed))]];
    if (name.startsWith('□LD')) return ['T□D', [bodyAt(prefixFor(layer, ++numbersUsed))]];
    const fits = (lines: Line[]): boolean =>
      covering(step.premises[0].conclusion, extended(branch, lines), budget) !== undefined;
    return [`T□${index}`, [crown.map(bodyAt).find(fits) as Line[]]];
  }

  function* translate(
    step: Derivation<GraftedHypersequent>,
    branch: TableauBranch,
  ): Recursion<Derivation<TableauBranch>> {
    const judgement = checker.judge(step);
    if (judgement.fault !== undefined) throw new InternalError(judgement.fault);
    const { name } = judgement.rule;
    if (STRUCTURAL.test(name)) return yield translate(step.premises[0], branch);
    const [rule, additions] = mirror(step, name, judgement.principal[0], branch);
    const above = (longer: TableauBranch, index: number): Recursion<Derivation<TableauBranch>> => {
      const inOrder = [step.premises[index], ...step.premises];
      return translate(inOrder.find(({ conclusion }) => covering(conclusion, longer, budget)) as typeof step, longer);
    };
    const branches = additions.map((lines) => extended(branch, lines));
    const idle = branches.findIndex(({ length }) => length === branch.length);
    if (idle >= 0) return yield above(branch, idle);
    const premises: Derivation<TableauBranch>[] = [];
    for (const [index, longer] of branches.entries()) premises.push(yield above(longer, index));
    return { rule, conclusion: branch, premises };
  }
  return unwind(translate(derivation, tableauOf(derivation.conclusion)));
}
