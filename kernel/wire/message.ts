import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';

export const PROTOCOL_VERSION = '5.3';
const DELIMITER = Buffer.from('<IDS|MSG>');

export type Content = Record<string, unknown>;

export interface Header extends Content {
  msg_type: string;
}

export interface Message {
  /** The routing prefix: who is to get the reply, or the topic of a broadcast. */
  identities: Buffer[];
  header: Header;
  content: Content;
}

/** Turns Jupyter messages into signed frames and back. An empty key turns signing off, as the protocol says. */
export class Codec {
  private readonly session = randomUUID();

  constructor(
    private readonly algorithm: string,
    private readonly key: string,
  ) {}

  encode(identities: Buffer[], type: string, content: Content, parent?: Header): Buffer[] {
    const header = {
      msg_id: randomUUID(),
      session: this.session,
      username: 'modalab',
      date: new Date().toISOString(),
      msg_type: type,
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent ?? {}, {}, content].map((part) => Buffer.from(JSON.stringify(part, wellFormed)));
    return [...identities, DELIMITER, this.sign(parts), ...parts];
  }

  /** The message, or undefined if it is malformed or its signature is wrong. */
  decode(frames: Buffer[]): Message | undefined {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (start < 0 || parts.length < 4 || !this.verify(signature, parts)) return undefined;
    const header = parseObject(parts[0]);
    const content = parseObject(parts[3]);
    if (typeof header?.msg_type !== 'string' || content === undefined) return undefined;
    return { identities: frames.slice(0, start), header: header as Header, content };
  }

  private sign(parts: Buffer[]): Buffer {
    if (this.key === '') return Buffer.alloc(0);
    const hmac = createHmac(this.algorithm, this.key);
    for (const part of parts) hmac.update(part);
    return Buffer.from(hmac.digest('hex'));
  }

  private verify(signature: Buffer, parts: Buffer[]): boolean {
    if (this.key === '') return true;
    const expected = this.sign(parts);
    return signature.length === expected.length && timingSafeEqual(signature, expected);
  }
}

/** Python cannot write half a surrogate pair, so one in an output would make the notebook impossible to save. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\uFFFD') : value;
}

function parseObject(frame: Buffer): Content | undefined {
  try {
    const value: unknown = JSON.parse(frame.toString());
    return typeof value === 'object' && value !== null ? (value as Content) : undefined;
  } catch {
    return undefined;
  }
}
