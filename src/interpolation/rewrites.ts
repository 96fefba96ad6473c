import { isRegular, type Logic } from '../logics/logic.js';
import { BOTTOM, TOP, type Formula } from '../syntax/formula.js';
import { dual, junction, operands, shapeOf, type Junction, type CompactForms } from './normal-form.js';

/*
 * Shorter forms of a formula in normal form. None has a literal that the formula lacks.
 */

/** The operand that most of the members share is taken out of them: (a ∧ b) ∨ (a ∧ c) becomes a ∧ (b ∨ c). */
function factored(kind: Junction, members: readonly Formula[]): Formula | undefined {
  const inner = members.map((member) => operands(dual(kind), [member]));
  const savings = new Map<Formula, number>();
  let best: Formula | undefined;
  for (const operand of inner.flat()) {
    const saving = savings.has(operand) ? savings.get(operand)! + operand.size + 1 : 0;
    savings.set(operand, saving);
    if (saving > (best ? savings.get(best)! : 0)) best = operand;
  }
  if (!best) return undefined;
  const sharing = inner.map((each) => each.includes(best));
  const rests = inner
    .filter((_, i) => sharing[i])
    .map((each) =>
      junction(
        dual(kind),
        each.filter((one) => one !== best),
      ),
    );
  const merged = junction(dual(kind), [best, junction(kind, rests)]);
  return junction(
    kind,
    members.map((member, i) => (sharing[i] ? merged : member)),
  );
}

/** □a ∧ □b becomes □(a ∧ b), and ◇a ∨ ◇b becomes ◇(a ∨ b). */
function gathered(kind: Junction, members: readonly Formula[], forms: CompactForms): Formula | undefined {
  const modality = kind === 'and' ? 'box' : 'diamond';
  const shapes = members.map(shapeOf);
  const bodies = shapes.flatMap(({ operator, below }) => (operator === modality ? below : []));
  if (bodies.length < 2) return undefined;
  const merged = forms.build(modality, [junction(kind, bodies)]);
  return junction(
    kind,
    members.map((member, i) => (shapes[i].operator === modality ? merged : member)),
  );
}

/** (a ∧ b) ∨ (¬a ∧ ¬b) and (¬a ∨ b) ∧ (a ∨ ¬b) become a ↔ b. */
function biconditional(kind: Junction, members: readonly Formula[], forms: CompactForms): Formula | undefined {
  const present = new Set(members);
  for (const member of members) {
    if (member.kind !== dual(kind)) continue;
    const { left, right } = member as Extract<Formula, { left: Formula }>;
    const negated = [forms.of(left, false), forms.of(right, false)];
    const twin = [negated, negated.toReversed()]
      .map((pair) => junction(dual(kind), pair))
      .find((each) => present.has(each));
    if (!twin) continue;
    const sides = [kind === 'or' ? left : negated[0], right];
    const [plain, negative] = [sides, sides.map((side) => forms.of(side, false))].map((pair) =>
      forms.build('iff', pair),
    );
    const merged = negative.size < plain.size ? negative : plain;
    return junction(
      kind,
      members.map((each) => (each === member || each === twin ? merged : each)),
    );
  }
  return undefined;
}

/** One that is equivalent by its very form. */
export function regrouped(formula: Formula, logic: Logic, forms: CompactForms): Formula | undefined {
  const { operator, below } = shapeOf(formula);
  if (operator !== 'and' && operator !== 'or') return undefined;
  const modal = isRegular(logic) ? gathered(operator, below, forms) : undefined;
  return modal ?? biconditional(operator, below, forms) ?? factored(operator, below);
}

/** A candidate for the prover to judge. */
export interface Guess {
  readonly formula: Formula;
  /** Which of the two implications with the original is the likelier to fail. */
  readonly isStronger: boolean;
}

/** The formula with one part, at most `depth` operators down, replaced by a constant or by an operand of that part. */
export function* guesses(formula: Formula, depth: number, forms: CompactForms, within?: string): Generator<Guess> {
  const { operator, below } = shapeOf(formula);
  // A constant that absorbs its neighbours was tried in place of them all.
  if (formula !== TOP && within !== 'or') yield { formula: TOP, isStronger: false };
  if (formula !== BOTTOM && within !== 'and') yield { formula: BOTTOM, isStronger: true };
  if (!operator || depth === 0) return;
  if (operator !== 'and' && operator !== 'or')
    for (const part of below) yield { formula: part, isStronger: operator === 'diamond' };
  for (const [index, part] of below.entries()) {
    for (const guess of guesses(part, depth - 1, forms, operator)) {
      yield { ...guess, formula: forms.build(operator, below.with(index, guess.formula)) };
    }
  }
}
