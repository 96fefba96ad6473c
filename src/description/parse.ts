import { quote, type InputError } from '../base/errors.js';
import { preorder } from '../base/recursion.js';
import type { Token } from '../syntax/lexer.js';
import { MAX_NESTING, TOO_DEEP } from '../syntax/limits.js';
import { CLOSERS, isVee, Reader } from '../syntax/reader.js';
import { NOTHING, type Expression, type Kind, type Sort } from './expression.js';
import { operandFollows, readNumberedModality, readRole, readSubscript } from './operators.js';
import { constructAhead, outside, refuseCounting, refuseInverse, refuseSelf } from './outside.js';
import { PRECEDENCE, printExpression } from './print.js';
import { isOperatorWord, keyword, startsExpression } from './spellings.js';

/** While it is read, an expression made of ⊤ and ⊥ alone has no sort yet. */
interface Draft {
  readonly kind: Kind;
  sort: Sort | undefined;
  readonly name: string;
  readonly parts: readonly Draft[];
}

/** What waits for the operand being read. */
type Pending = { readonly token: Token } & (
  | { readonly role: 'bracket' }
  | { readonly role: 'prefix'; readonly kind: Kind; readonly name: string }
  | { readonly role: 'infix'; readonly kind: string; readonly left: Draft }
);

const LEVELS: Readonly<Record<string, number | undefined>> = { ...PRECEDENCE, converse: 0, disjoint: 0 };
const IN_BRACKETS = 'An inclusion binds loosest, so combine inclusions in brackets: (A <= B) & (C <= D).';

function draft(kind: Kind, sort: Sort | undefined, parts: readonly Draft[] = [], name = ''): Draft {
  return { kind, sort, name, parts };
}

export function excerpt(expression: Expression): string {
  return quote(printExpression(expression, 80));
}

/** Operator precedence parsing on an explicit stack, so that depth costs no call stack. */
export class ExpressionParser {
  private readonly pending: Pending[] = [];
  private readonly depth = { bracket: 0, prefix: 0, infix: 0 };
  private readonly abbreviated = new Map<string, Draft>();

  /** `uses` tells for each name met so far whether it is a role or a concept. */
  constructor(
    private readonly reader: Reader,
    private readonly uses = new Map<string, 'role' | 'concept'>(),
  ) {}

  /** Reads the longest expression at the cursor. `sortOfConstants` is asked when it is made of ⊤ and ⊥ alone. */
  read(sortOfConstants: () => Sort): Expression {
    const read = this.readDraft();
    return this.settle(read, read.sort ?? sortOfConstants()) as Expression;
  }

  /** The error for a token that neither continues an expression nor may follow it. */
  stray(): InputError {
    const { reader } = this;
    const { token } = reader;
    const construct = constructAhead(reader);
    if (construct) return construct;
    if (token.kind === 'arrow' || token.kind === 'turnstile') {
      const fix = 'For an inclusion write <=. To ask what a knowledge base entails, use --entails.';
      return reader.error('a knowledge base has no sequents.', fix);
    }
    if (Object.values(CLOSERS).includes(token.kind)) {
      return reader.error(`the bracket ${quote(token.text)} closes nothing.`, 'Remove it, or add its opening bracket.');
    }
    if (!startsExpression(token) || token.kind === '<')
      return reader.unexpected('a connective', 'An inclusion is written C <= D.');
    const fix = token.text === '-' ? 'A name cannot hold a hyphen: use _.' : 'Add &, | or <=, or start a new line.';
    return reader.error(`a connective is missing before ${quote(token.text)}.`, fix);
  }

  private readDraft(): Draft {
    const { reader } = this;
    let operand = this.applyPrefixes(this.readOperand());
    for (;;) {
      const { token } = reader;
      const kind = this.infixAhead();
      if (kind) {
        const level = LEVELS[kind] as number;
        const left = this.applyInfixes(operand, kind === 'implies' || kind === 'iff' ? level + 1 : level);
        this.pending.push({ role: 'infix', kind, left, token });
        reader.next();
        if (level === 0 && /^[a-z]/i.test(token.text)) reader.accept(':');
        operand = this.applyPrefixes(this.readOperand());
        continue;
      }
      operand = this.applyInfixes(operand, 0);
      if (this.depth.bracket === 0) return operand;
      this.closeBracket(operand);
      operand = this.applyPrefixes(operand);
    }
  }

