import { setTimeout as sleep } from 'node:timers/promises';
import { VERSION } from '../src/base/version.js';
import { LANGUAGE_INFO } from './package.js';
import type { Output } from './session/protocol.js';
import type { Session } from './session/session.js';
import type { Channels, RequestChannel } from './wire/channels.js';
import { PROTOCOL_VERSION, type Content, type Message } from './wire/message.js';

/** "Run All" sends its cells at once. A cell that fails sooner than this waits for those still on their way. */
const STRAGGLERS_MS = 50;
/** TypeScript loads in the first pause this long, so that it slows neither the start nor a run of magics. */
const WARM_AFTER_MS = 1000;

/** Jupyter's messaging protocol, as a thin adapter over a session. */
export class Server {
  private executionCount = 0;
  private readonly waiting = new Set<Message>();
  private readonly aborted = new WeakSet<Message>();
  private onShutdown = (): void => {};

  constructor(
    private readonly channels: Channels,
    private readonly session: Session,
  ) {}

  /** Resolves after a shutdown request has been answered. */
  async serve(): Promise<void> {
    void this.channels.publish('status', { execution_state: 'starting' });
    this.session.warm(WARM_AFTER_MS);
    await new Promise<void>((resolve, reject) => {
      this.onShutdown = resolve;
      this.listen(this.channels.shell).catch(reject);
      this.listen(this.channels.control).catch(reject);
    });
    this.channels.close();
  }

  /** Answers in order, but reads ahead, so that an error can abort the cells behind it. */
  private async listen(channel: RequestChannel): Promise<void> {
    let answered = Promise.resolve();
    for await (const request of channel.requests()) {
      this.waiting.add(request);
      answered = answered.then(() => this.handle(channel, request));
    }
  }

  private async handle(channel: RequestChannel, request: Message): Promise<void> {
    this.waiting.delete(request);
    await this.channels.publish('status', { execution_state: 'busy' }, request.header);
    const reply = await this.answer(request).catch((error: Error): Content => ({
      status: 'error',
      ename: error.name,
      evalue: error.message,
      traceback: [],
    }));
    if (reply) await channel.reply(request, { status: 'ok', ...reply });
    await this.channels.publish('status', { execution_state: 'idle' }, request.header);
    if (request.header.msg_type === 'shutdown_request') this.onShutdown();
  }

  private async answer(request: Message): Promise<Content | undefined> {
    const { content } = request;
    switch (request.header.msg_type) {
      case 'kernel_info_request':
        return kernelInfo();
      case 'execute_request':
        return this.execute(request);
      case 'complete_request':
        return this.complete(content);
      case 'inspect_request': {
        const text = await this.session.ask('inspect', codeOf(content), cursorOf(content));
        return { found: text !== undefined, data: text === undefined ? {} : { 'text/plain': text }, metadata: {} };
      }
      case 'is_complete_request':
        return { ...((await this.session.ask('isComplete', codeOf(content))) ?? { status: 'unknown' }) };
      case 'history_request':
        return { history: [] };
      case 'comm_info_request':
        return { comms: {} };
      case 'interrupt_request':
        this.session.interrupt();
        return {};
      case 'shutdown_request':
        // To restart, Jupyter starts a new process.
        return { restart: content.restart === true };
      default:
        return undefined;
    }
  }

  private async execute(request: Message): Promise<Content> {
    if (this.aborted.has(request)) return { status: 'aborted', execution_count: this.executionCount };
    const { content, header } = request;
    const silent = content.silent === true;
    if (!silent && content.store_history !== false) this.executionCount++;
    const counted = { execution_count: this.executionCount };
    const publish = (type: string, body: Content): void => {
      if (!silent) void this.channels.publish(type, body, header);
    };
    const forward = ({ type, ...body }: Output): void =>
      publish(type, type === 'execute_result' ? { ...body, ...counted } : body);

    publish('execute_input', { code: codeOf(content), ...counted });
    const stragglers = sleep(STRAGGLERS_MS);
    const failure = await this.session.execute(codeOf(content), forward);
    this.session.warm(WARM_AFTER_MS);
    if (!failure) return { ...counted, payload: [], user_expressions: {} };
    // Classic Notebook sets an error apart by nothing but its colours.
    const [headline, ...rest] = failure.traceback;
    const report = { ...failure, traceback: [`\x1b[31m${headline}\x1b[39m`, ...rest] };
    publish('error', report);
    if (!silent && content.stop_on_error !== false) {
      await stragglers;
      for (const queued of this.waiting) this.aborted.add(queued);
    }
    return { status: 'error', ...counted, ...report };
  }

  private async complete(content: Content): Promise<Content> {
    const code = codeOf(content);
    const cursor = cursorOf(content);
    const { matches = [], start = cursor, end = cursor } = (await this.session.ask('complete', code, cursor)) ?? {};
    const codePoints = (offset: number): number => Array.from(code.slice(0, offset)).length;
    return { matches, cursor_start: codePoints(start), cursor_end: codePoints(end), metadata: {} };
  }
}

function kernelInfo(): Content {
  return {
    protocol_version: PROTOCOL_VERSION,
    implementation: 'modalab',
    implementation_version: VERSION,
    language_info: LANGUAGE_INFO,
    banner: `modalab ${VERSION}: modal and deontic logic. Cells are TypeScript or magics; %help lists the magics.`,
    help_links: [],
  };
}

function codeOf(content: Content): string {
  return typeof content.code === 'string' ? content.code : '';
}

/** Jupyter counts code points, and JavaScript UTF-16 units. */
function cursorOf(content: Content): number {
  const code = codeOf(content);
  if (typeof content.cursor_pos !== 'number') return code.length;
  return Array.from(code).slice(0, content.cursor_pos).join('').length;
}
