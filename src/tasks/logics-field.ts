import { InputError } from '../base/errors.js';
import { CUBE, EUCLIDEAN, extensionsOfCube, findLogic, parseLogic, SHIFT_REFLEXIVE } from '../logics/logic.js';
import { textsField } from './answer.js';

/** Names that stand for several logics. */
const LOGIC_GROUPS: ReadonlyMap<string, () => readonly string[]> = new Map<string, () => readonly string[]>([
  ['cube', () => CUBE],
  ['extensions', () => extensionsOfCube()],
  ['euclidean', () => EUCLIDEAN],
  ['all', () => [...extensionsOfCube(), ...EUCLIDEAN, ...SHIFT_REFLEXIVE]],
]);

/** The logics of a request, each once and spelt as it was asked for. */
export function logicsField(value: unknown, fallback: readonly string[]): string[] {
  if (value === undefined || value === null) return [...fallback];
  const split = (text: string): string[] => (findLogic(text) && Array.isArray(value) ? [text] : text.split(/[\s,]+/));
  const typed = textsField(value, 'logics').flatMap(split).filter(Boolean);
  const names = new Set(typed.flatMap((name) => LOGIC_GROUPS.get(name.toLowerCase())?.() ?? [name]));
  if (names.size === 0) throw new InputError('"logics" is empty. Name at least one logic.');
  for (const name of names) parseLogic(name);
  return [...names];
}