  private infixAhead(): string | undefined {
    const { token } = this.reader;
    if (LEVELS[token.kind] !== undefined) return token.kind;
    if (token.kind === 'arrow' && this.depth.bracket > 0) return 'implies';
    if (isVee(token) && (token.breaks === 0 || this.depth.bracket > 0)) return 'or';
    return keyword(token) === 'that' ? 'and' : undefined;
  }

  /** Reads prefixes and opening brackets up to a name or constant. */
  private readOperand(): Draft {
    const { reader } = this;
    for (;;) {
      const { token } = reader;
      const index = readNumberedModality(reader);
      if (index !== undefined) {
        this.open({ role: 'prefix', kind: token.kind === '[' ? 'box' : 'diamond', name: index, token });
        continue;
      }
      refuseCounting(reader);
      if (!startsExpression(token) || token.kind === '<') throw this.missingOperand();
      reader.next();
      switch (token.kind) {
        case 'top':
        case 'bottom':
          return draft(token.kind, undefined);
        case 'thing':
        case 'nothing':
          return draft(token.kind === 'thing' ? 'top' : 'bottom', 'concept');
        case 'not':
          this.open({ role: 'prefix', kind: 'not', name: '', token });
          break;
        case 'box':
        case 'diamond':
          if (isOperatorWord(token) && !operandFollows(reader)) return this.concept(token);
          this.open({ role: 'prefix', kind: token.kind, name: readSubscript(reader, token), token });
          break;
        case 'exists':
        case 'forall':
          this.open({ role: 'prefix', kind: token.kind, name: this.use(readRole(reader), 'role'), token });
          break;
        case 'name': {
          if (token.text === 'owl' && reader.accept(':')) break;
          refuseInverse(reader, token);
          const word = keyword(reader.token);
          if (word !== 'some' && word !== 'only') return this.concept(token);
          reader.next();
          refuseSelf(reader);
          this.open({
            role: 'prefix',
            kind: word === 'some' ? 'exists' : 'forall',
            name: this.use(token, 'role'),
            token,
          });
          break;
        }
        default:
          this.open({ role: 'bracket', token });
      }
    }
  }

  private concept(token: Token): Draft {
    const { abbreviations, symbols, warnings, budget } = this.reader.options;
    const definition = abbreviations?.get(token.text);
    if (definition === undefined) {
      // In r(a, b) and r min 2 C the name is no concept.
      const construct = this.uses.get(token.text) === 'role' && constructAhead(this.reader);
      if (construct) throw construct;
      if (token.text === 'T' || token.text === 'F') {
        warnings?.add(
          `${token.text} is read as a concept name. For the constant, write ${token.text === 'T' ? 'Top' : 'Bottom'}.`,
        );
      }
      return draft('name', 'concept', [], this.use(token, 'concept'));
    }
    let meaning = this.abbreviated.get(token.text);
    if (!meaning) {
      const reader = new Reader(definition, { symbols, budget });
      const parser = new ExpressionParser(reader, this.uses);
      meaning = parser.readDraft();
      if (!reader.at('end')) throw parser.stray();
      if (meaning.sort) this.abbreviated.set(token.text, meaning);
    }
    return meaning;
  }

  private use(token: Token, as: 'role' | 'concept'): string {
    if ((this.uses.get(token.text) ?? as) !== as) {
      const problem = `${quote(token.text)} is used both as a role and as a concept.`;
      throw this.reader.error(problem, 'Rename one of them. ALC has no inclusions between roles.', token);
    }
    this.uses.set(token.text, as);
    return token.text;
  }

  private open(item: Pending): void {
    if (++this.depth[item.role] > MAX_NESTING) {
      throw this.reader.error(TOO_DEEP, '', item.token);
    }
    this.pending.push(item);
  }

