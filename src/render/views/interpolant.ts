import { foldTree } from '../../base/recursion.js';
import { g3Rules } from '../../calculi/g3/rules.js';
import type { Stage, StepJson } from '../../interpolation/construction.js';
import { atomOf } from '../../interpolation/literals.js';
import { extensionsOfCube, parseLogic } from '../../logics/logic.js';
import { joinPieces, sign, type MathText, type Piece } from '../../syntax/notation.js';
import { parseSequent, sequentPieces } from '../../syntax/sequent.js';
import type { InterpolantFields } from '../../tasks/interpolant.js';
import type { InterpolateAnswer } from '../../tasks/interpolate.js';
import type { UniformAnswer } from '../../tasks/uniform.js';
import type { Block, Document, Inline, ProofNode } from '../document.js';
import { rawPieces, reread, ruleLabel } from './derivation.js';
import { layeredSteps } from './layered-steps.js';
import {
  checkedSentence,
  countermodelBlocks,
  derivationBlocks,
  describeModel,
  formulasIn,
  goalMath,
  goalPieces,
  headline,
  note,
  paragraph,
  unknownBlocks,
  warningBlocks,
  type ViewOptions,
} from './parts.js';

const INTERPOLANT = 'interpolant';
const BARS = sign(' ; ', '  ‖  ');

function sequentText(text: string, options: ViewOptions): Piece[] {
  const sequent = reread(text, options, parseSequent);
  return sequent ? sequentPieces(sequent) : rawPieces(text, options);
}

function angled(parts: readonly Piece[][]): Piece[] {
  return [sign('', '⟨'), ...joinPieces(parts, BARS), sign('', '⟩')];
}

function inputPieces(input: string, options: ViewOptions): Piece[] {
  const parts = input.split(';');
  return parts.length === 1 ? goalPieces(input, options) : angled(parts.map((part) => sequentText(part, options)));
}

/** Maehara's steps have the interpolant between the two parts; Pitts's have it after the sequent. */
function constructionTree(root: StepJson, options: ViewOptions): Block {
  const rules = extensionsOfCube(['P', 'D', 'PD']).flatMap((name) => g3Rules(parseLogic(name)));
  const labels = new Map<string, MathText | undefined>(rules.map(({ name, label }) => [name, label]));
  const draw = ({ rule, sequents, interpolant }: StepJson, premises: ProofNode[]): ProofNode => {
    const [first, second] = sequents.map((text) => sequentText(text, options));
    const marked = goalPieces(interpolant, options).map((piece) => ({ ...piece, place: INTERPOLANT }));
    const conclusion = second ? angled([first, marked, second]) : [...first, BARS, ...marked];
    return { conclusion, principal: [INTERPOLANT], rule: ruleLabel(rule, labels.get(rule)), premises };
  };
  return { kind: 'proof', root: foldTree(root, (step) => step.premises, draw) };
}

function quantified(symbol: string, forget: readonly string[]): Piece[] {
  const names = forget.map((word): Piece[] =>
    /^[+-]/.test(word)
      ? [sign(word[0], word[0] === '+' ? '+' : '−'), { name: atomOf(word as Stage['forget']) }]
      : [{ name: word }],
  );
  return [sign(`${symbol} `, symbol), ...joinPieces(names)];
}

function stageBlocks({ forget, from, interpolant, steps }: Stage, options: ViewOptions): Block[] {
  const [before, after] = [goalMath(from, options), goalMath(interpolant, options)];
  return [paragraph({ math: quantified('∀', [forget]) }, ' of ', before, ' is ', after, ':'), ...layeredSteps(steps)];
}

function stepBlocks({ steps }: InterpolantFields, options: ViewOptions): Block[] {
  if (!steps) return [];
  if ('stages' in steps) return steps.stages.flatMap((stage) => stageBlocks(stage, options));
  const legend =
    steps.tree.sequents.length === 2
      ? 'Each step shows its interpolant between the two parts of its sequent.'
      : 'After each sequent stands the weakest formula without the forgotten literals that makes it valid.';
  return [note(legend), constructionTree(steps.tree, options)];
}

