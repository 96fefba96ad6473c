import { modelFromJson, type ModelJson } from '../../models/json.js';
import type { DerivationJson } from '../../proofs/json.js';
import type { Document } from '../document.js';
import { derivationBlocks, type ViewOptions } from './parts.js';

/** Views of evidence taken out of its answer. They claim nothing, as nothing was checked here. */

export function bareModelView(json: ModelJson): Document {
  return [{ kind: 'model', model: modelFromJson(json) }];
}

export function bareDerivationView(json: DerivationJson, options: ViewOptions): Document {
  return derivationBlocks(json, {}, options);
}
