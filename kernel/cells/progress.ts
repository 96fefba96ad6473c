import { randomUUID } from 'node:crypto';
import { host } from '../../src/base/budget.js';
import type { MimeData } from '../session/protocol.js';
import { emit, hasOutput } from './output.js';
import { checkInterrupt, runningCell } from './running.js';

/** Quick work shows no progress at all. */
const QUIET_MS = 1000;
const REFRESH_MS = 250;
const BAR_WIDTH = 24;

/** The report on display. `alone` means that the cell had no output before it. */
let shown: { display_id: string; alone: boolean } | undefined;
let nextReport = 0;
/** The progress bar, while there is work left to count. */
let bar: string | undefined;

/** Called as a cell starts. Searches then report their progress, and stop at an interrupt. */
export function watchProgress(): void {
  nextReport = performance.now() + QUIET_MS;
  bar = undefined;
  host.onProgress = ({ elapsed, activity }) => {
    checkInterrupt(runningCell());
    if (bar !== undefined) report(bar);
    else if (elapsed >= QUIET_MS) report(`${activity}… ${(elapsed / 1000).toFixed(0)} s`);
  };
}

/** A progress bar, for work whose length is known. It takes the place of the searches' own reports. */
export function reportCount(done: number, total: number): void {
  checkInterrupt(runningCell());
  const filled = Math.floor((BAR_WIDTH * done) / total);
  bar = done < total ? `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${done} of ${total}` : undefined;
  if (bar !== undefined) report(bar);
}

function report(text: string): void {
  if (performance.now() < nextReport) return;
  nextReport = performance.now() + REFRESH_MS;
  const type = shown ? 'update_display_data' : 'display_data';
  shown ??= { display_id: randomUUID(), alone: !hasOutput() };
  send(type, { 'text/plain': text }, shown.display_id);
}

/** Jupyter can remove all of a cell's outputs but not one of them, so a report among others is only emptied. */
export function clearProgress(): void {
  if (!shown) return;
  if (shown.alone && !hasOutput()) emit({ type: 'clear_output', wait: false });
  else send('update_display_data', { 'text/plain': '' }, shown.display_id);
  shown = undefined;
}

function send(type: 'display_data' | 'update_display_data', data: MimeData, display_id: string): void {
  emit({ type, data, metadata: {}, transient: { display_id } });
}
