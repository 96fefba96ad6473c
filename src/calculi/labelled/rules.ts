import { combinations } from '../../base/combinations.js';
import type { Logic } from '../../logics/logic.js';
import type { Rule } from '../../proofs/calculus.js';
import { addedLetters, PROPOSITIONAL_RULES, ruleName } from '../../proofs/propositional.js';
import type { Formula } from '../../syntax/formula.js';
import type { MathText } from '../../syntax/notation.js';
import { freshLabels, ruleOf, type Application, type Declaration, type LabelledRule } from './application.js';
import { apply } from './apply.js';
import { hasOneBodyPerLabel } from './realisation.js';
import { composition, keysOf, labelsIn, ofKind, pair, TAU, termKey } from './sequent.js';
import type { At, Forces, Labelled, LabelledSequent, Member, Term } from './sequent.js';

/* LSE* (Figure 1, which is Figure 7 of the hypersequent paper), the rules of TLSE* (section 4), and cmp (section 5). */

/** Each sequent is given as `left ⇒ right`, without Γ and Δ; the conclusion comes last. */
function figure(sequents: MathText[], condition?: string): Rule<LabelledSequent>['schema'] {
  const drawn = sequents.map((sequent) => {
    if (sequent === '…') return sequent;
    const [left, right] = sequent.split('⇒').map((side) => side.trim());
    return `${left && `${left}, `}Γ ⇒ Δ${right && `, ${right}`}`;
  });
  return { premises: drawn.slice(0, -1), conclusion: drawn[drawn.length - 1], condition };
}

const headed = (items: readonly Labelled[], kind: Formula['kind']): At[] =>
  ofKind(items, 'at').filter(({ formula }) => formula.kind === kind);
const forcings = (items: readonly Labelled[], negative: boolean): Forces[] =>
  ofKind(items, 'forces').filter((item) => item.negative === negative);
const members = (items: readonly Labelled[], negative: boolean): Member[] =>
  ofKind(items, 'member').filter((item) => item.negative === negative);

function* onSameTerm<A extends { term: Term }, B extends { term: Term }>(
  firsts: readonly A[],
  seconds: readonly B[],
  rule: (first: A, second: B) => Application,
): Iterable<Application> {
  const keys = seconds.map(({ term }) => termKey(term));
  for (const first of firsts) {
    const key = termKey(first.term);
    for (const [index, second] of seconds.entries()) if (keys[index] === key) yield rule(first, second);
  }
}

/** The ways to read a term as ts: those that the premises suggest, then one to show what is needed. */
function* decompositions(
  { left }: LabelledSequent,
  offered: LabelledSequent,
  negative: boolean,
): Iterable<Application> {
  for (const x of members(left, negative).filter(({ term }) => term.length > 1)) {
    const parts = members(offered.left, negative)
      .filter(({ world, term }) => world === x.world && term.every((label) => x.term.includes(label)))
      .map(({ term }) => term);
    for (const [t, s] of combinations(parts, 2))
      if (composition([t, s]).length === x.term.length) yield apply.dec(x, t, s);
    yield apply.dec(x, x.term.slice(0, 1), x.term.slice(1));
  }
}

const INITIAL_AND_PROPOSITIONAL: Declaration[] = [
  {
    // The figure has an atom for A. The proof of Proposition 4.2 takes any formula.
    name: 'init',
    schema: figure(['x : A ⇒ x : A']),
    applications: ({ left, right }) => {
      const antecedent = keysOf(left);
      return ofKind(right, 'at')
        .filter(({ key }) => antecedent.has(key))
        .map(apply.init);
    },
  },
  ...PROPOSITIONAL_RULES.map((rule): Declaration => {
    const labelled = (letters: string[]): MathText => letters.map((letter) => `x : ${letter}`).join(', ');
    const premises = addedLetters(rule).map(({ left, right }) => `${labelled(left)} ⇒ ${labelled(right)}`);
    return {
      name: ruleName(rule),
      schema: figure([...premises, rule.side === 'left' ? `x : ${rule.principal} ⇒` : `⇒ x : ${rule.principal}`]),
      applications: (sequent) => headed(sequent[rule.side], rule.kind).map((A) => apply.propositional(rule, A)),
    };
  }),
];

