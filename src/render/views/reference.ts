import { CALCULI, calculusFor } from '../../calculi/table.js';
import { CUBE, EUCLIDEAN, parseLogic, SHIFT_REFLEXIVE } from '../../logics/logic.js';
import type { Rule } from '../../proofs/calculus.js';
import { atom } from '../../syntax/formula.js';
import { sign } from '../../syntax/notation.js';
import type { Document, ProofNode } from '../document.js';
import { ruleLabel } from './derivation.js';
import { cell, headline, mathText, note, paragraph } from './parts.js';

export interface RulesListing {
  readonly op: 'rules';
  readonly logic: string;
  readonly calculus?: string;
  /** If there are any, the rule for global assumptions is listed too. */
  readonly assume?: readonly string[];
}

function figure({ name, label, schema, ours, admissible }: Rule<unknown>): { tree: ProofNode; note?: string } {
  const premises = schema.premises.map((math): ProofNode => ({
    conclusion: [sign('', math)],
    premises: [],
    mark: 'hypothesis',
  }));
  const remarks = [schema.condition, admissible && 'admissible', ours && 'not in the paper'].filter(Boolean);
  const tree = { conclusion: [sign('', schema.conclusion)], rule: ruleLabel(name, label), premises };
  return { tree, note: remarks.join('; ') || undefined };
}

export function rulesView(listing: RulesListing): Document {
  const logic = parseLogic(listing.logic);
  const calculus = calculusFor(logic, listing.calculus);
  const rules = calculus.rules({ logic, assumptions: listing.assume?.length ? [atom('A')] : [] });
  return [
    headline(`The ${calculus.name} calculus for ${logic.name}`, 'neutral', mathText(calculus.system(logic))),
    note(calculus.paper),
    { kind: 'rules', rules: rules.map(figure) },
  ];
}

const AXIOMS = [
  ['M', '□(A ∧ B) → □A'],
  ['C', '□A ∧ □B → □(A ∧ B)'],
  ['N', '□⊤'],
  ['T', '□A → A'],
  ['P', '¬□⊥'],
  ['D', '¬(□A ∧ □¬A)'],
  ['Dn+', '\\rm{from} ¬(A_{1} ∧ … ∧ A_{n}) \\rm{infer} ¬(□A_{1} ∧ … ∧ □A_{n})'],
  ['4', '□A → □□A'],
  ['5', '◇A → □◇A'],
  ['B', 'A → □◇A'],
  ['Tbox', '□(□A → A)'],
];

const FAMILIES = [
  ['Classical cube', CUBE.join(', '), 'EM, C, N, R, EMC, EMN, MCN'],
  ['Its extensions', 'any of T, P, D and Dn+ added, as in MNP, ECPD, ED3+', 'KD = SDL, KT = T'],
  ['Euclidean', EUCLIDEAN.join(', '), 'KT5, KB4, KTB4 and the like'],
  ['Shift reflexive', SHIFT_REFLEXIVE.join(', '), 'KT□, KDT□ = SDL+'],
];

export function logicsView(): Document {
  const table = (titles: string[], rows: Parameters<typeof cell>[0][][]): Document[number] => ({
    kind: 'table',
    header: titles.map((title) => cell(title)),
    rows: rows.map((row) => row.map((entry) => cell(entry))),
  });
  return [
    headline('Logics', 'neutral'),
    paragraph(
      'Names ignore letter case and the order of axioms. Every logic lets equivalent formulas replace each other.',
    ),
    table(['family', 'names', 'also written'], FAMILIES),
    table(
      ['axiom', 'schema'],
      AXIOMS.map(([name, schema]) => [name, mathText(schema)]),
    ),
    table(
      ['calculus', 'covers'],
      CALCULI.map(({ name, coverage }) => [{ code: name }, coverage]),
    ),
  ];
}
