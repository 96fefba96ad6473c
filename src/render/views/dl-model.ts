import { Budget, within } from '../../base/budget.js';
import { foldTree } from '../../base/recursion.js';
import { Evaluator } from '../../description/evaluate.js';
import { isModal, type Expression } from '../../description/expression.js';
import { descriptionModelFromJson, type DescriptionModelJson } from '../../description/model.js';
import { expressionPieces, printExpression } from '../../description/print.js';
import { COMMA, joinPieces, sign, type Piece } from '../../syntax/notation.js';
import { IN_FILE, ON_SCREEN } from '../limits.js';
import type { Block, Cell, Graph, GraphNode } from '../document.js';
import { namePieces } from '../phrases.js';
import { literally } from '../spans.js';
import { cell, counted, note, type ViewOptions } from './parts.js';

const HEADINGS = ['world', 'element', 'concepts', 'successors'];
const NAMES_IN_A_ROW = 3;
const MAX_LISTED = 12;
/** The table of values is for models that a reader will check by eye. */
const VALUES = { worlds: 6, elements: 24, rows: 24, steps: 200_000 };

/** A record's own entry: a world or modality may be called `constructor`. */
function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

function setPieces(names: readonly string[], most = Infinity): Piece[] {
  if (names.length === 0) return [sign('{}', '∅')];
  return [
    sign('{', '\\{'),
    ...namePieces(names.slice(0, most)),
    ...(names.length > most ? [sign(', …')] : []),
    sign('}', '\\}'),
  ];
}

interface Described {
  readonly name: string;
  readonly concepts: string[];
  /** The roles that lead to each successor. */
  readonly successors: Map<string, string[]>;
}

function elementsOf({ domains, concepts, roles }: DescriptionModelJson, world: string): Described[] {
  const elements = new Map(
    domains[world].map((name): [string, Described] => [name, { name, concepts: [], successors: new Map() }]),
  );
  for (const [concept, members] of Object.entries(own(concepts, world) ?? {})) {
    for (const member of members) elements.get(member)?.concepts.push(concept);
  }
  for (const [role, edges] of Object.entries(own(roles, world) ?? {})) {
    for (const [from, to] of edges) {
      const { successors } = elements.get(from) as Described;
      successors.set(to, [...(successors.get(to) ?? []), role]);
    }
  }
  return [...elements.values()];
}

function worldPieces({ root }: DescriptionModelJson, world: string): Piece[] {
  return world === root ? [{ name: world }, sign(' (root)', ' \\rm{(root)}')] : [{ name: world }];
}

function picture(model: DescriptionModelJson): Block {
  const nodes: GraphNode[] = [];
  const edges: Graph['edges'][number][] = [];
  const groups = model.worlds.map((world) => {
    const elements = elementsOf(model, world);
    const places = new Map(elements.map(({ name }, index) => [name, nodes.length + index]));
    for (const { name, concepts, successors } of elements) {
      const lines: Piece[][] = [[{ name }]];
      for (let start = 0; start < concepts.length; start += NAMES_IN_A_ROW)
        lines.push(namePieces(concepts.slice(start, start + NAMES_IN_A_ROW)));
      for (const [to, roles] of successors)
        edges.push({ from: nodes.length, to: places.get(to) as number, label: namePieces(roles), arrow: true });
      nodes.push({ lines });
    }
    return { label: worldPieces(model, world), nodes: [...places.values()] };
  });
  return { kind: 'graph', graph: { direction: 'up', nodes, edges, groups, headings: HEADINGS } };
}

function listing(model: DescriptionModelJson, most: number): Block {
  const rows: Cell[][] = [];
  for (const world of model.worlds) {
    if (rows.length >= most) break;
    for (const { name, concepts, successors } of elementsOf(model, world).slice(0, most - rows.length)) {
      const arrows = [...successors].flatMap(([to, roles]) =>
        roles.map((role): Piece[] => [{ name: role }, sign(': '), { name: to }]),
      );
      const columns = [worldPieces(model, world), [{ name }], namePieces(concepts), joinPieces(arrows)];
      rows.push(columns.map((math) => (math.length > 0 ? cell({ math }) : cell('none'))));
    }
  }
  return { kind: 'table', header: HEADINGS.map((title) => cell(title)), rows };
}

