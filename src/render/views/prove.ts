import { isRecord } from '../../base/json.js';
import { calculusNamed } from '../../calculi/table.js';
import { parseLogic } from '../../logics/logic.js';
import { SEARCH_MARKS, stepsOf } from '../../proofs/derivation.js';
import { atomsOf } from '../../syntax/formula.js';
import { joinPieces, type Piece } from '../../syntax/notation.js';
import type { ProveAnswer, SatAnswer, SearchJson } from '../../tasks/proof-answer.js';
import type { Block, Document, Inline } from '../document.js';
import { nameSpans } from '../spans.js';
import { rawPieces, reread } from './derivation.js';
import {
  cell,
  checkedSentence,
  counted,
  countermodelBlocks,
  derivationBlocks,
  describeModel,
  formulasIn,
  goalPieces,
  headline,
  mathText,
  note,
  paragraph,
  sentence,
  sizeOf,
  unknownBlocks,
  warningBlocks,
  type ViewOptions,
} from './parts.js';

type ProofAnswer = ProveAnswer | SatAnswer;

const VERDICTS = {
  valid: ['Valid', 'good'],
  invalid: ['Not valid', 'bad'],
  satisfiable: ['Satisfiable', 'good'],
  unsatisfiable: ['Unsatisfiable', 'bad'],
} as const;

export function inputPieces(
  { input, notation }: Pick<ProofAnswer, 'input' | 'notation'>,
  options: ViewOptions,
): Piece[] {
  if (notation === undefined) return goalPieces(input, options);
  const calculus = calculusNamed(notation);
  return reread(input, options, (text) => calculus.pieces(calculus.parse(text))) ?? rawPieces(input, options);
}

/** p1 and p_1 are two atoms but are drawn alike, which could make a right verdict look wrong. */
function lookalikes(pieces: readonly Piece[]): string[] {
  const byLook = new Map<string, string>();
  for (const name of atomsOf(formulasIn(pieces))) {
    const look = JSON.stringify(nameSpans(name));
    const twin = byLook.get(look);
    if (twin !== undefined) return [`${twin} and ${name} are different atoms, though they are drawn alike.`];
    byLook.set(look, name);
  }
  return [];
}

export function system(calculus: string, logic: string): Inline[] {
  const name = calculusNamed(calculus).system(parseLogic(logic));
  return [mathText(name), name.includes(calculus) ? '' : ` (${calculus})`];
}

function evidenceNote(answer: ProofAnswer): Block {
  const { derivation, model, certificate, logic, method, modelFrom, op } = answer;
  const checked = checkedSentence(answer.checked);
  if (derivation) {
    if (derivation.calculus === 'tableau')
      return note('A closed tableau in ', ...system('tableau', logic), `. ${checked}`);
    const kind = op === 'sat' ? 'refutation' : 'derivation';
    return note(
      `A ${kind} of ${counted(sizeOf(derivation), 'step')} in `,
      ...system(derivation.calculus, logic),
      `. ${checked}`,
    );
  }
  if (model) {
    const described = `A ${describeModel(model, op === 'sat' ? 'model' : 'countermodel')}`;
    if (method === 'engine') return note(`${described}. ${checked}`);
    if (modelFrom) return note(`${described}, from the ${modelFrom}: ${method} yields no model of its own. ${checked}`);
    return note(`${described}, from a failed search in `, ...system(method, logic), `. ${checked}`);
  }
  if (!certificate) return note(checked);
  const steps = isRecord(certificate) && Array.isArray(certificate.steps) ? certificate.steps.length : 0;
  const size = steps > 0 ? ` of ${counted(steps, 'step')}` : '';
  return note(`A certificate${size} stands for the derivation. ${checked} To keep it, save the result as .json.`);
}

/** Which world each part of the saturated sequent became. */
function worldsOfSearch(search: SearchJson, options: ViewOptions): Block[] {
  const { worlds } = search;
  const leaf = worlds && stepsOf(search.root).find(({ rule }) => rule === SEARCH_MARKS.saturated);
  if (!leaf) return [];
  const calculus = calculusNamed(search.calculus);
  const parts = reread(leaf.conclusion, options, (text) => calculus.parts(calculus.parse(text))) ?? [];
  const rows = parts.map((part, index) => {
    const name = worlds[index];
    return [cell({ math: part }), cell(typeof name === 'string' ? { math: [{ name }] } : 'not needed')];
  });
  const whole = search.calculus === 'tableau' ? 'open branch' : 'saturated sequent';
  return rows.length === 0 ? [] : [{ kind: 'table', header: [cell(`part of the ${whole}`), cell('world')], rows }];
}

export function proveView(answer: ProofAnswer, options: ViewOptions): Document {
  const input = answer.input === undefined ? [] : inputPieces(answer, options);
  if (answer.verdict === 'unknown') {
    const where = answer.logic === undefined ? [] : [` in ${answer.logic}`];
    return unknownBlocks(answer, ...(input.length > 0 ? [{ math: input }, ...where] : []));
  }
  const { derivation, search, model, reason, assume = [] } = answer;
  const [verdict, tone] = VERDICTS[answer.verdict];
  const assumed = joinPieces(assume.map((text) => goalPieces(text, options)));
  const context = { logic: answer.logic, assume };
  return [
    headline(`${verdict} in ${answer.logic}`, tone, { math: input }),
    ...(assume.length > 0 ? [paragraph('Assumed true in every world: ', { math: assumed })] : []),
    ...warningBlocks({ warnings: [...(answer.warnings ?? []), ...lookalikes([...input, ...assumed])] }),
    evidenceNote(answer),
    ...(reason === undefined ? [] : [note(sentence(reason))]),
    ...(derivation ? derivationBlocks(derivation, context, options) : []),
    ...(search ? [...derivationBlocks(search, context, options), ...worldsOfSearch(search, options)] : []),
    ...(model ? countermodelBlocks(model, formulasIn(input), options) : []),
  ];
}
