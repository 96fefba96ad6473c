import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { readLines } from '../../cli/batch/lines.js';
import { Pool } from '../../cli/batch/pool.js';
import { COMMAND, fromLines, modalab, scratchFolder, toLines } from '../support/command.js';
import { pigeons } from '../support/pigeons.mjs';

const requests = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, op: 'prove', input: `p${id} -> p${id % 3}` }));
const idsOf = (text) => fromLines(text).map(({ id }) => id);
const upTo = (count) => requests(count).map(({ id }) => id);

test('a bad line gets an error answer, and the rest go on', () => {
  const input = `{"id":1,"input":"p"}\nnot json\n\n[1]\n{"id":"x","op":"porve"}\n{"id":2,"op":"sat","input":"p","more":0}`;
  const { status, stdout } = modalab(['batch'], { input });
  expect(status).toBe(0);
  expect(fromLines(stdout)).toMatchObject([
    { format: 1, id: 1, verdict: 'invalid' },
    { format: 1, id: null, verdict: 'error', line: 2, ms: expect.any(Number) },
    { verdict: 'error', line: 4 },
    { id: 'x', error: { message: expect.stringContaining('Did you mean prove') } },
    { id: 2, verdict: 'satisfiable' },
  ]);
});

test('several jobs keep the order', () => {
  const slow = { id: 'slow', input: pigeons(12), calculus: 'g3', timeout: 400 };
  const { stdout } = modalab(['batch', '--jobs', '3'], { input: toLines([slow, ...requests(500)]) });
  expect(idsOf(stdout)).toEqual(['slow', ...upTo(500)]);
});

test('shards divide the requests', () => {
  const shard = (part) => idsOf(modalab(['batch', '--shard', part], { input: toLines(requests(5)) }).stdout);
  expect([shard('1/2'), shard('2/2')]).toEqual([
    [0, 2, 4],
    [1, 3],
  ]);
});

test('each answer is flushed as it goes, and a closed pipe ends the command quietly', async () => {
  const child = spawn(process.execPath, [COMMAND, 'batch']);
  let errors = '';
  child.stderr.on('data', (data) => (errors += data));
  child.stdin.write(toLines(requests(1)));
  const [first] = await once(child.stdout, 'data');
  expect(JSON.parse(first).verdict).toBe('valid');
  child.stdout.destroy();
  child.stdin.write(toLines(requests(50)));
  expect([(await once(child, 'close'))[0], errors]).toEqual([0, '']);
});

test('a worker that dies costs one unknown', async () => {
  const script = join(scratchFolder(), 'mortal.mjs');
  writeFileSync(
    script,
    `import { parentPort } from 'node:worker_threads';
     parentPort.on('message', ({ number }) => number === 2 ? process.exit(1) : parentPort.postMessage({ verdict: 'done' }));`,
  );
  const pool = new Pool(1, pathToFileURL(script));
  const answers = await Promise.all([1, 2, 3].map((number) => pool.answer({ number, text: `{"id":${number}}` })));
  await pool.close();
  expect(answers.map(({ verdict }) => verdict)).toEqual(['done', 'unknown', 'done']);
  expect(JSON.parse(answers[1].json)).toMatchObject({ id: 2, reason: 'the worker died: it exited' });
});

describe('--resume', () => {
  function setUp(count) {
    const folder = scratchFolder();
    const [file, out] = [join(folder, 'in.jsonl'), join(folder, 'out.jsonl')];
    writeFileSync(file, toLines(requests(count)));
    return { out, args: ['batch', file, '--resume', out], written: () => readFileSync(out, 'utf8') };
  }

  test('completes the file after a kill', async () => {
    const { out, args, written } = setUp(3000);
    const child = spawn(process.execPath, [COMMAND, ...args, '--jobs', '2']);
    const closed = once(child, 'close');
    await vi.waitUntil(() => existsSync(out) && written().length > 5000, { timeout: 60_000, interval: 5 });
    child.kill('SIGKILL');
    await closed;
    modalab(args);
    expect(idsOf(written())).toEqual(upTo(3000));
  });

  test('mends a cut line, fills gaps in order, and keeps what is there', () => {
    const { out, args, written } = setUp(5);
    modalab(args);
    const lines = written().split('\n');
    for (const damaged of [`${lines[0]}\n${lines[1].slice(0, 30)}`, `${lines[0]}\n{"f`, `${lines[0]}\n${lines[3]}`]) {
      writeFileSync(out, damaged);
      modalab(args);
      expect(idsOf(written())).toEqual(upTo(5));
      expect(written().split('\n')[0]).toBe(lines[0]);
    }
  });

  test('leaves a file that is not its own alone', () => {
    const { out, args, written } = setUp(2);
    writeFileSync(out, 'my thesis');
    expect(modalab(args)).toMatchObject({ status: 1, stderr: expect.stringContaining('is not an answer') });
    expect(written()).toBe('my thesis');
  });
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 with no mark, big end first', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('lines are read from %s, however it is cut', async (_, encode) => {
  const bytes = encode('{¬é}\r\n\r\nb\rc\n \nd');
  for (const chunks of [[bytes], [...bytes].map((byte) => Buffer.of(byte))]) {
    const lines = await Readable.from(readLines(Readable.from(chunks))).toArray();
    expect(lines.map(({ number, text }) => `${number} ${text}`)).toEqual(['1 {¬é}', '3 b', '4 c', '6 d']);
  }
});
