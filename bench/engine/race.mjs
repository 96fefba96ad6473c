import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prove } from '../../dist/src/index.js';
import { figureToSvg } from '../../dist/src/render/charts/plotly.js';
import { timed } from '../measure.mjs';

/*
 * A family is { name, logic, problems, growing? } and a problem { name, input, expect? }. A growing family stops at its
 * first time-out. A runner is { name, covers(logic), run(input, logic, seconds) }, and `run` gives { verdict, seconds }.
 */

const OUT = new URL('../../out/', import.meta.url);
const PEER_SPELLINGS = { box: '[]', dia: '<>', v: '|', '->': '=>', '<->': '<=>', true: '$true', false: '$false' };

function ours(name, evidence) {
  const run = (input, logic, limit) => {
    const { value, seconds } = timed(() => prove({ input, logic, evidence, timeout: 1000 * limit }));
    if (evidence && value.verdict !== 'unknown' && value.checked === 'nothing') throw new Error('Nothing was checked.');
    return { verdict: value.verdict, seconds };
  };
  return { name, covers: () => true, run };
}

export const VERDICT = ours('verdict alone', false);
export const EVIDENCE = ours('evidence checked', true);

/** CEGARBox++, or a prover with its command line. It is right in K and KT only. */
function peerRunner(binary) {
  const run = (input, logic, limit) => {
    const folder = mkdtempSync(join(tmpdir(), 'modalab-'));
    const file = join(folder, 'problem.txt');
    writeFileSync(file, `${input.replace(/\b(box|dia|v|true|false)\b|<?->/g, (token) => PEER_SPELLINGS[token])}\n`);
    const args = ['-a', '-f', file, ...(logic === 'KT' ? ['-t'] : [])];
    const options = { timeout: 1000 * limit, killSignal: 'SIGKILL', encoding: 'utf8' };
    const { value, seconds } = timed(() => spawnSync(binary, args, options));
    rmSync(folder, { recursive: true });
    if (value.error && value.error.code !== 'ETIMEDOUT') throw value.error;
    return { verdict: /^(in)?valid$/im.exec(value.stdout)?.[0].toLowerCase() ?? 'unknown', seconds };
  };
  return { name: 'peer', covers: (logic) => logic === 'K' || logic === 'KT', run };
}

export function runners(peer) {
  return [VERDICT, EVIDENCE, ...(peer ? [peerRunner(peer)] : [])];
}

/** One result for each problem that a runner solved in time. Throws if a verdict is wrong, or two runners differ. */
export function race(families, entrants, limit) {
  const results = [];
  for (const { name: family, logic, problems, growing } of families) {
    const verdicts = new Map(problems.map((problem) => [problem, problem.expect]));
    for (const runner of entrants.filter(({ covers }) => covers(logic))) {
      for (const problem of problems) {
        const { verdict, seconds } = runner.run(problem.input, logic, limit);
        if (verdict !== 'unknown') {
          const expected = verdicts.get(problem) ?? verdict;
          if (verdict !== expected) throw new Error(`${family} ${problem.name}: ${runner.name} says ${verdict}.`);
          verdicts.set(problem, verdict);
        }
        const isSolved = verdict !== 'unknown' && seconds <= limit;
        if (isSolved) results.push({ family, logic, problem: problem.name, runner: runner.name, seconds });
        else if (growing) break;
      }
    }
  }
  return results;
}

/** The results with these values in their fields. */
export function where(results, fields) {
  return results.filter((result) => Object.entries(fields).every(([field, value]) => result[field] === value));
}

function table(families, names, results) {
  const cell = ({ name, problems }, runner) => {
    const times = where(results, { family: name, runner }).map(({ seconds }) => seconds);
    return times.length === 0 ? '-' : `${times.length}/${problems.length} ${Math.max(...times).toFixed(2)} s`;
  };
  const line = (head, cells) => `  ${head.padEnd(28)}${cells.map((text) => text.padStart(20)).join('')}\n`;
  const rows = families.map((family) =>
    line(
      family.name,
      names.map((runner) => cell(family, runner)),
    ),
  );
  return line('solved, and the slowest', names) + rows.join('');
}

function cactus(title, names, results) {
  const data = names.map((runner) => {
    const y = where(results, { runner }).map(({ seconds }) => seconds);
    return { name: runner, mode: 'lines', x: y.map((_, index) => index + 1), y: y.sort((one, other) => one - other) };
  });
  const xaxis = { title: { text: 'problems solved' } };
  const yaxis = { title: { text: 'seconds for each' }, type: 'log', dtick: 1, exponentformat: 'none' };
  return figureToSvg({ data, layout: { width: 760, height: 440, title: { text: title }, xaxis, yaxis } });
}

/** Prints the table, and writes it to out/NAME.txt with a cactus plot in out/NAME.svg. */
export async function report(name, title, { families, entrants, results }) {
  const names = entrants.map((runner) => runner.name);
  const text = table(families, names, results);
  mkdirSync(OUT, { recursive: true });
  writeFileSync(new URL(`${name}.txt`, OUT), text);
  writeFileSync(new URL(`${name}.svg`, OUT), await cactus(title, names, results));
  console.log(`${text}  The cactus plot is out/${name}.svg.\n`);
}
