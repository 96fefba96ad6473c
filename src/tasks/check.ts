import { checkDescription, isAboutDescriptions } from './check-description.js';
import { checkEvidence, type CheckAnswer, type CheckRequest } from './check-evidence.js';
import { checkWritten } from './check-written.js';
import { isDerivationText } from './written.js';

/** Verifies a derivation, model or certificate of any kind against an input. */
export function check(request: CheckRequest): CheckAnswer {
  if (isAboutDescriptions(request)) return checkDescription(request);
  const { input, derivation, model, certificate } = request;
  if (typeof derivation === 'string') return checkWritten(request);
  const standsAlone = !derivation && !model && !certificate && typeof input === 'string' && isDerivationText(input);
  return standsAlone ? checkWritten({ ...request, input: undefined, derivation: input }) : checkEvidence(request);
}
