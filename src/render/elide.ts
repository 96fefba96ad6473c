import { foldTree, preorder } from '../base/recursion.js';
import { sign, type Piece } from '../syntax/notation.js';
import type { ProofNode } from './document.js';
import { plainPiece } from './spans.js';

/** Characters across that a notebook shows without scrolling. */
const COMFORTABLE = 100;
const DOTS = sign('…');

const premisesOf = ({ premises }: ProofNode): readonly ProofNode[] => premises;

function widthOf(root: ProofNode): number {
  return foldTree(root, premisesOf, ({ conclusion }, above: number[]) => {
    const own = conclusion.reduce((sum, piece) => sum + plainPiece(piece, COMFORTABLE).length, 0);
    return Math.max(
      own,
      above.reduce((sum, width) => sum + width + 6, -6),
    );
  });
}

function isComma(piece: Piece | undefined): boolean {
  return piece !== undefined && 'math' in piece && piece.math.trim() === ',' && piece.place === undefined;
}

/** `… ⇒ … | … ⇒ … | A ⇒ B` becomes `… | A ⇒ B`. */
function joinIdleComponents(pieces: readonly Piece[]): Piece[] {
  const components: { bar?: Piece; items: Piece[] }[] = [{ items: [] }];
  for (const piece of pieces) {
    if ('math' in piece && piece.math.trim() === '|') components.push({ bar: piece, items: [] });
    else components[components.length - 1].items.push(piece);
  }
  const idle = components.map(
    ({ items }) =>
      items.includes(DOTS) && items.every((item) => item === DOTS || ('math' in item && item.math.trim() === '⇒')),
  );
  return components.flatMap(({ bar, items }, index) =>
    idle[index] && idle[index - 1]
      ? []
      : [...(bar ? [bar] : []), ...(idle[index] && components.length > 1 ? [DOTS] : items)],
  );
}

function without(pieces: readonly Piece[], isIdle: (place: string) => boolean): Piece[] {
  const kept: Piece[] = [];
  for (const piece of pieces) {
    if (piece.place === undefined || !isIdle(piece.place)) kept.push(piece);
    else if (isComma(kept.at(-1)) && kept.at(-2) === DOTS) kept.pop();
    else if (kept.at(-1) !== DOTS) kept.push(DOTS);
  }
  return joinIdleComponents(kept);
}

/**
 * Calculi that keep every formula make very wide trees. As the papers do, this writes … for the items that a step
 * only carries along: they are in the sequent below it, and principal neither in it nor above it.
 * Undefined if the tree is narrow enough, has a wrong step to be studied, or would stay the same.
 */
export function elideContexts(root: ProofNode): ProofNode | undefined {
  const steps = preorder(root, premisesOf);
  if (steps.some(({ fault }) => fault !== undefined) || widthOf(root) <= COMFORTABLE) return undefined;
  const below = new Map(steps.flatMap((step) => step.premises.map((premise) => [premise, step] as const)));
  let isChanged = false;
  const elided = foldTree(root, premisesOf, (step, above: { tree: ProofNode; used: Set<string> }[]) => {
    const used = above[0]?.used ?? new Set<string>();
    for (const place of [...above.slice(1).flatMap((each) => [...each.used]), ...(step.principal ?? [])])
      used.add(place);
    const carried = new Set(below.get(step)?.conclusion.map(({ place }) => place));
    // A saturated sequent is the outcome of the search, and is read whole.
    const conclusion = without(
      step.conclusion,
      (place) => step.mark !== 'saturated' && carried.has(place) && !used.has(place),
    );
    isChanged ||= conclusion.includes(DOTS);
    return { tree: { ...step, conclusion, premises: above.map(({ tree }) => tree) }, used };
  });
  return isChanged ? elided.tree : undefined;
}
