import { OutOfBudget } from '../base/budget.js';
import { InputError, oneOf } from '../base/errors.js';
import { tableauFault } from '../description/check.js';
import { classify, type ConceptClass } from '../description/classify.js';
import { isModal, negation, subexpressions, type Expression, type Line } from '../description/expression.js';
import { parseKnowledgeBase } from '../description/knowledge-base.js';
import type { DescriptionModelJson } from '../description/model.js';
import { Terms } from '../description/normal-form.js';
import { excerpt } from '../description/parse.js';
import { printExpression } from '../description/print.js';
import { Reasoner, type Refutation } from '../description/reasoner.js';
import type { Setting } from '../description/rules.js';
import { tableauFromJson, tableauSize, tableauToJson, type TableauJson } from '../description/tableau.js';
import { DOMAINS, modelFault, type Domains } from '../description/verify.js';
import { CUBE, isInCube } from '../logics/logic.js';
import {
  flagField,
  logicField,
  runTask,
  textField,
  type Answer,
  type Checked,
  type Request,
  type Task,
} from './answer.js';

/** In names and operators. */
const MAX_WRITTEN_TABLEAU = 2_000_000;

export interface DlRequest extends Request {
  /** `varying` if absent. `constant` needs an input without modalised concepts. */
  domains?: Domains;
  /** Runs the paper's modal rule, which closes on some satisfiable formulas. */
  asPublished?: boolean;
  /** Asks whether the input entails this formula. */
  entails?: string;
  /** Also computes the subsumption hierarchy of the concept names. */
  classify?: boolean;
}

export interface DlAnswer extends Answer<'dl', 'satisfiable' | 'unsatisfiable' | 'entailed' | 'not-entailed'> {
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

interface Question {
  readonly setting: Setting & { readonly domains: Domains };
  readonly lines: readonly Line[];
  /** The negation of what is said to be entailed. */
  readonly denial?: Expression;
  /** Those of `lines`, and then `denial`. */
  readonly formulas: readonly Expression[];
}

function refuseModalisedConcepts(lines: readonly Line[], place: (line: Line) => string): void {
  for (const line of lines) {
    const concept = subexpressions([line.formula]).find((each) => isModal(each) && each.sort === 'concept');
    if (!concept) continue;
    throw new InputError(
      `${place(line)}: the concept ${excerpt(concept)} is modalised. Constant domains are limited to the fragment ` +
        'without modalised concepts, where modalities stand only before formulas. Use varying domains.',
    );
  }
}

function readGoal(text: string, task: Task, uses: Map<string, 'role' | 'concept'>): Line {
  try {
    const lines = parseKnowledgeBase(text, { ...task.reading, firstLine: 1 }, uses).map(({ formula }) => formula);
    const formula = lines.reduce((left, right) => ({ kind: 'and', sort: 'formula', name: '', parts: [left, right] }));
    return { formula, number: 1 };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`In the formula to be entailed. ${error.message}`) : error;
  }
}

function readQuestion(request: DlRequest, task: Task): Question {
  const logic = logicField(request.logic);
  if (!isInCube(logic)) {
    throw new InputError(
      `Description logic is not supported over ${logic.name}. Choose from the classical cube: ${CUBE.join(', ')}.`,
    );
  }
  const domains = oneOf('kind of domains', request.domains ?? 'varying', DOMAINS);
  const asPublished = flagField(request.asPublished, 'asPublished', false);
  const uses = new Map<string, 'role' | 'concept'>();
  const lines = parseKnowledgeBase(textField(request.input, 'input'), task.reading, uses);
  const asked = request.entails ?? undefined;
  const goal = asked === undefined ? undefined : readGoal(textField(asked, 'entails'), task, uses);
  if (domains === 'constant') {
    refuseModalisedConcepts(goal ? [...lines, goal] : lines, (line) =>
      line === goal ? 'In the formula to be entailed' : `Line ${line.number}`,
    );
  }
  const denial = goal && negation(goal.formula);
  const formulas = lines.map(({ formula }) => formula);
  return {
    setting: { logic, domains, asPublished },
    lines,
    denial,
    formulas: denial ? [...formulas, denial] : formulas,
  };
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
    const { setting, lines, denial, formulas } = question;
    if (wantsHierarchy && denial) throw new InputError('Ask for either "entails" or "classify", not both.');
    task.note({
      logic: setting.logic.name,
      domains: setting.domains,
      ...(setting.asPublished && { asPublished: true }),
      input: lines.map(({ formula }) => printExpression(formula)).join('\n'),
      ...(denial && { entails: printExpression(denial.parts[0]) }),
      checked: 'nothing',
    });
    const reasoner = new Reasoner(setting, task.budget);
    const decision = reasoner.decide(formulas);
    if ('model' in decision) {
      const hierarchy = wantsHierarchy ? classify(formulas, decision.model, reasoner, task.budget) : undefined;
      if (hierarchy && setting.asPublished) compareHierarchies(hierarchy, decision.model, question, task);
      const verdict = denial ? 'not-entailed' : 'satisfiable';
      return { verdict, checked: 'model', ...(wantsEvidence && decision), ...(hierarchy && { hierarchy }) };
    }
    const evidence = wantsEvidence ? evidenceOf(decision, question, reasoner, task) : {};
    if (setting.asPublished) compareWithAmendedRule(question, task);
    return { verdict: denial ? 'entailed' : 'unsatisfiable', checked: 'derivation', ...evidence };
  });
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

/** Verifies a model or a closed tableau for a knowledge base, with no search. A saved answer of `dl` is such a request. */
export function checkDescription(
  request: DlRequest & { model?: unknown; derivation?: unknown; verdict?: unknown },
): Answer<'check', 'accepted' | 'rejected'> & { checked?: Checked } {
  return runTask<ReturnType<typeof checkDescription>>('check', request, (task) => {
    const { model, derivation } = request;
    const { budget } = task;
    const { setting, formulas, denial } = readQuestion(request, task);
    if (!model && !derivation) throw new InputError('There is nothing to check: give a "model" or a "derivation".');
    const shown = [
      ['satisfiable', 'unsatisfiable'],
      ['not-entailed', 'entailed'],
    ][denial ? 1 : 0][model ? 0 : 1];
    const evidenceFault = (): string | undefined => {
      if (model && derivation) return 'A model and a closed tableau cannot both be right.';
      if ((request.verdict ?? shown) !== shown)
        return `The evidence is for the verdict ${shown}, which is not the one claimed.`;
      if (model) return modelFault(model, formulas, setting, budget);
      const terms = new Terms(budget);
      const normal = formulas.map((formula) => terms.normalForm(formula));
      return tableauFault(tableauFromJson(derivation, terms, budget), normal, setting, budget);
    };
    let reason: string | undefined;
    try {
      reason = evidenceFault();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reason = error.message;
    }
    if (reason) return { verdict: 'rejected', reason };
    if (derivation && setting.asPublished) {
      task.reading.warnings.add('The tableau follows the published rule, which can close on a satisfiable input.');
    }
    return { verdict: 'accepted', checked: model ? 'model' : 'derivation' };
  });
}
