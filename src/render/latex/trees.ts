import { foldTree, preorder } from '../../base/recursion.js';
import { sign } from '../../syntax/notation.js';
import type { ProofNode, TableauNode } from '../document.js';
import { endOf, faultsOf, justification, markOf } from '../phrases.js';
import { plainPieces } from '../spans.js';
import { breakable, escapeLatex, labelLatex, mathLatex } from './math.js';

/** The characters across, and the rows, that stay legible when a tree is shrunk to a page. */
const PAGE = { width: 170, height: 32 };
/** A sequent of more characters is set on several lines. */
const LONGEST_LINE = 110;
const MAX_INDENT = 20;

const premisesOf = ({ premises }: ProofNode): readonly ProofNode[] => premises;

/** The steps at which to cut a tree into named parts, since TeX can neither break one nor hold a very large one. */
function cutsIn(root: ProofNode): Set<ProofNode> {
  const cuts = new Set<ProofNode>();
  foldTree(root, premisesOf, (step, above: (typeof PAGE)[]) => {
    const own = (node: ProofNode): number => Math.min(plainPieces(node.conclusion).length, LONGEST_LINE) + 6;
    const heightOf = (node: ProofNode): number => Math.ceil((plainPieces(node.conclusion).length + 1) / LONGEST_LINE);
    const across = (): number => above.reduce((sum, { width }) => sum + width, 0);
    const widestFirst = [...above.keys()].sort((first, second) => above[second].width - above[first].width);
    for (const index of widestFirst) {
      const premise = step.premises[index];
      const helps = above.length > 1 && across() > PAGE.width && above[index].width > 1.3 * own(premise);
      if (!helps && above[index].height < PAGE.height) continue;
      cuts.add(premise);
      above[index] = { width: own(premise), height: 1 + heightOf(premise) };
    }
    return {
      width: Math.max(own(step), across()),
      height: heightOf(step) + above.reduce((most, { height }) => Math.max(most, height), 0),
    };
  });
  return cuts;
}

function sequentLatex({ conclusion, principal }: Pick<ProofNode, 'conclusion' | 'principal'>): string {
  const latex = mathLatex(conclusion, principal);
  return plainPieces(conclusion).length <= LONGEST_LINE ? latex : `\\parbox[b]{44em}{\\centering$${breakable(latex)}$}`;
}

function inference(step: ProofNode, fault: number | undefined): string[] {
  const conclusion = sequentLatex(step);
  const mark = markOf(step);
  const count = step.premises.length;
  if (count === 0 && mark) return [`\\hypo{\\text{\\footnotesize ${mark}}}`, `\\infer[no rule]1{${conclusion}}`];
  if (count === 0 && step.mark === 'hypothesis') return [`\\hypo{${conclusion}}`];
  const name = mark ?? labelLatex([sign('', step.rule ?? '')]);
  const label = fault ? `\\color{red}${name} $\\times${fault}$` : name;
  return [
    `\\infer${mark ? '[dashed]' : ''}${count > 9 ? `{${count}}` : count}${label && `[{\\footnotesize ${label}}]`}{${conclusion}}`,
  ];
}

/** `prooftree` environments of ebproof: the root's part, then the parts that it names. */
export function proofLatex(root: ProofNode): string[] {
  const steps = preorder(root, premisesOf);
  const faults = faultsOf(steps);
  const cuts = cutsIn(root);
  const parts = steps.filter((step) => step === root || cuts.has(step));
  const names = new Map(parts.map((step, index) => [step, `\\mathcal{D}_{${index}}`]));
  return parts.map((part) => {
    const lines: string[] = [];
    const isStub = (step: ProofNode): boolean => step !== part && cuts.has(step);
    // ebproof wants each step after its premises, which is a right-to-left preorder reversed.
    const pending: [ProofNode, number][] = [[part, 0]];
    for (let item = pending.pop(); item; item = pending.pop()) {
      const [step, depth] = item;
      const own = isStub(step)
        ? [`\\hypo{${names.get(step)}}`, `\\infer[no rule]1{${sequentLatex({ conclusion: step.conclusion })}}`]
        : inference(step, faults.get(step));
      for (const line of own.reverse()) lines.push('  '.repeat(1 + Math.min(depth, MAX_INDENT)) + line);
      if (!isStub(step))
        for (const premise of step.premises) pending.push([premise, depth + (step.premises.length > 1 ? 1 : 0)]);
    }
    const name = part === root ? '' : `$${names.get(part)} = {}$`;
    return [`${name}\\begin{prooftree}`, ...lines.reverse(), '\\end{prooftree}'].join('\n');
  });
}

const branchesOf = ({ branches }: TableauNode): readonly TableauNode[] => branches;

/** Cuts runs that are taller than a page, so that a tableau too can be set in parts. */
function inShortRuns(root: TableauNode): TableauNode {
  return foldTree(root, branchesOf, (node, branches: TableauNode[]): TableauNode => {
    const last = Math.max(0, Math.ceil(node.lines.length / PAGE.height) - 1) * PAGE.height;
    let rest: TableauNode = { lines: node.lines.slice(last), branches, end: node.end };
    for (let end = last; end > 0; end -= PAGE.height)
      rest = { lines: node.lines.slice(end - PAGE.height, end), branches: [rest] };
    return rest;
  });
}

function runLatex(node: TableauNode): string {
  const rows = node.lines.map(
    (line) =>
      `{\\footnotesize ${line.number}.} & $${sequentLatex({ conclusion: line.content })}$ & {\\footnotesize ${labelLatex(justification(line))}}`,
  );
  const end = endOf(node);
  if (end) rows.push(`\\multicolumn{3}{c}{${escapeLatex(end)}}`);
  return `{\\begin{tabular}[t]{@{}r@{\\ }l@{\\ \\ }l@{}}\n${rows.map((row) => `  ${row}`).join(' \\\\\n')}\n\\end{tabular}}`;
}

/** `forest` environments: the root's part, then the parts that it names. */
export function tableauLatex(tableau: TableauNode): string[] {
  const parts: string[] = [];
  const environment = (tree: string, name = ''): string => {
    const options = 'for tree={parent anchor=south, child anchor=north, anchor=north, l=0pt, l sep=1.2em, s sep=1em}';
    return `\\begin{forest} ${options}\n${name ? `[{${name}}\n${tree}]` : tree}\n\\end{forest}`;
  };
  type Part = typeof PAGE & { latex: string };
  const whole = foldTree(inShortRuns(tableau), branchesOf, (node, below: Part[]): Part => {
    const across = (): number => below.reduce((sum, { width }) => sum + width, 0);
    below.forEach(({ latex, height }, index) => {
      if (height + node.lines.length <= 1.5 * PAGE.height && (across() <= PAGE.width || height <= 4)) return;
      const name = `$\\mathcal{T}_{${parts.length + 1}}$`;
      parts.push(environment(latex, name));
      below[index] = { latex: `[{${name}}]`, width: 4, height: 1 };
    });
    return {
      latex: `[${[runLatex(node), ...below.map(({ latex }) => latex)].join('\n')}]`,
      width: node.lines.reduce((most, line) => Math.max(most, plainPieces(line.content).length + 14), across()),
      height: node.lines.length + 2 + below.reduce((most, { height }) => Math.max(most, height), 0),
    };
  });
  return [environment(whole.latex), ...parts];
}
