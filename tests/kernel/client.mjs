import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { Dealer, Request, Subscriber } from 'zeromq';

/* A small Jupyter client. It shares no code with the kernel, so that the two cannot share a mistake. */

export const KERNEL = fileURLToPath(new URL('../../dist/kernel/main.js', import.meta.url));
const CHANNELS = ['shell', 'control', 'iopub', 'stdin', 'hb'];

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function sign(key, parts) {
  return parts.reduce((hmac, part) => hmac.update(part), createHmac('sha256', key)).digest('hex');
}

/** One request, and all that has come back for it. */
class Exchange {
  messages = [];
  reply;
  idle = false;

  of(...types) {
    return this.messages.filter(({ type }) => types.includes(type)).map(({ content }) => content);
  }

  stream(name) {
    return this.of('stream').reduce((all, content) => (content.name === name ? all + content.text : all), '');
  }

  get stdout() {
    return this.stream('stdout');
  }

  get stderr() {
    return this.stream('stderr');
  }

  /** The MIME bundles, without progress reports. */
  get shown() {
    return this.of('display_data', 'execute_result').flatMap(({ data, transient }) => (transient ? [] : [data]));
  }

  get text() {
    return this.shown.map((data) => data['text/plain']).join('\n');
  }

  get error() {
    return this.of('error').map(({ traceback }) => stripVTControlCharacters(traceback.join('\n')))[0];
  }
}

export class Client {
  key = randomUUID();
  folder = mkdtempSync(join(tmpdir(), 'modalab kernel '));
  log = '';
  exchanges = new Map();
  listeners = new Set();

  /** Starts a kernel in a folder of its own. `argv` is as in a kernelspec. */
  static async start({ argv = [process.execPath, KERNEL, '{connection_file}'], env = {} } = {}) {
    const client = new Client();
    const free = await freePorts(CHANNELS.length);
    const ports = Object.fromEntries(CHANNELS.map((channel, index) => [`${channel}_port`, free[index]]));
    const file = join(client.folder, 'connection.json');
    const fields = { ...ports, ip: '127.0.0.1', transport: 'tcp', key: client.key, signature_scheme: 'hmac-sha256' };
    writeFileSync(file, JSON.stringify(fields));
    const [command, ...args] = argv.map((word) => word.replace('{connection_file}', file));
    client.started = performance.now();
    client.process = spawn(command, args, { cwd: client.folder, env: { ...process.env, ...env } });
    client.exited = once(client.process, 'close');
    client.process.stdout.resume();
    client.process.stderr.on('data', (text) => (client.log += text));
    void client.exited.then(() => client.notify());
    client.connect(ports);
    // Broadcasts are lost until the subscription has taken hold.
    for (;;) {
      const probe = client.send('kernel_info_request');
      await client.until(() => probe.reply);
      await Promise.race([client.until(() => probe.idle), sleep(20)]);
      if (probe.idle) return client;
    }
  }

  connect(ports) {
    const options = { linger: 0, reconnectInterval: 10, receiveHighWaterMark: 0 };
    this.sockets = {
      shell: new Dealer(options),
      control: new Dealer(options),
      iopub: new Subscriber(options),
      hb: new Request(options),
    };
    this.sockets.iopub.subscribe();
    for (const [name, socket] of Object.entries(this.sockets)) {
      socket.connect(`tcp://127.0.0.1:${ports[`${name}_port`]}`);
      if (name !== 'hb') void this.listen(name, socket);
    }
  }

  async listen(name, socket) {
    for await (const frames of socket) {
      const [signature, ...parts] = frames.slice(frames.findIndex((frame) => String(frame) === '<IDS|MSG>') + 1);
      if (String(signature) !== sign(this.key, parts)) throw new Error('The kernel signed a message wrongly.');
      const [header, parent, , content] = parts.map((part) => JSON.parse(part));
      const exchange = this.exchanges.get(parent.msg_id) ?? new Exchange();
      if (name === 'iopub') exchange.messages.push({ type: header.msg_type, content });
      else Object.assign(exchange, { reply: content, replyType: header.msg_type });
      if (content.execution_state === 'idle') exchange.idle = true;
      this.notify();
    }
  }

  notify() {
    for (const listener of this.listeners) listener();
  }

  until(condition) {
    return new Promise((resolve, reject) => {
      const listener = () => {
        const ended = this.process.stderr.closed && this.process.exitCode !== 0;
        if (condition()) resolve(this.listeners.delete(listener));
        else if (ended) reject(new Error(`The kernel died: ${this.log}`));
      };
      this.listeners.add(listener);
      listener();
    });
  }

  sendFrames(frames, channel = 'shell') {
    this.sent = Promise.resolve(this.sent).then(() => this.sockets[channel].send(frames));
  }

  send(type, content = {}, { channel = 'shell', key = this.key } = {}) {
    const header = { msg_id: randomUUID(), msg_type: type, session: 'test', username: 'test', version: '5.3' };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    const exchange = new Exchange();
    this.exchanges.set(header.msg_id, exchange);
    this.sendFrames(['<IDS|MSG>', sign(key, parts), ...parts], channel);
    return exchange;
  }

  async finished(exchange) {
    await this.until(() => exchange.reply && exchange.idle);
    return exchange;
  }

  async ask(type, content, options) {
    return (await this.finished(this.send(type, content, options))).reply;
  }

  begin(code, options = {}) {
    return this.send('execute_request', { code, ...options });
  }

  execute(code, options) {
    return this.finished(this.begin(code, options));
  }

  /** Executes a cell that should succeed. */
  async run(code) {
    const exchange = await this.execute(code);
    if (exchange.reply.status !== 'ok') throw new Error(`${code}\nfailed: ${exchange.error}`);
    return exchange;
  }

  async complete(code, cursor = [...code].length) {
    return this.ask('complete_request', { code, cursor_pos: cursor });
  }

  interrupt() {
    return this.ask('interrupt_request', {}, { channel: 'control' });
  }

  async ping() {
    await this.sockets.hb.send('ping');
    return String(await this.sockets.hb.receive());
  }

  async stop() {
    this.process.kill('SIGKILL');
    await this.exited;
    for (const socket of Object.values(this.sockets)) socket.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
