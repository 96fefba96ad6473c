import type { InputError } from '../base/errors.js';
import type { Token } from '../syntax/lexer.js';
import type { Reader } from '../syntax/reader.js';
import { keyword } from './spellings.js';

/** Constructs of richer description logics, each with what to do instead. */
const ADVICE = {
  assertions: 'There are no individual names. To say that C has an instance, write ~(C <= Bottom).',
  'number restrictions': 'For "at least one" write exists r.C, and for "none" forall r.~C.',
  'inverse roles': 'Use a role name alone, as in exists r.C.',
  nominals: 'There are no individual names. To group, use round brackets.',
  'self restrictions': 'A role can only be followed to a concept, as in exists r.C.',
  'role axioms': 'Inclusions hold between concepts only.',
  'compound roles': 'Use one role name, as in exists r.exists s.C.',
};
type Construct = keyof typeof ADVICE;

const KEYWORDS = new Map(
  Object.entries({
    assertions: 'type types instanceof facts sameas differentfrom',
    'number restrictions': 'min max exactly',
    nominals: 'value',
    'self restrictions': 'self',
    'role axioms': 'subpropertyof subpropertychain inverseof characteristics domain range',
  }).flatMap(([construct, words]) => words.split(' ').map((word) => [word, construct as Construct] as const)),
);
const COMPARISONS = new Set(['inclusion', 'converse', 'equivalence', '<', '>']);
const INVERSE_MARK = /\s*(?:⁻|\^\s*\{?\s*[-−]|[-−]1?\s*(?:[.)]|(?:some|only)\b))/y;

export function outside(reader: Reader, construct: Construct, token: Token = reader.token): InputError {
  return reader.error(`${construct} are outside ALC.`, ADVICE[construct], token);
}

/** Refuses `>= 2 r.C` and its like at the cursor. */
export function refuseCounting(reader: Reader): void {
  if (!COMPARISONS.has(reader.token.kind)) return;
  const next = reader.after(reader.token);
  const isCount =
    next.kind === 'number' || (next.kind === 'name' && /^_\d+/.test(next.text) && next.start === reader.token.end);
  if (isCount) throw outside(reader, 'number restrictions');
}

/** Refuses what makes more than a name of `name`, which the cursor has just passed. */
export function refuseInverse(reader: Reader, name: Token): void {
  const { token } = reader;
  INVERSE_MARK.lastIndex = name.end;
  const isCalled = /^inv(erse)?$/i.test(name.text) && token.breaks === 0;
  const hasArgument = token.kind === '(' || (token.kind === 'name' && !['some', 'only'].includes(keyword(token)));
  if (INVERSE_MARK.test(reader.text) || (isCalled && hasArgument)) throw outside(reader, 'inverse roles', name);
}

export function refuseSelf(reader: Reader): void {
  if (reader.token.text === 'Self') throw outside(reader, 'self restrictions');
}

/** Why the token after a complete concept or formula cannot stand there, if it belongs to a richer logic. */
export function constructAhead(reader: Reader): InputError | undefined {
  const { token } = reader;
  if (token.breaks > 0) return undefined;
  const construct = KEYWORDS.get(keyword(token));
  if (construct) return outside(reader, construct);
  if (token.kind === ':' || token.kind === 'member') return outside(reader, 'assertions');
  if (token.text === '∘' || token.text === '\\circ' || token.text === 'o') return outside(reader, 'compound roles');
  const argument = reader.after(token);
  const isApplied = token.kind === '(' && argument.kind === 'name' && [')', ','].includes(reader.after(argument).kind);
  return isApplied ? outside(reader, 'assertions') : undefined;
}
