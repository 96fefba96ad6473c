import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Client, KERNEL } from './client.mjs';
import { COMMAND, ENDLESS_SEARCH, scratchFolder } from './support.js';

const folder = scratchFolder();
let kernel;
beforeAll(async () => (kernel = await Client.start()));
afterAll(() => kernel.stop());

describe('requests', () => {
  test.each(['shell', 'control'])('kernel_info on %s', async (channel) => {
    expect(await kernel.ask('kernel_info_request', {}, { channel })).toMatchObject({
      status: 'ok',
      protocol_version: '5.3',
      implementation: 'modalab',
      language_info: { name: 'typescript', file_extension: '.ts' },
    });
  });

  test('an execution is framed by busy and idle, and counted', async () => {
    const first = await kernel.run('%logic');
    expect(first.messages.map(({ type }) => type)).toEqual(['status', 'execute_input', 'stream', 'status']);
    expect(first.of('status')).toEqual([{ execution_state: 'busy' }, { execution_state: 'idle' }]);
    expect(first.replyType).toBe('execute_reply');
    expect((await kernel.run('')).reply.execution_count).toBe(first.reply.execution_count + 1);
  });

  test('a silent run takes effect, and is neither broadcast nor counted', async () => {
    const { execution_count } = (await kernel.run('')).reply;
    const silent = await kernel.execute('%let Quiet = p\n%let', { silent: true });
    expect(silent.messages.map(({ type }) => type)).toEqual(['status', 'status']);
    expect(silent.reply).toMatchObject({ status: 'ok', execution_count });
    const unstored = await kernel.execute('%let', { store_history: false });
    expect(unstored.stdout).toContain('Quiet = p');
    expect(unstored.reply.execution_count).toBe(execution_count);
  });

  test('an error aborts the queued cells, and no later one', async () => {
    const queued = ['%nothing', '%let Lost = p', '%let'].map((code) => kernel.begin(code));
    await kernel.finished(queued[2]);
    expect(queued.map(({ reply }) => reply.status)).toEqual(['error', 'aborted', 'aborted']);
    expect(queued[0].reply).toMatchObject(queued[0].of('error')[0]);
    expect((await kernel.run('%let')).stdout).not.toContain('Lost');
  });

  test('without stop_on_error the queue goes on', async () => {
    kernel.begin('%nothing', { stop_on_error: false });
    expect((await kernel.execute('%logic')).reply.status).toBe('ok');
  });

  test('history and comms are empty, and an unknown request is passed over', async () => {
    kernel.send('no_such_request');
    expect(await kernel.ask('history_request')).toEqual({ status: 'ok', history: [] });
    expect(await kernel.ask('comm_info_request')).toEqual({ status: 'ok', comms: {} });
  });

  test.each([
    ['%%pr', ['%%prove'], 0],
    ['%sa', ['%%sat'], 0],
    ['%%prove KD4', ['KD45'], 8],
    ['%%prove K --sem', ['--semantics'], 10],
    ['%%prove K --semantics kr', ['kripke'], 22],
    ['%%prove K --calculus hyp', ['hypersequent'], 21],
    ['%help tab', ['tableau'], 6],
    ['%%prove K\n𝑝 & Qui', ['Quiet'], 14],
  ])('completes %j', async (code, matches, cursor_start) => {
    await kernel.run('%let Quiet = p');
    expect(await kernel.complete(code)).toMatchObject({ matches, cursor_start, cursor_end: [...code].length });
  });

  test('inspects a magic and an abbreviation', async () => {
    await kernel.run('%let Both = p & q');
    const inspect = async (code) => (await kernel.ask('inspect_request', { code, cursor_pos: code.length - 1 })).data;
    expect((await inspect('%%prove'))['text/plain']).toContain('--calculus');
    expect(await inspect('%%prove\n[]Both')).toEqual({ 'text/plain': 'Both = p & q' });
  });

  test.each([
    ['%logic K', 'complete'],
    ['%%prove K', 'incomplete'],
    ['%%prove K\np', 'incomplete'],
    ['%%prove K\np\n', 'complete'],
    ['%%nothing', 'invalid'],
  ])('is_complete of %j is %s', async (code, status) => {
    expect((await kernel.ask('is_complete_request', { code })).status).toBe(status);
  });
});

