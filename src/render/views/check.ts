import { stepsOf } from '../../proofs/derivation.js';
import type { StepJson } from '../../proofs/json.js';
import type { CheckAnswer } from '../../tasks/check-evidence.js';
import { faultSummary } from '../../tasks/written.js';
import type { Block, Document } from '../document.js';
import {
  counted,
  derivationBlocks,
  headline,
  note,
  paragraph,
  sentence,
  unknownBlocks,
  warningBlocks,
  type ViewOptions,
} from './parts.js';
import { inputPieces, system } from './prove.js';

/** A tree up to this size is drawn whole, whatever its sequents. */
const SURELY_WHOLE = 20;

/** A user's derivation, with its wrong steps marked. */
function judgedBlocks({ logic, assume, derivation, faults = [] }: CheckAnswer, options: ViewOptions): Block[] {
  if (!derivation) return [];
  const steps = stepsOf(derivation.root) as StepJson[];
  const marks = new Map(faults.map((fault) => [steps[fault.step], faultSummary([fault])]));
  const wrong = faults.length === 0 ? 'Every step was checked.' : `${counted(faults.length, 'step')} wrong.`;
  return [
    note(`${counted(steps.length, 'step')} in `, ...system(derivation.calculus, logic), `. ${wrong}`),
    ...(faults.length > 0 && steps.length > SURELY_WHOLE ? [paragraph(faultSummary(faults))] : []),
    ...derivationBlocks(derivation, { logic, assume, faults: marks }, { ...options, steps: false }),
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
