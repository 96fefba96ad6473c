import { foldTree } from '../../base/recursion.js';
import { sign } from '../../syntax/notation.js';
import type { ProofNode } from '../document.js';
import { markOf } from '../phrases.js';
import { mathHtml } from './inline.js';

const BOX = '<div style="display:inline-block;vertical-align:bottom;margin:0 .7em">';

/** A tree of plain boxes in the reader's own fonts, at a fraction of a picture's size. */
export function proofHtml(root: ProofNode): string {
  const tree = foldTree(
    root,
    ({ premises }) => premises,
    (step, premises: string[]) => {
      const conclusion = mathHtml(step.conclusion, step.principal);
      const label = markOf(step) ?? mathHtml([sign('', step.rule ?? '')]);
      const above =
        premises.length > 1 ? premises.map((premise) => `${BOX}${premise}</div>`).join('') : premises.join('');
      return `${above}<div style="border-top:1px solid">${conclusion}&emsp;<sup>${label}</sup></div>`;
    },
  );
  return `<div style="white-space:nowrap;text-align:center">${BOX}${tree}</div></div>`;
}
