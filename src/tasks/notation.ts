import { InputError } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { CALCULI } from '../calculi/table.js';
import { modelFromJson, type ModelJson } from '../models/json.js';
import { SEMANTICS } from '../models/model.js';
import { printModel } from '../models/notation.js';
import type { DerivationJson } from '../proofs/json.js';
import { printDerivation } from '../proofs/notation.js';

/** Undefined for anything but a derivation, a model, or an answer that holds one. */
export function notationOf(value: unknown): string | undefined {
  if (!isRecord(value)) return undefined;
  const evidence = 'op' in value ? (value.derivation ?? value.model) : value;
  if (!isRecord(evidence)) return undefined;
  if (SEMANTICS.some((kind) => kind === evidence.kind)) return printModel(modelFromJson(evidence));
  const { calculus, root } = evidence;
  const isDerivation =
    CALCULI.some(({ name }) => name === calculus) && isRecord(root) && typeof root.conclusion === 'string';
  return isDerivation ? printDerivation(evidence as unknown as DerivationJson) : undefined;
}

/** A derivation or a model, or the one in an answer, as the text that `check` or `model` reads. */
export function toNotation(value: DerivationJson | ModelJson | object | undefined): string {
  const text = notationOf(value);
  if (text !== undefined) return text;
  throw new InputError('There is no derivation or model here to write out.');
}
