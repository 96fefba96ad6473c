import { describeError, printable } from '../src/base/errors.js';

const CLEAR_LINE = '\r\x1b[K';
let statusShown = false;

/** A line that the next output replaces. Only a terminal gets it. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
  statusShown = true;
}

export function clearStatus(): void {
  if (statusShown) process.stderr.write(CLEAR_LINE);
  statusShown = false;
}

/** Resolves once the reader has taken the text, so that a slow one cannot make it pile up. */
export function print(text: string): Promise<void> {
  if (process.stdout.isTTY) clearStatus();
  return new Promise((resolve) => process.stdout.write(`${text}\n`, () => resolve()));
}

export function printNote(text: string): void {
  clearStatus();
  process.stderr.write(`${printable(text)}\n`);
}

/** Bad input and rejected evidence (1) outrank a search that ran out (2). */
export function recordVerdict(verdict: string): void {
  if (verdict === 'error' || verdict === 'rejected') process.exitCode = 1;
  else if (verdict === 'unknown') process.exitCode ||= 2;
}

export function reportError(error: unknown): void {
  printNote(describeError(error));
  recordVerdict('error');
}

/** As in `modalab batch | head`: nobody is left to tell. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (['EPIPE', 'EOF', 'ECONNRESET'].includes(error.code ?? '')) process.exit();
    printNote(`Cannot write the output: ${error.message}.`);
    process.exit(1);
  });
  process.stderr.on('error', () => undefined);
}
