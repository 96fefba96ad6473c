import { preorder } from '../../base/recursion.js';
import type { Block } from '../document.js';
import { faultsOf, note } from '../phrases.js';
import type { Figure } from './figure.js';
import { graphFigure } from './graph.js';
import { modelFigure, modelLegend } from './model.js';
import { proofFigure, rulesFigure } from './proof.js';
import { tableauFigure } from './tableau.js';

/** The width to which text and rules are filled. */
export const MEASURE = 720;

export type Drawing = Extract<Block, { kind: 'proof' | 'rules' | 'tableau' | 'model' | 'graph' | 'picture' }>;

function imageFigure(svg: string): Figure {
  const opening = /<svg\b[^>]*>/.exec(svg)?.[0] ?? '';
  const size = (name: string): number => Number(new RegExp(`\\s${name}="([\\d.]+)(px)?"`).exec(opening)?.[1]);
  return { width: size('width') || MEASURE, height: size('height') || MEASURE / 2, shapes: [{ kind: 'image', svg }] };
}

async function layOut(block: Drawing): Promise<Figure> {
  switch (block.kind) {
    case 'proof':
      return proofFigure(block.root);
    case 'rules':
      return rulesFigure(block.rules, MEASURE + 120);
    case 'tableau':
      return tableauFigure(block.root);
    case 'model':
      return modelFigure(block.model);
    case 'graph':
      return graphFigure(block.graph);
    case 'picture':
      return imageFigure(block.svg);
  }
}

const figures = new WeakMap<Drawing, Promise<Figure>>();

/** Laid out once for the HTML and the PNG of a bundle. */
export function figureOf(block: Drawing): Promise<Figure> {
  if (!figures.has(block)) figures.set(block, layOut(block));
  return figures.get(block) as Promise<Figure>;
}

/** The text that goes under a drawing. */
export function legendOf(block: Drawing): Block[] {
  if (block.kind === 'model') return [note(modelLegend(block.model))];
  if (block.kind !== 'proof') return [];
  const faults = faultsOf(preorder(block.root, ({ premises }) => premises));
  return [...faults].map(([{ fault = '' }, number]) => ({
    kind: 'text',
    content: [{ strong: `✗${number}`, tone: 'bad' }, ` ${fault}`],
  }));
}
