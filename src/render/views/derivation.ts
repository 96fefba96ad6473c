import { Budget, within } from '../../base/budget.js';
import { clip, InputError } from '../../base/errors.js';
import { preorder } from '../../base/recursion.js';
import { calculusNamed } from '../../calculi/table.js';
import { commonLogics, parseLogic } from '../../logics/logic.js';
import type { Calculus, Setting } from '../../proofs/calculus.js';
import { Checker, type Judgement } from '../../proofs/check.js';
import { SEARCH_MARKS, type Derivation } from '../../proofs/derivation.js';
import type { DerivationJson, StepJson } from '../../proofs/json.js';
import { sign, type MathText, type Piece } from '../../syntax/notation.js';
import { parseFormula } from '../../syntax/parse.js';
import { IN_FILE, ON_SCREEN, sample } from '../limits.js';
import type { Block, ProofNode } from '../document.js';
import { literally } from '../spans.js';
import { tableauBlocks } from './tableau.js';
import type { ViewOptions } from './view.js';

/** Where a derivation belongs, as an answer says it. An answer with these fields will do. */
export interface DerivationContext {
  /** If absent, principal formulas are found in any logic that has the rule. */
  readonly logic?: string;
  readonly assume?: readonly string[];
  /** For a user's derivation: the steps to mark as wrong, with the reasons. */
  readonly faults?: ReadonlyMap<StepJson, string>;
}

const STEPS_TO_JUDGE = 200_000;
const MAX_FRAMES = 12;

/** Text too long to be worth reading again, or that does not parse, shown as it stands. */
export function rawPieces(text: string, options: ViewOptions): Piece[] {
  const start = clip(text, (options.whole ? IN_FILE : ON_SCREEN).line + 2);
  return [sign(start, literally(start))];
}

/** Undefined if the text is ill-formed, or so long that reading it would hold up a summary. */
export function reread<T>(text: string, options: ViewOptions, parse: (text: string) => T): T | undefined {
  if (text.length > (options.whole ? 4 * IN_FILE.line : 40 * ON_SCREEN.line)) return undefined;
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function ruleLabel(name: string, label?: MathText): MathText {
  return label ?? `\\rm{${literally(clip(name, 40))}}`;
}

/** What the steps of one tree share. */
class Reading {
  private readonly settings: Setting[];
  private readonly labels = new Map<string, MathText>();
  private readonly settingsByRule = new Map<string, Setting[]>();

  constructor(
    readonly calculus: Calculus,
    readonly context: DerivationContext,
    readonly options: ViewOptions,
  ) {
    const assumptions = (context.assume ?? []).flatMap((text) => reread(text, options, parseFormula) ?? []);
    const logics = (context.logic === undefined ? commonLogics() : [context.logic]).map(parseLogic);
    this.settings = logics.filter((logic) => calculus.covers(logic)).map((logic) => ({ logic, assumptions }));
    for (const setting of this.settings) {
      for (const { name, label } of calculus.rules(setting)) {
        this.labels.set(name, ruleLabel(name, label));
        this.settingsByRule.set(name, [...(this.settingsByRule.get(name) ?? []), setting]);
      }
    }
  }

  label(rule: string): MathText {
    return this.labels.get(rule) ?? ruleLabel(rule);
  }

  judge(step: Derivation<unknown>): Judgement<unknown> | undefined {
    let judgement: Judgement<unknown> | undefined;
    for (const setting of this.settingsByRule.get(step.rule) ?? this.settings.slice(0, 1)) {
      judgement = within(new Budget(Infinity), STEPS_TO_JUDGE, (share) =>
        new Checker(this.calculus, setting, share, true).judge(step),
      );
      if (judgement?.fault === undefined) break;
    }
    return judgement;
  }
}

function once<T>(compute: () => T): () => T {
  let computed: { value: T } | undefined;
  return () => (computed ??= { value: compute() }).value;
}

/** A step that is parsed and judged only when drawn, so that a huge derivation costs no more than its summary. */
class Step implements ProofNode {
  private above: Step[] | undefined;
  private readonly sequent = once(() => {
    const { calculus, options } = this.reading;
    return reread(this.json.conclusion, options, (text) => calculus.parse(text));
  });
  private readonly judgement: () => Judgement<unknown> | undefined = once(() => {
    const [conclusion, ...offered] = [this, ...this.premises].map((step) => step.sequent());
    if (this.mark || conclusion === undefined || offered.includes(undefined)) return undefined;
    const premises = offered.map((premise) => ({ rule: '', conclusion: premise, premises: [] }));
    return this.reading.judge({ rule: this.json.rule ?? '', conclusion, premises });
  });

  constructor(
    private readonly json: StepJson,
    private readonly reading: Reading,
  ) {}

  get premises(): Step[] {
    return (this.above ??= (this.json.premises ?? []).map((premise) => new Step(premise, this.reading)));
  }

  get conclusion(): Piece[] {
    const sequent = this.sequent();
    const { calculus, options } = this.reading;
    return sequent === undefined ? rawPieces(this.json.conclusion, options) : calculus.pieces(sequent);
  }

  get mark(): ProofNode['mark'] {
    return this.reading.context.faults
      ? undefined
      : Object.values(SEARCH_MARKS).find((mark) => mark === this.json.rule);
  }

  get rule(): MathText | undefined {
    const judgement = this.judgement();
    const name = judgement && judgement.fault === undefined ? judgement.rule.name : this.json.rule;
    return this.mark || !name ? undefined : this.reading.label(name);
  }

  get principal(): readonly string[] | undefined {
    const judgement = this.judgement();
    return judgement?.fault === undefined ? judgement?.principal : undefined;
  }

  get fault(): string | undefined {
    return this.reading.context.faults?.get(this.json);
  }
}

/** The tree after its first `count` inferences, in the order of a search from the root. */
function grown(step: ProofNode, order: ReadonlyMap<ProofNode, number>, count: number): ProofNode {
  const place = order.get(step) ?? Infinity;
  const isMade = place < count;
  return {
    get conclusion() {
      return step.conclusion;
    },
    get premises() {
      return isMade ? step.premises.map((premise) => grown(premise, order, count)) : [];
    },
    get rule() {
      return isMade ? step.rule : undefined;
    },
    get principal() {
      return step.principal;
    },
    mark: isMade ? step.mark : 'hypothesis',
  };
}

function growth(root: ProofNode): Block {
  const steps = preorder(root, ({ premises }) => premises);
  const order = new Map(steps.map((step, place) => [step, place]));
  const frames = sample([...steps.keys()], MAX_FRAMES).map((place) => ({
    caption: `Step ${place + 1} of ${steps.length}`,
    content: [{ kind: 'proof', root: grown(root, order, place + 1) } as const],
  }));
  return { kind: 'steps', frames };
}

export function sizeOf({ root }: DerivationJson): number {
  return preorder(root, (step) => step.premises ?? []).length;
}

/** A derivation or failed search, from its JSON, in its calculus's notation; with `steps`, growing. */
export function derivationBlocks(json: DerivationJson, context: DerivationContext, options: ViewOptions = {}): Block[] {
  const tableau = json.calculus === 'tableau' && tableauBlocks(json, context.logic, options);
  if (tableau) return tableau;
  const root = new Step(json.root, new Reading(calculusNamed(json.calculus), context, options));
  return [options.steps ? growth(root) : { kind: 'proof', root }];
}
