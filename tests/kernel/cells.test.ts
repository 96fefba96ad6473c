import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Client } from './client.mjs';
import { pigeons } from '../support/pigeons.mjs';

// One kernel serves the whole file, because TypeScript takes seconds to load.
let kernel;
beforeAll(async () => {
  kernel = await Client.start({ env: { NODE_OPTIONS: '--max-old-space-size=256' } });
  await kernel.run('const kept = 42');
});
afterAll(() => kernel.stop());

const value = async (code) => (await kernel.run(code)).text;
const error = async (code) => (await kernel.execute(code)).error;
const survives = async () => expect(await value('kept')).toBe('42');

describe('TypeScript', () => {
  test('the last expression is the result, and declarations last', async () => {
    await kernel.run(
      'interface Point { x: number }\nlet count = 0;\nfunction next(): Point { return { x: ++count }; }',
    );
    const exchange = await kernel.run('await null; next(); const point: Point = next(); ({ point, count })');
    expect(exchange.of('execute_result')).toMatchObject([
      { data: { 'text/plain': '{ point: { x: 2 }, count: 2 }' }, execution_count: exchange.reply.execution_count },
    ]);
    expect(await value("const point = 'again'; point.length")).toBe('5');
  });

  test('pasted exports and bare objects are read as meant', async () => {
    await kernel.run('export const shared = 1; export function twice(n: number) { return 2 * n; }');
    expect(await value('{ shared, doubled: twice(shared) }')).toBe('{ shared: 1, doubled: 2 }');
  });

  test('an object that only looks like a result is printed', async () => {
    expect(await value("({ format: 1, op: 'prove', verdict: 'valid', kind: 'kripke', worlds: [] })")).toContain(
      "op: 'prove'",
    );
  });

  test('a type error has its line and a caret, and nothing runs', async () => {
    const exchange = await kernel.execute("console.log('ran');\nconst text: string = kept;");
    expect(exchange.error).toMatch(/Line 2: Type 'number' is not assignable.*\n {2}const text.*\n {8}\^/);
    expect(exchange.stdout).toBe('');
  });

  test('a throw names its line; what was assigned stays, and the rest is as before', async () => {
    expect(await error("const early = 1;\nJSON.parse('{');\nconst kept = 'late';")).toMatch(
      /^SyntaxError.*\n {2}at line 2: JSON/,
    );
    expect(await value('early + kept * 2')).toBe('85');
  });

  test('imports Node, its own files as they change, and ES modules', async () => {
    const library = join(kernel.folder, 'node_modules', 'only-esm');
    mkdirSync(library, { recursive: true });
    writeFileSync(join(library, 'package.json'), '{ "type": "module", "main": "index.js" }');
    writeFileSync(join(library, 'index.js'), 'export const seven = await 7;');
    writeFileSync(join(kernel.folder, 'own.ts'), 'export const own: number = 1;');
    const code =
      "import { posix } from 'node:path'; import { seven } from 'only-esm'; import { own } from './own';\n[posix.sep, seven, own]";
    expect(await value(code)).toBe("[ '/', 7, 1 ]");
    writeFileSync(join(kernel.folder, 'own.ts'), 'export const own: number = 2;');
    expect(await value(code)).toBe("[ '/', 7, 2 ]");
  });

  test('modalab imports from any folder, and its results and models are drawn', async () => {
    const result = await kernel.run(
      "import { prove } from 'modalab';\nconst found = prove({ logic: 'E', input: '[](p & q) -> []p' });\nfound",
    );
    const model = await kernel.run('found.model');
    for (const { shown } of [result, model])
      expect(Object.keys(shown[0]).sort()).toEqual(['image/png', 'text/html', 'text/plain']);
    expect(await error('prove({ input: 1 })')).toContain("Type 'number' is not assignable to type 'string'");
    expect(await error("prove({ input: 'p &' })")).toMatch(/^InputError: Line 1/);
  });

  test('pictures and printed text keep their order', async () => {
    const { messages } = await kernel.run("console.log('a'); display(found); console.log('b'); 1");
    expect(messages.slice(2, -1).map(({ type }) => type)).toEqual([
      'stream',
      'display_data',
      'stream',
      'execute_result',
    ]);
  });

  test('completes, inspects and judges completeness', async () => {
    expect(await kernel.complete('"😀"; kept.toFi')).toMatchObject({ matches: ['toFixed'], cursor_start: 10 });
    expect((await kernel.complete('%%prove\n${kep')).matches).toEqual(['kept']);
    const { data } = await kernel.ask('inspect_request', { code: 'parseInt(', cursor_pos: 9 });
    expect(data['text/plain']).toContain('radix');
    const status = async (code) => (await kernel.ask('is_complete_request', { code })).status;
    expect([await status('1 + 1'), await status('if (kept) {'), await status('1 +* 2')]).toEqual([
      'complete',
      'incomplete',
      'invalid',
    ]);
  });

  test('two slips are explained', async () => {
    expect(await error('[](p & q) -> []p')).toContain('start the cell with %%prove');
    expect(await error('const one = 1;\n%%prove K\np')).toMatch(/Line 2: a magic cannot follow TypeScript/);
  });
});

