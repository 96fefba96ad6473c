import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Random } from '../support/random.js';
import { Client } from './client.mjs';
import { pigeons } from '../support/pigeons.mjs';

let kernel;
beforeAll(async () => (kernel = await Client.start()));
afterAll(() => kernel.stop());

const read = (name) => readFileSync(join(kernel.folder, name), 'utf8');

/** The answer itself, by way of --save, which needs no TypeScript. */
async function answer(header, body) {
  await kernel.run(`${header} --save answer.json\n${body}`);
  return JSON.parse(read('answer.json'));
}

describe('%%prove, %%sat and %%tableau', () => {
  test('a result is drawn as HTML, PNG and text, with no script and no inline SVG', async () => {
    const [data] = (await kernel.run('%%prove M\n[](p & q) -> []p')).shown;
    expect(data['text/html']).toContain('src="data:image/svg+xml');
    expect(data['text/html']).not.toMatch(/<(script|svg)/);
    expect(Buffer.from(data['image/png'], 'base64').subarray(1, 4).toString()).toBe('PNG');
    expect(data['text/plain']).toMatch(/\bvalid/i);
  });

  test.each([
    ['%%prove M', '[](p & q) -> []p', { verdict: 'valid', logic: 'M', checked: 'derivation' }],
    ['%%PROVE e', '[](p & q)\n  -> []p', { verdict: 'invalid', model: { kind: 'bi-neighbourhood' } }],
    ['%%prove E --semantics=neighbourhood', '[]p -> p', { model: { kind: 'neighbourhood' } }],
    ['%%prove —calculus g3', '[]p, []q => [](p & q)', { logic: 'K', derivation: { calculus: 'g3' } }],
    ['%%prove K --assume p -> []p, q --assume "r"', 'p -> [][]p', { verdict: 'valid', assume: ['p -> []p', 'q', 'r'] }],
    ['%%prove K --no-evidence', 'p -> p', { verdict: 'valid', checked: 'nothing' }],
    ['%%prove K --calculus g3 --timeout 0.02s', pigeons(12), { verdict: 'unknown', reason: 'timed out after 20 ms' }],
    ['%%sat KD', '[]p & []~p', { op: 'sat', verdict: 'unsatisfiable' }],
    ['%%tableau K5', '<>p -> []<>p', { verdict: 'valid', derivation: { calculus: 'tableau' } }],
    ['\ufeff\r\n# why\r\n%%prove KT', '${\\Box p} \\to p$\r\n', { verdict: 'valid' }],
  ])('%s', async (header, body, expected) => {
    expect(await answer(header, body)).toMatchObject(expected);
  });

  test('each problem of a cell is drawn and saved', async () => {
    const { shown, stdout } = await kernel.run('%%prove --save each.json\np -> p\n\n# and\np');
    expect([shown.length, stdout]).toEqual([2, 'Saved each-1.json\nSaved each-2.json\n']);
    expect([1, 2].map((index) => JSON.parse(read(`each-${index}.json`)).verdict)).toEqual(['valid', 'invalid']);
  });

  test('--steps shows more, and --latex prints source', async () => {
    const html = async (options) => (await kernel.run(`%%tableau K5 ${options}\n<>p -> []<>p`)).shown[0]['text/html'];
    expect((await html('--steps')).length).toBeGreaterThan((await html('')).length);
    expect((await kernel.run('%%prove --latex\np -> p')).stdout).toContain('\\begin{prooftree}');
  });

  test('--save writes each format', async () => {
    await kernel.run('%%prove --save "a b.svg" --save a.png --save a.tex\np -> p');
    expect([read('a b.svg'), read('a.png'), read('a.tex')]).toEqual(
      ['<svg', 'PNG', '\\begin'].map((mark) => expect.stringContaining(mark)),
    );
  });

  test('a failed --save leaves the old file whole, and no other', async () => {
    writeFileSync(join(kernel.folder, 'old.json'), 'old');
    mkdirSync(join(kernel.folder, 'folder.svg'));
    const before = readdirSync(kernel.folder);
    expect((await kernel.execute('%%prove --save old.json\np &')).error).toContain('Line 2');
    const refused = await kernel.execute('%%prove --save folder.svg\np');
    expect([refused.reply.ename, refused.shown.length]).toEqual(['InputError', 1]);
    expect([read('old.json'), readdirSync(kernel.folder)]).toEqual(['old', before]);
  });

  test('markup in a comment stays out of the page', async () => {
    const [data] = (await kernel.run('%%prove # <script>\np # <img onerror=alert(1)>')).shown;
    expect(data['text/html']).not.toMatch(/<script|<img onerror/);
  });

  test('a huge result does not flood the browser', async () => {
    const { shown } = await kernel.run(`%%prove K\n${'[]'.repeat(3000)}p -> ${'[]'.repeat(3000)}(p | q)`);
    expect(JSON.stringify(shown).length).toBeLessThan(1e6);
  });
});

