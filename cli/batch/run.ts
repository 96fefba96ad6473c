import { createReadStream, statSync } from 'node:fs';
import { fileError } from '../../src/host/files.js';
import { clearStatus, print, printNote, showStatus } from '../output.js';
import { readLines } from './lines.js';
import { Pool } from './pool.js';
import { AnswerFile } from './resume.js';

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export interface BatchOptions {
  readonly jobs: number;
  readonly shard?: Shard;
  readonly resume?: string;
}

/** How far the work may run ahead of the oldest answer not yet written. This bounds the memory. */
const LINES_AHEAD_PER_JOB = 128;
const CHARACTERS_AHEAD = 64 * 2 ** 20;
const MS_BETWEEN_STATUSES = 200;

async function* chunksOf(file: string): AsyncIterable<Buffer> {
  try {
    yield* createReadStream(file);
  } catch (error) {
    throw fileError(error, 'read', file);
  }
}

function openInput(file: string | undefined): AsyncIterable<Buffer> {
  if (file === undefined || file === '-') return process.stdin;
  try {
    statSync(file);
  } catch (error) {
    throw fileError(error, 'read', file);
  }
  return chunksOf(file);
}

export async function runBatch(file: string | undefined, { jobs, shard, resume }: BatchOptions): Promise<void> {
  const input = openInput(file);
  const out = resume === undefined ? undefined : new AnswerFile(resume);
  const pool = new Pool(jobs);
  const counts = { answered: 0, unknown: 0, error: 0 };
  const summary = (): string => `${counts.answered} answered, ${counts.unknown} unknown, ${counts.error} in error`;
  const started = performance.now();
  const timer = setInterval(() => {
    showStatus(`${summary()}; ${Math.round((performance.now() - started) / 1000)} s`);
  }, MS_BETWEEN_STATUSES);

  const unwritten: { written: Promise<void>; size: number }[] = [];
  let [position, characters] = [0, 0];
  try {
    for await (const line of readLines(input)) {
      if (shard && position++ % shard.count !== shard.index - 1) continue;
      if (out && !out.lacks(line)) continue;
      const written = Promise.all([pool.answer(line), unwritten.at(-1)?.written]).then(([{ verdict, json }]) => {
        counts[verdict === 'unknown' || verdict === 'error' ? verdict : 'answered']++;
        return out ? out.add(json) : print(json);
      });
      // A failed write is reported where it is awaited, below.
      written.catch(() => undefined);
      const size = line.text?.length ?? 0;
      unwritten.push({ written, size });
      characters += size;
      while (unwritten.length > LINES_AHEAD_PER_JOB * jobs || characters > CHARACTERS_AHEAD) {
        await unwritten[0].written;
        characters -= unwritten.shift()?.size ?? 0;
      }
    }
    await unwritten.at(-1)?.written;
    out?.close();
  } finally {
    clearInterval(timer);
    clearStatus();
    await pool.close();
  }
  if (process.stderr.isTTY) printNote(summary());
}
