import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/*
 * A benchmark is a file here whose default export takes the command's options and returns rows:
 *   { what: 'kernel ready', value: 0.21, unit: 's', atMost: 0.5 }      (or `atLeast`; or neither, for information)
 * `run.mjs` runs each file in a process of its own, so that `peakMegabytes` is that benchmark's alone.
 */

export const COMMAND = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

/** A path in the folder of shared cases and benchmarks beside the checkout, or undefined if it is not there. */
export function sharedPath(name) {
  const path = fileURLToPath(new URL(`../../shared/${name}`, import.meta.url));
  return existsSync(path) ? path : undefined;
}

export function readJsonLines(path) {
  const lines = readFileSync(path, 'utf8').split('\n');
  return lines.filter((line) => line.trim() !== '').map((line) => JSON.parse(line));
}

export function peakMegabytes() {
  return process.resourceUsage().maxRSS / 1024;
}

/** Runs `work` and returns its value with the seconds that it took. */
export function timed(work) {
  const started = performance.now();
  const value = work();
  return { value, seconds: (performance.now() - started) / 1000 };
}

export function runCommand(args, input) {
  return execFileSync(process.execPath, [COMMAND, ...args], { input, encoding: 'utf8', maxBuffer: 2 ** 30 });
}

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error('\\n' + process.resourceUsage().maxRSS))`;

/** Runs the command whatever its exit status, and measures its time and peak memory. */
export function measureCommand(args, input, nodeOptions = []) {
  const argv = [...nodeOptions, '--import', REPORT_MEMORY, COMMAND, ...args];
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 30 };
  const { value, seconds } = timed(() => spawnSync(process.execPath, argv, options));
  return { status: value.status, seconds, megabytes: Number(value.stderr.trim().split('\n').at(-1)) / 1024 };
}
