import { unwind, type Recursion } from './recursion.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `JSON.stringify` for plain data of any depth: the built-in one overflows the stack on a tall derivation. */
export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  const parts: string[] = [];
  function* write(item: unknown): Recursion<void> {
    if (typeof item !== 'object' || item === null) {
      parts.push(JSON.stringify(item) ?? 'null');
      return;
    }
    const isList = Array.isArray(item);
    let separator = '';
    parts.push(isList ? '[' : '{');
    for (const [key, member] of Object.entries(item)) {
      if (member === undefined && !isList) continue;
      parts.push(isList ? separator : `${separator}${JSON.stringify(key)}:`);
      separator = ',';
      yield write(member);
    }
    parts.push(isList ? ']' : '}');
  }
  unwind(write(value));
  return parts.join('');
}
