import type { Budget } from '../../base/budget.js';
import type { Layer } from '../../calculi/euclidean/branch.js';
import type { Formula } from '../../syntax/formula.js';
import { printFormula } from '../../syntax/print.js';
import type { Term } from './multiformula.js';
import type { Component } from './sequent.js';

/** One call A(t, Σc; G) of the construction, with formulas as text. */
export interface LayeredStep {
  /** The rule of the calculus, `dt'` or `dd`; at a leaf, `idP`, `id⊤`, `4a` or `4c`. */
  rule: string;
  t: 0 | 1;
  sigma: string[];
  sequent: { layer: Layer; label: string; formulas: string[] }[];
  /** The multiformula that the call returns: labelled formulas between `and`, `or` and brackets. */
  interpolant: (string | { label: string; formula: string })[];
  premises: LayeredStep[];
}

/** One tree, or for KB5 two: each with the worlds that it is for. */
export interface LayeredSteps {
  trees: { worlds?: 'blind' | 'cluster'; root: LayeredStep }[];
}

function written(formula: Formula, budget: Budget): string {
  budget.tick(10 * formula.size);
  return printFormula(formula);
}

export function writeSequent(components: readonly Component[], budget: Budget): LayeredStep['sequent'] {
  return components.map(({ layer, name, formulas }) => ({
    layer,
    label: name,
    formulas: [...formulas].map((formula) => written(formula, budget)),
  }));
}

export function writeTerm(term: Term, components: readonly Component[], budget: Budget): LayeredStep['interpolant'] {
  const tokens: LayeredStep['interpolant'] = [];
  const pending: (Term | string)[] = [term];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'string') {
      tokens.push(item);
    } else if ('terms' in item) {
      const { junction } = item;
      const [first, second] = item.terms.map((part) =>
        'terms' in part && part.junction !== junction ? [')', part, '('] : [part],
      );
      pending.push(...second, junction, ...first);
    } else {
      tokens.push({ label: components[Math.max(item.label, 0)].name, formula: written(item.formula, budget) });
    }
  }
  return tokens;
}
