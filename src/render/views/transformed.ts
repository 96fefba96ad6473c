import type { DerivationJson } from '../../proofs/json.js';
import type { CutfreeAnswer } from '../../tasks/cutfree.js';
import type { SourceAnswer } from '../../tasks/source.js';
import type { Block, Document } from '../document.js';
import { checkView } from './check.js';
import {
  checkedSentence,
  counted,
  derivationBlocks,
  headline,
  note,
  paragraph,
  sizeOf,
  unknownBlocks,
  warningBlocks,
  type ViewOptions,
} from './parts.js';
import { inputPieces, proveView, system } from './prove.js';

type Transformed = SourceAnswer<'cutfree' | 'translate'> & Pick<CutfreeAnswer, 'cuts' | 'steps'>;

const THEOREMS = {
  g3: "Orlandelli's Theorem 3.6",
  hypersequent: 'Theorem 7.2 of Dalmonte, Lellmann, Olivetti and Pimentel',
  grafted: "Kuznets and Lellmann's Theorem 6.11",
};

function how({ op, reason, original, derivation }: Transformed): string {
  if (reason !== undefined) return reason;
  const [, theorem] =
    Object.entries(THEOREMS).find(([name]) => [original?.calculus, derivation?.calculus].includes(name)) ?? [];
  return op === 'cutfree'
    ? `The cuts were eliminated one by one, as in ${theorem}.`
    : `Translated rule by rule, as in ${theorem}.`;
}

/** The answers of `cutfree` and `translate`: the derivation before, and the one after. */
export function transformedView(answer: Transformed, options: ViewOptions): Document {
  const { op, verdict, logic, original, derivation, cuts, steps } = answer;
  if (verdict === 'rejected') return checkView({ ...answer, op: 'check', verdict }, options);
  if (verdict === 'invalid') return proveView({ ...answer, op: 'prove', verdict, method: 'engine' }, options);
  const subject = answer.input === undefined ? [] : [{ math: inputPieces(answer, options) }];
  if (!derivation || !original) return unknownBlocks(answer, ...subject);
  const tree = (json: DerivationJson): Block[] =>
    derivationBlocks(json, { logic, assume: answer.assume }, { ...options, steps: false });
  const described = (when: string, json: DerivationJson, remark: string): Block =>
    note(`${when}${counted(sizeOf(json), 'step')} in `, ...system(json.calculus, logic), remark);
  const isChanged = op === 'translate' || cuts !== 0;
  const before = described('Before: ', original, cuts ? `, ${cuts} by cut or another admissible rule.` : '.');
  const frames = (steps ?? []).map((step) => ({ caption: step.caption, content: tree(step.derivation) }));
  return [
    headline(op === 'cutfree' ? `Without cut in ${logic}` : `Translated in ${logic}`, 'good', ...subject),
    ...warningBlocks(answer),
    paragraph(how(answer)),
    ...(isChanged ? [before, ...tree(original)] : []),
    ...(frames.length > 0 ? [{ kind: 'steps', frames } as const] : []),
    described(isChanged ? 'After: ' : '', derivation, `. ${checkedSentence(answer.checked)}`),
    ...tree(derivation),
  ];
}
