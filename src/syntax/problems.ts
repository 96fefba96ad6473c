import { InputError } from '../base/errors.js';
import { Lexer, type Token } from './lexer.js';
import { refuseIfTooLarge } from './limits.js';
import { LINE_ENDS } from './location.js';
import { PRECEDENCE } from './print.js';
import { CLOSERS, isArrow, isVee, startsOperand, type ReadOptions } from './reader.js';
import { STANDARD_SYMBOLS } from './spellings.js';

export interface Problem {
  readonly input: string;
  readonly firstLine: number;
  /** Its number in a Logics Workbench file. */
  readonly name?: string;
}

const CLOSING = new Set([...Object.values(CLOSERS), '>']);
const SEPARATORS = new Set([',', ';', ';;', ':']);
const OPERANDS = new Set(['name', 'top', 'bottom', 'number', '.']);

/** Whether a run of v's after an operand begins with "or", rather than with the atom v. */
function beginsWithOr(lexer: Lexer, first: Token): boolean {
  let vees = 1;
  let token = lexer.tokenFrom(first.end);
  for (; isVee(token) && token.breaks === 0; token = lexer.tokenFrom(token.end)) vees++;
  return (startsOperand(token) && token.breaks === 0) === (vees % 2 === 1);
}

/** A line break ends a problem where the next line cannot continue it. */
function splitAtLines(text: string, options: ReadOptions): Problem[] {
  const lexer = new Lexer(text, options.symbols ?? STANDARD_SYMBOLS);
  const problems: Problem[] = [];
  let line = options.firstLine ?? 1;
  let current = { start: 0, firstLine: line };
  let [end, depth, afterOperand, hasArrow] = [0, 0, false, false];
  const finish = (): void => {
    if (end > current.start) problems.push({ input: text.slice(current.start, end), firstLine: current.firstLine });
  };
  for (let token = lexer.tokenFrom(0); token.kind !== 'end'; token = lexer.tokenFrom(token.end)) {
    const { kind, breaks } = token;
    line += breaks;
    const continues = (): boolean => {
      if (isArrow(token)) return depth > 0 || !hasArrow;
      if (!afterOperand || kind in PRECEDENCE || CLOSING.has(kind) || SEPARATORS.has(kind)) return true;
      return isVee(token) && beginsWithOr(lexer, token);
    };
    if (breaks > 0 && (end === 0 || !continues())) {
      finish();
      const indentation = text.slice(end, token.start).split(LINE_ENDS).at(-1) as string;
      current = { start: token.start - indentation.length, firstLine: line };
      [depth, afterOperand, hasArrow] = [0, false, false];
    }
    if (kind in CLOSERS) depth++;
    else if (CLOSING.has(kind) && kind !== '>') depth--;
    else if (depth <= 0 && (isArrow(token) || kind[0] === ';')) hasArrow = isArrow(token);
    afterOperand = isVee(token) ? !afterOperand : OPERANDS.has(kind) || CLOSING.has(kind);
    end = token.end;
  }
  finish();
  return problems;
}

/** Logics Workbench: "1: formula", each perhaps over several lines. */
function numberedProblems(body: string, firstLine: number): Problem[] {
  const problems: { input: string; firstLine: number; name: string }[] = [];
  for (const [index, line] of body.split(LINE_ENDS).entries()) {
    const number = /^\s*(\d+)\s*:\s?/.exec(line);
    if (number) problems.push({ input: line.slice(number[0].length), firstLine: firstLine + index, name: number[1] });
    else if (problems.length > 0) problems[problems.length - 1].input += `\n${line}`;
  }
  return problems;
}

/** InToHyLo: formulas conjoined by semicolons, with modalities [r1] and <r1>. */
function hybridProblem(body: string, firstLine: number): Problem {
  const relations = new Set<string>();
  const plain = body.replace(/\[\s*(r\d+)\s*\](?=\s*[\w~([<-])|<\s*(r\d+)\s*>/gi, (modality, boxed, possible) => {
    relations.add(((boxed ?? possible) as string).toLowerCase());
    return (modality[0] === '[' ? '[]' : '<>').padEnd(modality.length);
  });
  if (relations.size > 1) {
    const [first, second] = relations;
    throw new InputError(`The file has several modalities (${first}, ${second}), and these logics have only one.`);
  }
  const conjuncts = plain.split(';').filter((part) => part.trim() !== '');
  return {
    input: conjuncts.length > 1 ? conjuncts.map((part) => `(${part})`).join('&') : (conjuncts[0] ?? ''),
    firstLine,
  };
}

/** The problems of a cell or file: plain, or in the format of the Logics Workbench or of InToHyLo. */
export function splitProblems(text: string, options: ReadOptions = {}): Problem[] {
  const opening = /^\s*(?:benchmark formulas[^\r\n]*\s+)?begin(?=[\s(~<[])/i.exec(text.slice(0, 1000));
  const trimmed = text.trimEnd();
  if (opening && /[\s);]end$/i.test(trimmed.slice(-4))) {
    const body = trimmed.slice(opening[0].length, -'end'.length);
    const firstLine = (options.firstLine ?? 1) + opening[0].split(LINE_ENDS).length - 1;
    if (/^\s*\d+\s*:/.test(body)) return numberedProblems(body, firstLine);
    // "begin -> end" is a formula about two atoms.
    const first = new Lexer(body, STANDARD_SYMBOLS).tokenFrom(0);
    if (startsOperand(first) && !isVee(first)) return [hybridProblem(body, firstLine)];
  }
  // A single line needs no scan, so that a refusal of it comes at once.
  if (!LINE_ENDS.test(trimmed) && !trimmed.includes('#')) {
    refuseIfTooLarge(trimmed);
    return trimmed === '' ? [] : [{ input: trimmed, firstLine: options.firstLine ?? 1 }];
  }
  refuseIfTooLarge(text);
  return splitAtLines(text, options);
}
