import type { Budget } from '../../base/budget.js';
import type { Logic } from '../../logics/logic.js';
import type { Outcome, SearchOptions, Setting } from '../../proofs/calculus.js';
import type { Extend } from '../../proofs/saturate.js';
import { BOTTOM, diamondBody, TOP, type Formula } from '../../syntax/formula.js';
import { NormalForms } from '../../syntax/nnf.js';
import type { Sequent } from '../../syntax/sequent.js';
import type { CrownMove, Step } from '../euclidean/branch.js';
import { TRUNK } from '../euclidean/components.js';
import { Writer } from '../euclidean/outcome.js';
import { creations, effectOf, searchCluster, type Start } from '../euclidean/search.js';
import { SignedFormulas, type Language } from '../euclidean/signed.js';
import { addComponent, addTo, trunkToCrown } from './rules.js';
import { formulasOf, hasTrunk, type LayeredSequent } from './sequent.js';

const onRight = (...right: Formula[]): Sequent => ({ left: [], right });

/** A countermodel falsifies every formula, so here a box asks for a world and a diamond speaks of all. */
function oneSided(forms: NormalForms): Language {
  return {
    atomicAxioms: true,
    opposite: (side, formula) => [side, forms.negation(formula)],
    analyse(_, formula) {
      const possible = diamondBody(formula);
      if (possible) return { kind: 'necessity', adds: [onRight(possible)] };
      if (formula.kind === 'box') return { kind: 'possibility', adds: [onRight(formula.body)] };
      if (formula.kind === 'or') return { kind: 'propositional', adds: [onRight(formula.left, formula.right)] };
      if (formula.kind === 'and')
        return { kind: 'propositional', adds: [onRight(formula.left), onRight(formula.right)] };
      return { kind: formula === TOP ? 'propositional' : 'literal', adds: [] };
    },
  };
}

function ruleName({ kind, principal, layer, target }: Step, logic: Logic): string {
  const { formula } = principal.signed;
  switch (kind) {
    case 'clash':
      return 'idP';
    case 'propositional':
      return formula === TOP ? 'id⊤' : formula.kind === 'and' ? '∧' : '∨';
    case 'possibility':
      return layer === 'trunk' ? (logic.B ? "□t'" : '□t') : logic.four ? '□c' : "□c'";
    case 'necessity':
      return layer === 'trunk' ? '◇t' : target === principal.label ? 't' : '◇c';
    case 'seriality':
      return 'dt';
    case 'assumption':
      return 'ga';
  }
}

function extension(goal: LayeredSequent, logic: Logic): Extend<LayeredSequent, CrownMove> {
  // Pruning leaves gaps among the labels. Each is created before it is used, on every branch.
  const positions = [...(hasTrunk(goal, logic) ? [TRUNK] : []), ...goal.crown.keys()];
  return (conclusion, move, index) => {
    const { added, created } = effectOf(move, index);
    const formulas = added.map(({ formula }) => formula);
    if (!created) {
      const joinedCrown = move.target === 0 && !hasTrunk(conclusion, logic);
      return addTo(conclusion, joinedCrown ? 0 : positions[move.target], formulas);
    }
    const context = move.rule === "□t'" ? trunkToCrown(conclusion) : conclusion;
    positions[move.target] = context.crown.length;
    return addComponent(context, { depth: created === 'limb' ? 1 : 2, formulas });
  };
}

/** Proof search modulo saturation (Theorem 10), with the countermodel of Theorem 13. */
export function search(
  goal: LayeredSequent,
  { logic, assumptions }: Setting,
  budget: Budget,
  { guide }: SearchOptions,
): Outcome<LayeredSequent> {
  const forms = new NormalForms();
  const formulas = new SignedFormulas(oneSided(forms));
  const start = goal.crown.map(({ depth, formulas: right }): Start => ({
    layer: depth === 1 ? 'limb' : 'twig',
    sequent: { left: [], right },
  }));
  if (hasTrunk(goal, logic)) start.unshift({ layer: 'trunk', sequent: { left: [], right: goal.trunk } });
  const negations = assumptions.map((each) => forms.negation(each)).filter((each) => each !== BOTTOM);
  const strategy = {
    logic,
    formulas,
    assumptions: formulas.all({ left: [], right: negations }),
    trunkFirst: false,
    hasTwigs: true,
    ruleName: (step: Step) => ruleName(step, logic),
  };
  const finding = searchCluster(start, strategy, budget, guide);
  const writer = new Writer(goal, formulasOf, extension(goal, logic), budget);
  if (finding.plan) return writer.success(finding.plan);

  const { open, model } = finding;
  const labels = start.length + creations(open).length;
  const hidesTrunk = hasTrunk(goal, logic) && goal.trunk.length + negations.length === 0 && labels > 1;
  const worldOfPart = [...Array(labels).keys()].slice(hidesTrunk ? 1 : 0);
  return writer.failure(open, { model, worldOfPart });
}
