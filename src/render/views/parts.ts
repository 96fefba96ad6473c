import type { Answer, Checked } from '../../tasks/answer.js';
import type { Formula } from '../../syntax/formula.js';
import { sign, type MathText, type Piece } from '../../syntax/notation.js';
import { parseSequent, sequentPieces } from '../../syntax/sequent.js';
import type { Block, Inline, Tone } from '../document.js';
import { rawPieces, reread } from './derivation.js';
import type { ViewOptions } from './view.js';

export { cell, counted, note } from '../phrases.js';
export { countermodelBlocks, describeModel } from './countermodel.js';
export { derivationBlocks, sizeOf } from './derivation.js';
export type { ViewOptions } from './view.js';

export function paragraph(...content: Inline[]): Block {
  return { kind: 'text', content };
}

/** Our own mathematics in a sentence. */
export function mathText(math: MathText): Inline {
  return { math: [sign('', math)] };
}

/** A formula or sequent from its canonical text. */
export function goalPieces(text: string, options: ViewOptions = {}): Piece[] {
  const sequent = reread(text, options, parseSequent);
  if (!sequent) return rawPieces(text, options);
  return sequent.left.length === 0 && sequent.right.length === 1
    ? [{ formula: sequent.right[0] }]
    : sequentPieces(sequent);
}

export function goalMath(text: string, options: ViewOptions = {}): Inline {
  return { math: goalPieces(text, options) };
}

export function formulasIn(pieces: readonly Piece[]): Formula[] {
  return pieces.flatMap((piece) => ('formula' in piece ? [piece.formula] : []));
}

/** The first line of a result: `headline('Valid in M', 'good', goalMath(input))`. */
export function headline(verdict: string, tone: Tone, ...subject: Inline[]): Block {
  const content = subject.length > 0 ? [{ strong: `${verdict}:`, tone }, ' ', ...subject] : [{ strong: verdict, tone }];
  return { kind: 'text', style: 'headline', content };
}

const CHECKS: Readonly<Record<Checked, string>> = {
  derivation: 'Every step was checked.',
  model: 'The model and its frame conditions were checked.',
  certificate: 'The certificate was checked.',
  nothing: 'No evidence was checked.',
};

export function checkedSentence(checked: Checked): string {
  return CHECKS[checked];
}

export function warningBlocks({ warnings = [] }: Pick<Answer, 'warnings'>): Block[] {
  return warnings.map((warning) => ({ kind: 'text', style: 'warning', content: [warning] }));
}

/** A reason, which answers give as a phrase, as a sentence. */
export function sentence(reason: string): string {
  const text = reason.replace(/^\p{Ll}(?=\p{Ll}+ |\s)/u, (first) => first.toUpperCase());
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

/** The whole document for an answer of `unknown`. */
export function unknownBlocks(answer: Pick<Answer, 'reason' | 'warnings'>, ...subject: Inline[]): Block[] {
  const { reason = 'no verdict was reached' } = answer;
  const advice = reason.includes('timed out') ? ' A longer --timeout may settle it.' : '';
  return [headline('Unknown', 'neutral', ...subject), ...warningBlocks(answer), paragraph(sentence(reason) + advice)];
}
