import { eastAsianWidth } from 'get-east-asian-width';

/** The columns that text takes in a terminal. */
export function widthOf(text: string): number {
  if (!/\p{M}|[^ -\u1000\u2010-\u22ff\u2500-\u25f0\u27c0-\u27ef]/u.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

export function widest(lines: readonly string[]): number {
  return lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
}