describe('bad messages are ignored', () => {
  test('a wrong signature', async () => {
    const forged = kernel.send('execute_request', { code: '%let Forged = p' }, { key: 'another key' });
    expect((await kernel.run('%let')).stdout).not.toContain('Forged');
    expect(forged.reply).toBeUndefined();
    expect(forged.messages).toEqual([]);
  });

  test('malformed frames', async () => {
    for (const frames of [['hello'], ['<IDS|MSG>'], ['<IDS|MSG>', '', '{', '{', '{', '{']]) kernel.sendFrames(frames);
    expect((await kernel.run('%logic')).stdout).toBe('The logic is K.\n');
  });
});

describe('a long search', () => {
  async function searching() {
    const search = kernel.begin(ENDLESS_SEARCH);
    await kernel.until(() => search.of('display_data').length > 0 || search.reply);
    return search;
  }

  test('shows progress, leaves the heartbeat free, and stops at an interrupt', async () => {
    await kernel.run('%let Kept = p');
    const search = await searching();
    const queued = kernel.begin('%logic E');
    expect(search.of('display_data')[0].data['text/plain']).toMatch(/… \d+ s$/);
    expect(await kernel.ping()).toBe('ping');
    expect(await kernel.interrupt()).toEqual({ status: 'ok' });
    await kernel.finished(queued);
    expect([search.reply.ename, queued.reply.status]).toEqual(['Interrupted', 'aborted']);
    expect(search.of('clear_output')).toHaveLength(1);
    expect((await kernel.run('%let')).stdout).toContain('Kept = p');
  });

  test.skipIf(process.platform === 'win32')('also stops at SIGINT', async () => {
    const search = kernel.begin(ENDLESS_SEARCH);
    await kernel.until(() => search.of('execute_input').length > 0);
    kernel.process.kill('SIGINT');
    expect((await kernel.finished(search)).reply.ename).toBe('Interrupted');
  });

  test('an interrupt with nothing to stop does not touch the next cell', async () => {
    await kernel.interrupt();
    expect((await kernel.run('%logic')).stdout).toBe('The logic is K.\n');
  });
});

describe('the end of a kernel', () => {
  test.each([true, false])('shutdown with restart %s, in the middle of a cell', async (restart) => {
    const doomed = await Client.start({ argv: [process.execPath, COMMAND, 'kernel', '{connection_file}'] });
    const search = doomed.begin(ENDLESS_SEARCH);
    await doomed.until(() => search.of('execute_input').length > 0);
    expect(await doomed.ask('shutdown_request', { restart }, { channel: 'control' })).toEqual({
      status: 'ok',
      restart,
    });
    expect(await doomed.exited).toEqual([0, null]);
    await doomed.stop();
  });

  test('it exits with its parent', async () => {
    const parent = `require('child_process').spawn(process.execPath, process.argv.slice(1), { stdio: 'inherit' })`;
    const orphan = await Client.start({ argv: [process.execPath, '-e', parent, KERNEL, '{connection_file}'] });
    orphan.process.kill('SIGKILL');
    // The kernel holds its parent's pipes, so they close only once it has ended too.
    expect(await orphan.exited).toEqual([null, 'SIGKILL']);
    await orphan.stop();
  });

  test.each([
    ['{', /Cannot read the connection file/],
    ['{"key": ""}', /has no shell_port/],
    ['{"signature_scheme": "hmac-none"}', /unknown signature scheme/],
  ])('a bad connection file %s is named, with no stack trace', (text, message) => {
    const file = join(folder, 'connection.json');
    writeFileSync(file, text);
    const { status, stderr } = spawnSync(process.execPath, [KERNEL, file], { encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('ports that are taken are named', async () => {
    const second = spawn(process.execPath, [KERNEL, join(kernel.folder, 'connection.json')]);
    const [[message], [status]] = await Promise.all([once(second.stderr, 'data'), once(second, 'exit')]);
    expect([status, String(message)]).toEqual([1, expect.stringContaining('Cannot listen on tcp://127.0.0.1')]);
  });
});
