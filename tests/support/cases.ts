import { existsSync, readFileSync } from 'node:fs';

const FOLDER = new URL('../../../shared/cases/', import.meta.url);

export const hasCases = existsSync(FOLDER);

/** The requests of one file of cases, each with its answer in `expect`. */
export function readCases(name) {
  if (!hasCases) return [];
  const lines = readFileSync(new URL(`${name}.jsonl`, FOLDER), 'utf8').split('\n');
  return lines.filter((line) => line.trim() !== '').map((line) => JSON.parse(line));
}
