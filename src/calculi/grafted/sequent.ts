import { box, disjunction, type Formula } from '../../syntax/formula.js';
import { joinPieces, sign, type Piece } from '../../syntax/notation.js';
import { hasToken, isArrow, Reader, type ReadOptions } from '../../syntax/reader.js';
import { interpretation, readSequent, sameMultiset, sequentPieces, type Sequent } from '../../syntax/sequent.js';
import { symbolsWith } from '../../syntax/spellings.js';
import { including, keyOf, remembered, replaced, TRUNK } from '../euclidean/components.js';

/** Γ ⇒ Δ ‖ Σ₁ ⇒ Π₁ | … | Σₙ ⇒ Πₙ (Definition 2.1). All its lists are multisets. */
export interface GraftedHypersequent {
  readonly trunk: Sequent;
  readonly crown: readonly Sequent[];
}

export const EMPTY: Sequent = { left: [], right: [] };

export function isEmpty({ left, right }: Sequent): boolean {
  return left.length + right.length === 0;
}

export function componentAt({ trunk, crown }: GraftedHypersequent, position: number): Sequent {
  return position === TRUNK ? trunk : crown[position];
}

export function withComponent(graft: GraftedHypersequent, position: number, component: Sequent): GraftedHypersequent {
  const { trunk, crown } = graft;
  return position === TRUNK ? { trunk: component, crown } : { trunk, crown: replaced(crown, position, component) };
}

/** Adds formulas as the set-based reading of Definition 5.5 does. */
export function addTo(graft: GraftedHypersequent, position: number, added: Sequent): GraftedHypersequent {
  const { left, right } = componentAt(graft, position);
  return withComponent(graft, position, { left: including(left, added.left), right: including(right, added.right) });
}

export function addComponent({ trunk, crown }: GraftedHypersequent, component: Sequent): GraftedHypersequent {
  return { trunk, crown: [...crown, component] };
}

export function dropComponent({ trunk, crown }: GraftedHypersequent, position: number): GraftedHypersequent {
  return { trunk, crown: crown.filter((_, index) => index !== position) };
}

export function sum(first: Sequent, second: Sequent): Sequent {
  return { left: first.left.concat(second.left), right: first.right.concat(second.right) };
}

export function formulasOf({ trunk, crown }: GraftedHypersequent): Formula[] {
  return [trunk, ...crown].flatMap(({ left, right }) => left.concat(right));
}

/** The formula interpretation ι (Definition 2.2). */
export function formulaOf({ trunk, crown }: GraftedHypersequent): Formula {
  return disjunction([interpretation(trunk), ...crown.map((component) => box(interpretation(component)))]);
}

export const componentKey = remembered(({ left, right }: Sequent) => `${keyOf(left)}>${keyOf(right)}`);

export function same(first: GraftedHypersequent, second: GraftedHypersequent): boolean {
  return (
    sameMultiset(first.crown.map(componentKey), second.crown.map(componentKey)) &&
    componentKey(first.trunk) === componentKey(second.trunk)
  );
}

export function parts({ trunk, crown }: GraftedHypersequent): Piece[][] {
  return [trunk, ...crown].map((component, index) => sequentPieces(component, index));
}

export function pieces(graft: GraftedHypersequent): Piece[] {
  const [trunk, ...crown] = parts(graft);
  return crown.length === 0 ? trunk : [...trunk, sign(' ;; ', ' ‖ '), ...joinPieces(crown, sign(' ; ', ' | '))];
}

const SYMBOLS = symbolsWith({ ';;': '‖ ∥ \\| \\parallel \\Vert' });

export function isOwnNotation(text: string): boolean {
  return hasToken(text, [';;', ';'], SYMBOLS);
}

export function parse(text: string, options: ReadOptions = {}): GraftedHypersequent {
  const reader = new Reader(text, { ...options, symbols: SYMBOLS });
  const trunk = reader.at(';;') ? EMPTY : readSequent(reader);
  const crown: Sequent[] = [];
  const separates = (kind: string): boolean => reader.at(kind) && reader.after(reader.token).kind !== 'end';
  if (separates(';')) {
    throw reader.error('the trunk ends at ";;".', 'A grafted hypersequent is written A => B ;; C => D ; E => F.');
  }
  for (let more = reader.accept(';;') && !reader.at('end'); more; more = separates(';') && reader.accept(';')) {
    crown.push(readSequent(reader));
  }
  if (reader.at(';;')) throw reader.error('there is only one trunk.', 'Separate the components of the crown by ";".');
  if (reader.at('or') || (crown.length > 0 && isArrow(reader.token))) {
    const fix = 'Where the paper has || and |, which mean "or" here, write A => B ;; C => D ; E => F.';
    throw reader.unexpected('";;" or ";" between two sequents', fix);
  }
  reader.expectEnd();
  return { trunk, crown };
}
