import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Client } from './client.mjs';
import { modalab } from './support.js';

let kernel;
beforeAll(async () => (kernel = await Client.start()));
afterAll(() => kernel.stop());

const read = (name) => readFileSync(join(kernel.folder, name), 'utf8');

test('what --notation prints, %%check and %%model read', async () => {
  const derivation = (await kernel.run('%%prove EC --notation\n[]p & []q -> [](q & p)')).stdout;
  expect((await kernel.run(`%%check EC\n${derivation}`)).text).toMatch(/^Accepted in EC/);
  const model = (await kernel.run('%%sat E --notation\n[]p & []~p')).stdout;
  expect((await kernel.run(`%%model ED\n${model}`)).text).toMatch(/not a model of ED/);
});

test('a result is spliced as its derivation or model', async () => {
  await kernel.run('%%prove M --as found\n[](p & q) -> []p');
  expect((await kernel.run('%%translate M\n${found}')).text).toMatch(/Translated rule by rule/);
  await kernel.run('%%prove K --as refuted\n[]p -> p');
  expect((await kernel.run('%%model\n${refuted}\neval []p -> p')).text).toMatch(/□p → p +false/);
});

test('spliced derivations are premises where they are indented', async () => {
  await kernel.run('%%prove M --calculus g3 --as first\n[](p & q) => []p');
  await kernel.run('%%prove M --calculus g3 --as second\n[]p => [](p | r)');
  const { text } = await kernel.run('%%cutfree M\n[](p & q) => [](p | r) by cut\n  ${first}\n  ${second}');
  expect(text).toMatch(/eliminated one by one[^]*Before: 7 steps/);
});

test.each([
  ['%logic K\n%%model\nworlds w\nw -> u', /^Line 4: the world "u" is not declared/],
  ['%%check\np => p\nq => q', /^Line 3: this line is not indented/],
  ['%%compare E, S4\np', /^Line 1: The logic "S4"/],
  ['%%compare\np\np &', /^Line 3: expected a formula/],
  ['%%experiment --sizes 5..1\nrandom', /^Line 1: --sizes needs/],
  ['%%experiment\nrandon', /Did you mean random/],
])('%j fails with its line', async (cell, message) =>
  expect((await kernel.execute(cell)).reply.evalue).toMatch(message),
);

test('an entry of %%compare opens its evidence', async () => {
  const [data] = (await kernel.run('%%compare E, M\n[](p & q) -> []p')).shown;
  expect(data['text/html']).toMatch(/<details[^]*Not valid in E[^]*<details[^]*Valid in M/);
});

test('the command compares several formulas', () => {
  const { stdout, status } = modalab(['compare', '-l', 'K,KT,S5', '--assume', 'q', '--json', '[]p -> p', '[]q']);
  expect([status, JSON.parse(stdout).rows.map(({ weakest }) => weakest)]).toEqual([0, [['KT'], ['K']]]);
});

describe('%%experiment', () => {
  test('a function, whose template is not spliced, gives a chart for Plotly and one without', async () => {
    const { shown } = await kernel.run(
      '%%experiment E K --sizes 1, 2..6:2 --seed 3 --save e.csv\nn => `[]p${n} -> []q`;',
    );
    const chart = shown.find((data) => data['application/vnd.plotly.v1+json']);
    expect(chart['application/vnd.plotly.v1+json'].data[0].x).toEqual([1, 2, 4, 6]);
    expect(chart['text/html']).toContain('data:image/svg+xml');
    expect(shown.some((data) => /polynomial fit/.test(data['text/html']))).toBe(true);
    expect(read('e.csv')).toMatch(/^6,1,K,engine,invalid,.*,3,[\d.]+,1,"\[\]p6 -> \[\]q"\r$/m);
  });

  test('a family that throws is shown with its line, and the rows before it are kept', async () => {
    const { error } = await kernel.execute(
      "%%experiment --save e.json\nn => {\n  if (n > 2) throw new Error('big');\n  return 'p';\n}",
    );
    expect(error).toMatch(/size 3: big\n +at line 3/);
    expect(JSON.parse(read('e.json')).rows).toHaveLength(2);
  });

  test.each([
    ['a search', '--calculi g3 --sizes 1, 2, 12 --timeout 10min\npigeonhole'],
    ['the family', "\nn => { if (n > 2) for (console.log('2 of 8'); ; ); return 'p'; }"],
  ])('an interrupt in %s keeps the rows so far', async (name, rest) => {
    const exchange = kernel.begin(`%%experiment K --save stopped.json ${rest}`);
    await kernel.until(
      () =>
        /2 of \d/.test(JSON.stringify(exchange.of('display_data', 'update_display_data', 'stream'))) || exchange.reply,
    );
    await kernel.interrupt();
    expect((await kernel.finished(exchange)).reply.ename).toBe('Interrupted');
    expect(JSON.parse(read('stopped.json'))).toMatchObject({ verdict: 'unknown', rows: [{ size: 1 }, { size: 2 }] });
  });
});
