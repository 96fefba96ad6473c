import type { Budget } from '../base/budget.js';
import { quote } from '../base/errors.js';
import type { Term } from './normal-form.js';
import { piecesText } from './print.js';
import { RULES, type Occurrences, type Setting } from './rules.js';
import { constraintPieces, type Constraint, type Step, type Tableau } from './tableau.js';

/** The constraints from the root to the step under test. */
class Branch implements Occurrences {
  readonly lines: Constraint[] = [];
  private readonly counts = new Map<string, number>();

  hasLabel(label: number): boolean {
    return Boolean(this.counts.get(`${label}:`));
  }

  hasVariable(variable: string, label?: number): boolean {
    return Boolean(this.counts.get(`${label ?? ''}:${variable}`));
  }

  /** Keeps the first `length` lines and adds `added`. */
  continueFrom(length: number, added: readonly Constraint[]): void {
    for (const line of this.lines.splice(length)) this.count(line, -1);
    for (const line of added) {
      this.lines.push(line);
      this.count(line, 1);
    }
  }

  private count({ label, variables }: Constraint, change: number): void {
    for (const key of [`${label}:`, ...variables.flatMap((x) => [`:${x}`, `${label}:${x}`])]) {
      this.counts.set(key, (this.counts.get(key) ?? 0) + change);
    }
  }
}

function keyOf({ label, content, variables }: Constraint): string {
  return `${label} ${typeof content === 'string' ? `role ${content}` : content.id} ${variables.join()}`;
}

function shown(constraint: Constraint): string {
  return quote(piecesText(constraintPieces(constraint, 80)));
}

/** Whether `used` is what `assumed` becomes when its labels and variables are renamed. */
function isInstance(assumed: readonly Constraint[], used: readonly Constraint[]): boolean {
  const renaming = new Map<string | number, string | number>();
  const renames = (from: string | number, to: string | number): boolean =>
    (renaming.get(from) ?? renaming.set(from, to).get(from)) === to;
  const matches = ({ label, content, variables }: Constraint, line: Constraint): boolean =>
    content === line.content &&
    renames(label, line.label) &&
    variables.every((x, place) => renames(x, line.variables[place]));
  return assumed.length === used.length && assumed.every((each, index) => matches(each, used[index]));
}

function stepFault(
  step: Step,
  branch: Branch,
  lemmas: readonly Step[],
  setting: Setting,
  budget: Budget,
): string | undefined {
  const used = step.uses.map((number) => branch.lines[number - 1]);
  if (used.some((line) => line === undefined)) return 'it uses a line that is not on its branch';
  if (used.some((line) => line.label !== used[0].label)) return 'it uses lines of different labels';
  if (step.rule === 'lemma') {
    const lemma = lemmas[(step.lemma ?? 0) - 1];
    const applies = lemma && step.premises.length === 0 && isInstance(lemma.conclusion, used);
    return applies ? undefined : 'it needs the lines with which an earlier lemma starts';
  }
  const rule = RULES.get(step.rule);
  if (!rule) return 'there is no such rule';
  const allowed = rule({ ...setting, used, branch, offered: step.premises.map(({ conclusion }) => conclusion[0]) });
  if (typeof allowed === 'string') return allowed;
  if (allowed.length !== step.premises.length)
    return `it makes ${allowed.length} branches, not ${step.premises.length}`;
  for (const [index, { conclusion }] of step.premises.entries()) {
    budget.tick(allowed[index].length);
    const keys = new Set(allowed[index].map(keyOf));
    const wrong = conclusion.find((line) => !keys.has(keyOf(line)));
    if (wrong) return `it does not yield ${shown(wrong)}`;
  }
  return undefined;
}

function treeFault(root: Step, lemmas: readonly Step[], setting: Setting, budget: Budget): string | undefined {
  const branch = new Branch();
  const pending = [{ step: root, above: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { step, above } = next;
    budget.tick(5 + step.conclusion.length + step.uses.length);
    branch.continueFrom(above, step.conclusion);
    const fault = stepFault(step, branch, lemmas, setting, budget);
    if (fault) return `The step ${quote(step.rule)} after line ${branch.lines.length} is wrong: ${fault}.`;
    for (const premise of step.premises) pending.push({ step: premise, above: branch.lines.length });
  }
  return undefined;
}

/** Why the tableau is not a closed one that starts from some of `formulas` and any ⊤(x), if it is not. */
export function tableauFault(
  tableau: Tableau,
  formulas: readonly Term[],
  setting: Setting,
  budget: Budget,
): string | undefined {
  const given = new Set<Term | string>(formulas);
  const isGiven = ({ content }: Constraint): boolean =>
    given.has(content) || (typeof content === 'object' && content.kind === 'top');
  const foreign = tableau.root.conclusion.find((line) => line.label !== 0 || !isGiven(line));
  if (foreign) return `The tableau starts from ${shown(foreign)}, which is not a formula of the input at label 0.`;
  const proved: Step[] = [];
  for (const tree of [...(tableau.lemmas ?? []), tableau.root]) {
    const fault = treeFault(tree, proved, setting, budget);
    if (fault) return tree === tableau.root ? fault : `In lemma ${proved.length + 1}: ${fault}`;
    proved.push(tree);
  }
  return undefined;
}
