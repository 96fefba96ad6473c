import type { Budget } from '../base/budget.js';
import { InternalError } from '../base/errors.js';
import { unwind, type Recursion } from '../base/recursion.js';
import { TRUNK } from '../calculi/euclidean/components.js';
import { propositionalName } from '../calculi/grafted/rules.js';
import {
  addComponent,
  addTo,
  componentAt,
  EMPTY,
  formulasOf,
  isEmpty,
  type GraftedHypersequent,
} from '../calculi/grafted/sequent.js';
import { tableau } from '../calculi/tableau/index.js';
import {
  byPrefix,
  layerOf,
  place,
  placesOn,
  sequentAt,
  TRUNK_PREFIX,
  type Line,
  type Prefix,
  type TableauBranch,
} from '../calculi/tableau/sequent.js';
import type { Setting } from '../proofs/calculus.js';
import { Checker } from '../proofs/check.js';
import type { Derivation } from '../proofs/derivation.js';
import { addedFormulas, propositionalRule, type PropositionalRule } from '../proofs/propositional.js';
import { parts, type Formula } from '../syntax/formula.js';

type Proof = Derivation<GraftedHypersequent>;

function crownPrefixes(branch: TableauBranch): Prefix[] {
  return [...byPrefix(branch).keys()].filter((prefix) => prefix !== TRUNK_PREFIX);
}

/** Undefined if the branch has a twig: a component of a grafted hypersequent is a world that the root sees. */
export function graftedOf(branch: TableauBranch): GraftedHypersequent | undefined {
  const [groups, crown] = [byPrefix(branch), crownPrefixes(branch)];
  const at = (prefix: Prefix): GraftedHypersequent['trunk'] => sequentAt(groups.get(prefix) ?? []);
  return crown.some((prefix) => layerOf(prefix) === 'twig')
    ? undefined
    : { trunk: at(TRUNK_PREFIX), crown: crown.map(at) };
}

const step = (rule: string, conclusion: GraftedHypersequent, ...premises: Proof[]): Proof => ({
  rule,
  conclusion,
  premises,
});

/** Lemma 3.5 in R*: a tableau closes on any formula, but an initial structure only on an atom. */
function* identity(graft: GraftedHypersequent, position: number, formula: Formula, budget: Budget): Recursion<Proof> {
  budget.tick(formulasOf(graft).length);
  if (position !== TRUNK && !isEmpty(graft.trunk)) {
    return step('W', graft, yield identity({ ...graft, trunk: EMPTY }, position, formula, budget));
  }
  if (formula.kind === 'atom') return step('Init', graft);
  if (formula.kind === 'box') {
    const [opens, reaches] = position === TRUNK ? ['□R*', '□L*'] : ['K*', '5*'];
    const opened = addComponent(graft, { left: [], right: [formula.body] });
    const reached = addTo(opened, graft.crown.length, { left: [formula.body], right: [] });
    return step(opens, graft, step(reaches, opened, yield identity(reached, graft.crown.length, formula.body, budget)));
  }
  function* apply(conclusion: GraftedHypersequent, [applied, ...later]: PropositionalRule[]): Recursion<Proof> {
    if (!applied) {
      const { left, right } = componentAt(conclusion, position);
      const shared = parts(formula).filter((part) => left.includes(part) && right.includes(part));
      return yield identity(conclusion, position, shared.sort((a, b) => a.size - b.size)[0], budget);
    }
    const premises: Proof[] = [];
    for (const added of addedFormulas(applied, formula))
      premises.push(yield apply(addTo(conclusion, position, added), later));
    return step(propositionalName(applied, true), conclusion, ...premises);
  }
  const both = (['left', 'right'] as const).flatMap((side) => propositionalRule(side, formula) ?? []);
  return yield apply(
    graft,
    both.sort((first, second) => first.adds.length - second.adds.length),
  );
}

/** Figure 6, read from right to left. */
function sequentRule(name: string, { prefix, side, formula }: Line, target: Prefix | undefined): string {
  const applied = propositionalRule(side, formula);
  if (applied) return propositionalName(applied, true);
  if (prefix === TRUNK_PREFIX) return name === 'T□D' ? '□LD*' : side === 'left' ? '□L*' : '□R*';
  return side === 'right' ? 'K*' : target === prefix ? 'T*' : '5*';
}

/**
 * Theorem 6.11, from tableaux to sequents, with W where a branch turns from the trunk to the crown. Undefined unless the
 * tableau is normal: on each branch, the trunk rules come before the crown rules.
 */
export function tableauToGrafted(
  derivation: Derivation<TableauBranch>,
  setting: Setting,
  budget: Budget,
): Proof | undefined {
  const checker = new Checker(tableau, setting, budget);
  const goal = graftedOf(derivation.conclusion);
  const positions = new Map(
    [TRUNK_PREFIX, ...crownPrefixes(derivation.conclusion)].map((prefix, index) => [prefix, index - 1]),
  );

  function* translate(node: Derivation<TableauBranch>, graft: GraftedHypersequent): Recursion<Proof | undefined> {
    const { conclusion: branch } = node;
    const judgement = checker.judge(node);
    if (judgement.fault !== undefined) throw new InternalError(judgement.fault);
    const additions = node.premises.map(({ conclusion }) =>
      conclusion.filter((line) => !placesOn(branch).has(place(line))),
    );
    const idle = additions.findIndex(({ length }) => length === 0);
    if (idle >= 0) return yield translate(node.premises[idle], graft);

    const principal = branch.find((line) => place(line) === judgement.principal[0]) as Line;
    const position = positions.get(principal.prefix) as number;
    if (position === TRUNK && isEmpty(graft.trunk)) return undefined;
    if (judgement.rule.name === 'clash') return unwind(identity(graft, position, principal.formula, budget));

    const conclusion = position === TRUNK ? graft : { ...graft, trunk: EMPTY };
    const premises: Proof[] = [];
    for (const [index, lines] of additions.entries()) {
      const { prefix } = lines[0];
      const isNew = branch.every((line) => line.prefix !== prefix);
      if (isNew) positions.set(prefix, graft.crown.length);
      const added = sequentAt(lines);
      const premise = isNew
        ? addComponent(conclusion, added)
        : addTo(conclusion, positions.get(prefix) as number, added);
      const above = yield translate(node.premises[index], premise);
      if (!above) return undefined;
      premises.push(above);
    }
    const made = step(sequentRule(judgement.rule.name, principal, additions[0]?.[0].prefix), conclusion, ...premises);
    return position === TRUNK || isEmpty(graft.trunk) ? made : step('W', graft, made);
  }
  return goal && unwind(translate(derivation, goal));
}
