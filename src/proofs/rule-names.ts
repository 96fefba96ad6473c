/** Each sign of a rule's name, with the ways to type it. Longer spellings come before those that they contain. */
const SIGNS: readonly (readonly [sign: string, spellings: RegExp])[] = [
  ['', /\\(?:math|text)(?:rm|sf|it|bf)/g],
  ["'", /[′’]|\\prime/g],
  ['⊥', /_\|_|false|bottom|bot/gi],
  ['⊤', /true|top/gi],
  ['↔', /<->|leftrightarrow|iff|≡/gi],
  ['→', /-?->|rightarrow|implies|imp|supset|\\to|⊃/gi],
  ['□', /\[\]|box|square|[◻☐]/gi],
  ['◇', /<>|diamond|dia|[◊♢⋄]/gi],
  ['∀', /forall|all/gi],
  ['∃', /exists|ex/gi],
  ['', /⊩|\|\|-|\\Vdash|forces/gi],
  ['τ', /tau/gi],
  ['∧', /&&?|\/\\|\\land|wedge|and/gi],
  ['∨', /\|\|?|\\\/|\\lor|vee|or/gi],
  ['¬', /[~!]|\\lnot|not|neg/gi],
  ['', /[\s_^{}()$\\-]/g],
  // The grafted calculi have one rule Kn for the paper's K₀, K₁, …
  ['Kn', /^K\d+/g],
];

function normalised(name: string): string {
  return SIGNS.reduce((text, [sign, spellings]) => text.replace(spellings, sign), name.normalize('NFKC'));
}

/** Ever looser ways to compare names. The last lets `&L` stand for L∧. */
const KEYS: readonly ((name: string) => string)[] = [
  (name) => name,
  normalised,
  (name) => normalised(name).toLowerCase(),
  (name) =>
    normalised(name)
      .toLowerCase()
      .replace(/^([^a-z]+)([lr])$/, '$2$1'),
];

/** The one of `names` that is meant by a name as typed: `L&`, `Land` and `\land L` are all L∧. */
export function ruleMeant(typed: string, names: readonly string[]): string | undefined {
  if (typed.length > 60) return undefined;
  for (const key of KEYS) {
    const wanted = key(typed);
    const matches = new Set(names.filter((name) => key(name) === wanted));
    if (matches.size === 1) return [...matches][0];
  }
  return undefined;
}