/** What follows the verdict of either op. */
function details(answer: InterpolantFields, options: ViewOptions): Block[] {
  const { raw, logic, implications = [] } = answer;
  const proofs = implications.flatMap(({ derivation }, index): Block[] => {
    if (!derivation || !answer.steps) return [];
    const summary = `Derivation of the ${implications.length === 1 ? '' : ['first ', 'second '][index]}implication`;
    return [
      { kind: 'details', summary, content: derivationBlocks(derivation, { logic }, { ...options, steps: false }) },
    ];
  });
  return [
    ...(answer.note === undefined ? [] : [note(answer.note)]),
    ...(raw === undefined ? [] : [paragraph('Unsimplified: ', goalMath(raw, options))]),
    ...stepBlocks(answer, options),
    ...proofs,
  ];
}

function provedList({ implications = [] }: InterpolantFields, options: ViewOptions): Inline[] {
  return implications.flatMap(({ input }, index) => [index > 0 ? ' and ' : '', { math: sequentText(input, options) }]);
}

const METHODS = {
  maehara: "Maehara's construction",
  layered: 'the layered construction',
  pitts: "Pitts's method",
  search: 'trial',
};

export function interpolateView(answer: InterpolateAnswer, options: ViewOptions): Document {
  const { logic, interpolant, model, lyndon, method } = answer;
  const input = answer.input === undefined ? [] : inputPieces(answer.input, options);
  if (answer.verdict === 'unknown')
    return unknownBlocks(answer, ...(input.length > 0 ? [{ math: input }, ` in ${logic}`] : []));
  if (answer.verdict === 'invalid') {
    const described = model ? [note(`A ${describeModel(model, 'countermodel')}. ${checkedSentence('model')}`)] : [];
    return [
      headline(`Not valid in ${logic}, so no interpolant`, 'bad', { math: input }),
      ...warningBlocks(answer),
      ...described,
      ...(model ? countermodelBlocks(model, formulasIn(input), options) : []),
    ];
  }
  if (typeof interpolant !== 'string') {
    return [
      headline(`Valid in ${logic}`, 'neutral', { math: input }),
      ...warningBlocks(answer),
      paragraph(answer.reason ?? ''),
    ];
  }
  const polarities = lyndon ? 'It keeps polarities (Lyndon).' : 'It does not keep polarities.';
  return [
    headline(`Interpolant in ${logic}`, 'good', goalMath(interpolant, options)),
    paragraph('For ', { math: input }),
    ...warningBlocks(answer),
    note(
      `By ${METHODS[method ?? 'search']}. Both implications were proved and checked, and its atoms are shared. ${polarities}`,
    ),
    ...details(answer, options),
  ];
}

export function uniformView(answer: UniformAnswer, options: ViewOptions): Document {
  const { logic, interpolant, quantifier, forget, method } = answer;
  const input = answer.input === undefined ? [] : [goalMath(answer.input, options), ` in ${logic}`];
  if (interpolant === undefined) return unknownBlocks(answer, ...input);
  const [kind, symbol, best] = quantifier === 'forall' ? ['pre', '∀', 'weakest'] : ['post', '∃', 'strongest'];
  const duality =
    quantifier === 'exists' && answer.steps
      ? [note('The steps are for ∀, with the input and the literals negated. Their result is negated back.')]
      : [];
  return [
    headline(`Uniform ${kind}-interpolant in ${logic}`, 'good', goalMath(interpolant, options)),
    paragraph({ math: quantified(symbol, forget) }, ' of ', input[0]),
    ...warningBlocks(answer),
    note(
      `By ${METHODS[method]}. Checked: `,
      ...provedList(answer, options),
      `, and that it has only literals of the input that were not forgotten. That it is the ${best} such formula rests on the construction, and was not checked.`,
    ),
    ...duality,
    ...details(answer, options),
  ];
}
