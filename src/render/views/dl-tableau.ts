import { Budget } from '../../base/budget.js';
import { preorder } from '../../base/recursion.js';
import { Terms } from '../../description/normal-form.js';
import { constraintPieces, parseConstraints, type Step, type TableauJson } from '../../description/tableau.js';
import type { Piece } from '../../syntax/notation.js';
import { IN_FILE, ON_SCREEN, sample } from '../limits.js';
import type { Block, TableauLine, TableauNode } from '../document.js';
import { literally } from '../spans.js';
import { rawPieces, reread } from './derivation.js';
import { counted, note, paragraph, type ViewOptions } from './parts.js';

const MAX_FRAMES = 12;
const LEMMAS_ON_SCREEN = 4;

type Run = { lines: TableauLine[]; branches: Run[]; end?: TableauNode['end'] };

function stepsOf(root: Step<string>): Step<string>[] {
  return preorder(root, ({ premises }) => premises);
}

/** A reader of a step's constraints that gives each as a row. */
function rowReader(options: ViewOptions): (step: Step<string>) => Piece[][] {
  const budget = new Budget(Infinity);
  const terms = new Terms(budget);
  const { line } = options.whole ? IN_FILE : ON_SCREEN;
  // Only a constraint begins with a number and a colon, so one that is too long to read leaves the others readable.
  return ({ conclusion }) =>
    conclusion.split(/, (?=\d+:)/).map((text) => {
      const [constraint] = reread(text, options, () => parseConstraints(text, terms, budget)) ?? [];
      return constraint ? constraintPieces(constraint, line) : rawPieces(text, options);
    });
}

/** The tree after its first `count` rules. Lines are numbered along their branch, as `uses` counts them. */
function tree(root: Step<string>, rowsOf: (step: Step<string>) => Piece[][], count = Infinity): TableauNode {
  const top: Run = { lines: [], branches: [] };
  const pending: { step: Step<string>; parent?: Step<string>; run: Run; above: number }[] = [
    { step: root, run: top, above: 0 },
  ];
  let applied = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { step, parent, run } = next;
    let { above } = next;
    const rule = parent && `\\rm{R}_{${literally(parent.rule.slice(1))}}`;
    for (const content of rowsOf(step)) run.lines.push({ number: ++above, content, rule, sources: parent?.uses ?? [] });
    if (applied++ >= count) run.end = 'unexplored';
    else if (step.rule === 'lemma') run.end = { lemma: step.lemma ?? 0, lines: step.uses };
    else if (step.premises.length === 0) run.end = step.uses.toSorted((first, second) => first - second);
    if (run.end) continue;
    if (step.premises.length > 1) run.branches = step.premises.map(() => ({ lines: [], branches: [] }));
    for (let index = step.premises.length - 1; index >= 0; index--) {
      pending.push({ step: step.premises[index], parent: step, run: run.branches[index] ?? run, above });
    }
  }
  return top;
}

export function tableauSteps({ root, lemmas = [] }: TableauJson): number {
  return [root, ...lemmas].reduce((sum, each) => sum + stepsOf(each).length, 0);
}

/** A closed tableau with its lemmas; with `steps`, growing. */
export function dlTableauView({ root, lemmas = [] }: TableauJson, options: ViewOptions): Block[] {
  const rowsOf = rowReader(options);
  const drawn = (step: Step<string>, count?: number): Block => ({ kind: 'tableau', root: tree(step, rowsOf, count) });
  const growth = (steps: readonly number[]): Block => ({
    kind: 'steps',
    frames: sample(steps, MAX_FRAMES).map((place) => ({
      caption: `Step ${place + 1} of ${steps.length}`,
      content: [drawn(root, place + 1)],
    })),
  });
  const shown = options.whole ? lemmas : lemmas.slice(-LEMMAS_ON_SCREEN);
  const hidden = lemmas.length - shown.length;
  return [
    options.steps ? growth([...stepsOf(root).keys()]) : drawn(root),
    ...shown.flatMap((lemma, index) => [paragraph({ strong: `Lemma ${hidden + index + 1}` }), drawn(lemma)]),
    ...(hidden > 0
      ? [note(`${counted(hidden, 'more lemma')} not shown. For all, save the result (--save FILE).`)]
      : []),
  ];
}
