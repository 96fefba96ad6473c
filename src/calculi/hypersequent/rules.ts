import { combinations } from '../../base/combinations.js';
import type { Logic } from '../../logics/logic.js';
import type { Setting } from '../../proofs/calculus.js';
import {
  addedFormulas,
  addedLetters,
  PROPOSITIONAL_RULES,
  ruleName,
  type PropositionalRule,
} from '../../proofs/propositional.js';
import { TOP, type Box, type Formula } from '../../syntax/formula.js';
import {
  ruleOf,
  type Application,
  type Change,
  type Declaration,
  type HypersequentRule,
  type Variant,
} from './application.js';
import { contents, type Block, type Component } from './sequent.js';
import { structuralRules } from './structural.js';

/* Figure 4 of the paper. First what each rule does to its principal formulas and blocks, then where it applies. */

const opens = (left: readonly Formula[], right: readonly Formula[]): Change => ({
  opens: { left, right: [...new Set(right)] },
});
const addsBlock = (formulas: readonly Formula[]): Change => ({ adds: { blocks: [{ formulas }] } });

export const apply = {
  init: (A: Formula): Application => ({ rule: 'init', principal: { left: [A], right: [A] }, premises: [] }),
  propositional: (rule: PropositionalRule, A: Formula): Application => ({
    rule: ruleName(rule),
    principal: { [rule.side]: [A] },
    premises: addedFormulas(rule, A).map((adds) => ({ adds })),
  }),
  leftBox: (boxed: Box): Application => ({
    rule: 'L□',
    principal: { left: [boxed] },
    premises: [addsBlock([boxed.body])],
  }),
  rightBox: (Σ: Block, boxed: Box): Application => ({
    rule: 'R□',
    principal: { blocks: [Σ], right: [boxed] },
    premises: [opens(contents([Σ]), [boxed.body]), ...contents([Σ]).map((A) => opens([boxed.body], [A]))],
  }),
  rightBoxM: (Σ: Block, boxed: Box): Application => ({
    rule: 'R□m',
    principal: { blocks: [Σ], right: [boxed] },
    premises: [opens(contents([Σ]), [boxed.body])],
  }),
  N: (): Application => ({ rule: 'N', principal: {}, premises: [addsBlock([TOP])] }),
  C: (Σ: Block, Π: Block): Application => ({
    rule: 'C',
    principal: { blocks: [Σ, Π] },
    premises: [addsBlock(contents([Σ, Π]))],
  }),
  T: (Σ: Block): Application => ({
    rule: 'T',
    principal: { blocks: [Σ] },
    premises: [{ adds: { left: Σ.formulas } }],
    marks: true,
  }),
  P: (Σ: Block): Application => ({ rule: 'P', principal: { blocks: [Σ] }, premises: [opens(contents([Σ]), [])] }),
  D1: (Σ: Block): Application => ({
    rule: 'D1',
    principal: { blocks: [Σ] },
    premises: [opens(contents([Σ]), []), ...contents([Σ]).map((A) => opens([], [A]))],
  }),
  D2: (Σ: Block, Π: Block): Application => ({
    rule: 'D2',
    principal: { blocks: [Σ, Π] },
    premises: [
      opens(contents([Σ, Π]), []),
      ...contents([Σ]).flatMap((A) => contents([Π]).map((B) => opens([], [A, B]))),
    ],
  }),
  Dn: (blocks: readonly Block[]): Application => ({
    rule: `D${blocks.length}+`,
    principal: { blocks },
    premises: [opens(contents(blocks), [])],
  }),
  global: (A: Formula): Application => ({ rule: 'global', principal: {}, premises: [{ adds: { left: [A] } }] }),
};

/** The latest first, as that is the one most often meant. */
function ofKind<F extends Formula>(formulas: readonly Formula[], kind: F['kind']): F[] {
  return formulas.filter((formula): formula is F => formula.kind === kind).reverse();
}

function* withRightBoxes(active: Component, rule: (Σ: Block, boxed: Box) => Application): Iterable<Application> {
  const boxes = ofKind<Box>(active.right, 'box');
  for (const Σ of active.blocks.toReversed()) for (const boxed of boxes) yield rule(Σ, boxed);
}

function* withPairs({ blocks }: Component, rule: (Σ: Block, Π: Block) => Application): Iterable<Application> {
  for (const [Π, Σ] of combinations(blocks.toReversed(), 2)) yield rule(Σ, Π);
}

/** The figure has an atom for A. Algorithm 1 takes any formula, as Proposition 4.1 allows. */
const INIT: Declaration = {
  name: 'init',
  conclusion: { left: 'A', right: 'A' },
  premises: [],
  applications: ({ left, right }) => {
    const antecedent = new Set(left);
    return right.filter((A) => antecedent.has(A)).map(apply.init);
  },
};

const PROPOSITIONAL = PROPOSITIONAL_RULES.map((rule): Declaration => ({
  name: ruleName(rule),
  conclusion: { [rule.side]: rule.principal },
  premises: addedLetters(rule).map(({ left, right }) => ({ left: left.join(', '), right: right.join(', ') })),
  applications: (active) => ofKind(active[rule.side], rule.kind).map((A) => apply.propositional(rule, A)),
}));