describe('magics and TypeScript together', () => {
  test('--as binds a typed result, or a list of them', async () => {
    await kernel.run('%%prove K --as one\n[]p -> p\n%%sat --as many\np\np & ~p');
    expect(await value('[one.verdict, ...many.map((answer) => answer.verdict)].join()')).toBe(
      "'invalid,satisfiable,unsatisfiable'",
    );
    expect(await error('one.verdikt')).toContain("Did you mean 'verdict'?");
    expect(await error('many.verdict')).toContain('SatAnswer[]');
  });

  test('${…} splices values and lists, on the first line too', async () => {
    await kernel.run("const logic = 'KT', atoms = ['p', 'q'];");
    await kernel.run('%%prove ${logic} --as spliced\n${atoms.map((atom) => `[]${atom} -> ${atom}`)} # ${no}');
    expect(await value('spliced.map(({ logic, input }) => `${logic}: ${input}`).join("; ")')).toBe(
      "'KT: []p -> p; KT: []q -> q'",
    );
    expect(await error('%%prove\n\n${missing}')).toMatch(/Line 3: Cannot find name 'missing'/);
    expect(await error('%%prove\n${{ a: 1 }}')).toMatch(/Line 2: this is an object/);
  });

  test('__proto__ and constructor are ordinary names', async () => {
    await kernel.run('%let __proto__ = []constructor\n%%prove K --as constructor\n__proto__ -> toString');
    expect(await value('constructor.input')).toBe("'[]constructor -> toString'");
  });
});

describe('faults', () => {
  test('5,000 printed lines all arrive, in order, in few messages', async () => {
    const exchange = await kernel.run('for (let line = 0; line < 5000; line++) console.log(line);');
    expect(exchange.stdout).toBe(Array.from({ length: 5000 }, (_, line) => `${line}\n`).join(''));
    expect(exchange.of('stream').length).toBeLessThan(500);
  });

  test('a flood of text or a huge value is cut short', async () => {
    const flood = await kernel.run("for (let line = 0; line < 300; line++) console.log('x'.repeat(1e5));");
    expect(flood.stdout.length).toBeLessThan(3e6);
    expect(flood.stderr).toContain('printed too much');
    expect((await value("Array(100).fill('x'.repeat(1e6))")).length).toBeLessThanOrEqual(1e5);
  });

  test.each([
    ["setTimeout(() => { throw new Error('late'); }, 20);", 'thrown in the background: Error: late'],
    ["void Promise.reject(new Error('unheard'));", 'nothing handled it: Error: unheard'],
    ['setTimeout(() => process.exit(1), 20);', 'process.exit(1) was not carried out'],
  ])('%s leaves a message and the variables', async (code, message) => {
    const exchange = await kernel.run(code);
    await kernel.until(() => exchange.stderr);
    expect(exchange.stderr).toContain(message);
    await survives();
  });

  test.each([
    ['process.exit(3)', 'process.exit(3) was not carried out'],
    ["await Promise.reject(new RangeError('no'))", 'RangeError: no'],
    ['throw Object.create(null)', 'Uncaught'],
    ['(function deeper(): number { return deeper() + 1; })()', 'Maximum call stack'],
    ["throw new Error('\\x1b[2J<b>')", '\ufffd[2J<b>'],
  ])('%s fails and leaves the variables', async (code, message) => {
    expect(await error(code)).toContain(message);
    await survives();
  });

  test.each([
    'while (true) {}',
    'await 0; for (;;) {}',
    'await new Promise(() => {})',
    'await new Promise(() => setTimeout(() => { for (;;) {} }))',
    'for (;;) try { await new Promise((resolve) => setTimeout(resolve, 1)); console.log(); } catch {}',
    "for (;;) prove({ input: '[]p -> p' })",
    `prove({ input: '${pigeons(12)}', calculus: 'hypersequent', timeout: 1e6 })`,
  ])('an interrupt stops loop %#', async (loop) => {
    const exchange = kernel.begin(`console.log('started'); ${loop}`);
    await kernel.until(() => exchange.stdout || exchange.reply);
    await kernel.interrupt();
    expect((await kernel.finished(exchange)).reply.ename).toBe('Interrupted');
    const after = await kernel.run(
      "await new Promise((resolve) => setTimeout(resolve, 10)); prove({ input: 'p -> p' }).verdict + kept",
    );
    expect([after.text, after.stdout]).toEqual(["'valid42'", '']);
  });

  test('an interrupt stops a loop that outlives its cell', async () => {
    const first = await kernel.run("setTimeout(() => { console.log('started'); for (;;) {} }, 20);");
    await kernel.until(() => first.stdout);
    const blocked = kernel.begin('1');
    await kernel.until(() => blocked.of('execute_input').length > 0);
    await kernel.interrupt();
    expect((await kernel.finished(blocked)).reply.ename).toBe('Interrupted');
    await survives();
  });

  test('a search that exhausts its memory is unknown, and the variables stay', async () => {
    await kernel.run(`import { getHeapStatistics as heap } from 'node:v8';
      const ballast = [];
      while (heap().used_heap_size < 0.7 * heap().heap_size_limit) ballast.push(new Array(1e6).fill(0.5));`);
    const exchange = await kernel.run(`%%prove K --calculus hypersequent --timeout 4min\n${pigeons(12)}`);
    expect(exchange.text).toMatch(/unknown[^]*memory/i);
    await survives();
  });

  test('a cell that exhausts the memory says what is lost, and the kernel goes on', async () => {
    expect(await error('const hoard = []; for (;;) hoard.push(new Array(1e5).fill(0.5));')).toMatch(
      /ran out of memory.*lost/,
    );
    expect((await kernel.run('%logic')).stdout).toBe('The logic is K.\n');
  });
});
