import type { ConceptClass } from '../../description/classify.js';
import type { Expression } from '../../description/expression.js';
import { parseKnowledgeBase } from '../../description/knowledge-base.js';
import { expressionPieces } from '../../description/print.js';
import { joinPieces, sign, type Piece } from '../../syntax/notation.js';
import type { DlAnswer } from '../../tasks/dl.js';
import type { Block, Document, Inline } from '../document.js';
import { rawPieces, reread } from './derivation.js';
import { dlModelBlocks } from './dl-model.js';
import { dlTableauView, tableauSteps } from './dl-tableau.js';
import {
  cell,
  checkedSentence,
  counted,
  headline,
  note,
  paragraph,
  sentence,
  unknownBlocks,
  warningBlocks,
  type ViewOptions,
} from './parts.js';

const LINES_ON_SCREEN = 20;
const VERDICTS = {
  satisfiable: ['Satisfiable', 'good'],
  unsatisfiable: ['Unsatisfiable', 'bad'],
  entailed: ['Entailed', 'good'],
  'not-entailed': ['Not entailed', 'bad'],
} as const;

function formulaIn(text: string, options: ViewOptions): Expression | undefined {
  return reread(text, options, (line) => parseKnowledgeBase(line)[0].formula);
}

function math(text: string, options: ViewOptions): Inline {
  const formula = formulaIn(text, options);
  return { math: formula ? expressionPieces(formula) : rawPieces(text, options) };
}

function inputBlocks(lines: readonly string[], options: ViewOptions): Block[] {
  const shown = options.whole ? lines : lines.slice(0, LINES_ON_SCREEN);
  const rest = lines.length - shown.length;
  return [
    { kind: 'table', header: [cell('knowledge base')], rows: shown.map((line) => [cell(math(line, options))]) },
    ...(rest > 0 ? [note(`${counted(rest, 'more formula')} not shown.`)] : []),
  ];
}

function clashBlocks({ clash, entails }: DlAnswer, options: ViewOptions): Block[] {
  if (!clash) return [];
  const { lines, minimal } = clash;
  if (lines.length === 0) return [paragraph('It is valid: no line of the knowledge base is needed.')];
  const effect = entails === undefined ? ['is unsatisfiable alone', 'clash'] : ['entails it', 'entail it'];
  const need = minimal ? ', and each is needed' : '; fewer may be enough, as the search for them was cut short';
  const rows = lines.map(({ line, formula }) => [cell(String(line)), cell(math(formula, options))]);
  return [
    paragraph(lines.length === 1 ? `This line ${effect[0]}.` : `These lines ${effect[1]}${need}.`),
    { kind: 'table', header: [cell('line'), cell('formula')], rows },
  ];
}

function hierarchyBlocks(classes: readonly ConceptClass[]): Block[] {
  const [, ...unsatisfiable] = classes[classes.length - 1].names;
  const shown = unsatisfiable.length > 0 ? classes : classes.slice(0, -1);
  const places = new Map(shown.map(({ names }, place) => [names[0], place]));
  const piece = (name: string): Piece[] => [
    name === 'Top' ? sign(name, '⊤') : name === 'Bottom' ? sign(name, '⊥') : { name },
  ];
  const nodes = shown.map(({ names }) => ({
    lines: [joinPieces(names.map(piece), sign(' == ', ' ≡ '))],
    tone: names[0] === 'Bottom' ? ('bad' as const) : undefined,
  }));
  const edges = shown.flatMap(({ parents }, from) =>
    parents.map((parent) => ({ from, to: places.get(parent) as number, arrow: false })),
  );
  return [
    note(
      'Each concept is included in those above it. Every inclusion rests on checked tableaux, and every other has a checked countermodel.',
    ),
    { kind: 'graph', graph: { direction: 'up', nodes, edges, headings: ['', 'concept', '', 'included in'] } },
  ];
}

function evidenceBlocks(answer: DlAnswer, lines: readonly string[], options: ViewOptions): Block[] {
  const { model, derivation, hierarchy, entails, checked } = answer;
  if (hierarchy) return hierarchyBlocks(hierarchy);
  if (derivation) {
    const described = `A closed tableau of ${counted(tableauSteps(derivation), 'step')}, from the formulas in negation normal form.`;
    return [note(`${described} ${checkedSentence(checked)}`), ...dlTableauView(derivation, options)];
  }
  if (!model) return [note(checkedSentence(checked))];
  const texts = lines.length > LINES_ON_SCREEN ? [] : entails === undefined ? lines : [...lines, entails];
  const formulas = texts.flatMap((text) => formulaIn(text, options) ?? []);
  const described = `A ${entails === undefined ? 'model' : 'countermodel'} with ${counted(model.worlds.length, 'world')}.`;
  return [note(`${described} ${checkedSentence(checked)}`), ...dlModelBlocks(model, formulas, options)];
}

export function dlView(answer: DlAnswer, options: ViewOptions): Document {
  const { logic, domains, asPublished, entails, reason } = answer;
  const lines = answer.input?.split('\n') ?? [];
  const isOneFormula = entails === undefined && lines.length === 1;
  const subject = isOneFormula || entails !== undefined ? [math(entails ?? lines[0], options)] : [];
  const input = isOneFormula || lines.length === 0 ? [] : inputBlocks(lines, options);
  if (answer.verdict === 'unknown') return [...unknownBlocks(answer, ...subject), ...input];
  const [verdict, tone] = VERDICTS[answer.verdict];
  const where = `${logic}${domains === 'constant' ? ' with constant domains' : ''}${asPublished ? ', by the published rule' : ''}`;
  const isAllListed = !isOneFormula && answer.clash?.lines.length === lines.length;
  return [
    headline(`${verdict} in ${where}`, tone, ...subject),
    ...warningBlocks(answer),
    ...(isAllListed ? [] : input),
    ...(isOneFormula ? [] : clashBlocks(answer, options)),
    ...(reason === undefined ? [] : [note(sentence(reason))]),
    ...evidenceBlocks(answer, lines, options),
  ];
}
