import { OutOfBudget } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { classify, type ConceptClass } from '../description/classify.js';
import type { DescriptionModelJson } from '../description/model.js';
import { printExpression } from '../description/print.js';
import { Reasoner, type Refutation } from '../description/reasoner.js';
import { tableauSize, tableauToJson, type TableauJson } from '../description/tableau.js';
import type { Domains } from '../description/verify.js';
import { flagField, runTask, type Answer, type Checked, type Task } from './answer.js';
import { readQuestion, verdictOf, type DlRequest, type DlVerdict, type Question } from './dl-question.js';

/** In names and operators. */
const MAX_WRITTEN_TABLEAU = 2_000_000;

export interface DlAnswer extends Answer<'dl', DlVerdict> {
  logic: string;
  domains: Domains;
  asPublished?: boolean;
  /** The input as it was read, one formula a line. Absent only if the budget ran out while reading it. */
  input: string;
  entails?: string;
  checked: Checked;
  model?: DescriptionModelJson;
  derivation?: TableauJson;
  /** The formulas of the input that clash, or that entail `entails`. If `minimal`, none can be left out. */
  clash?: { lines: { line: number; formula: string }[]; minimal: boolean };
  hierarchy?: ConceptClass[];
}

/** Work that only adds to a verdict already found, which running out of time must not take away. */
function unlessOutOfBudget<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfBudget) return undefined;
    throw error;
  }
}

function compareWithAmendedRule({ setting, formulas, denial }: Question, { budget, reading }: Task): void {
  const amended = unlessOutOfBudget(() => new Reasoner({ ...setting, asPublished: false }, budget).decide(formulas));
  if (!amended) {
    reading.warnings.add('The published rule can close on a satisfiable input, and the amended rule did not finish.');
  } else if ('model' in amended) {
    reading.warnings.add(
      'The published and the amended rule disagree: the published tableau closes, but ' +
        `${denial ? 'the entailment has a checked countermodel' : 'the input is satisfiable, with a checked model'}. ` +
        'Run without --as-published to see it.',
    );
  }
}

function compareHierarchies(
  published: ConceptClass[],
  model: DescriptionModelJson,
  { setting, formulas }: Question,
  { budget, reading }: Task,
): void {
  const amended = classify(formulas, model, new Reasoner({ ...setting, asPublished: false }, budget), budget);
  const shape = (classes: ConceptClass[]): string =>
    JSON.stringify(classes.map(({ names, parents }) => [names, parents.toSorted()]));
  if (shape(amended) === shape(published)) return;
  reading.warnings.add(
    'The published and the amended rule disagree: some of these inclusions have a checked countermodel.',
  );
}

function evidenceOf(
  found: Refutation,
  { lines, denial }: Question,
  reasoner: Reasoner,
  { budget }: Task,
): Partial<DlAnswer> {
  const write = ({ tableau, core }: Refutation, minimal: boolean): Partial<DlAnswer> => {
    const used = new Set(core);
    const clashing = lines.filter(({ formula }) => used.delete(formula));
    const clash = {
      lines: clashing.map(({ number, formula }) => ({ line: number, formula: printExpression(formula) })),
      minimal,
    };
    if (tableauSize(tableau) <= MAX_WRITTEN_TABLEAU) return { derivation: tableauToJson(tableau, budget), clash };
    return { clash, reason: 'The closed tableau was checked, but is too large to write out.' };
  };
  const first = write(found, false);
  const smallest = unlessOutOfBudget(() => {
    const { isMinimal, ...refutation } = reasoner.shrink(found, denial);
    if (refutation.tableau !== found.tableau) return write(refutation, isMinimal);
    return { ...first, clash: { lines: first.clash?.lines ?? [], minimal: isMinimal } };
  });
  return smallest ?? first;
}

/** Decides a knowledge base of ALC with neighbourhood modalities, one formula a line. */
export function dl(request: DlRequest): DlAnswer {
  return runTask<DlAnswer>('dl', request, (task) => {
    const wantsEvidence = flagField(request.evidence, 'evidence', true);
    const wantsHierarchy = flagField(request.classify, 'classify', false);
    const question = readQuestion(request, task);
    const { setting, denial, formulas } = question;
    if (wantsHierarchy && denial) throw new InputError('Ask for either "entails" or "classify", not both.');
    const reasoner = new Reasoner(setting, task.budget);
    const decision = reasoner.decide(formulas);
    if ('model' in decision) {
      const hierarchy = wantsHierarchy ? classify(formulas, decision.model, reasoner, task.budget) : undefined;
      if (hierarchy && setting.asPublished) compareHierarchies(hierarchy, decision.model, question, task);
      const verdict = verdictOf(question, 'model');
      return { verdict, checked: 'model', ...(wantsEvidence && decision), ...(hierarchy && { hierarchy }) };
    }
    const evidence = wantsEvidence ? evidenceOf(decision, question, reasoner, task) : {};
    if (setting.asPublished) compareWithAmendedRule(question, task);
    return { verdict: verdictOf(question, 'derivation'), checked: 'derivation', ...evidence };
  });
}
