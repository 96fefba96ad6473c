import { Publisher, Router } from 'zeromq';
import { InputError } from '../../src/base/errors.js';
import type { Connection } from './connection.js';
import { Codec, type Content, type Header, type Message } from './message.js';

// With no high-water mark, ZeroMQ drops nothing when a cell prints faster than the client reads.
const OPTIONS = { sendHighWaterMark: 0, linger: 1000 };

/** A socket takes one send at a time, so sends wait their turn. */
class Outbox {
  private sent: Promise<void> = Promise.resolve();

  constructor(private readonly socket: Router | Publisher) {}

  send(frames: Buffer[]): Promise<void> {
    this.sent = this.sent
      .then(() => this.socket.send(frames))
      .catch((error: Error) => console.error(`modalab: a message was not sent: ${error.message}`));
    return this.sent;
  }
}

/** The shell or the control channel: requests come in, and each gets a reply. */
export class RequestChannel {
  private readonly outbox: Outbox;

  constructor(
    private readonly socket: Router,
    private readonly codec: Codec,
  ) {
    this.outbox = new Outbox(socket);
  }

  async *requests(): AsyncGenerator<Message> {
    for await (const frames of this.socket) {
      const message = this.codec.decode(frames);
      if (message) yield message;
      else console.error('modalab: ignored a message that was malformed or wrongly signed.');
    }
  }

  reply(request: Message, content: Content): Promise<void> {
    const type = request.header.msg_type.replace(/_request$/, '_reply');
    return this.outbox.send(this.codec.encode(request.identities, type, content, request.header));
  }
}

export interface Channels {
  shell: RequestChannel;
  control: RequestChannel;
  publish(type: string, content: Content, parent?: Header): Promise<void>;
  close(): void;
}

/** Binds the five sockets and starts to answer the heartbeat. */
export async function openChannels({ addresses, algorithm, key }: Connection): Promise<Channels> {
  const codec = new Codec(algorithm, key);
  const [shell, control, stdin, heartbeat, iopub] = await Promise.all([
    bind(new Router(OPTIONS), addresses.shell),
    bind(new Router(OPTIONS), addresses.control),
    bind(new Router(OPTIONS), addresses.stdin),
    bind(new Router(OPTIONS), addresses.hb),
    bind(new Publisher(OPTIONS), addresses.iopub),
  ]);
  void echo(heartbeat);
  const broadcasts = new Outbox(iopub);
  return {
    shell: new RequestChannel(shell, codec),
    control: new RequestChannel(control, codec),
    publish: (type, content, parent) => broadcasts.send(codec.encode([Buffer.from(type)], type, content, parent)),
    close: () => [shell, control, stdin, heartbeat, iopub].forEach((socket) => socket.close()),
  };
}

async function bind<Socket extends Router | Publisher>(socket: Socket, address: string): Promise<Socket> {
  try {
    await socket.bind(address);
    return socket;
  } catch (error) {
    throw new InputError(`Cannot listen on ${address}: ${(error as Error).message}.`);
  }
}

async function echo(socket: Router): Promise<void> {
  const outbox = new Outbox(socket);
  for await (const frames of socket) await outbox.send(frames);
}
