import { InputError } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { withFormulas } from '../syntax/formula.js';
import { abridge } from './abridge.js';
import type { Document } from './document.js';
import { IN_FILE, ON_SCREEN, type Limits } from './limits.js';
import { DERIVATION_VIEWS, MODEL_VIEWS, VIEWS } from './views/table.js';
import type { RichView, View, ViewOptions } from './views/view.js';

function entry<T>(table: Readonly<Record<string, T>>, key: unknown): T | undefined {
  return typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : undefined;
}

function entryFor(value: unknown): View | RichView | undefined {
  if (!isRecord(value)) return undefined;
  if ('op' in value) {
    // A request has an op too, but no verdict.
    const isListing = value.op === 'rules' || value.op === 'logics';
    const isAnswer = isListing || (typeof value.verdict === 'string' && value.verdict !== 'error');
    return isAnswer ? entry(VIEWS, value.op) : undefined;
  }
  if (Array.isArray(value.worlds) && 'kind' in value) return entry(MODEL_VIEWS, value.kind);
  if (typeof value.calculus !== 'string' || !isRecord(value.root)) return undefined;
  const isOfSequents = typeof value.root.conclusion === 'string';
  return entry(DERIVATION_VIEWS, value.calculus) ?? (isOfSequents ? DERIVATION_VIEWS.usual : undefined);
}

/** Whether the value is an answer, a model or a derivation. */
export function canShow(value: unknown): boolean {
  return entryFor(value) !== undefined;
}

export function viewOf(value: unknown): RichView<unknown> {
  const found = entryFor(value);
  if (!found) throw new InputError('Only an answer, a model or a derivation can be drawn.');
  return (typeof found === 'function' ? { view: found } : found) as RichView<unknown>;
}

function limitsFor({ whole, contexts }: ViewOptions): Limits {
  return { ...(whole ? IN_FILE : ON_SCREEN), elides: !contexts };
}

/** The document for a value, cut down to what can be shown. */
export function compose(value: unknown, options: ViewOptions): Document {
  return withFormulas(() => abridge(viewOf(value).view(value, options), limitsFor(options)));
}

/** The same, with the pictures that only HTML, SVG and PNG can hold. */
export async function illustrate(value: unknown, options: ViewOptions): Promise<Document> {
  const { illustrated } = viewOf(value);
  if (!illustrated) return compose(value, options);
  return abridge(await illustrated(value, options), limitsFor(options));
}
