import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../tests/kernel/client.mjs';
import { pigeons } from '../tests/support/pigeons.mjs';
import { runCommand, timed } from './measure.mjs';

const STARTS = 5;
const FIRST = '%%prove M\n[](p & q) -> []p';
const LATER = [
  '%%prove E\n[](p & q) -> []p',
  '%%prove K\n[](p -> q) -> []p -> []q',
  '%%prove K\n[]p -> p',
  '%%prove EC\n[]p & []q -> [](p & q)',
  '%%prove MN\n[]p & []q -> [](p & q)',
  '%%prove K5\n<>p -> []<>p',
  '%%prove KD45\n[]p -> p',
  '%%prove S5\np -> []<>p',
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function milliseconds(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** The kernel's peak resident memory so far. Only Linux tells it of another process so simply. */
function peakOf({ pid }) {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}

async function startUp() {
  const kernel = await Client.start();
  const ready = performance.now() - kernel.started;
  await kernel.run(FIRST);
  const drawn = performance.now() - kernel.started;
  const later = [];
  for (const code of LATER) later.push(await milliseconds(() => kernel.run(code)));
  await kernel.stop();
  return { ready, drawn, later };
}

async function interruptTime(kernel, code) {
  const times = [];
  for (let round = 0; round < 5; round++) {
    const exchange = kernel.begin(code);
    await sleep(400 + 11 * round);
    times.push(await milliseconds(() => kernel.interrupt().then(() => kernel.finished(exchange))));
    if (exchange.reply.ename !== 'Interrupted') throw new Error(`The cell was not interrupted: ${exchange.error}`);
  }
  return Math.max(...times);
}

async function sitting() {
  const kernel = await Client.start();
  for (const code of [FIRST, ...LATER]) await kernel.run(code);
  // TypeScript loads in this pause, and its memory counts.
  await sleep(6000);
  const memory = process.platform === 'linux' ? [peakOf(kernel.process)] : [];
  const first = await milliseconds(() => kernel.run('1 + 1'));
  const later = [];
  for (let index = 0; index < 9; index++)
    later.push(await milliseconds(() => kernel.run(`const x${index} = ${index}`)));
  const search = await interruptTime(kernel, `%%prove K --calculus hypersequent\n${pigeons(12)}`);
  const loop = await interruptTime(kernel, 'while (true) {}');
  await kernel.stop();
  return [
    ...memory.map((value) => ({ what: 'kernel before the first TypeScript cell', value, unit: 'MB', atMost: 250 })),
    { what: 'first TypeScript cell, after a pause', value: first, unit: 'ms' },
    { what: 'later TypeScript cells, median', value: median(later), unit: 'ms' },
    { what: 'interrupt of a search, slowest of 5', value: search, unit: 'ms', atMost: 100 },
    { what: 'interrupt of while (true) {}, slowest of 5', value: loop, unit: 'ms' },
  ];
}

/** Runs copies, because a notebook may save files beside itself. */
function notebooks() {
  const folder = mkdtempSync(join(tmpdir(), 'modalab-notebooks-'));
  try {
    cpSync(new URL('../notebooks', import.meta.url), folder, { recursive: true });
    return readdirSync(folder)
      .filter((name) => name.endsWith('.ipynb'))
      .map((name) => {
        const { seconds } = timed(() => runCommand(['run', join(folder, name)]));
        return { what: `modalab run ${name}`, value: seconds, unit: 's', atMost: 15 };
      });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default async function () {
  const starts = [];
  for (let round = 0; round < STARTS; round++) starts.push(await startUp());
  const typical = (pick) => median(starts.map(pick));
  const later = LATER.map((_, index) => typical((start) => start.later[index]));
  return [
    { what: 'kernel ready', value: typical(({ ready }) => ready) / 1000, unit: 's', atMost: 0.5 },
    {
      what: "first %%prove drawn, from the process's start",
      value: typical(({ drawn }) => drawn) / 1000,
      unit: 's',
      atMost: 1,
    },
    { what: 'later %%prove drawn, median', value: median(later), unit: 'ms', atMost: 100 },
    { what: `later %%prove drawn, slowest of ${LATER.length}`, value: Math.max(...later), unit: 'ms', atMost: 100 },
    ...(await sitting()),
    ...notebooks(),
  ];
}
