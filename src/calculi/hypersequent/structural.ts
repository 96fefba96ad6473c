import type { Instance, Rule } from '../../proofs/calculus.js';
import type { Formula } from '../../syntax/formula.js';
import type { MathText } from '../../syntax/notation.js';
import { drawn, ruleOf, type Application, type Declaration, type Variant } from './application.js';
import type { Component, Hypersequent } from './sequent.js';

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

export function structuralRules(variant: Variant): Rule<Hypersequent>[] {
  return [
    ruleOf(CUT, variant),
    structural('Lwk', drawn({}), drawn({ left: 'φ' }), (active) => droppingOne(active, 'left', 'blocks')),
    structural('Rwk', drawn({}), drawn({ right: 'A' }), (active) => droppingOne(active, 'right')),
    structural('Ewk', 'G', drawn({}), () => [[]]),
    structural('Lctr', drawn({ left: 'φ, φ' }), drawn({ left: 'φ' }), (active) => [[active]]),
    structural('Rctr', drawn({ right: 'A, A' }), drawn({ right: 'A' }), (active) => [[active]]),
    structural('Ectr', drawn({ opens: 'Γ ⇒ Δ' }), drawn({}), (active) => [[active, active]]),
  ];
}