  private applyPrefixes(operand: Draft): Draft {
    let body = operand;
    for (let top = this.pending.at(-1); top?.role === 'prefix'; top = this.pending.at(-1)) {
      if (top.kind === 'exists' || top.kind === 'forall')
        this.requireConcept(body, top.token, 'A role leads to a concept.');
      body = draft(top.kind, body.sort, [body], top.name);
      this.pending.pop();
      this.depth.prefix--;
    }
    return body;
  }

  private applyInfixes(operand: Draft, weakest: number): Draft {
    let right = operand;
    for (let top = this.pending.at(-1); top?.role === 'infix'; top = this.pending.at(-1)) {
      if ((LEVELS[top.kind] as number) < weakest) break;
      right = this.combine(top.kind, top.left, right, top.token);
      this.pending.pop();
    }
    return right;
  }

  private combine(kind: string, left: Draft, right: Draft, token: Token): Draft {
    if (LEVELS[kind] === 0) {
      const sorts = [left.sort, right.sort];
      if (kind === 'equivalence' && sorts.includes('formula') && !sorts.includes('concept'))
        return this.combine('iff', left, right, token);
      for (const side of [left, right]) this.requireConcept(side, token, IN_BRACKETS);
      if (kind === 'disjoint') return draft('inclusion', 'formula', [draft('and', 'concept', [left, right]), NOTHING]);
      return kind === 'converse'
        ? draft('inclusion', 'formula', [right, left])
        : draft(kind as Kind, 'formula', [left, right]);
    }
    const sort = left.sort ?? right.sort;
    if (sort && right.sort && sort !== right.sort) {
      const concept = excerpt((sort === 'concept' ? left : right) as Expression);
      throw this.reader.error(`the concept ${concept} stands where a formula belongs.`, IN_BRACKETS, token);
    }
    return draft(kind as Kind, sort, sort ? [this.settle(left, sort), this.settle(right, sort)] : [left, right]);
  }

  private requireConcept(operand: Draft, token: Token, fix: string): void {
    if (this.settle(operand, 'concept').sort === 'concept') return;
    throw this.reader.error(
      `the formula ${excerpt(operand as Expression)} stands where a concept belongs.`,
      fix,
      token,
    );
  }

  private settle(operand: Draft, sort: Sort): Draft {
    if (!operand.sort) for (const each of preorder(operand, ({ parts }) => parts)) each.sort = sort;
    return operand;
  }

  private closeBracket(inside: Draft): void {
    const { reader } = this;
    const opener = (this.pending.pop() as Pending).token;
    const closer = CLOSERS[opener.kind];
    if (opener.kind === '{' && inside.kind === 'name') {
      if (reader.at(',') || (reader.at('}') && /^\p{Ll}/u.test(inside.name))) throw outside(reader, 'nominals', opener);
      reader.options.warnings?.add(`{${inside.name}} is read as the concept ${inside.name}: ALC has no nominals.`);
    }
    if (reader.accept(closer)) {
      this.depth.bracket--;
    } else if (reader.at(',') && inside.kind === 'name') {
      throw outside(reader, 'assertions', opener);
    } else if (reader.at('end') || reader.token.breaks > 0) {
      throw reader.error(`the bracket ${quote(opener.text)} is never closed.`, `Add the missing "${closer}".`, opener);
    } else if (Object.values(CLOSERS).includes(reader.token.kind)) {
      const problem = `the bracket ${quote(reader.token.text)} does not match ${quote(opener.text)}.`;
      throw reader.error(problem, `Write "${closer}".`);
    } else {
      throw this.stray();
    }
  }

  private missingOperand(): InputError {
    const { reader } = this;
    const top = this.pending.at(-1);
    if (reader.at('number') && top?.role === 'infix' && LEVELS[top.kind] === 0) {
      return outside(reader, 'number restrictions', top.token);
    }
    const fix = reader.at('unknown') ? 'The signs are <= == ~ & | -> <-> exists forall [1] <1>.' : '';
    return reader.unexpected('a concept or formula', fix || 'Add the missing operand, or remove the stray symbol.');
  }
}
