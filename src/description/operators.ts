import type { Token } from '../syntax/lexer.js';
import { isVee, type Reader } from '../syntax/reader.js';
import { constructAhead, outside, refuseCounting, refuseInverse, refuseSelf } from './outside.js';
import { isOperatorWord, keyword, startsExpression } from './spellings.js';

const INDEX = /_?(\d+)|_\{\s*(\d+)\s*\}|([₀-₉]+)/y;
const NUMBERED = 'Modalities are numbered: write [1], [2] or <1>, <2>.';

function modality(digits: string): string {
  return digits.normalize('NFKC').replace(/^0+(?=\d)/, '');
}

export function operandFollows({ token }: Reader): boolean {
  return token.breaks === 0 && (startsExpression(token) || token.kind === 'number');
}

/** Reads `[2]` or `<2>` if it is at the cursor, and gives its number. */
export function readNumberedModality(reader: Reader): string | undefined {
  const { token } = reader;
  if (token.kind !== '[' && token.kind !== '<') return undefined;
  const index = reader.after(token);
  const closer = reader.after(index);
  if (closer.kind !== (token.kind === '[' ? ']' : '>')) return undefined;
  const next = reader.after(closer);
  if (index.kind === 'number') {
    reader.token = next;
    return modality(index.text);
  }
  const actsOnNext = startsExpression(next) && next.breaks === 0 && !isVee(next) && keyword(next) !== 'that';
  if (token.kind === '[' && !actsOnNext) return undefined;
  throw reader.error('a modality cannot carry a name.', NUMBERED, index);
}

/** Reads the subscript of □₂ or `\Box_{2}`, which the lexer would take for the start of a name. */
export function readSubscript(reader: Reader, operator: Token): string {
  INDEX.lastIndex = operator.end;
  const match = INDEX.exec(reader.text);
  if (match) {
    reader.token = reader.after({ ...operator, end: INDEX.lastIndex });
    return modality(match[1] ?? match[2] ?? match[3]);
  }
  if (/[_ᵢⱼₐ-ₜ]/.test(reader.text.charAt(operator.end)) && reader.at('name')) {
    throw reader.error('a modality cannot carry a name.', NUMBERED);
  }
  return '1';
}

/** Reads the `r.` after a quantifier. */
export function readRole(reader: Reader): Token {
  refuseCounting(reader);
  const inBrackets = reader.accept('(');
  const role = isOperatorWord(reader.token)
    ? reader.next()
    : reader.expect('name', 'a role name', 'A restriction is written exists r.C or forall r.C.');
  refuseInverse(reader, role);
  if (inBrackets && !reader.accept(')')) throw outside(reader, 'compound roles');
  if (reader.accept('.') || reader.accept(':')) {
    refuseSelf(reader);
  } else if (!operandFollows(reader) || reader.token.text === 'o') {
    throw constructAhead(reader) ?? reader.unexpected('"." and a concept', 'For any successor, write exists r.Top.');
  }
  return role;
}
