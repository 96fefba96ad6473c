import { coveringPairs, includes } from '../../logics/inclusion.js';
import { parseLogic, type Logic } from '../../logics/logic.js';
import { COMMA, joinPieces, sign, type Piece } from '../../syntax/notation.js';
import type { CompareAnswer, CompareRow } from '../../tasks/compare.js';
import type { Block, Cell, Document, Inline } from '../document.js';
import { literally } from '../spans.js';
import {
  cell,
  counted,
  goalPieces,
  headline,
  note,
  paragraph,
  sentence,
  unknownBlocks,
  warningBlocks,
  type ViewOptions,
} from './parts.js';
import { inputPieces, proveView } from './prove.js';

const MARKS: Readonly<Record<string, Inline>> = {
  valid: { strong: '✓', tone: 'good' },
  invalid: { strong: '✗', tone: 'bad' },
  unknown: { strong: '?', tone: 'neutral' },
};

/** More logics than this go down the page rather than across it. */
const MOST_ACROSS = 16;
const MOST_DRAWN_IN_FULL = 16;

function upright(text: string): Piece {
  return sign(text, `\\rm{${literally(text)}}`);
}

/** In a large table, evidence that entries share is drawn for one of them, and the others point there. */
function evidence(
  { answers = {} }: CompareRow,
  name: string,
  isLarge: boolean,
  options: ViewOptions,
): Document | undefined {
  const answer = answers[name];
  if (!answer) return undefined;
  const drawn = (): Document => proveView(answer, { ...options, steps: false });
  const owner = answer.model
    ? Object.keys(answers).find((other) => answers[other].model === answer.model)
    : parseLogic(name).name === answer.logic
      ? name
      : answer.logic;
  if (owner === name || (answer.model && !isLarge)) return drawn();
  if (answer.model) return [paragraph(`The countermodel for ${owner} is a model of ${name} too.`)];
  return [paragraph(`It is derived in ${owner}, which ${name} includes.`), ...(isLarge ? [] : drawn())];
}

function tables({ rows, logics }: CompareAnswer, options: ViewOptions): Block[] {
  const numbers = rows.map((_, index) => cell(`(${index + 1})`));
  const formula = ({ input, answers }: CompareRow): Cell =>
    cell({ math: inputPieces({ input, notation: answers?.[logics[0]].notation }, options) });
  const weakest = ({ weakest, verdicts }: CompareRow): Cell =>
    cell((weakest.join(', ') || 'none') + (Object.values(verdicts).includes('unknown') ? ' (of those decided)' : ''));
  const isLarge = rows.length * logics.length > MOST_DRAWN_IN_FULL;
  const entry = (row: CompareRow, logic: string): Cell => ({
    content: [MARKS[row.verdicts[logic]]],
    opens: evidence(row, logic, isLarge, options),
  });
  const isAcross = logics.length <= MOST_ACROSS;
  const across = isAcross ? logics : [];
  const byFormula: Block = {
    kind: 'table',
    header: ['', 'formula', ...across, 'weakest'].map((title) => cell(title)),
    rows: rows.map((row, index) => [
      numbers[index],
      formula(row),
      ...across.map((logic) => entry(row, logic)),
      weakest(row),
    ]),
  };
  if (isAcross) return [byFormula];
  const byLogic = logics.map((logic) => [cell(logic), ...rows.map((row) => entry(row, logic))]);
  return [byFormula, { kind: 'table', header: [cell('logic'), ...numbers], rows: byLogic }];
}

/** Stronger logics stand higher. Names of one logic share a node. */
function lattice({ rows, logics }: CompareAnswer): Block[] {
  const namesOf = new Map<Logic, string[]>();
  for (const name of logics) {
    const logic = parseLogic(name);
    const equal = [...namesOf.keys()].find((other) => includes(other, logic) && includes(logic, other)) ?? logic;
    namesOf.set(equal, [...(namesOf.get(equal) ?? []), name]);
  }
  const distinct = [...namesOf.keys()];
  if (distinct.length < 2) return [];
  const nodes = [...namesOf.values()].map((names) => {
    const marks = rows.flatMap((row, index) => (row.weakest.includes(names[0]) ? [[upright(`(${index + 1})`)]] : []));
    const provesAll = rows.every((row) => row.verdicts[names[0]] === 'valid');
    return {
      lines: [[upright(names.join(' = '))], ...(marks.length > 0 ? [joinPieces(marks, COMMA)] : [])],
      tone: provesAll ? ('good' as const) : undefined,
      emphasised: marks.length > 0,
    };
  });
  const edges = coveringPairs(distinct).map(([lower, upper]) => {
    return { from: distinct.indexOf(lower), to: distinct.indexOf(upper), arrow: false };
  });
  const key = "A formula's number marks the weakest logics that prove it. Shaded logics prove all the formulas.";
  return [{ kind: 'graph', graph: { direction: 'up', nodes, edges } }, note(key)];
}

export function compareView(answer: CompareAnswer, options: ViewOptions): Document {
  const { rows, logics, assume = [], reason, weakest } = answer;
  if (!rows) return unknownBlocks(answer);
  const isChecked = rows.every((row) => row.answers);
  const assumed = joinPieces(assume.map((text) => goalPieces(text, options)));
  const together = rows.length > 1 && weakest.length > 0 && reason === undefined;
  return [
    headline(`${counted(rows.length, 'formula')} in ${counted(logics.length, 'logic')}`, 'neutral'),
    ...(assume.length > 0 ? [paragraph('Assumed true in every world: ', { math: assumed })] : []),
    ...warningBlocks({ warnings: [...(answer.warnings ?? []), ...(reason === undefined ? [] : [sentence(reason)])] }),
    note(isChecked ? 'Each verdict has evidence that was checked.' : 'No evidence was checked.'),
    ...tables(answer, options),
    ...(together ? [paragraph(`Weakest for all of them: ${weakest.join(', ')}.`)] : []),
    ...lattice(answer),
  ];
}
