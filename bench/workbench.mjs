import { compare } from '../dist/src/index.js';
import { timed } from './measure.mjs';

/** Principles that tell the logics apart, of the size that a paper discusses. */
const PRINCIPLES = [
  '[](p & q) -> []p',
  '[]p & []q -> [](p & q)',
  '[]true',
  '[](p -> q) -> []p -> []q',
  '[]p -> p',
  '~[]false',
  '[]p -> <>p',
  '~([]p & []q & []~(p & q))',
  '[]p -> [][]p',
  '<>p -> []<>p',
  'p -> []<>p',
  '[]([]p -> p)',
  '[]p -> [](p | q)',
  '<>(p | q) <-> <>p | <>q',
  '[]p & <>q -> <>(p & q)',
  '[](p & q) <-> [](q & p)',
  '[](p | q) & []~p -> []q',
  '[]~k & (k -> []g) & k -> ~[](g -> k)',
  '[][](p & q) & [][]r -> [][](q & r)',
  '[]p & []q & []r & []s -> <>(p & q & r & s)',
];

export default function workbench() {
  const { value, seconds } = timed(() => compare({ input: PRINCIPLES, logics: ['extensions'] }));
  const entries = value.rows.flatMap((row) => Object.values(row.answers));
  if (entries.some(({ checked }) => checked === 'nothing')) throw new Error('An entry of the table is not checked.');
  const what = `compare ${value.rows.length} formulas in ${value.logics.length} logics, with checked evidence`;
  return [{ what, value: seconds, unit: 's', atMost: 1 }];
}
