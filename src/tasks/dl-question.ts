import { InputError, oneOf } from '../base/errors.js';
import { isModal, negation, subexpressions, type Expression, type Line } from '../description/expression.js';
import { parseKnowledgeBase } from '../description/knowledge-base.js';
import { excerpt } from '../description/parse.js';
import { printExpression } from '../description/print.js';
import type { Setting } from '../description/rules.js';
import { DOMAINS, type Domains } from '../description/verify.js';
import { CUBE, isInCube } from '../logics/logic.js';
import { flagField, logicField, textField, type Request, type Task } from './answer.js';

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

export type DlVerdict = 'satisfiable' | 'unsatisfiable' | 'entailed' | 'not-entailed';

export interface Question {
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

export function readQuestion(request: DlRequest, task: Task): Question {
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
  task.note({
    logic: logic.name,
    domains,
    ...(asPublished && { asPublished }),
    input: lines.map(({ formula }) => printExpression(formula)).join('\n'),
    ...(goal && { entails: printExpression(goal.formula) }),
    checked: 'nothing',
  });
  const denial = goal && negation(goal.formula);
  const formulas = lines.map(({ formula }) => formula);
  return {
    setting: { logic, domains, asPublished },
    lines,
    denial,
    formulas: denial ? [...formulas, denial] : formulas,
  };
}

export function verdictOf({ denial }: Question, evidence: 'model' | 'derivation'): DlVerdict {
  if (denial) return evidence === 'model' ? 'not-entailed' : 'entailed';
  return evidence === 'model' ? 'satisfiable' : 'unsatisfiable';
}
