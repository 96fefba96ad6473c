import type { Instance, Rule, Setting } from '../../proofs/calculus.js';
import { diamondBody, not, parts, type Formula } from '../../syntax/formula.js';
import { NormalForms } from '../../syntax/nnf.js';
import { including, likeliestFirst, replaced, TRUNK } from '../euclidean/components.js';
import { formulasOf, hasTrunk, place, type Component, type LayeredSequent } from './sequent.js';

/** A principal formula, with the position of its component and its immediate subformulas. */
interface Principal {
  readonly position: number;
  readonly formula: Formula;
  readonly operands: readonly Formula[];
}

type Region = 'trunk' | 'crown' | 'anywhere';
/** The premises of each application to one principal formula. */
type Applications = (sequent: LayeredSequent, principal: Principal) => LayeredSequent[][];

function formulasAt({ trunk, crown }: LayeredSequent, position: number): readonly Formula[] {
  return position === TRUNK ? trunk : crown[position].formulas;
}

export function addTo(sequent: LayeredSequent, position: number, added: readonly Formula[]): LayeredSequent {
  const { trunk, crown } = sequent;
  const formulas = including(formulasAt(sequent, position), added);
  if (position === TRUNK) return { trunk: formulas, crown };
  return { trunk, crown: replaced(crown, position, { depth: crown[position].depth, formulas }) };
}

export function addComponent({ trunk, crown }: LayeredSequent, component: Component): LayeredSequent {
  return { trunk, crown: [...crown, component] };
}

/** Σ becomes [Σ]. */
export function trunkToCrown({ trunk }: LayeredSequent): LayeredSequent {
  return { trunk: [], crown: [{ depth: 1, formulas: trunk }] };
}

function positionsIn({ crown }: LayeredSequent, region: Region): number[] {
  return [...(region === 'crown' ? [] : [TRUNK]), ...(region === 'trunk' ? [] : crown.keys())];
}

function principals(sequent: LayeredSequent, region: Region, kind: Formula['kind'] | 'diamond'): Principal[] {
  const found: Principal[] = [];
  for (const position of positionsIn(sequent, region)) {
    for (const formula of formulasAt(sequent, position)) {
      const body = kind === 'diamond' ? diamondBody(formula) : undefined;
      if (body || formula.kind === kind) found.push({ position, formula, operands: body ? [body] : parts(formula) });
    }
  }
  return found;
}

function rule(
  name: string,
  [conclusion, ...premises]: readonly string[],
  region: Region,
  kind: Formula['kind'] | 'diamond',
  apply: Applications,
): Rule<LayeredSequent> {
  const condition = /⟦/.test(conclusion) ? 'each of ⟦ ⟧ and ⟨ ⟩ is [ ] or [[ ]]' : undefined;
  return {
    name,
    label: name.replace(/^(id|.)(.*)$/, (_, head: string, index: string) => {
      return (/\w/.test(head) ? `\\rm{${head}}` : head) + (index && `_{${index.replace("'", '′')}}`);
    }),
    schema: { premises, conclusion, condition },
    *instances(sequent, [premise = sequent]) {
      const candidates = principals(sequent, region, kind);
      for (const principal of likeliestFirst(
        candidates,
        () => formulasOf(sequent),
        () => formulasOf(premise),
      )) {
        for (const above of apply(sequent, principal)) {
          yield { premises: above, principal: [place(principal.position, principal.formula)] };
        }
      }
    },
  };
}

const opens =
  (depth: 1 | 2): Applications =>
  (sequent, { operands }) => [[addComponent(sequent, { depth, formulas: operands })]];

const reaches =
  (isTarget: (target: Component, isOwn: boolean) => boolean): Applications =>
  (sequent, { position, operands }) =>
    [...sequent.crown.keys()]
      .filter((index) => isTarget(sequent.crown[index], index === position))
      .map((index) => [addTo(sequent, index, operands)]);

// Figure 1. Each schema lists the conclusion, then the premises.

