import { quote, type InputError } from '../base/errors.js';
import { atom, binary, BOTTOM, box, diamond, not, TOP, type Connective, type Formula } from './formula.js';
import type { Token } from './lexer.js';
import { MAX_NESTING, TOO_DEEP } from './limits.js';
import { groupsRight, PRECEDENCE } from './print.js';
import { CLOSERS, isVee, Reader, startsOperand, type ReadOptions } from './reader.js';
import { warnAboutAtom } from './warnings.js';

const PREFIXES = { not, box, diamond };
type Prefix = keyof typeof PREFIXES;

/** What waits for the operand being read: an operator, or the token of an open bracket. */
type Pending = Prefix | Connective | Token;

const DEONTIC = /^([OP]+)(\p{Ll}?)$/u;
const ONE_MODALITY = 'These logics have one modality: write [] or <>. For several modalities, use dl.';

/** Operator precedence parsing on explicit stacks, so that depth costs no call stack. */
class FormulaParser {
  private readonly pending: Pending[] = [];
  private readonly leftOperands: Formula[] = [];
  private brackets = 0;
  private prefixes = 0;

  constructor(private readonly reader: Reader) {}

  parse(): Formula {
    const { reader } = this;
    let operand = this.applyPrefixes(this.readOperand());
    for (;;) {
      const connective = this.connectiveAhead();
      if (connective) {
        const level = PRECEDENCE[connective];
        this.leftOperands.push(this.applyConnectives(operand, groupsRight(connective) ? level + 1 : level));
        this.pending.push(connective);
        reader.next();
        operand = this.applyPrefixes(this.readOperand());
        continue;
      }
      operand = this.applyConnectives(operand, 0);
      if (this.brackets === 0) return operand;
      this.closeBracket(operand);
      operand = this.applyPrefixes(operand);
    }
  }

  private connectiveAhead(): Connective | undefined {
    const { token } = this.reader;
    if (token.kind in PRECEDENCE) return token.kind as Connective;
    if (token.kind === 'arrow' && this.brackets > 0) return 'implies';
    return isVee(token) ? 'or' : undefined;
  }

  /** Reads prefixes and opening brackets up to an atom or constant. */
  private readOperand(): Formula {
    const { reader } = this;
    for (;;) {
      const { token } = reader;
      if (!startsOperand(token)) throw this.missingOperand();
      reader.next();
      if (token.kind === 'top') return TOP;
      if (token.kind === 'bottom') return BOTTOM;
      if (token.kind === 'name') {
        const named = this.readName(token);
        if (named) return named;
      } else {
        this.open(token.kind in PREFIXES ? (token.kind as Prefix) : token, token);
      }
    }
  }

  /** Undefined when the name is a run of deontic operators whose operand is still to come. */
  private readName(token: Token): Formula | undefined {
    const { abbreviations, warnings, budget } = this.reader.options;
    const deontic = (token.text[0] === 'O' || token.text[0] === 'P') && DEONTIC.exec(token.text);
    let name = token.text;
    if (deontic && (deontic[2] ? !abbreviations?.has(name) : this.operandFollows())) {
      for (const letter of deontic[1]) this.open(letter === 'O' ? 'box' : 'diamond', token);
      if (!deontic[2]) return undefined;
      name = deontic[2];
    }
    const definition = abbreviations?.get(name);
    if (definition !== undefined) return parseFormula(definition, { budget });
    if (warnings) warnAboutAtom(name, warnings);
    return atom(name);
  }

  /** In `P v Q` the v is "or", and in `P v v Q` the first v is an atom: operands and connectives alternate. */
  private operandFollows(): boolean {
    let { token } = this.reader;
    let vees = 0;
    if (token.breaks > 0) return false;
    for (; isVee(token); token = this.reader.after(token)) vees++;
    return startsOperand(token) === (vees % 2 === 0);
  }

  private open(item: Prefix | Token, token: Token): void {
    const depth = typeof item === 'string' ? ++this.prefixes : ++this.brackets;
    if (depth > MAX_NESTING) throw this.reader.error(TOO_DEEP, '', token);
    this.pending.push(item);
  }

  private applyPrefixes(operand: Formula): Formula {
    let formula = operand;
    for (let top = this.pending.at(-1); typeof top === 'string' && top in PREFIXES; top = this.pending.at(-1)) {
      formula = PREFIXES[top as Prefix](formula);
      this.pending.pop();
      this.prefixes--;
    }
    return formula;
  }

  private applyConnectives(operand: Formula, weakest: number): Formula {
    let formula = operand;
    for (let top = this.pending.at(-1); typeof top === 'string'; top = this.pending.at(-1)) {
      if (PRECEDENCE[top as Connective] < weakest) break;
      formula = binary(top as Connective, this.leftOperands.pop() as Formula, formula);
      this.pending.pop();
    }
    return formula;
  }

  private closeBracket(inside: Formula): void {
    const { reader } = this;
    const opener = this.pending.pop() as Token;
    if (!reader.accept(CLOSERS[opener.kind])) throw this.unclosed(opener);
    this.brackets--;
    const follower = reader.token;
    if (opener.kind === '[' && inside.kind === 'atom' && startsOperand(follower) && !isVee(follower)) {
      throw reader.error('a modality cannot carry a name.', ONE_MODALITY, opener);
    }
  }

  private unclosed(opener: Token): InputError {
    const { reader } = this;
    const closer = CLOSERS[opener.kind];
    if (reader.at('turnstile')) {
      return reader.error(
        'a sequent arrow cannot stand inside brackets.',
        'Write -> for "implies", or | ~ for "or not".',
      );
    }
    if (reader.at('end') || reader.at(',') || reader.at(';')) {
      return reader.error(`the bracket ${quote(opener.text)} is never closed.`, `Add the missing "${closer}".`, opener);
    }
    if (!Object.values(CLOSERS).includes(reader.token.kind)) return reader.missingConnective();
    return reader.error(
      `the bracket ${quote(reader.token.text)} does not match ${quote(opener.text)}.`,
      `Write "${closer}".`,
    );
  }

  private missingOperand(): InputError {
    const { reader } = this;
    const { token } = reader;
    const top = this.pending.at(-1);
    const next = reader.after(token);
    const inAngles = token.kind === '<' && reader.after(next).kind === '>';
    const inSquares = typeof top === 'object' && top.kind === '[' && token.kind === 'number' && next.kind === ']';
    if (inAngles || inSquares) return reader.error('a modality cannot carry a name.', ONE_MODALITY);
    if (token.kind === 'number') {
      return reader.unexpected(
        'a formula',
        'An atom starts with a letter, as in p1. The constants are true and false.',
      );
    }
    if (token.kind === 'end' && token.start === 0)
      return reader.error('the input is empty.', 'Write a formula, such as []p -> p.');
    return reader.unexpected(
      'a formula',
      token.kind === 'unknown' ? '' : 'Add the missing operand, or remove the stray symbol.',
    );
  }
}

/** Reads the longest formula at the cursor. */
export function readFormula(reader: Reader): Formula {
  return new FormulaParser(reader).parse();
}

export function parseFormula(text: string, options: ReadOptions = {}): Formula {
  const reader = new Reader(text, options);
  const formula = readFormula(reader);
  reader.expectEnd();
  return formula;
}