const LEFT_BOX: Declaration = {
  name: 'L□',
  conclusion: { left: '□A' },
  premises: [{ left: '⟨A⟩' }],
  applications: ({ left }) => ofKind<Box>(left, 'box').map(apply.leftBox),
};

const RIGHT_BOX: Declaration = {
  name: 'R□',
  conclusion: { left: '⟨Σ⟩', right: '□B' },
  premises: [{ opens: 'Σ ⇒ B' }, { opens: 'B ⇒ A', over: 'A∈Σ' }],
  applications: (active) => withRightBoxes(active, apply.rightBox),
};

const RIGHT_BOX_M: Declaration = {
  name: 'R□m',
  conclusion: { left: '⟨Σ⟩', right: '□B' },
  premises: [{ opens: 'Σ ⇒ B' }],
  applications: (active) => withRightBoxes(active, apply.rightBoxM),
};

const N: Declaration = { name: 'N', conclusion: {}, premises: [{ left: '⟨⊤⟩' }], applications: () => [apply.N()] };

const C: Declaration = {
  name: 'C',
  conclusion: { left: '⟨Σ⟩, ⟨Π⟩' },
  premises: [{ left: '⟨Σ, Π⟩' }],
  applications: (active) => withPairs(active, apply.C),
};

const T: Declaration = {
  name: 'T',
  conclusion: { left: '⟨Σ⟩', keeps: '⟨Σ⟩^{*}' },
  premises: [{ left: 'Σ' }],
  applications: ({ blocks }) => blocks.toReversed().map(apply.T),
};

const P: Declaration = {
  name: 'P',
  conclusion: { left: '⟨Σ⟩' },
  premises: [{ opens: 'Σ ⇒' }],
  applications: ({ blocks }) => blocks.toReversed().map(apply.P),
};

const D1: Declaration = {
  name: 'D1',
  label: '\\rm{D}_{1}',
  conclusion: { left: '⟨Σ⟩' },
  premises: [{ opens: 'Σ ⇒' }, { opens: '⇒ A', over: 'A∈Σ' }],
  applications: ({ blocks }) => blocks.map(apply.D1),
};

const D2: Declaration = {
  name: 'D2',
  label: '\\rm{D}_{2}',
  conclusion: { left: '⟨Σ⟩, ⟨Π⟩' },
  premises: [{ opens: 'Σ, Π ⇒' }, { opens: '⇒ A, B', over: 'A∈Σ, B∈Π' }],
  applications: (active) => withPairs(active, apply.D2),
};

function Dn(n: number): Declaration {
  const listed = (item: (i: number) => string): string =>
    n > 3 ? `${item(1)}, …, ${item(n)}` : Array.from({ length: n }, (_, i) => item(i + 1)).join(', ');
  return {
    name: `D${n}+`,
    label: `\\rm{D}_{${n}}^{+}`,
    conclusion: { left: listed((i) => `⟨Σ_{${i}}⟩`) },
    premises: [{ opens: `${listed((i) => `Σ_{${i}}`)} ⇒` }],
    *applications({ blocks }, changed) {
      // There are too many choices to list: take those that a premise suggests, then one to show what is needed.
      for (const { left } of changed) {
        const antecedent = new Set(left);
        const suggested = blocks.filter((block) => block.formulas.every((A) => antecedent.has(A)));
        for (const chosen of combinations(suggested, n)) yield apply.Dn(chosen);
      }
      if (blocks.length >= n) yield apply.Dn(blocks.slice(0, n));
    },
  };
}

function globalRule(assumptions: readonly Formula[]): Declaration {
  return {
    name: 'global',
    ours: true,
    conclusion: {},
    premises: [{ left: 'A' }],
    condition: 'A is a global assumption',
    applications: () => assumptions.map(apply.global),
  };
}

/** The greatest n for which the calculus has the rule Dn+. */
export function greatestDn({ M, D, Dn }: Logic): number {
  return Math.max(Dn, M && D ? 2 : 0);
}

/** Table 1. */
export function hypersequentRules({ logic, assumptions }: Setting, variant: Variant): HypersequentRule[] {
  const declarations = [
    INIT,
    ...PROPOSITIONAL,
    LEFT_BOX,
    logic.M ? RIGHT_BOX_M : RIGHT_BOX,
    ...(logic.N ? [N] : []),
    ...(logic.C ? [C] : []),
    ...(logic.T ? [T] : []),
    ...(logic.P ? [P] : []),
    ...(logic.D && !logic.M ? [D1, D2] : []),
    ...Array.from({ length: greatestDn(logic) }, (_, i) => Dn(i + 1)),
    ...(assumptions.length > 0 ? [globalRule(assumptions)] : []),
  ];
  return [...declarations.map((declaration) => ruleOf(declaration, variant)), ...structuralRules(logic, variant)];
}
