import type { ExperimentAnswer } from '../tasks/experiment/index.js';

type Value = string | number | undefined;

/** A spreadsheet runs a cell that starts with one of these signs, as `=> p` and `-p` do. An apostrophe makes it text. */
function cell(value: Value): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = /^[\s\p{C}]*[=+\-@＝＋－＠]|^[\t\r\n]/u.test(value) ? `'${value}` : value;
  // Where the list separator is a semicolon or a tab, a spreadsheet starts a cell after each, whatever the quotes.
  const guarded = text.replace(/([;\t\r\n][ "]*)(?=[=+\-@])/g, "$1'");
  return /[",;\s]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

const COLUMNS = [
  'size',
  'sample',
  'logic',
  'calculus',
  'verdict',
  'reason',
  'ms',
  'derivationSize',
  'modelSize',
] as const;

/** An experiment's rows, each with the seed and the version that made it. */
export function toCsv({ rows, seed, version, format }: ExperimentAnswer): string {
  const table: Value[][] = [
    [...COLUMNS, 'seed', 'version', 'format', 'input'],
    ...rows.map((row) => [...COLUMNS.map((column) => row[column]), seed, version, format, row.input]),
  ];
  return table.map((values) => `${values.map(cell).join(',')}\r\n`).join('');
}
