import type { Instance, Rule, Setting } from '../../proofs/calculus.js';
import {
  addedFormulas,
  addedLetters,
  PROPOSITIONAL_RULES,
  type PropositionalRule,
} from '../../proofs/propositional.js';
import type { Box, Formula } from '../../syntax/formula.js';
import type { MathText } from '../../syntax/notation.js';
import type { Side } from '../../syntax/sequent.js';
import type { Layer } from '../euclidean/branch.js';
import { likeliestFirst } from '../euclidean/components.js';
import {
  extended,
  layerOf,
  linesAt,
  numeralOf,
  place,
  placesOn,
  prefixFor,
  type Line,
  type Prefix,
  type TableauBranch,
} from './sequent.js';

// Read backwards like the other calculi: a premise is the branch with the lines that the rule adds.

type TableauRule = Rule<TableauBranch>;
/** For each application to a line, the lines that each new branch gets. */
type Applications = (line: Line, branch: TableauBranch, offered: TableauBranch) => Line[][][];

const SIGNS = { left: 'T', right: 'F' };
const ANYWHERE: readonly Layer[] = ['trunk', 'limb', 'twig'];
const CROWN: readonly Layer[] = ['limb', 'twig'];

const drawn = (prefix: string, side: Side, formula: string): MathText => `${prefix} : \\rm{${SIGNS[side]}} ${formula}`;

/** A tableau grows downward, so what a rule adds is drawn under the bar. */
function figure(line: MathText, columns: readonly MathText[], condition?: string): TableauRule['schema'] {
  return { premises: [line], conclusion: columns.length === 0 ? '×' : columns.join('  |  '), condition };
}

function rule(
  name: string,
  [layers, side, kind]: readonly [readonly Layer[], Side, Formula['kind']],
  schema: TableauRule['schema'],
  apply: Applications,
): TableauRule {
  return {
    name,
    label: `\\rm{${name[0]}}${name[1]}${name.length > 2 ? `_{\\rm{${name[2]}}}` : ''}`,
    schema,
    *instances(branch, [offered = branch]) {
      const fits = (line: Line): boolean =>
        line.side === side && line.formula.kind === kind && layers.includes(layerOf(line.prefix));
      const formulas = (lines: TableauBranch) => (): Formula[] => lines.map(({ formula }) => formula);
      // What the premise has and the branch lacks tells which application is meant.
      const isMeant = ([added = []]: Line[][]): boolean => added.every((each) => placesOn(offered).has(place(each)));
      for (const meant of [true, false]) {
        for (const line of likeliestFirst(branch.filter(fits), formulas(branch), formulas(offered))) {
          for (const additions of apply(line, branch, offered).filter((each) => isMeant(each) === meant)) {
            yield { premises: additions.map((added) => extended(branch, added)), principal: [place(line)] };
          }
        }
      }
    },
  };
}

export function propositionalName({ side, symbol }: PropositionalRule): string {
  return SIGNS[side] + symbol;
}

function propositional(applied: PropositionalRule): TableauRule {
  const columns = addedLetters(applied).map((letters) =>
    (['left', 'right'] as const).flatMap((side) => letters[side].map((letter) => drawn('ℓ', side, letter))).join(', '),
  );
  const schema = figure(drawn('ℓ', applied.side, applied.principal), columns);
  return rule(propositionalName(applied), [ANYWHERE, applied.side, applied.kind], schema, ({ prefix, formula }) => [
    addedFormulas(applied, formula).map((added) => linesAt(prefix, added)),
  ]);
}

const CLASH: TableauRule = {
  name: 'clash',
  label: '\\rm{clash}',
  schema: figure(`${drawn('ℓ', 'left', 'A')}, ${drawn('ℓ', 'right', 'A')}`, []),
  *instances(branch): Iterable<Instance<TableauBranch>> {
    for (const line of branch.toReversed()) {
      const opposite = place({ ...line, side: line.side === 'left' ? 'right' : 'left' });
      if (placesOn(branch).has(opposite)) yield { premises: [], principal: [opposite, place(line)] };
    }
  },
};

function prefixesOf(branch: TableauBranch, layers: readonly Layer[]): Prefix[] {
  return [...new Set(branch.map(({ prefix }) => prefix))].filter((prefix) => layers.includes(layerOf(prefix)));
}

function bodyAt(prefixes: readonly Prefix[], { side, formula }: Line): Line[][][] {
  return prefixes.map((prefix) => [[{ prefix, side, formula: (formula as Box).body }]]);
}

const occurring =
  (layers: readonly Layer[]): Applications =>
  (line, branch) =>
    bodyAt(prefixesOf(branch, layers), line);

/** The new prefixes on offer, or else the least one. */
const fresh =
  (layer: Layer): Applications =>
  (line, branch, offered) => {
    const taken = new Set(prefixesOf(branch, CROWN).map(numeralOf));
    const prefixes = prefixesOf(offered, [layer]).filter((prefix) => !taken.has(numeralOf(prefix)));
    let least = 1;
    while (taken.has(`${least}`)) least++;
    return bodyAt(prefixes.length > 0 ? prefixes : [prefixFor(layer, least)], line);
  };

function modal(
  name: string,
  layers: readonly Layer[],
  target: string,
  condition: string,
  apply: Applications,
): TableauRule {
  const side = name[0] === 'T' ? 'left' : 'right';
  const schema = figure(drawn(layers === CROWN ? 'c' : '•', side, '□A'), [drawn(target, side, 'A')], condition);
  return rule(name, [layers, side, 'box'], schema, apply);
}

/** Figure 5. */
const K5_RULES = [
  CLASH,
  ...PROPOSITIONAL_RULES.map(propositional),
  modal('F□t', ['trunk'], 'm', 'trunk possibility: m is a new limb prefix', fresh('limb')),
  modal('T□t', ['trunk'], 'm', 'trunk necessity: m is a limb prefix on the branch', occurring(['limb'])),
  modal('F□c', CROWN, 'n', 'crown possibility: n is a new twig prefix', fresh('twig')),
  modal('T□c', CROWN, 'd', 'crown necessity: d is a crown prefix on the branch', occurring(CROWN)),
];

/** Figure 7. */
const SERIALITY = modal('T□D', ['trunk'], 'm', 'seriality: m is a new limb prefix', fresh('limb'));

export function rules({ logic }: Setting): TableauRule[] {
  return logic.D ? [...K5_RULES, SERIALITY] : K5_RULES;
}
