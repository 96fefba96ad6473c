import { expect, test } from 'vitest';
import { calculiFor } from '../../src/calculi/table.js';
import { prove } from '../../src/index.js';
import { commonLogics, isRegular, parseLogic } from '../../src/logics/logic.js';
import { SEMANTICS } from '../../src/models/model.js';
import { parseFormula } from '../../src/syntax/parse.js';
import { Random, randomConjecture, randomFormula } from '../support/random.js';
import { truthMask } from '../support/semantics.js';

const logics = [...new Set(commonLogics().map((name) => parseLogic(name).name)), 'MTP', 'ENDD4+', 'ECTD'];

test.each(logics)('the engine and every calculus for %s agree on random formulas', (name) => {
  const logic = parseLogic(name);
  const random = new Random(logics.indexOf(name));
  const verdicts = new Set();
  for (let round = 0; round < 24 || (verdicts.size < 2 && round < 200); round++) {
    const input = round % 3 === 0 ? randomFormula(random, 12) : randomConjecture(random);
    const assume = round % 4 === 3 ? [randomFormula(random, 4)] : [];
    const semantics = random.pick(SEMANTICS.filter((kind) => kind !== 'kripke' || isRegular(logic)));
    const { verdict } = prove({ logic: name, input, assume, evidence: false });
    verdicts.add(verdict);
    const calculi = calculiFor(logic).filter((calculus) => assume.length === 0 || calculus.takesAssumptions);
    for (const calculus of [undefined, ...calculi.map((each) => each.name)]) {
      const { model, ...answer } = prove({ logic: name, input, assume, calculus, semantics });
      expect(answer, `${calculus}: ${assume} / ${input}`).toMatchObject({ verdict, method: calculus ?? 'engine' });
      if (verdict === 'invalid') expect(model.kind).toBe(semantics);
      else if (calculi.length > 0) expect(answer.derivation.calculus).toBe(calculus ?? calculi[0].name);
      if (!model || model.worlds.length > 6) continue;
      expect(truthMask(model, parseFormula(input)) & (1 << model.worlds.indexOf(model.root))).toBe(0);
    }
  }
  expect(verdicts).toEqual(new Set(['valid', 'invalid']));
});
