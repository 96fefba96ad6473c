import { CALCULI, calculusFor } from '../../calculi/table.js';
import { CUBE, EUCLIDEAN, parseLogic, SHIFT_REFLEXIVE } from '../../logics/logic.js';
import type { Rule } from '../../proofs/calculus.js';
import { atom } from '../../syntax/formula.js';
import { sign } from '../../syntax/notation.js';
import type { Block, Document, Inline, ProofNode } from '../document.js';
import { ruleLabel } from './derivation.js';
import { cell, headline, mathText, note, paragraph } from './parts.js';

const SHORT_REMARK = 28;

export interface RulesListing {
  readonly op: 'rules';
  readonly logic: string;
  readonly calculus?: string;
  /** If there are any, the rule for global assumptions is listed too. */
  readonly assume?: readonly string[];
}

function tree({ name, label, schema }: Rule<unknown>): ProofNode {
  const premises = schema.premises.map((math): ProofNode => ({
    conclusion: [sign('', math)],
    premises: [],
    mark: 'hypothesis',
  }));
  return { conclusion: [sign('', schema.conclusion)], rule: ruleLabel(name, label), premises };
}

/** A short condition stands beside its rule. One that is long or shared gets a number, and stands under them all. */
function figure(rules: readonly Rule<unknown>[]): Block[] {
  const remarks = rules.map(({ schema, ours }) =>
    [schema.condition, ours && 'not in the paper'].filter(Boolean).join('; '),
  );
  const isFootnote = (remark: string): boolean =>
    remark.length > SHORT_REMARK || (remark !== '' && remarks.filter((other) => other === remark).length > 2);
  const footnotes = [...new Set(remarks.filter(isFootnote))];
  const noteOn = (remark: string): string | undefined =>
    isFootnote(remark) ? String(footnotes.indexOf(remark) + 1) : remark || undefined;
  return [
    { kind: 'rules', rules: rules.map((rule, index) => ({ tree: tree(rule), note: noteOn(remarks[index]) })) },
    ...footnotes.map((remark, index) => note(`(${index + 1}) ${remark}`)),
  ];
}

export function rulesView(listing: RulesListing): Document {
  const logic = parseLogic(listing.logic);
  const calculus = calculusFor(logic, listing.calculus);
  const rules = calculus.rules({ logic, assumptions: listing.assume?.length ? [atom('A')] : [] });
  const admissible = rules.filter((rule) => rule.admissible);
  const summary = 'Admissible rules, which a written derivation may use too';
  return [
    headline(`The ${calculus.name} calculus for ${logic.name}`, 'neutral', mathText(calculus.system(logic))),
    note(calculus.paper),
    ...figure(rules.filter((rule) => !rule.admissible)),
    ...(admissible.length > 0 ? [{ kind: 'details', summary, content: figure(admissible), open: true } as const] : []),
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
  const table = (titles: string[], rows: Inline[][]): Block => ({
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