function neighbourhoodBlocks(model: DescriptionModelJson, worlds: readonly string[], most: number): Block[] {
  const modalities = Object.keys(model.pairs ?? model.neighbourhoods ?? {});
  if (modalities.length === 0) return [];
  const entries = (modality: string, world: string): Piece[][] =>
    model.pairs
      ? (own(model.pairs[modality], world) ?? [])
          .slice(0, most + 1)
          .map(([inside, outside]) => [
            sign('('),
            ...setPieces(inside, most),
            COMMA,
            ...setPieces(outside, most),
            sign(')'),
          ])
      : (own(model.neighbourhoods?.[modality], world) ?? []).slice(0, most + 1).map((set) => setPieces(set, most));
  const rows = worlds.map((world) => [
    cell({ math: [{ name: world }] }),
    ...modalities.map((modality) => {
      const sets = entries(modality, world).map((each, index) => (index < most ? each : [sign('…')]));
      return sets.length > 0 ? cell({ math: joinPieces(sets) }) : cell('none');
    }),
  ]);
  const header = [
    cell('world'),
    ...modalities.map((each) => cell('neighbourhoods for ', { math: [sign(`[${each}]`, `□_{${literally(each)}}`)] })),
  ];
  const closure = model.closure ?? [];
  const remarks = [
    model.pairs && 'A pair (α, β) stands for every set of worlds that holds all of α and none of β.',
    closure.length > 0 && `A world also has all ${closure.join(' and ')} of its sets.`,
  ].filter(Boolean);
  return [{ kind: 'table', header, rows }, ...(remarks.length > 0 ? [note(remarks.join(' '))] : [])];
}

/** What explains the formulas: their inclusions, and their modalities with what these act on, innermost first. */
function landmarks(formulas: readonly Expression[]): Expression[] {
  const found = new Map<string, Expression>();
  const visit = (each: Expression): void => {
    if (found.size > VALUES.rows) return;
    const isLandmark = each.kind === 'inclusion' || each.kind === 'equivalence' || isModal(each);
    for (const shown of isModal(each) ? [each.parts[0], each] : isLandmark ? [each] : [])
      found.set(printExpression(shown), shown);
  };
  for (const formula of formulas) foldTree(formula, ({ parts }) => parts, visit);
  return [...found.values()];
}

function valueTable(json: DescriptionModelJson, formulas: readonly Expression[]): Block[] {
  const expressions = landmarks(formulas);
  if (expressions.length > VALUES.rows || !expressions.some(isModal)) return [];
  const rows = within(new Budget(Infinity), VALUES.steps, (share) => {
    const model = descriptionModelFromJson(json, share);
    const evaluator = new Evaluator(model, share);
    return expressions.map((expression) => [
      cell({ math: expressionPieces(expression) }),
      ...model.worlds.map((_, world) =>
        expression.sort === 'formula'
          ? cell(String(evaluator.holds(expression, world)))
          : cell({ math: setPieces(evaluator.extension(expression, world).map((element) => model.elements[element])) }),
      ),
    ]);
  });
  return rows
    ? [{ kind: 'table', header: [cell('value at'), ...json.worlds.map((name) => cell({ math: [{ name }] }))], rows }]
    : [];
}

/** Worlds that hold their elements, the neighbourhoods, and for a small model the values of the parts of `formulas`. */
export function dlModelBlocks(
  model: DescriptionModelJson,
  formulas: readonly Expression[],
  options: ViewOptions,
): Block[] {
  const limits = options.whole ? IN_FILE : ON_SCREEN;
  const most = options.whole ? limits.rows : limits.nodes;
  const elements = model.worlds.reduce((sum, world) => sum + model.domains[world].length, 0);
  const isDrawn = elements <= 2 * limits.nodes;
  const isCut = !isDrawn && elements > most;
  const worlds = isCut ? model.worlds.slice(0, most) : model.worlds;
  const isSmall = model.worlds.length <= VALUES.worlds && elements <= VALUES.elements;
  return [
    isDrawn ? picture(model) : listing(model, most),
    ...neighbourhoodBlocks(model, worlds, options.whole ? Infinity : MAX_LISTED),
    ...(isCut
      ? [
          note(
            `Of ${counted(elements, 'element')} in ${counted(model.worlds.length, 'world')}, ${most} are shown. For the whole, save it as .json (--save FILE).`,
          ),
        ]
      : []),
    ...(isSmall ? valueTable(model, formulas) : []),
  ];
}

export function dlModelView(json: DescriptionModelJson, options: ViewOptions): Block[] {
  // Reading it names what is malformed.
  descriptionModelFromJson(json, new Budget(Infinity));
  return dlModelBlocks(json, [], options);
}
