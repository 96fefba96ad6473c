import type { CheckAnswer } from '../../tasks/check-evidence.js';
import type { Block, Document } from '../document.js';
import {
  counted,
  derivationBlocks,
  headline,
  note,
  paragraph,
  sentence,
  sizeOf,
  unknownBlocks,
  warningBlocks,
  type ViewOptions,
} from './parts.js';
import { inputPieces, system } from './prove.js';

const MAX_FAULTS_LISTED = 10;

type Judged = Pick<CheckAnswer, 'logic' | 'assume' | 'derivation' | 'faults'>;

/** A user's derivation with its wrong steps marked, and the lines that they were written on. */
export function judgedBlocks({ logic, assume, derivation, faults = [] }: Judged, options: ViewOptions): Block[] {
  if (!derivation) return [];
  const steps = counted(sizeOf(derivation), 'step');
  const wrong = faults.length === 0 ? 'Every step was checked.' : `${counted(faults.length, 'step')} wrong.`;
  const listed = faults
    .slice(0, options.whole ? Infinity : MAX_FAULTS_LISTED)
    .map(({ line, step, message }) =>
      paragraph({ strong: line === undefined ? `Step ${step + 1}:` : `Line ${line}:`, tone: 'bad' }, ` ${message}`),
    );
  return [
    note(`${steps} in `, ...system(derivation.calculus, logic), `. ${wrong}`),
    ...derivationBlocks(derivation, { logic, assume, faults: true }, { ...options, steps: false }),
    ...listed,
  ];
}

export function checkView(answer: CheckAnswer, options: ViewOptions): Document {
  const { verdict, logic, input, reason, faults } = answer;
  const subject = input === undefined ? [] : [{ math: inputPieces(answer, options) }];
  if (verdict === 'unknown') return unknownBlocks(answer, ...subject);
  const where = logic === undefined ? '' : ` in ${logic}`;
  // The marked tree says why, unless all its steps are right and it concludes something else.
  const isShownInTree = faults !== undefined && (verdict === 'accepted' || faults.length > 0);
  return [
    verdict === 'accepted'
      ? headline(`Accepted${where}`, 'good', ...subject)
      : headline(`Rejected${where}`, 'bad', ...subject),
    ...warningBlocks(answer),
    ...(reason === undefined || isShownInTree ? [] : [paragraph(sentence(reason))]),
    ...judgedBlocks(answer, options),
  ];
}
