import type { Budget } from '../base/budget.js';
import { didYouMean, quote, type InputError } from '../base/errors.js';
import { Lexer, type Token } from './lexer.js';
import { offsetPastNesting, refuseIfTooLarge, TOO_DEEP } from './limits.js';
import { errorAt } from './location.js';
import { STANDARD_SYMBOLS, type Symbols } from './spellings.js';

export interface ReadOptions {
  readonly symbols?: Symbols;
  /** Names that stand for formulas, given as text. */
  readonly abbreviations?: ReadonlyMap<string, string>;
  /** The number that errors give the text's first line. */
  readonly firstLine?: number;
  /** Collects remarks on spellings that may not mean what the writer thinks. */
  readonly warnings?: Set<string>;
  readonly budget?: Budget;
}

export const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const OPERAND_STARTS = new Set(['name', 'not', 'box', 'diamond', 'top', 'bottom', '(', '[', '{']);

export function startsOperand(token: Token): boolean {
  return OPERAND_STARTS.has(token.kind);
}

export function isArrow(token: Token): boolean {
  return token.kind === 'arrow' || token.kind === 'turnstile';
}

export function isVee(token: Token): boolean {
  return token.kind === 'name' && (token.text === 'v' || token.text === 'V');
}

/** A cursor over tokens, on which every notation builds its parser. To backtrack, set `token` back. */
export class Reader {
  token: Token;
  private readonly lexer: Lexer;

  constructor(
    readonly text: string,
    readonly options: ReadOptions = {},
  ) {
    refuseIfTooLarge(text);
    const tooDeep = offsetPastNesting(text);
    if (tooDeep !== undefined) throw errorAt(text, tooDeep, TOO_DEEP, '', options.firstLine);
    this.lexer = new Lexer(text, options.symbols ?? STANDARD_SYMBOLS);
    this.token = this.lexer.tokenFrom(0);
  }

  after(token: Token): Token {
    return this.lexer.tokenFrom(token.end);
  }

  at(kind: string): boolean {
    return this.token.kind === kind;
  }

  /** Returns the current token and moves on. */
  next(): Token {
    const { token } = this;
    this.options.budget?.tick();
    this.token = this.after(token);
    return token;
  }

  accept(kind: string): boolean {
    if (!this.at(kind)) return false;
    this.next();
    return true;
  }

  /** `wanted` names the token for the error, as in `"=>"` or `a label`. */
  expect(kind: string, wanted = `"${kind}"`, fix = ''): Token {
    if (!this.at(kind)) throw this.unexpected(wanted, fix);
    return this.next();
  }

  /** Fails unless the text is used up. A full stop copied with a formula is let through. */
  expectEnd(): void {
    if ((this.at('.') || this.at(';')) && this.after(this.token).kind === 'end') this.next();
    const { token } = this;
    if (token.kind === 'end') return;
    if (isArrow(token)) throw this.error('there is a sequent arrow too many.', 'For an implication, write ->.');
    if (Object.values(CLOSERS).includes(token.kind)) {
      throw this.error(`the bracket ${quote(token.text)} closes nothing.`, 'Remove it, or add its opening bracket.');
    }
    throw this.missingConnective();
  }

  error(problem: string, fix = '', token: Token = this.token): InputError {
    return errorAt(this.text, token.start, problem, fix, this.options.firstLine);
  }

  missingConnective(): InputError {
    if (!startsOperand(this.token)) return this.unexpected('a connective');
    const onNewLine = this.token.breaks > 0 ? ' If this line is a new problem, send it separately.' : '';
    return this.error(
      `a connective is missing before ${quote(this.token.text)}.`,
      `Join the two formulas with &, |, -> or <->.${onNewLine}`,
    );
  }

  unexpected(wanted: string, fix = ''): InputError {
    const { kind, text } = this.token;
    if (kind === 'quantifier') {
      return this.error('quantifiers are not part of propositional modal logic.', 'For ∀r.C and ∃r.C, use dl.');
    }
    if (kind === 'unknown' && text.length > 1 && text.startsWith('\\')) {
      const commands = [...(this.options.symbols ?? STANDARD_SYMBOLS).keys()].filter((key) => key.startsWith('\\'));
      return this.error(`the LaTeX command ${quote(text)} is not known.`, didYouMean(text, commands).trim());
    }
    if (kind === 'unknown') {
      const code = (text.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
      return this.error(`the character ${quote(text)} (U+${code}) has no meaning here.`, fix || CONNECTIVES);
    }
    return this.error(`expected ${wanted}, but ${kind === 'end' ? 'the text ends' : `found ${quote(text)}`}.`, fix);
  }
}

const CONNECTIVES = 'The connectives are ~ & | -> <-> [] <>.';

/** Whether the text has a token of one of these kinds. */
export function hasToken(text: string, kinds: readonly string[], symbols: Symbols = STANDARD_SYMBOLS): boolean {
  const lexer = new Lexer(text, symbols);
  for (let token = lexer.tokenFrom(0); token.kind !== 'end'; token = lexer.tokenFrom(token.end)) {
    if (kinds.includes(token.kind)) return true;
  }
  return false;
}