const ID_P: Rule<LayeredSequent> = {
  name: 'idP',
  label: '\\rm{id}_{\\rm{P}}',
  schema: { premises: [], conclusion: 'G\\{p, \\bar{p}\\}' },
  *instances(sequent): Iterable<Instance<LayeredSequent>> {
    for (const { position, formula } of principals(sequent, 'anywhere', 'atom')) {
      if (!formulasAt(sequent, position).includes(not(formula))) continue;
      yield { premises: [], principal: [place(position, formula), place(position, not(formula))] };
    }
  },
};
const ID_TOP = rule('id⊤', ['G\\{⊤\\}'], 'anywhere', 'top', () => [[]]);
const AND = rule(
  '∧',
  ['G\\{φ ∧ ψ\\}', 'G\\{φ ∧ ψ, φ\\}', 'G\\{φ ∧ ψ, ψ\\}'],
  'anywhere',
  'and',
  (sequent, principal) => [principal.operands.map((operand) => addTo(sequent, principal.position, [operand]))],
);
const OR = rule('∨', ['G\\{φ ∨ ψ\\}', 'G\\{φ ∨ ψ, φ, ψ\\}'], 'anywhere', 'or', (sequent, { position, operands }) => [
  [addTo(sequent, position, operands)],
]);

const BOX_T = rule('□t', ['G, □φ', 'G, □φ, [φ]'], 'trunk', 'box', opens(1));
const BOX_T_PRIME = rule("□t'", ['Σ, □φ', '[Σ, □φ], [φ]'], 'trunk', 'box', (sequent, principal) =>
  opens(1)(trunkToCrown(sequent), principal),
);
const BOX_C = rule('□c', ['G, ⟦Σ, □φ⟧', 'G, ⟦Σ, □φ⟧, [φ]'], 'crown', 'box', opens(1));
const BOX_C_PRIME = rule("□c'", ['G, ⟦Σ, □φ⟧', 'G, ⟦Σ, □φ⟧, [[φ]]'], 'crown', 'box', opens(2));

const toLimbs = reaches(({ depth }) => depth === 1);
const toOthers = reaches((_, isOwn) => !isOwn);
const toItself = reaches((_, isOwn) => isOwn);
const DIAMOND_T = rule('◇t', ['G, ◇φ, [Σ]', 'G, ◇φ, [Σ, φ]'], 'trunk', 'diamond', toLimbs);
const DIAMOND_C = rule('◇c', ['G, ⟦Σ, ◇φ⟧, ⟨Π⟩', 'G, ⟦Σ, ◇φ⟧, ⟨Π, φ⟩'], 'crown', 'diamond', toOthers);
const T = rule('t', ['G, ⟦Σ, ◇φ⟧', 'G, ⟦Σ, ◇φ, φ⟧'], 'crown', 'diamond', toItself);

const D_T = rule('dt', ['G, ◇φ', 'G, ◇φ, [φ]'], 'trunk', 'diamond', opens(1));
const D_C = rule('dc', ['G, ⟦Σ, ◇φ⟧', 'G, ⟦Σ, ◇φ⟧, [φ]'], 'crown', 'diamond', opens(1));
const D_C_PRIME = rule("dc'", ['G, ⟦Σ, ◇φ⟧', 'G, ⟦Σ, ◇φ⟧, [[φ]]'], 'crown', 'diamond', opens(2));

/** Table 3. */
const MODAL_RULES: Readonly<Record<string, readonly Rule<LayeredSequent>[]>> = {
  K5: [BOX_T, DIAMOND_T, BOX_C_PRIME],
  KD5: [BOX_T, DIAMOND_T, BOX_C_PRIME, D_T, D_C_PRIME],
  K45: [BOX_T, DIAMOND_T, BOX_C],
  KD45: [BOX_T, DIAMOND_T, BOX_C, D_T, D_C],
  KB5: [BOX_T_PRIME, BOX_C],
  S5: [BOX_C],
};

function assumptionRule({ logic, assumptions }: Setting): Rule<LayeredSequent> {
  const forms = new NormalForms();
  const negations = assumptions.map((assumption) => forms.negation(assumption));
  return {
    name: 'ga',
    label: '\\rm{ga}',
    ours: true,
    schema: { premises: ['G\\{\\bar{φ}\\}'], conclusion: 'G\\{ \\}', condition: 'φ is a global assumption' },
    *instances(sequent) {
      for (const position of positionsIn(sequent, hasTrunk(sequent, logic) ? 'anywhere' : 'crown')) {
        for (const negation of negations) yield { premises: [addTo(sequent, position, [negation])], principal: [] };
      }
    },
  };
}

export function rules(setting: Setting): Rule<LayeredSequent>[] {
  const assumed = setting.assumptions.length > 0 ? [assumptionRule(setting)] : [];
  return [ID_P, ID_TOP, AND, OR, ...MODAL_RULES[setting.logic.name], DIAMOND_C, T, ...assumed];
}
