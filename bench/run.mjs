import { fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

// npm run bench -- [NAME…] [--peer BINARY] [--quick]

const HELPERS = ['run.mjs', 'measure.mjs'];
const options = { peer: { type: 'string' }, quick: { type: 'boolean' } };

function format({ what, value, unit = '', atMost, atLeast }) {
  const shown = typeof value === 'number' ? String(Number(value.toPrecision(value >= 1000 ? 6 : 3))) : value;
  const target = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : '';
  const missed = target !== '' && !(value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity));
  const line = `  ${what.padEnd(66)} ${`${shown} ${unit}`.padEnd(14)} ${target}${missed ? '   MISSED' : ''}`;
  return { line: line.trimEnd(), missed };
}

function runAlone(name, values) {
  return new Promise((resolve) => {
    let rows;
    const child = fork(fileURLToPath(import.meta.url), [name, JSON.stringify(values)]);
    child.on('message', (message) => (rows = message));
    child.on('close', () => resolve(rows));
  });
}

async function runAll() {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const files = readdirSync(new URL('.', import.meta.url)).filter((file) => file.endsWith('.mjs'));
  const names = files.filter((file) => !HELPERS.includes(file)).map((file) => file.replace('.mjs', ''));
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown) {
    console.error(`There is no benchmark "${unknown}". Choose from: ${names.join(', ')}.`);
    return 1;
  }
  let faults = 0;
  for (const name of positionals.length > 0 ? positionals : names) {
    console.log(name);
    const rows = (await runAlone(name, values))?.map(format) ?? [{ line: '  FAILED', missed: true }];
    if (rows.length === 0) console.log('  skipped: its problems are not on this machine');
    for (const { line } of rows) console.log(line);
    faults += rows.filter(({ missed }) => missed).length;
  }
  return faults > 0 ? 1 : 0;
}

if (process.send) {
  const [name, values] = process.argv.slice(2);
  const benchmark = await import(`./${name}.mjs`);
  process.send(await benchmark.default(JSON.parse(values)), () => process.exit());
} else {
  process.exitCode = await runAll();
}