const BOX: Declaration[] = [
  {
    name: 'L□',
    schema: figure(['[a] : x, [a] : A ⇒ \\bar{[a]} : A', 'x : □A ⇒'], 'a is fresh'),
    applications: (sequent, offered) =>
      freshLabels(sequent, offered, 'neighbourhood').flatMap((a) =>
        headed(sequent.left, 'box').map((A) => apply.leftBox(A, a)),
      ),
  },
  {
    name: 'R□',
    schema: figure(['t : x ⇒ x : □A, t : A', 't : x, \\bar{t} : A ⇒ x : □A', 't : x ⇒ x : □A']),
    *applications({ left, right }) {
      const boxes = headed(right, 'box');
      for (const t of ofKind(left, 'pair')) for (const A of boxes) if (A.world === t.world) yield apply.rightBox(t, A);
    },
  },
];

const LOCAL_FORCING: Declaration[] = [
  {
    name: 'L⊩∀',
    label: '\\rm{L}⊩^{∀}',
    schema: figure(['x : t, x : A, t : A ⇒', 'x : t, t : A ⇒']),
    applications: ({ left }) => onSameTerm(members(left, false), forcings(left, false), apply.leftForall),
  },
  {
    name: 'R⊩∀',
    label: '\\rm{R}⊩^{∀}',
    schema: figure(['y : t ⇒ y : A', '⇒ t : A'], 'y is fresh'),
    applications: (sequent, offered) =>
      freshLabels(sequent, offered, 'world').flatMap((y) =>
        forcings(sequent.right, false).map((t) => apply.rightForall(t, y)),
      ),
  },
  {
    name: 'L⊩∃',
    label: '\\rm{L}⊩^{∃}',
    schema: figure(['y : \\bar{t}, y : A ⇒', '\\bar{t} : A ⇒'], 'y is fresh'),
    applications: (sequent, offered) =>
      freshLabels(sequent, offered, 'world').flatMap((y) =>
        forcings(sequent.left, true).map((t) => apply.leftExists(t, y)),
      ),
  },
  {
    name: 'R⊩∃',
    label: '\\rm{R}⊩^{∃}',
    schema: figure(['x : \\bar{t} ⇒ x : A, \\bar{t} : A', 'x : \\bar{t} ⇒ \\bar{t} : A']),
    applications: ({ left, right }) => onSameTerm(members(left, true), forcings(right, true), apply.rightExists),
  },
];

const complex = ({ term }: Member): boolean => term.length > 1;

const TERMS: Declaration[] = [
  {
    name: 'dec',
    schema: figure(['x : t, x : s, x : ts ⇒', 'x : ts ⇒']),
    applications: (sequent, offered) => decompositions(sequent, offered, false),
  },
  {
    name: 'dec-bar',
    label: '\\rm{\\bar{dec}}',
    schema: figure(['x : \\bar{t}, x : \\bar{ts} ⇒', 'x : \\bar{s}, x : \\bar{ts} ⇒', 'x : \\bar{ts} ⇒']),
    applications: (sequent, offered) => decompositions(sequent, offered, true),
  },
  {
    name: 'Nτ-bar',
    label: '\\rm{N}\\bar{τ}',
    schema: figure(['x : \\bar{τ} ⇒']),
    applications: ({ left }) =>
      members(left, true)
        .filter(({ term }) => term.every((a) => a === TAU))
        .map(apply.emptyTau),
  },
  {
    name: 'decT',
    label: '\\rm{dec}_{\\rm{T}}',
    schema: figure(['x : [a_{1}], …, x : [a_{n}] ⇒', 'x : [a_{1} … a_{n}] ⇒']),
    applications: ({ left }) => members(left, false).filter(complex).map(apply.decT),
  },
  {
    name: 'decT-bar',
    label: '\\rm{\\bar{dec}}_{\\rm{T}}',
    schema: figure(['x : \\bar{[a_{1}]} ⇒', '…', 'x : \\bar{[a_{n}]} ⇒', 'x : \\bar{[a_{1} … a_{n}]} ⇒']),
    applications: ({ left }) => members(left, true).filter(complex).map(apply.decT),
  },
];

