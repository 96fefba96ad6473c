import * as fs from 'node:fs';
import { InputError, printable } from '../../src/base/errors.js';
import { isRecord, toJson } from '../../src/base/json.js';
import { fileError, writeAtomically } from '../../src/host/files.js';
import { idOf, type Line } from './lines.js';

/** Where an answer stands in the file, with its line end. */
interface Span {
  start: number;
  length: number;
}

const CHUNK_BYTES = 1 << 20;
const ANSWER_START = '{"format":';

function* linesOf(file: number): Iterable<Span & { bytes: Buffer }> {
  let parts: Buffer[] = [];
  let start = 0;
  const take = (): Span & { bytes: Buffer } => {
    const bytes = Buffer.concat(parts);
    parts = [];
    start += bytes.length;
    return { start: start - bytes.length, length: bytes.length, bytes };
  };
  for (let position = 0; ;) {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let chunk = buffer.subarray(0, fs.readSync(file, buffer, 0, CHUNK_BYTES, position));
    if (chunk.length === 0) break;
    position += chunk.length;
    for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n')) {
      parts.push(chunk.subarray(0, end + 1));
      yield take();
      chunk = chunk.subarray(end + 1);
    }
    parts.push(chunk);
  }
  yield take();
}

function keyOfAnswer(text: string): string | undefined {
  try {
    const answer: unknown = JSON.parse(text);
    return isRecord(answer) && typeof answer.verdict === 'string' ? toJson(answer.id ?? null) : undefined;
  } catch {
    return undefined;
  }
}

/** The file of `--resume`. Answers are matched to requests by id, and in order among those with the same id. */
export class AnswerFile {
  private readonly file: number;
  private size = 0;
  /** The answers found in the file that no request has claimed yet, the earliest last. */
  private readonly unclaimed = new Map<string, Span[]>();
  /** The answer to each request so far. */
  private readonly inOrder: Span[] = [];
  private readonly awaited: Span[] = [];

  constructor(private readonly path: string) {
    try {
      fs.closeSync(fs.openSync(path, 'a'));
      this.file = fs.openSync(path, 'r+');
      this.load();
    } catch (error) {
      throw fileError(error, 'write', path);
    }
  }

  /** Whether the file lacks the answer to this line. If so, that answer must be the next one added that is awaited. */
  lacks(line: Line): boolean {
    const found = this.unclaimed.size > 0 ? this.unclaimed.get(toJson(idOf(line)))?.pop() : undefined;
    const span = found ?? { start: 0, length: 0 };
    this.inOrder.push(span);
    if (!found) this.awaited.push(span);
    return !found;
  }

  add(json: string): void {
    Object.assign(this.awaited.shift() as Span, this.append(`${json}\n`));
  }

  /** Puts answers that filled gaps in their places. Those that no request claimed are kept, at the end. */
  close(): void {
    const isOrdered = this.inOrder.every((span, index) => index === 0 || this.inOrder[index - 1].start < span.start);
    const others = [...this.unclaimed.values()].flat().sort((first, second) => first.start - second.start);
    if (isOrdered) fs.closeSync(this.file);
    else writeAtomically(this.path, this.drain(this.inOrder.concat(others)));
  }

  /** Closes the file after the last span, since Windows will not replace one that is open. */
  private *drain(spans: readonly Span[]): Iterable<Buffer> {
    for (const { start, length } of spans) {
      const bytes = Buffer.allocUnsafe(length);
      yield bytes.subarray(0, fs.readSync(this.file, bytes, 0, length, start));
    }
    fs.closeSync(this.file);
  }

  private append(text: string): Span {
    const bytes = Buffer.from(text);
    try {
      for (let done = 0; done < bytes.length;)
        done += fs.writeSync(this.file, bytes, done, undefined, this.size + done);
    } catch (error) {
      throw fileError(error, 'write', this.path);
    }
    this.size += bytes.length;
    return { start: this.size - bytes.length, length: bytes.length };
  }

  private load(): void {
    let number = 0;
    for (const { start, length, bytes } of linesOf(this.file)) {
      number++;
      const text = bytes.toString().trim();
      const key = keyOfAnswer(text);
      const isEnded = bytes.at(-1) === 10;
      this.size = start + length;
      if (key !== undefined) {
        const spans = this.unclaimed.get(key) ?? [];
        spans.push({ start, length: isEnded ? length : length + this.append('\n').length });
        this.unclaimed.set(key, spans);
      } else if (!isEnded && (text.startsWith(ANSWER_START) || ANSWER_START.startsWith(text))) {
        // The part of an answer that a kill cut short.
        fs.ftruncateSync(this.file, (this.size = start));
      } else if (text !== '') {
        throw new InputError(
          printable(`Line ${number} of "${this.path}" is not an answer in UTF-8. The file is unchanged.`),
        );
      }
    }
    for (const spans of this.unclaimed.values()) spans.reverse();
  }
}
