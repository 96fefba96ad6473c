import { diamondBody, type Connective, type Formula } from './formula.js';

/** How each symbol is written. Connectives carry their own spacing. */
export type Alphabet = Readonly<Record<Connective | 'not' | 'box' | 'diamond' | 'top' | 'bottom', string>> & {
  readonly atom: (name: string) => string;
};

const CANONICAL: Alphabet = {
  not: '~',
  box: '[]',
  diamond: '<>',
  and: ' & ',
  or: ' | ',
  implies: ' -> ',
  iff: ' <-> ',
  top: 'true',
  bottom: 'false',
  atom: (name) => name,
};

export const UNICODE: Alphabet = {
  not: '¬',
  box: '□',
  diamond: '◇',
  and: ' ∧ ',
  or: ' ∨ ',
  implies: ' → ',
  iff: ' ↔ ',
  top: '⊤',
  bottom: '⊥',
  atom: (name) => name,
};

export const PRECEDENCE: Readonly<Record<Connective, number>> = { and: 4, or: 3, implies: 2, iff: 1 };
const UNARY = 5;

export function groupsRight(connective: Connective): boolean {
  return connective === 'implies' || connective === 'iff';
}

function precedence(formula: Formula): number {
  return formula.kind in PRECEDENCE ? PRECEDENCE[formula.kind as Connective] : UNARY;
}

/** With the fewest brackets that parse back to the same tree. Past `maxLength` the text ends in "…". */
export function printFormula(formula: Formula, alphabet: Alphabet = CANONICAL, maxLength = Infinity): string {
  const written: string[] = [];
  let length = 0;
  const pending: (Formula | string)[] = [formula];
  const schedule = (part: Formula, needed: number): void => {
    if (precedence(part) < needed) pending.push(')', part, '(');
    else pending.push(part);
  };
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'string') {
      if (length > maxLength) return `${written.join('')}…`;
      written.push(item);
      length += item.length;
      continue;
    }
    switch (item.kind) {
      case 'atom':
        pending.push(alphabet.atom(item.name));
        break;
      case 'top':
      case 'bottom':
        pending.push(alphabet[item.kind]);
        break;
      case 'not':
      case 'box': {
        const possible = diamondBody(item);
        schedule(possible ?? item.body, UNARY);
        pending.push(possible ? alphabet.diamond : alphabet[item.kind]);
        break;
      }
      default: {
        const level = PRECEDENCE[item.kind];
        schedule(item.right, groupsRight(item.kind) ? level : level + 1);
        pending.push(alphabet[item.kind]);
        schedule(item.left, groupsRight(item.kind) ? level + 1 : level);
      }
    }
  }
  return written.join('');
}
