import type { Logic } from '../../logics/logic.js';
import type { Instance, Rule } from '../../proofs/calculus.js';
import { addedLetters, PROPOSITIONAL_RULES, type PropositionalRule } from '../../proofs/propositional.js';
import type { Formula } from '../../syntax/formula.js';
import { placeOf, type Sequent, type Side } from '../../syntax/sequent.js';
import { premisesFor, principalOf, propositionalName, type Inference } from './inference.js';
import { modalRules, type ModalRule } from './modal-rules.js';
import { alone, contains, minus, plus, sameSequent, SIDES, unboxed, without } from './sequent.js';

/** A use of a rule that section 3.1 shows admissible. */
export type Admissible =
  | { readonly kind: 'cut' | 'identity'; readonly formula: Formula }
  | { readonly kind: 'weakening' | 'contraction'; readonly side: Side; readonly formula: Formula };

export interface G3Rule extends Rule<Sequent> {
  instances(conclusion: Sequent, offered: readonly Sequent[]): Iterable<G3Instance>;
}

interface G3Instance extends Instance<Sequent> {
  readonly inference: Inference | Admissible;
}

function places(principal: Sequent): string[] {
  return SIDES.flatMap((side) => principal[side].map((formula) => placeOf(side, formula)));
}

function instance(inference: Inference, conclusion: Sequent): G3Instance {
  return { inference, premises: premisesFor(inference, conclusion), principal: places(principalOf(inference)) };
}

function common(first: readonly Formula[], second: readonly Formula[]): Formula[] {
  const members = new Set(second);
  return [...new Set(first)].filter((formula) => members.has(formula));
}

function schematic({ left, right }: Record<Side, string[]>): string {
  return `${[...left, 'Γ'].join(', ')} ⇒ ${['Δ', ...right].join(', ')}`;
}

// Figure 5. Figure 6 is in modal-rules.ts.

const INIT: G3Rule = {
  name: 'init',
  schema: { premises: [], conclusion: 'p, Γ ⇒ Δ, p', condition: 'p is an atom' },
  instances: (conclusion) =>
    common(conclusion.left, conclusion.right)
      .filter(({ kind }) => kind === 'atom')
      .map((formula) => instance({ kind: 'init', formula }, conclusion)),
};

function propositional(rule: PropositionalRule): G3Rule {
  const { side, kind, principal } = rule;
  return {
    name: propositionalName(rule),
    schema: {
      premises: addedLetters(rule).map(schematic),
      conclusion: schematic({ left: [], right: [], [side]: [principal] }),
    },
    *instances(conclusion, offered) {
      // The formula that the premise lacks comes first, to spare the checker the others.
      const lacking = offered.length > 0 ? minus(conclusion, offered[0])[side] : [];
      for (const formula of new Set(lacking.concat(conclusion[side]))) {
        if (formula.kind === kind) yield instance({ kind: 'propositional', side, formula }, conclusion);
      }
    },
  };
}

/** Guesses at Π and at B or Σ: those that the premises suggest, then one to explain a failure with. */
function* choices(rule: ModalRule, conclusion: Sequent, offered: readonly Sequent[]): Iterable<(readonly Formula[])[]> {
  const boxed = unboxed(conclusion.left);
  if (rule.second !== 'Σ') {
    for (const { left, right } of offered) yield [left, rule.second ? right : []];
    yield [boxed.slice(0, rule.most), rule.second ? unboxed(conclusion.right).slice(0, 1) : []];
    return;
  }
  const both = offered.find(({ right }) => right.length === 0)?.left ?? boxed;
  // A premise ⇒ A, A puts A in both Π and Σ. Of the others, Σ has those that are paired with the first.
  const shared = [...new Set(offered.flatMap(({ right: [A, B] }) => (A && A === B ? [A] : [])))];
  const rest = without(both, shared.concat(shared));
  const pairs = offered.filter(({ right }) => right.includes(rest[0]));
  const sigma = new Set(pairs.flatMap(({ right }) => right.filter((formula) => formula !== rest[0])));
  yield [false, true].map((inSigma) => shared.concat(rest.filter((formula) => sigma.has(formula) === inSigma)));
  for (let size = 1; size < both.length; size++) yield [both.slice(0, size), both.slice(size)];
}

function modal(rule: ModalRule): G3Rule {
  const { name, label, schema, least, most } = rule;
  return {
    name,
    label,
    schema,
    *instances(conclusion, offered) {
      for (const [pi, second] of choices(rule, conclusion, offered)) {
        if (pi.length < least || pi.length > most) continue;
        if (rule.second === 'B' ? second.length !== 1 : rule.second === 'Σ' && second.length === 0) continue;
        const inference: Inference = { kind: 'modal', rule, pi, second };
        if (contains(conclusion, principalOf(inference))) yield instance(inference, conclusion);
      }
    },
  };
}

// Section 3.1.

export function admissibleName({ kind, side }: { kind: Admissible['kind']; side?: Side }): string {
  return side ? (side[0] + kind[0]).toUpperCase() : kind === 'cut' ? 'cut' : 'id';
}

const IDENTITY: G3Rule = {
  name: admissibleName({ kind: 'identity' }),
  admissible: true,
  schema: { premises: [], conclusion: 'A, Γ ⇒ Δ, A' },
  instances: ({ left, right }) =>
    common(left, right).map((formula) => ({
      inference: { kind: 'identity', formula },
      premises: [],
      principal: places({ left: [formula], right: [formula] }),
    })),
};

function structural(kind: 'weakening' | 'contraction', side: Side): G3Rule {
  const withA = (...letters: string[]): string => schematic({ left: [], right: [], [side]: letters });
  const change = kind === 'weakening' ? minus : plus;
  return {
    name: admissibleName({ kind, side }),
    admissible: true,
    schema: { premises: [kind === 'weakening' ? withA() : withA('A', 'A')], conclusion: withA('A') },
    *instances(conclusion) {
      for (const formula of new Set(conclusion[side])) {
        const principal = alone(side, formula);
        yield {
          inference: { kind, side, formula },
          premises: [change(conclusion, principal)],
          principal: places(principal),
        };
      }
    },
  };
}

const CUT: G3Rule = {
  name: admissibleName({ kind: 'cut' }),
  admissible: true,
  schema: {
    premises: ['Γ ⇒ Δ, D', 'D, Π ⇒ Σ'],
    conclusion: 'Γ, Π ⇒ Δ, Σ',
    condition: 'the conclusion joins the contexts of the premises, or both premises have its context',
  },
  *instances(conclusion, offered) {
    if (offered.length !== 2) return;
    for (const [first, second] of [offered, offered.toReversed()]) {
      for (const formula of common(first.right, second.left)) {
        const [right, left] = [alone('right', formula), alone('left', formula)];
        const isJoined = sameSequent(plus(minus(first, right), minus(second, left)), conclusion);
        const premises = isJoined ? [first, second] : [plus(conclusion, right), plus(left, conclusion)];
        yield { inference: { kind: 'cut', formula }, premises, principal: [] };
      }
    }
  },
};

const G3CP = [INIT, ...PROPOSITIONAL_RULES.map(propositional)];
const ADMISSIBLE = [
  IDENTITY,
  ...SIDES.flatMap((side) => [structural('weakening', side), structural('contraction', side)]),
  CUT,
];

export function g3Rules(logic: Logic): G3Rule[] {
  return [...G3CP, ...modalRules(logic).map(modal), ...ADMISSIBLE];
}