const M: Declaration = {
  name: 'M',
  schema: figure(['t : x, y : \\bar{t} ⇒']),
  applications: ({ left }) => onSameTerm(ofKind(left, 'pair'), members(left, true), apply.M),
};

const N: Declaration = {
  name: 'Nτ',
  label: '\\rm{N}τ',
  schema: figure(['τ : x ⇒', '⇒'], 'x occurs in the conclusion'),
  applications: (sequent) => [...labelsIn(sequent, 'world')].map(apply.N),
};

const C: Declaration[] = [
  {
    name: 'C',
    schema: figure(['ts : x, t : x, s : x ⇒', 't : x, s : x ⇒']),
    *applications({ left }) {
      for (const [s, t] of combinations(ofKind(left, 'pair'), 2)) if (t.world === s.world) yield apply.C('C', [t, s]);
    },
  },
  {
    name: 'CT',
    label: '\\rm{C}_{\\rm{T}}',
    schema: figure(['[a_{1}] : x, …, [a_{n}] : x, [a_{1} … a_{n}] : x ⇒', '[a_{1}] : x, …, [a_{n}] : x ⇒']),
    *applications({ left }, offered) {
      const present = keysOf(left);
      for (const { term, world } of ofKind(offered.left, 'pair').reverse()) {
        const atomic = term.map((a) => pair([a], world));
        if (atomic.length > 1 && atomic.every(({ key }) => present.has(key))) yield apply.C('CT', atomic);
      }
    },
  },
];

/**
 * Only without M: the two together would derive □p → p. Only on proper sequents (Proposition 5.1): elsewhere a world
 * may have to lie outside both a and its negative.
 */
const CMP: Declaration = {
  name: 'cmp',
  schema: figure(['x : [a] ⇒', 'x : \\bar{[a]} ⇒', '⇒'], 'x and a occur in the conclusion, which is proper'),
  *applications(sequent) {
    if (!hasOneBodyPerLabel(sequent)) return;
    const worlds = labelsIn(sequent, 'world');
    for (const a of labelsIn(sequent, 'neighbourhood')) if (a !== TAU) for (const x of worlds) yield apply.cmp(x, a);
  },
};

const CUT: Declaration = {
  name: 'cut',
  admissible: true,
  schema: figure(['⇒ φ', 'φ ⇒', '⇒']),
  applications: (_, offered) => offered.right.map(apply.cut),
};

const WEAKENING: LabelledRule = {
  name: 'wk',
  admissible: true,
  schema: figure(['⇒', 'Γ′ ⇒ Δ′']),
  instances(conclusion, [premise]) {
    const isPart = (side: keyof LabelledSequent): boolean => {
      const keys = keysOf(conclusion[side]);
      return premise[side].every(({ key }) => keys.has(key));
    };
    return premise && isPart('left') && isPart('right') ? [{ premises: [premise], principal: [] }] : [];
  },
};

const CONTRACTION: LabelledRule = {
  name: 'ctr',
  admissible: true,
  schema: figure(['Γ′, Γ′ ⇒ Δ′, Δ′', 'Γ′ ⇒ Δ′']),
  instances: (conclusion) => [{ premises: [conclusion], principal: [] }],
};

export function labelledRules(logic: Logic): LabelledRule[] {
  const ofLogic = [logic.M ? M : CMP, ...(logic.N ? [N] : []), ...(logic.C ? C : [])];
  return [
    ...[...INITIAL_AND_PROPOSITIONAL, ...BOX, ...LOCAL_FORCING, ...TERMS, ...ofLogic, CUT].map(ruleOf),
    WEAKENING,
    CONTRACTION,
  ];
}
