import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { convertModel, withSharedUnit } from '../../src/models/convert.js';
import { holdsAt, truthSets } from '../../src/models/evaluate.js';
import { frameConditions } from '../../src/models/frame.js';
import { modelFromJson, modelToJson } from '../../src/models/json.js';
import { SEMANTICS, worldNames } from '../../src/models/model.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { Random, randomFormula } from '../support/random.js';
import { pairConditions, randomModel, spellOut, standardConditions, truthMask } from '../support/semantics.js';

const budget = new Budget(Infinity);
const holding = (model) => Object.fromEntries(frameConditions(model, budget).map((c) => [c.name, !c.witness]));

function relationalConditions(json) {
  const seen = spellOut(json).pairs.map(([[inside]]) => inside);
  const sees = (from, to) => (seen[from] & (1 << to)) !== 0;
  const worlds = seen.map((_, world) => world);
  const always = (test) => worlds.every((u) => worlds.every((v) => worlds.every((w) => test(u, v, w))));
  return {
    N: true,
    T: always((u) => sees(u, u)),
    D: always((u) => seen[u] !== 0),
    B: always((u, v) => !sees(u, v) || sees(v, u)),
    4: always((u, v, w) => !sees(u, v) || !sees(v, w) || sees(u, w)),
    5: always((u, v, w) => !sees(u, v) || !sees(u, w) || sees(v, w)),
    'T□': always((u, v) => !sees(u, v) || sees(v, v)),
  };
}

describe.each(SEMANTICS)('random %s models', (kind) => {
  const forRandom = (property) => {
    const random = new Random(7);
    for (let round = 0; round < 600; round++) {
      const json = randomModel(random, kind);
      property(json, modelFromJson(json), parseFormula(randomFormula(random, 2 + random.below(10))));
    }
  };

  test('are evaluated as the definitions say', () => {
    forRandom((json, model, formula) => {
      const expected = model.worlds.map((_, world) => world).filter((world) => truthMask(json, formula) & (1 << world));
      expect(truthSets(model, [formula], budget).get(formula)).toEqual(expected);
      expect(holdsAt(model, formula, budget)).toBe(expected.includes(model.root));
    });
  });

  test('meet the frame conditions that the definitions say', () => {
    forRandom((json, model) => {
      if (kind === 'neighbourhood') expect(holding(model)).toEqual(standardConditions(spellOut(json)));
      else if (kind === 'bi-neighbourhood') expect(holding(model)).toEqual(pairConditions(spellOut(json).pairs));
      else if (json.nonNormal.length === 0) expect(holding(model)).toEqual(relationalConditions(json));
      else expect(holding(model).N).toBe(false);
    });
  });

  test('keep their truth values and conditions when converted', () => {
    forRandom((json, model, formula) => {
      const before = holding(model);
      const isRegular = kind === 'kripke' || (before.M && before.C);
      for (const target of SEMANTICS.filter((each) => each !== 'kripke' || isRegular)) {
        for (const formulas of [undefined, [formula]]) {
          const converted = convertModel(model, target, budget, { formulas });
          expect(truthMask(modelToJson(converted), formula)).toBe(truthMask(json, formula));
          const after = holding(converted);
          for (const name in after) if (before[name]) expect(after[name], `${name} in ${target}`).toBe(true);
        }
      }
      if (!isRegular) expect(() => convertModel(model, 'kripke', budget)).toThrow(/M and C/);
      if (kind === 'bi-neighbourhood') {
        expect(truthMask(modelToJson(withSharedUnit(model)), formula)).toBe(truthMask(json, formula));
      }
    });
  });
});

test('evaluation at one world agrees with evaluation at all, past one machine word', () => {
  const random = new Random(3);
  const worlds = worldNames(150);
  const near = (world) => worlds[Math.min(149, Math.max(0, world - 5 + random.below(45)))];
  const relation = worlds.flatMap((name, world) => [0, 1].map(() => [name, near(world)]));
  const valuation = { p: worlds.filter(() => random.below(2)), q: worlds.filter(() => random.below(4)) };
  const model = modelFromJson({ kind: 'kripke', worlds, root: 'w1', relation, valuation });
  for (let round = 0; round < 500; round++) {
    const [formula, world] = [parseFormula(randomFormula(random, 15)), random.below(150)];
    expect(holdsAt(model, formula, budget, world)).toBe(
      truthSets(model, [formula], budget).get(formula).includes(world),
    );
  }
});

test('a formula 50,000 deep is evaluated on a chain as long', () => {
  const worlds = worldNames(50_001);
  const relation = worlds.slice(1).map((name, world) => [worlds[world], name]);
  const model = modelFromJson({ kind: 'kripke', worlds, root: 'w1', relation, valuation: { p: ['w50001'] } });
  expect(holdsAt(model, parseFormula(`${'<>'.repeat(50_000)}p`), budget)).toBe(true);
  expect(holdsAt(model, parseFormula(`${'<>'.repeat(49_999)}p`), budget)).toBe(false);
});
