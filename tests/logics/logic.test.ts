import { expect, test } from 'vitest';
import { prove } from '../../src/index.js';
import { includes, minimalLogics } from '../../src/logics/inclusion.js';
import { commonLogics, parseLogic } from '../../src/logics/logic.js';

test.each(
  Object.entries({
    M: 'm EM',
    EC: 'C ce',
    EN: 'N',
    MC: 'R EMC',
    MN: 'EMN',
    K: 'MCN emcn',
    KD: 'SDL MCND KD◇',
    KT: 'T TK',
    EP: 'ED⊥',
    'ED3+': 'ed3+ D3+E',
    S5: 'KT5 KTB4 KDB4 KDB5 s5',
    KB5: 'KB4 KB45',
    KD45: 'K45D',
    KTbox: 'KT□ ktbox',
    KDTbox: 'KDT□ SDL+',
  }),
)('%s is also %s', (name, aliases) => {
  for (const alias of aliases.split(' ')) expect(parseLogic(alias).name, alias).toBe(name);
});

test.each(['S4', 'GL', 'K4', 'KB', 'KTB', 'E5', 'ED0+', '', '__proto__'])('%j is refused, with the list', (name) => {
  expect(() => parseLogic(name)).toThrow(/not supported.*KD45/);
});

test('a misspelt logic gets the nearest name', () => {
  expect(() => parseLogic('KD54x')).toThrow(/Did you mean KD4?5\?/);
});

test('one logic includes another just when it proves its axioms', () => {
  const conflict = (n) => {
    const atoms = Array.from({ length: n - 1 }, (_, index) => `p${index}`);
    return `~(${atoms.map((name) => `[]${name}`).join(' & ')} & []~(${atoms.join(' & ')}))`;
  };
  const axioms = (logic) =>
    [
      logic.M && '[](p & q) -> []p',
      logic.C && '[]p & []q -> [](p & q)',
      logic.N && '[]true',
      logic.T && '[]p -> p',
      (logic.P || logic.Dn > 0) && '~[]false',
      logic.D && '[]p -> <>p',
      logic.Dn === 2 && '~([]p & [](~p & q))',
      logic.Dn === 3 && `${conflict(3)} & ~([]p & []q & [](~(p & q) & r))`,
      logic.Dn >= 2 && '~([](p & q) & [](~p & r))',
      logic.four && '[]p -> [][]p',
      logic.B && 'p -> []<>p',
      logic.family === 'euclidean' && '<>p -> []<>p',
      logic.family === 'shift-reflexive' && '[]([]p -> p)',
    ].filter(Boolean);
  const logics = commonLogics().map(parseLogic);
  for (const stronger of logics) {
    const theorems = new Map();
    const proves = (axiom) => {
      if (!theorems.has(axiom)) theorems.set(axiom, prove(axiom, stronger.name).verdict === 'valid');
      return theorems.get(axiom);
    };
    for (const weaker of logics) {
      expect(includes(stronger, weaker), `${stronger.name} over ${weaker.name}`).toBe(axioms(weaker).every(proves));
    }
  }
});

test('the minimal logics keep incomparable ones', () => {
  const names = minimalLogics(['K', 'M', 'EC', 'MC', 'S5'].map(parseLogic)).map(({ name }) => name);
  expect(names).toEqual(['M', 'EC']);
});
