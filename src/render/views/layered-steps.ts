import { preorder } from '../../base/recursion.js';
import type { LayeredStep, LayeredSteps } from '../../interpolation/layered/steps.js';
import { joinPieces, sign, type MathText, type Piece } from '../../syntax/notation.js';
import { parseFormula } from '../../syntax/parse.js';
import type { Block, Cell, Document, ProofNode } from '../document.js';
import { cell, note, paragraph } from './parts.js';

/** How each rule is drawn, and where section 4 says what its interpolant is. The others leave it as it is. */
const RULES: Readonly<Record<string, readonly [label: MathText, source?: string]>> = {
  idP: ['\\rm{id}_{\\rm{P}}', 'row 2'],
  'id⊤': ['\\rm{id}_{⊤}', 'row 1'],
  '∨': ['∨'],
  '∧': ['∧', 'row 4'],
  '□t': ['□_{t}', 'row 5'],
  '□c': ['□_{c}', 'row 6'],
  "□c'": ['□_{c′}', 'row 6'],
  '◇t': ['◇_{t}'],
  '◇c': ['◇_{c}'],
  t: ['\\rm{t}'],
  '4a': ['\\rm{LitDis}', 'step 4a'],
  "dt'": ['\\rm{d}′_{t}', 'step 4b'],
  '4c': ['\\rm{LitDis}', 'step 4c'],
  dd: ['\\rm{dd}', 'step 4d'],
};

const WORLDS = {
  blind: 'For a world that sees nothing, with each box made ⊤ and each diamond ⊥:',
  cluster: 'For a world in a cluster, as in S5:',
};

const listed = (texts: readonly string[]): Piece[] =>
  joinPieces(texts.map((text) => [{ formula: parseFormula(text) }]));

/** The two components of the last dd are labelled •d and d. */
function labelsAfterDd(conclusion: LayeredStep, premise: LayeredStep): Map<string, MathText> {
  const added = premise.sequent.slice(conclusion.sequent.length);
  return new Map(added.map(({ layer, label }) => [label, layer === 'limb' ? '•\\rm{d}' : '\\rm{d}']));
}

function callPieces({ t, sigma, sequent }: LayeredStep, labels: ReadonlyMap<string, MathText>): Piece[] {
  const set = sigma.length === 0 ? [sign('∅')] : [sign('{', '\\{'), ...listed(sigma), sign('}', '\\}')];
  const components = sequent.map(({ layer, label, formulas }) => {
    if (layer === 'trunk') return listed(formulas);
    const [open, close] = layer === 'limb' ? ['[', ']'] : ['[[', ']]'];
    return [sign(open), ...listed(formulas), sign(`${close}_{${labels.get(label) ?? label}}`)];
  });
  return [sign(`(${t}, `), ...set, sign(')   '), ...joinPieces(components)];
}

function multiformulaPieces({ interpolant }: LayeredStep, labels: ReadonlyMap<string, MathText>): Piece[] {
  return interpolant.flatMap((token): Piece[] => {
    if (typeof token === 'string') return [sign(token === 'and' ? '  ∧  ' : token === 'or' ? '  ∨  ' : token)];
    const formula = parseFormula(token.formula);
    const body = 'right' in formula && formula.right ? [sign('('), { formula }, sign(')')] : [{ formula }];
    return [sign(`${labels.get(token.label) ?? token.label} : `), ...body];
  });
}

function treeBlocks(root: LayeredStep): Block[] {
  const steps = preorder(root, ({ premises }) => premises);
  const labels = new Map([[root, new Map<string, MathText>()]]);
  const labelsOf = (step: LayeredStep): Map<string, MathText> => labels.get(step) as Map<string, MathText>;
  for (const step of steps) {
    for (const above of step.premises)
      labels.set(above, step.rule === 'dd' ? labelsAfterDd(step, above) : labelsOf(step));
  }
  const nodes = new Map<LayeredStep, ProofNode>();
  const rows: Cell[][] = [];
  for (const step of steps.toReversed()) {
    const [label, source] = RULES[step.rule];
    if (source) {
      rows.push([cell(`(${rows.length + 1})`), cell(source), cell({ math: multiformulaPieces(step, labelsOf(step)) })]);
    }
    nodes.set(step, {
      get conclusion() {
        return callPieces(step, labelsOf(step));
      },
      rule: source ? `${label} (${rows.length})` : label,
      premises: step.premises.map((premise) => nodes.get(premise) as ProofNode),
    });
  }
  return [
    { kind: 'proof', root: nodes.get(root) as ProofNode },
    { kind: 'table', header: [cell('at'), cell('by'), cell('multiformula')], rows },
  ];
}

/** The search tree with (t, Σc) before each sequent, and the interpolant wherever it changes, as in Example 22. */
export function layeredSteps(steps: unknown): Document {
  const trees = (steps as LayeredSteps).trees.flatMap(({ worlds, root }) => [
    ...(worlds ? [paragraph(WORLDS[worlds])] : []),
    ...treeBlocks(root),
  ]);
  return [...trees, note('A subformula without the forgotten atom is left whole, like a literal.')];
}
