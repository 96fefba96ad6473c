import type { Logic } from '../../logics/logic.js';
import type { Instance, Rule } from '../../proofs/calculus.js';
import type { Formula } from '../../syntax/formula.js';
import type { MathText } from '../../syntax/notation.js';
import { sameSet } from '../../syntax/sequent.js';
import { drawn, ruleOf, type Application, type Declaration, type Variant } from './application.js';
import {
  blockKey,
  component,
  componentKey,
  contents,
  type Block,
  type Component,
  type Hypersequent,
} from './sequent.js';

/* The admissible rules of section 4.1, for derivations written by hand. */

const CUT: Declaration = {
  name: 'cut',
  admissible: true,
  conclusion: {},
  premises: [{ right: 'A' }, { left: 'A' }],
  applications: (_, changed) => [...new Set(changed.flatMap(({ left, right }) => right.concat(left)))].map(cut),
};

function cut(A: Formula): Application {
  return { rule: 'cut', principal: {}, premises: [{ adds: { right: [A] } }, { adds: { left: [A] } }] };
}

/** `replace` lists what may stand in the premise in place of one component of the conclusion. */
function structural(
  name: string,
  premise: MathText,
  conclusion: MathText,
  replace: (active: Component) => Iterable<Hypersequent>,
): Rule<Hypersequent> {
  return {
    name,
    admissible: true,
    schema: { premises: [premise], conclusion },
    *instances(hypersequent): Iterable<Instance<Hypersequent>> {
      for (const [index, active] of hypersequent.entries()) {
        for (const replacement of replace(active)) {
          yield { premises: [hypersequent.toSpliced(index, 1, ...replacement)], principal: [] };
        }
      }
    },
  };
}

function* droppingOne(active: Component, ...fields: (keyof Component)[]): Iterable<Hypersequent> {
  for (const field of fields) {
    for (const index of active[field].keys()) yield [{ ...active, [field]: active[field].toSpliced(index, 1) }];
  }
}

const insideBlock = (active: Component): Hypersequent[] => (active.blocks.length > 0 ? [[active]] : []);

/** Whether putting Σ for A, in some of the blocks `before`, gives the blocks `after`. */
function substitutes(before: readonly Block[], after: readonly Block[], A: Formula, Σ: readonly Formula[]): boolean {
  const wanted = new Set(after.map(blockKey));
  const results = before.map(({ formulas }) => {
    const changed = formulas.includes(A) ? [formulas.filter((B) => B !== A).concat(Σ), formulas.concat(Σ)] : [];
    return [formulas, ...changed].map((each) => blockKey({ formulas: each })).filter((key) => wanted.has(key));
  });
  return results.every((keys) => keys.length > 0) && sameSet(results.flat(), [...wanted]);
}

/** The first component that the context, given by its keys, does not account for. */
function besideContext(premise: Hypersequent, context: readonly string[]): Component | undefined {
  const counts = new Map<string, number>();
  for (const key of context) counts.set(key, (counts.get(key) ?? 0) + 1);
  return premise.find((each) => {
    const count = counts.get(componentKey(each)) ?? 0;
    counts.set(componentKey(each), count - 1);
    return count === 0;
  });
}

/** Theorem 4.4. Its last premise suggests the blocks, and its first Σ and A. */
function substitution({ M }: Logic): Rule<Hypersequent> {
  const blocks = (X: string): MathText => drawn({ left: `⟨${X}^{m}, Π_{1}⟩, …, ⟨${X}^{n}, Π_{k}⟩` });
  return {
    name: M ? 'subM' : 'sub',
    label: M ? '\\rm{sub}_{\\rm{M}}' : undefined,
    admissible: true,
    schema: {
      premises: ['G  |  Σ ⇒ A', ...(M ? [] : ['\\{G  |  A ⇒ B\\}_{B∈Σ}']), blocks('A')],
      conclusion: blocks('Σ'),
    },
    *instances(conclusion, offered): Iterable<Instance<Hypersequent>> {
      for (const [index, active] of conclusion.entries()) {
        const context = conclusion.toSpliced(index, 1).map(componentKey);
        const beside = offered.flatMap((premise) => besideContext(premise, context) ?? []);
        const inPlace = (part: Partial<Component>): Hypersequent => conclusion.with(index, component(part));
        for (const { left, right } of beside.filter((each) => each.blocks.length === 0 && each.right.length === 1)) {
          const converses = M ? [] : contents([{ formulas: left }]).map((B) => inPlace({ left: right, right: [B] }));
          for (const { blocks } of beside) {
            if (blocks.length === 0 || !substitutes(blocks, active.blocks, right[0], left)) continue;
            yield { premises: [inPlace({ left, right }), ...converses, inPlace({ ...active, blocks })], principal: [] };
          }
        }
      }
    },
  };
}

export function structuralRules(logic: Logic, variant: Variant): Rule<Hypersequent>[] {
  return [
    ruleOf(CUT, variant),
    structural('Lwk', drawn({}), drawn({ left: 'φ' }), (active) => droppingOne(active, 'left', 'blocks')),
    structural('Rwk', drawn({}), drawn({ right: 'A' }), (active) => droppingOne(active, 'right')),
    structural('Ewk', 'G', drawn({}), () => [[]]),
    structural('Lctr', drawn({ left: 'φ, φ' }), drawn({ left: 'φ' }), (active) => [[active]]),
    structural('Rctr', drawn({ right: 'A, A' }), drawn({ right: 'A' }), (active) => [[active]]),
    structural('Ectr', drawn({ opens: 'Γ ⇒ Δ' }), drawn({}), (active) => [[active, active]]),
    structural('Sctr', drawn({ left: '⟨Θ, A, A⟩' }), drawn({ left: '⟨Θ, A⟩' }), insideBlock),
    structural('Smgl', drawn({ left: '⟨Θ, A⟩' }), drawn({ left: '⟨Θ, A, A⟩' }), insideBlock),
    substitution(logic),
  ];
}
