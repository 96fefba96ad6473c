/** Every way to write each symbol. A calculus or notation adds its own through `ReadOptions.symbols`. */
const SPELLINGS: Readonly<Record<string, string>> = {
  not: '~ ¬ ! - − ∼ ￢ not \\neg \\lnot \\sim',
  and: '& ∧ && /\\ ^ ⋀ and \\land \\wedge \\&',
  or: '| ∨ || \\/ ∣ ⋁ or \\lor \\vee',
  implies: '-> → ⊃ --> ⟶ −> –> —> implies \\to \\rightarrow \\supset \\longrightarrow',
  iff: '<-> ↔ ≡ <=> <--> <==> ⇔ ⟺ ⟷ iff \\leftrightarrow \\Leftrightarrow \\longleftrightarrow \\Longleftrightarrow \\iff \\equiv',
  box: '[] □ ◻ ☐ ⬜ ◽ box \\Box \\square',
  diamond: '<> ◇ ◊ ♢ ⋄ ♦ ⬦ dia \\Diamond \\lozenge \\diamond',
  top: '⊤ true \\top',
  bottom: '⊥ ⟂ _|_ false \\bot \\perp',
  /** The sequent arrow, which means "implies" inside brackets. */
  arrow: '=> ⇒ ⟹ ==> \\Rightarrow \\Longrightarrow \\implies',
  turnstile: '|- |= ⊢ ⊨ \\vdash \\models \\vDash',
  quantifier: '∀ ∃ \\forall \\exists',
  '(': '( （',
  ')': ') ）',
  '[': '[ \\lbrack',
  ']': '] \\rbrack',
  '{': '{ \\{',
  '}': '} \\}',
  '<': '< ⟨ 〈 \\langle',
  '>': '> ⟩ 〉 \\rangle',
  ',': ', ，',
  ';': ';',
  ';;': ';;',
  ':': ':',
  '.': '.',
};

/** Token kinds by spelling. */
export type Symbols = ReadonlyMap<string, string>;

/** The standard symbols, with `extra` (kind to space-separated spellings) added or overriding. Build it once. */
export function symbolsWith(extra: Readonly<Record<string, string>>): Symbols {
  const entries = [...Object.entries(SPELLINGS), ...Object.entries(extra)];
  return new Map(entries.flatMap(([kind, spellings]) => spellings.split(' ').map((each) => [each, kind] as const)));
}

export const STANDARD_SYMBOLS = symbolsWith({});

const GREEK_NAMES =
  'alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho sigma tau ' +
  'upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega';
const GREEK_LETTERS = 'αβγδϵεζηθϑικλμνξπρστυϕφχψωΓΔΘΛΞΠΣΥΦΨΩ';

/** Letters by their LaTeX command, without the backslash. */
export const GREEK: ReadonlyMap<string, string> = new Map(
  GREEK_NAMES.split(' ').map((name, index) => [name, GREEK_LETTERS[index]]),
);

/** LaTeX that only spaces, sizes or delimits. */
export const LATEX_LAYOUT =
  /\\(?:[,;:! ()[\]\\]|(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|ensuremath)(?![a-zA-Z])|(?:begin|end)\{(?:equation|displaymath|math)\*?\})/y;

/** LaTeX that sets a name in some font. */
export const LATEX_FONT =
  /\\(?:math(?:it|rm|sf|bf|tt|cal)|text(?:it|rm|sf|bf|tt)?|operatorname)\s*\{\s*([^{}]*?)\s*\}/y;
