import { modelFromJson } from '../../models/json.js';
import type { ModelAnswer } from '../../tasks/model.js';
import type { Block, Document } from '../document.js';
import { setPieces } from '../phrases.js';
import {
  cell,
  describeModel,
  goalMath,
  headline,
  note,
  paragraph,
  sentence,
  unknownBlocks,
  warningBlocks,
  type ViewOptions,
} from './parts.js';

const MAX_WORLDS_LISTED = 16;

function conditionTable({ conditions }: ModelAnswer): Block {
  const rows = conditions.map(({ name, meaning, witness }) => [
    cell(name),
    cell(meaning),
    witness === undefined
      ? cell({ strong: 'holds', tone: 'good' })
      : cell({ strong: 'fails', tone: 'bad' }, `: ${witness}`),
  ]);
  return { kind: 'table', header: [cell('condition'), cell('meaning'), cell('in this frame')], rows };
}

export function modelView(answer: ModelAnswer, options: ViewOptions): Document {
  if (answer.verdict === 'unknown') return unknownBlocks(answer);
  const { original, evaluations, logic, ofLogic, reason = '' } = answer;
  const model = modelFromJson(answer.model);
  const numbers = new Map(model.worlds.map((name, world) => [name, world]));
  const rows = evaluations.map(({ formula, holds, worlds }) => {
    const set = worlds.map((name) => numbers.get(name) as number);
    return [
      cell(goalMath(formula, options)),
      cell({ strong: String(holds), tone: holds ? 'good' : 'bad' }),
      cell({ math: setPieces(model, set, options.whole ? Infinity : MAX_WORLDS_LISTED) }),
    ];
  });
  const header = [cell('formula'), cell('at ', { math: [{ name: answer.model.root }] }), cell('truth set')];
  const standing = ofLogic
    ? paragraph({ strong: `It is a model of ${logic}.`, tone: 'good' })
    : paragraph({ strong: `It is not a model of ${logic}.`, tone: 'bad' }, ` ${sentence(reason)}`);
  return [
    headline(`A ${describeModel(model)}`, 'neutral'),
    ...warningBlocks(answer),
    ...(original ? [note(`Converted from a ${describeModel(original)}.`)] : []),
    ...(logic === undefined ? [] : [standing]),
    { kind: 'model', model },
    ...(rows.length > 0 ? [{ kind: 'table', header, rows } as const] : []),
    conditionTable(answer),
  ];
}
