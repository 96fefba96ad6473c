import type { Budget } from '../../base/budget.js';
import type { Formula } from '../../syntax/formula.js';
import type { Sequent } from '../../syntax/sequent.js';
import type { Modal } from './inference.js';
import { LR_C, type ModalRule } from './modal-rules.js';
import { unboxed } from './sequent.js';

/** Yields an instance to try, or a sequent to be told whether it is derivable. */
type Attempts = Generator<Modal | Sequent, void, boolean>;

function instance(rule: ModalRule, pi: readonly Formula[], second: readonly Formula[] = []): Modal {
  return { kind: 'modal', rule, pi, second };
}

/** Only an A with B ⇒ A can be in Π, and all those together do best. Each other A is shown to fail alone. */
function* conjunctions(bodies: readonly Formula[], b: Formula): Attempts {
  const pi: Formula[] = [];
  for (const a of bodies) {
    if (yield { left: [b], right: [a] }) pi.push(a);
    else yield instance(LR_C, [a], [b]);
  }
  if (pi.length > 0) yield instance(LR_C, pi, [b]);
}

/** The maximal Π and Σ with ⇒ A, B across them. Each such Σ is an intersection of the sets of partners of some As. */
function* complements(rule: ModalRule, bodies: readonly Formula[], budget: Budget): Attempts {
  const partners = bodies.map(() => new Set<number>());
  for (const [i, a] of bodies.entries()) {
    for (let j = 0; j < i; j++) {
      if (yield { left: [], right: [bodies[j], a] }) {
        partners[i].add(j);
        partners[j].add(i);
      } else yield instance(rule, [bodies[j]], [a]);
    }
  }
  const indices = [...bodies.keys()];
  const sigmas = new Map([['', indices]]);
  for (const larger of sigmas.values()) {
    for (const ofOne of partners) {
      budget.tick(larger.length);
      const sigma = larger.filter((j) => ofOne.has(j));
      if (sigmas.has(sigma.join())) continue;
      sigmas.set(sigma.join(), sigma);
      budget.tick(sigma.length * bodies.length);
      const pi = indices.filter((i) => sigma.every((j) => partners[i].has(j)));
      // The other order gives the same premises.
      if (pi[0] < sigma[0])
        yield instance(
          rule,
          pi.map((i) => bodies[i]),
          sigma.map((j) => bodies[j]),
        );
    }
  }
}

/**
 * The instances of the modal rules that conclude a sequent, in a fixed order. Where a rule takes any number of boxes,
 * those instances are left out that can succeed only if one with more boxes does.
 */
export function* attempts(rules: readonly ModalRule[], sequent: Sequent, budget: Budget): Attempts {
  const bodies = unboxed(sequent.left);
  for (const rule of rules) {
    if (bodies.length < rule.least) continue;
    if (rule.second === 'Σ') {
      yield* complements(rule, bodies, budget);
      continue;
    }
    for (const second of rule.second ? unboxed(sequent.right).map((b) => [b]) : [[]]) {
      if (rule === LR_C) yield* conjunctions(bodies, second[0]);
      else if (rule.most === 1) for (const a of bodies) yield instance(rule, [a], second);
      else if (bodies.length <= rule.most || rule.most === 0) yield instance(rule, bodies.slice(0, rule.most), second);
      else for (const [i, a] of bodies.entries()) for (const b of bodies.slice(i + 1)) yield instance(rule, [a, b]);
    }
  }
}
