import { expect } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { checkCertificate } from '../../src/certificates/index.js';
import { solve } from '../../src/engine/index.js';
import { parseLogic } from '../../src/logics/logic.js';
import { not } from '../../src/syntax/formula.js';
import { interpretation, parseSequent } from '../../src/syntax/sequent.js';
import { countermodelFault } from '../../src/tasks/evidence.js';

export const range = (count) => Array.from({ length: count }, (_, index) => index);
export const parse = (text) => interpretation(parseSequent(text));
export const settingOf = (logic, assumptions = []) => ({
  logic: parseLogic(logic),
  assumptions: assumptions.map(parse),
});

/** The engine's answer on validity, after checking its evidence and that it gives the same verdict without any. */
export function checked(text, setting) {
  const budget = new Budget(Infinity);
  const formula = parse(text);
  const label = `${setting.logic.name}: ${text.slice(0, 500)}`;
  const { satisfiable, model, certificate } = solve(not(formula), setting, budget, { evidence: true });
  const steps = certificate?.().steps;
  const fault = satisfiable
    ? countermodelFault(model, { plain: { left: [], right: [formula] } }, setting, budget)
    : checkCertificate({ format: 1, steps }, not(formula), setting, budget);
  expect(fault, label).toBeUndefined();
  expect(solve(not(formula), setting, budget, { evidence: false }).satisfiable, label).toBe(satisfiable);
  return { valid: !satisfiable, model, steps };
}

/** That `pigeons` pigeons in `holes` holes must share one. */
export function pigeonhole(pigeons, holes) {
  const housed = range(pigeons).map(
    (pigeon) =>
      `(${range(holes)
        .map((hole) => `p${pigeon}_${hole}`)
        .join(' | ')})`,
  );
  const sharing = range(holes).flatMap((hole) =>
    range(pigeons).flatMap((one) => range(one).map((other) => `p${one}_${hole} & p${other}_${hole}`)),
  );
  return `${housed.join(' & ')} -> ${sharing.join(' | ')}`;
}
