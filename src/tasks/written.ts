import { attempt, InputError, quote } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { foldTree } from '../base/recursion.js';
import { calculiFor, calculusFor } from '../calculi/table.js';
import type { Calculus, Setting } from '../proofs/calculus.js';
import { Checker } from '../proofs/check.js';
import { premisesOf, stepsOf, type Derivation } from '../proofs/derivation.js';
import { derivationFromJson } from '../proofs/json.js';
import { parseOutline, readOutline } from '../proofs/notation.js';
import { printPieces } from '../syntax/notation.js';
import { parseSequent, type Sequent } from '../syntax/sequent.js';
import { textField, type Task } from './answer.js';
import { goalText, type Goal } from './goal.js';
import { isJsonText, parseJson } from './json-text.js';

/** A wrong step. `step` counts from 0, each step before its premises; `line` is where it was written. */
export interface Fault {
  step: number;
  line?: number;
  message: string;
}

/** A user's derivation with every step judged, and with the rules that were left out filled in. */
export interface Judged {
  readonly calculus: Calculus;
  readonly derivation: Derivation<unknown>;
  readonly faults: Fault[];
  /** How many steps are by cut or another admissible rule. */
  readonly cuts: number;
}

function judged(
  calculus: Calculus,
  given: Derivation<unknown>,
  setting: Setting,
  task: Task,
  lines?: number[],
): Judged {
  const checker = new Checker(calculus, setting, task.budget, true);
  const names = new Map<Derivation<unknown>, string>();
  const faults: Fault[] = [];
  let cuts = 0;
  stepsOf(given).forEach((step, index) => {
    const judgement = checker.judge(step);
    if (judgement.fault !== undefined) {
      faults.push({ step: index, ...(lines && { line: lines[index] }), message: judgement.fault });
    } else {
      names.set(step, judgement.rule.name);
      if (judgement.rule.admissible) cuts++;
    }
  });
  const derivation = foldTree(given, premisesOf, (step, premises: Derivation<unknown>[]): Derivation<unknown> => {
    return { rule: names.get(step) ?? step.rule, conclusion: step.conclusion, premises };
  });
  return { calculus, derivation, faults, cuts };
}

function agreed(stated: string | undefined, asked: unknown, setting: Setting): Calculus | undefined {
  const [own, other] = [stated, asked ?? undefined].map((name) =>
    name === undefined ? undefined : calculusFor(setting.logic, textField(name, 'calculus')),
  );
  if (own && other && own !== other) {
    throw new InputError(`The derivation says that it is in the ${own.name} calculus, not in ${quote(other.name)}.`);
  }
  return own ?? other;
}

/** With no calculus named, it is the first that accepts the text, or else the one that fits it best. */
function judgeText(text: string, asked: unknown, setting: Setting, task: Task, preferred: readonly string[]): Judged {
  const outline = parseOutline(text, task.reading);
  const named = agreed(outline.calculus, asked, setting);
  const covering = calculiFor(setting.logic);
  const favourites = [...preferred, covering[0].name, 'g3'].flatMap((name) =>
    covering.filter((calculus) => calculus.name === name),
  );
  const lines = outline.lines.map(({ number }) => number);
  let best: Judged | undefined;
  let furthest: InputError | undefined;
  for (const calculus of named ? [named] : new Set([...favourites, ...covering])) {
    const read = attempt(() => readOutline(outline, calculus, setting, task.reading));
    if (read instanceof InputError) {
      if (!furthest || isLater(read, furthest)) furthest = read;
      continue;
    }
    const each = judged(calculus, read, setting, task, lines);
    if (each.faults.length === 0) return each;
    if (!best || misfit(each, setting) < misfit(best, setting)) best = each;
  }
  if (!best) throw furthest;
  return best;
}

/** A rule that the calculus lacks says more about what was meant than a slip in a step does. */
function misfit({ calculus, derivation, faults }: Judged, setting: Setting): number {
  const known = new Set(['', ...calculus.rules(setting).map(({ name }) => name)]);
  return faults.length + 2 * stepsOf(derivation).filter(({ rule }) => !known.has(rule)).length;
}

function isLater({ position: one }: InputError, { position: other }: InputError): boolean {
  return !!one && !!other && (one.line - other.line || one.column - other.column) > 0;
}

/** Reads and judges a derivation that is written out, or is JSON as an answer gave it. */
export function judgeGiven(
  given: unknown,
  calculus: unknown,
  setting: Setting,
  task: Task,
  preferred: readonly string[] = [],
): Judged {
  if (typeof given === 'string' && !isJsonText(given)) return judgeText(given, calculus, setting, task, preferred);
  const value = typeof given === 'string' ? parseJson(given) : given;
  const json = isRecord(value) && 'op' in value ? value.derivation : value;
  if (!isRecord(json) || typeof json.calculus !== 'string') {
    throw new InputError('A derivation should be text, or an object with a calculus and a root.');
  }
  const own = agreed(json.calculus, calculus, setting) as Calculus;
  return judged(own, derivationFromJson(own, json.root, task.budget), setting, task);
}

/** The first wrong step, and how many more there are. */
export function faultSummary([{ line, step, message }, ...others]: readonly Fault[]): string {
  const more =
    others.length === 0 ? '' : ` ${others.length} more ${others.length > 1 ? 'steps are' : 'step is'} wrong.`;
  return `${line === undefined ? `Step ${step + 1}` : `Line ${line}`}: ${message}${more}`;
}

function plainSequent(text: string): Sequent | undefined {
  const sequent = attempt(() => parseSequent(text));
  return sequent instanceof InputError ? undefined : sequent;
}

/** Whether an input is a derivation, rather than a formula or sequent to derive. */
export function isDerivationText(text: string): boolean {
  const lines = text.replace(/#.*/g, '').trim();
  return isJsonText(text) || (/[\n\r]|\sby\s/i.test(lines) && !plainSequent(text));
}

/** A sequent of a calculus as a goal: a plain one, if it is written like one. */
export function goalOf(own: unknown, calculus: Calculus, { logic }: Setting): Goal {
  const plain = plainSequent(printPieces(calculus.pieces(own)));
  return plain && calculus.same(calculus.embed(plain, logic), own) ? { plain } : { calculus, own };
}

/** An answer's `input` and `notation`. */
export function subjectOf(goal: Goal): { input: string; notation?: string } {
  return { input: goalText(goal), ...(goal.calculus && { notation: goal.calculus.name }) };
}
