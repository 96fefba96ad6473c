import { within, type Budget } from '../base/budget.js';
import { InternalError } from '../base/errors.js';
import { calculusFor } from '../calculi/table.js';
import { checkCertificate, type Certificate } from '../certificates/index.js';
import { guideFor, solve } from '../engine/index.js';
import { modelToJson } from '../models/json.js';
import { worldNames, type Model, type Semantics } from '../models/model.js';
import type { Setting } from '../proofs/calculus.js';
import type { DerivationJson } from '../proofs/json.js';
import { not, type Formula } from '../syntax/formula.js';
import { interpretation, type Sequent } from '../syntax/sequent.js';
import { checkedCountermodel, checkedDerivation, semanticsField } from './evidence.js';
import type { Evidence } from './proof-answer.js';

export type Decision = { valid: boolean } & Pick<Evidence, 'checked' | 'derivation' | 'certificate' | 'model'>;

/** Every step of a derivation repeats the input, so a larger one has no derivation worth reading. */
const MAX_SIZE_FOR_DERIVATION = 2000;
/** The steps for finding, checking and printing a derivation: about a megabyte of it. */
const DERIVATION_SHARE = 1_500_000;
/** The size of the input times the steps of its certificate. A derivation has more steps, and beyond this hardly ever fits. */
const MAX_WORK_FOR_DERIVATION = 110_000;

function guidedDerivation(
  sequent: Sequent,
  { steps }: Certificate,
  setting: Setting,
  budget: Budget,
): DerivationJson | undefined {
  const calculus = calculusFor(setting.logic);
  if (setting.assumptions.length > 0 && !calculus.takesAssumptions) return undefined;
  const { size } = interpretation(sequent);
  if (size > MAX_SIZE_FOR_DERIVATION || size * steps.length > MAX_WORK_FOR_DERIVATION) return undefined;
  budget.activity = 'building a derivation';
  return within(budget, DERIVATION_SHARE, (share) => {
    const guide = guideFor(setting, share);
    const outcome = calculus.search(calculus.embed(sequent, setting.logic), setting, share, { guide });
    if (!outcome.derivable) throw new InternalError(`the engine and the ${calculus.name} calculus disagree`);
    return checkedDerivation(outcome.derivation, calculus, { plain: sequent }, setting, share);
  });
}

export function checkedCertificate(
  make: () => Certificate,
  formula: Formula,
  setting: Setting,
  budget: Budget,
): Certificate {
  budget.activity = 'checking the certificate';
  const certificate = make();
  const fault = checkCertificate(certificate, formula, setting, budget);
  if (fault !== undefined) throw new InternalError(fault);
  return certificate;
}

/** The engine's verdict, with a checked countermodel, derivation or certificate. */
export function decide(
  sequent: Sequent,
  setting: Setting,
  budget: Budget,
  semantics: Semantics = semanticsField(undefined, setting.logic),
): Decision {
  const negation = not(interpretation(sequent));
  const solution = solve(negation, setting, budget, { evidence: true });
  if (solution.satisfiable) {
    const found = { model: solution.model as Model };
    const { model } = checkedCountermodel(found, { plain: sequent }, setting, semantics, budget);
    return {
      valid: false,
      checked: 'model',
      model: modelToJson({ ...model, worlds: worldNames(model.worlds.length) }),
    };
  }
  const refutation = (solution.certificate as () => Certificate)();
  const derivation = guidedDerivation(sequent, refutation, setting, budget);
  if (derivation) return { valid: true, checked: 'derivation', derivation };
  const certificate = checkedCertificate(() => refutation, negation, setting, budget);
  return { valid: true, checked: 'certificate', certificate };
}

/** A checked verdict at the least cost: the evidence is not kept. */
export function isValid(formula: Formula, setting: Setting, budget: Budget): boolean {
  const solution = solve(not(formula), setting, budget, { evidence: true });
  if (!solution.satisfiable) {
    checkedCertificate(solution.certificate as () => Certificate, not(formula), setting, budget);
    return true;
  }
  const model = solution.model as Model;
  checkedCountermodel({ model, whole: true }, { plain: { left: [], right: [formula] } }, setting, model.kind, budget);
  return false;
}
