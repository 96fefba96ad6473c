import { Budget, within } from '../../base/budget.js';
import { attempt, InputError } from '../../base/errors.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import { tableau } from '../../calculi/tableau/index.js';
import { linePieces, place, type Line, type TableauBranch } from '../../calculi/tableau/sequent.js';
import { parseLogic } from '../../logics/logic.js';
import { Checker } from '../../proofs/check.js';
import { SEARCH_MARKS, type Derivation } from '../../proofs/derivation.js';
import { derivationFromJson, type DerivationJson } from '../../proofs/json.js';
import { sample } from '../limits.js';
import type { Block, TableauLine, TableauNode } from '../document.js';
import type { ViewOptions } from './view.js';

const MAX_FRAMES = 12;
const STEPS_TO_READ = 20_000_000;

const ENDS = new Map<string, TableauNode['end']>([
  [SEARCH_MARKS.saturated, 'open'],
  [SEARCH_MARKS.derivable, 'closed'],
  [SEARCH_MARKS.unexplored, 'unexplored'],
]);

/** A rule application: the last line that it wrote, and what to say of it. */
interface Moment {
  readonly last: number;
  readonly caption: string;
}

/** Lines are numbered as they are written, so the branches of one rule start with neighbouring numbers. */
class Layout {
  readonly moments: Moment[] = [];
  /** Whether the checker rejected a step. */
  isFaulty = false;
  private count = 0;
  /** The numbers of the lines on the current branch, by place. */
  private readonly numbers = new Map<string, number>();

  constructor(private readonly checker: Checker<TableauBranch>) {}

  tree(derivation: Derivation<TableauBranch>): TableauNode {
    const { conclusion } = derivation;
    const first = this.write(conclusion, undefined, []);
    this.moments.push({ last: this.count, caption: 'The start' });
    return unwind(this.run(derivation, conclusion, first));
  }

  private write(lines: readonly Line[], rule: TableauLine['rule'], sources: readonly number[]): TableauLine[] {
    return lines.map((line) => ({ number: ++this.count, content: linePieces(line), rule, sources }));
  }

  private numbered(places: readonly string[]): number[] {
    return places.map((each) => this.numbers.get(each) as number).sort((first, second) => first - second);
  }

  /** How a leaf of a failed search ends. A closed branch shows its clash, if that needs no further line. */
  private marked(step: Derivation<TableauBranch>): TableauNode['end'] {
    const end = ENDS.get(step.rule);
    const judgement = end === 'closed' ? this.checker.judge({ ...step, rule: '' }) : undefined;
    return judgement && judgement.fault === undefined ? this.numbered(judgement.principal) : end;
  }

  /** The node that begins with these lines, and goes on until the tableau branches or ends. */
  private *run(
    start: Derivation<TableauBranch>,
    first: readonly Line[],
    opening: TableauLine[],
  ): Recursion<TableauNode> {
    const lines: TableauLine[] = [];
    const places: string[] = [];
    const append = (added: readonly Line[], written: readonly TableauLine[]): void =>
      added.forEach((line, index) => {
        lines.push(written[index]);
        places.push(place(line));
        this.numbers.set(place(line), written[index].number);
      });
    append(first, opening);
    const branches: TableauNode[] = [];
    let step = start;
    let end = this.marked(step);
    while (!end && branches.length === 0) {
      const judgement = this.checker.judge(step);
      if (judgement.fault !== undefined) {
        this.isFaulty = true;
        break;
      }
      const { rule, principal } = judgement;
      const sources = this.numbered(principal);
      const added = step.premises.map(({ conclusion }) => conclusion.filter((line) => !this.numbers.has(place(line))));
      const written = added.map((each) => this.write(each, rule.label, sources));
      if (added.length > 0) this.moments.push({ last: this.count, caption: `${rule.name} on line ${sources[0]}` });
      if (added.length === 0) {
        end = sources;
      } else if (added.length === 1) {
        append(added[0], written[0]);
        [step] = step.premises;
        end = this.marked(step);
      } else {
        for (const [index, premise] of step.premises.entries())
          branches.push(yield this.run(premise, added[index], written[index]));
      }
    }
    for (const each of places) this.numbers.delete(each);
    return { lines, branches, end };
  }
}

/** The tableau when it had this many lines. */
function* earlier({ lines, branches, end }: TableauNode, last: number): Recursion<TableauNode> {
  const written = lines.filter(({ number }) => number <= last);
  if (written.length < lines.length || (branches[0]?.lines[0]?.number ?? 0) > last)
    return { lines: written, branches: [] };
  const grown: TableauNode[] = [];
  for (const branch of branches) grown.push(yield earlier(branch, last));
  return { lines, branches: grown, end };
}

/**
 * A closed tableau or a failed search as a branching tree; with `steps`, growing. Undefined if a step is wrong or the
 * whole is too long to read again: it is then drawn like any other derivation.
 */
export function tableauBlocks(
  json: DerivationJson,
  logic: string | undefined,
  options: ViewOptions,
): Block[] | undefined {
  return within(new Budget(Infinity), STEPS_TO_READ, (budget): Block[] | undefined => {
    const derivation = attempt(() => derivationFromJson(tableau, json.root, budget));
    if (derivation instanceof InputError) return undefined;
    // KD5 has every rule.
    const layout = new Layout(new Checker(tableau, { logic: parseLogic(logic ?? 'KD5'), assumptions: [] }, budget));
    const root = layout.tree(derivation);
    if (layout.isFaulty) return undefined;
    if (!options.steps) return [{ kind: 'tableau', root }];
    const frames = sample(layout.moments, MAX_FRAMES).map(({ last, caption }) => ({
      caption,
      content: [{ kind: 'tableau', root: unwind(earlier(root, last)) } as const],
    }));
    return [{ kind: 'steps', frames }];
  });
}