describe('line magics', () => {
  test('%logic sets the default', async () => {
    expect(await answer('%logic kt\n%%prove', '[]p -> p')).toMatchObject({ logic: 'KT', verdict: 'valid' });
    await kernel.run('%logic K');
  });

  test('%let abbreviates a whole formula, as it stood then', async () => {
    await kernel.run('%let A = p | q\n%let B := A & r\n%let A = s');
    expect((await answer('%%sat', '[]B & A')).input).toBe('[]((p | q) & r) & s');
  });

  test('%rules and %logics are drawn', async () => {
    expect((await kernel.run('%rules K --calculus g3')).text).toContain('LR-K');
    expect((await kernel.run('%logics')).text).toContain('KD45');
  });

  test('%help lists the magics and explains each', async () => {
    const names = (await kernel.run('%help')).stdout.match(/^%%?\w+(?= {2})/gm);
    expect(names).toEqual(expect.arrayContaining(['%%prove', '%%sat', '%%tableau', '%logic', '%let', '%rules']));
    for (const name of names)
      expect((await kernel.run(`%help ${name}`)).stdout).toMatch(new RegExp(`^${name}[^]*Example`));
  });
});

describe('bad input', () => {
  test.each([
    ['%%prov K\np', 'Did you mean %%prove?'],
    ['%prove p', 'Write %%prove'],
    ['%%logic K', 'with one %'],
    ['%%prove K --calculs g3\np', 'Did you mean --calculus?'],
    ['%%prove K --calculus g4\np', 'Did you mean g3?'],
    ['%%prove KD54x\np', 'Did you mean KD5?'],
    ['%%prove S4\np', 'The logics are E, M'],
    ['%%prove []p -> p', 'goes on the lines below'],
    ['%%prove K []p -> p', 'goes on the lines below'],
    ['%%prove K\n# nothing', 'has no input'],
    ['%%prove --as\np', 'Write --as NAME'],
    ['%%prove --as class\np', 'a name that a TypeScript variable can have'],
    ['%%prove --steps=2\np', 'takes no value'],
    ['%%prove --as a --as b\np', 'given twice'],
    ['%%prove --timeout soon\np', '5s'],
    ['%%prove --save a.pdf\np', '.svg'],
    ['%%prove\n${p', 'never closed'],
    ['%%tableau E\np', 'hypersequent'],
    ['%let A', 'NAME = FORMULA'],
    ['%let Op = p', 'cannot be a name'],
    ['%help proof', 'Did you mean prove?'],
  ])('%j says %j', async (code, advice) => {
    const { reply, error } = await kernel.execute(code, { stop_on_error: false });
    expect([reply.ename, error]).toEqual(['InputError', expect.stringContaining(advice)]);
    expect(error).not.toMatch(/^\s+at /m);
  });

  test('the line and the caret are those of the cell', async () => {
    expect((await kernel.execute('%logic K\n%%prove\np\n\nq & & r')).error).toMatch(/^Line 5: .*\n {2}q & & r\n {6}\^/);
    expect((await kernel.execute('\n%let A = p &)')).error).toMatch(/^Line 2: .*\n {2}p &\)\n {5}\^/);
  });

  test('a random first line gives a result or our own error', async () => {
    const random = new Random(8);
    const magics = ['%%prove', '%%sat', '%let', '%logic', '%help', '%', '%%'];
    const words = [
      'K',
      'E',
      '--',
      '--as',
      '--timeout',
      '--assume',
      '--semantics',
      '--constructor',
      '--steps',
      '=',
      '"',
      '#',
      ',',
      'p',
      '[]',
      '-1',
      '__proto__',
      '\\',
      '\ud800',
    ];
    for (let round = 0; round < 300; round++) {
      const header = Array.from(
        { length: random.below(5) },
        () => random.pick(words) + random.pick([' ', ' ', '']),
      ).join('');
      const magic = random.pick(magics);
      const code = `${magic} ${header}${magic.startsWith('%%') ? '\np &' : ''}`;
      const { reply } = await kernel.execute(code, { stop_on_error: false });
      expect(reply.ename ?? 'InputError', code).toBe('InputError');
    }
  });
});
