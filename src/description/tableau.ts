import type { Budget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { foldTree, preorder } from '../base/recursion.js';
import { COMMA, sign, type Piece } from '../syntax/notation.js';
import { Reader } from '../syntax/reader.js';
import { conceptNamed, negation } from './expression.js';
import type { Term, Terms } from './normal-form.js';
import { ExpressionParser } from './parse.js';
import { CLOSE, expressionPieces, OPEN, piecesText } from './print.js';
import { isOperatorWord, SYMBOLS } from './spellings.js';

export const CALCULUS = 'description';

/** `n: ψ` has no variable, `n: C(x)` has one, and `n: r(x, y)` has two. */
export interface Constraint {
  readonly label: number;
  /** A formula, a concept or the name of a role. */
  readonly content: Term | string;
  readonly variables: readonly string[];
}

/** A node of a tableau, with the constraints of type C that it adds to its branch and the rule applied next. */
export interface Step<C = readonly Constraint[]> {
  rule: string;
  conclusion: C;
  /** The constraints that the rule is applied to, by their place on the branch, counted from 1. */
  uses: number[];
  /** For the rule `lemma`: its place in the list of lemmas, counted from 1. */
  lemma?: number;
  premises: Step<C>[];
}

/** A lemma is a closed tableau that several branches share. It may use only the lemmas before it. */
export interface Tableau<C = readonly Constraint[]> {
  root: Step<C>;
  lemmas?: Step<C>[];
}

/** A closed tableau as answers and saved files hold it. */
export interface TableauJson extends Tableau<string> {
  calculus: typeof CALCULUS;
}

export function constraintPieces({ label, content, variables }: Constraint, maxPieces = Infinity): Piece[] {
  const prefix = sign(`${label}: `);
  const body = typeof content === 'string' ? [{ name: content }] : expressionPieces(content, maxPieces);
  if (variables.length === 0) return [prefix, ...body];
  const isLiteral = typeof content === 'string' || content.size === 1;
  const names = variables.flatMap((name, index): Piece[] => (index === 0 ? [{ name }] : [COMMA, { name }]));
  return [prefix, ...(isLiteral ? body : [OPEN, ...body, CLOSE]), OPEN, ...names, CLOSE];
}

function readConstraint(reader: Reader, terms: Terms): Constraint {
  const label = Number(reader.expect('number', 'a label').text);
  reader.expect(':');
  const start = reader.token;
  const readVariables = (): string[] => {
    if (!reader.accept('(')) return [];
    const variables = [reader.expect('name', 'a variable').text];
    if (reader.accept(',')) variables.push(reader.expect('name', 'a variable').text);
    reader.expect(')');
    return variables;
  };
  // Before its variables a name is a name, even one such as Box that is elsewhere an operator.
  const isNegated = reader.accept('not');
  const isLiteral = (reader.at('name') || isOperatorWord(reader.token)) && reader.after(reader.token).kind === '(';
  if (!isLiteral) reader.token = start;
  const name = isLiteral ? conceptNamed(reader.next().text) : undefined;
  const expression =
    name && isNegated
      ? negation(name)
      : (name ?? new ExpressionParser(reader).read(() => (reader.at('(') ? 'concept' : 'formula')));
  const variables = readVariables();
  if (expression === name && variables.length === 2) return { label, content: name.name, variables };
  if (variables.length !== (expression.sort === 'concept' ? 1 : 0)) {
    throw reader.error('a constraint is n: formula, n: C(x) or n: r(x, y).', '', start);
  }
  return { label, content: terms.normalForm(expression), variables };
}

export function parseConstraints(text: string, terms: Terms, budget: Budget): Constraint[] {
  const reader = new Reader(text, { symbols: SYMBOLS, budget });
  const constraints = reader.at('end') ? [] : [readConstraint(reader, terms)];
  while (reader.accept(',')) constraints.push(readConstraint(reader, terms));
  reader.expect('end', 'a comma');
  return constraints;
}

/** The number of names and operators that the tableau takes when written out. */
export function tableauSize({ root, lemmas = [] }: Tableau): number {
  let size = 0;
  for (const step of [root, ...lemmas].flatMap((tree) => preorder(tree, ({ premises }) => premises))) {
    for (const { content } of step.conclusion) size += typeof content === 'string' ? 1 : content.size;
  }
  return size;
}

export function tableauToJson({ root, lemmas }: Tableau, budget: Budget): TableauJson {
  const write = (tree: Step): Step<string> =>
    foldTree(
      tree,
      ({ premises }) => premises,
      (step, premises: Step<string>[]) => {
        const conclusion = step.conclusion.map((each) => piecesText(constraintPieces(each))).join(', ');
        budget.tick(conclusion.length);
        return { ...step, conclusion, premises };
      },
    );
  return { calculus: CALCULUS, root: write(root), ...(lemmas && { lemmas: lemmas.map(write) }) };
}

const SHAPE = 'Each step of a tableau has a rule, a conclusion, the line numbers that it uses and a list of premises.';

/** Reads untrusted data, and throws an `InputError` if it is malformed. It checks no rule. */
export function tableauFromJson(json: unknown, terms: Terms, budget: Budget): Tableau {
  if (!isRecord(json) || json.calculus !== CALCULUS || !Array.isArray(json.lemmas ?? [])) {
    throw new InputError(`A tableau should be an object with the calculus "${CALCULUS}" and a root.`);
  }
  const premisesOf = (step: unknown): unknown[] => {
    if (!isRecord(step) || !Array.isArray(step.premises)) throw new InputError(SHAPE);
    return step.premises;
  };
  const read = (tree: unknown): Step =>
    foldTree(tree, premisesOf, (step, premises: Step[]) => {
      const { rule, conclusion, uses, lemma } = step as Record<string, unknown>;
      const hasNumbers = Array.isArray(uses) && [lemma ?? 0, ...uses].every(Number.isInteger);
      if (typeof rule !== 'string' || typeof conclusion !== 'string' || !hasNumbers) throw new InputError(SHAPE);
      return { rule, conclusion: parseConstraints(conclusion, terms, budget), uses, lemma: lemma as number, premises };
    });
  return { root: read(json.root), lemmas: ((json.lemmas ?? []) as unknown[]).map(read) };
}
