import type { Piece } from '../../syntax/notation.js';
import { GREEK } from '../../syntax/spellings.js';
import type { Inline } from '../document.js';
import { clean, curled, markedRuns, pieceSpans, type Span } from '../spans.js';

function commands(list: string): [string, string][] {
  return list.split(/\s+/).map((entry) => [[...entry][0], [...entry].slice(1).join('')]);
}

/** In math mode, with amssymb alone. */
const SYMBOLS = new Map([
  ...commands(String.raw`¬\lnot □\Box ◇\Diamond ◊\Diamond ∧\land ∨\lor →\to ↔\leftrightarrow ⊤\top ⊥\bot ⇒\Rightarrow
    ⇔\Leftrightarrow ←\leftarrow ↦\mapsto ⊃\supset ⊂\subset ⊆\subseteq ⊇\supseteq ⊈\nsubseteq ∈\in ∉\notin ∋\ni ∅\emptyset
    ∩\cap ∪\cup ∖\setminus ⋀\bigwedge ⋁\bigvee ⊑\sqsubseteq ⋢\not\sqsubseteq ⊓\sqcap ⊔\sqcup ∃\exists ∀\forall ≡\equiv
    ⊢\vdash ⊨\vDash ⊩\Vdash ⊬\nvdash ⊭\nvDash ⊮\nVdash ⟨\langle ⟩\rangle ⟦[\![ ⟧]\!] …\ldots ⋯\cdots ⋮\vdots ×\times ✗\times
    ✓\checkmark ·\cdot ⋅\cdot ∙\bullet •\bullet ●\bullet ∘\circ ○\circ ★\bigstar ■\blacksquare ≤\leq ≥\geq ≠\neq ≈\approx ±\pm ∞\infty
    ◁\lhd ⊲\lhd ▷\rhd ⊳\rhd ‖\parallel ∥\parallel |\mid ∣\mid ′\prime −- ~{\sim} {\{ }\} \\backslash ^{\wedge} _\_ #\# %\% &\&
    $\$ ℓ\ell µ\mu ς\varsigma οo`),
  ...[...GREEK].map(([name, letter]): [string, string] => [letter, `\\${name}`]),
]);

/** In text mode, in any font encoding. */
const SPECIALS = new Map([
  ...commands(String.raw`\\textbackslash{} {\{ }\} $\$ &\& #\# %\% _\_ ^\textasciicircum{} ~\textasciitilde{} <\textless{}
    >\textgreater{} |\textbar{} "\texttt{"} [{[} ]{]} –-- —--- ’' …\ldots{} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{}`),
  ['`', '\\textasciigrave{}'],
  ['“', '``'],
  ['”', "''"],
  ['\u00a0', '~'],
]);
const ACCENTS = new Map(
  [...'\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327'].map((mark, index) => [
    mark,
    '`\'^~=u."rHvc'[index],
  ]),
);

/** pdflatex has no fonts for most scripts, so such a character shows its code point. Redefine \unichar to do better. */
function missing(character: string): string {
  return `\\unichar{${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}}`;
}

/** Text in ASCII that LaTeX sets as it stands. */
export function escapeLatex(text: string): string {
  return clean(text).replace(/--+|[^\w .,:;!?()'+*=/@-]|_/gu, (character) => {
    if (character.startsWith('--')) return [...character].join('{}');
    const special = SPECIALS.get(character);
    if (special) return special;
    if (SYMBOLS.has(character)) return `\\ensuremath{${SYMBOLS.get(character)}}`;
    const [base, ...marks] = character.normalize('NFD');
    const isAccented = /[a-z]/i.test(base) && marks.length === 1 && ACCENTS.has(marks[0]);
    if (isAccented) return `\\${ACCENTS.get(marks[0])}{${base}}`;
    const plain = character.normalize('NFKC');
    return /^[₀-₉]$/.test(character)
      ? `\\textsubscript{${plain}}`
      : /^[⁰¹²³⁴-⁹⁺]$/.test(character)
        ? `\\textsuperscript{${plain}}`
        : missing(character);
  });
}

function symbolsLatex(text: string, face: Span['face'], isSpaced: boolean): string {
  const tokens = text.match(face === 'variable' ? /[^]/gu : /[A-Za-z](?:[A-Za-z\d]|[ -]+(?=[A-Za-z]))*|[^]/gu) ?? [];
  const written = tokens.map((token, index) => {
    if (/^[A-Za-z]/.test(token)) {
      if (face === 'variable') return token;
      if (face === 'italic') return `\\mathit{${token}}`;
      // Math mode drops the spaces round a word, and takes a hyphen for a minus.
      const before = token.length > 1 && tokens[index - 1] === ' ' ? '\\ ' : '';
      const after = tokens[index + 1] === ' ' || (index === tokens.length - 1 && isSpaced) ? '\\ ' : '';
      return `${before}\\${/[ -]/.test(token) ? 'textup' : 'mathrm'}{${token}}${after}`;
    }
    if (token === '\u00a0') return '\\ ';
    if (/[𝒜-𝒵ℬℰℱℋℐℒℳℛ]/u.test(token)) return `\\mathcal{${token.normalize('NFKC')}}`;
    if (/[𝟘-𝟡]/u.test(token)) return `\\mathbf{${token.normalize('NFKC')}}`;
    const symbol = SYMBOLS.get(token);
    if (symbol) return /[a-z]$/i.test(symbol) ? `${symbol} ` : symbol;
    return /[\d .,:;!?()[\]<>+*=/@-]/.test(token)
      ? token
      : `\\text${face === 'roman' ? '' : 'it'}{${escapeLatex(token)}}`;
  });
  return written.join('');
}

function scriptsLatex(spans: readonly Span[]): string {
  let latex = '';
  let levels: Span['level'][] = [];
  spans.forEach(({ text, face, level }, index) => {
    const next = spans[index + 1];
    const previous = spans[index - 1]?.level;
    if (level !== previous) {
      if (previous) latex += '}';
      // TeX refuses a second subscript or superscript on one base.
      if (level && (index === 0 || levels.includes(level))) [latex, levels] = [`${latex}{}`, []];
      if (level) latex += level === 'sub' ? '_{' : '^{';
      levels = level ? [...levels, level] : [];
    }
    const isWord = face === 'italic' && /[^A-Za-z]/.test(text) && /[^Α-ω]/.test(text);
    const isSpaced = !level && next !== undefined && !next.level && next.text.startsWith(' ');
    latex += isWord ? `\\textit{${escapeLatex(text)}}` : symbolsLatex(text, face, isSpaced);
  });
  return spans.at(-1)?.level ? `${latex}}` : latex;
}

function spansLatex(spans: readonly Span[]): string {
  const runs: Span[][] = [];
  spans.forEach((span, index) => {
    if (index === 0 || span.bar !== spans[index - 1].bar) runs.push([]);
    runs[runs.length - 1].push(span);
  });
  return runs.map((run) => (run[0].bar ? `\\overline{${scriptsLatex(run)}}` : scriptsLatex(run))).join('');
}

/** TeX reads a line into a buffer of fixed size. */
function folded(latex: string): string {
  return latex.length < 2000 ? latex : latex.replace(/(.{1000}.*?[^\\]) (?=\S)/g, '$1\n');
}

/** TeX puts no space between two relations, as where a side of a sequent is empty. */
const EMPTY_SIDE = /(\\(?:Rightarrow|mid|parallel)) (?=\\(?:Rightarrow|mid|parallel)\b)/g;

const MAX_SHADED = 500;

/** For math mode. */
export function mathLatex(pieces: readonly Piece[], principal?: readonly string[]): string {
  const runs = markedRuns(pieces, principal).map(({ pieces, marked }) => {
    const latex = spansLatex(pieces.flatMap(pieceSpans));
    // A shaded box cannot be broken across lines.
    return marked && latex.length < MAX_SHADED ? `\\principal{${latex.trim()}}` : latex;
  });
  const tidied = runs
    .join('')
    .replace(/(?<!\\) +(?=[ ),}_^])/g, '')
    .replace(EMPTY_SIDE, '$1{}');
  return folded(tidied).replace(/(?<!\\) $/, '');
}

/** A rule's name, in which a connective is a letter and takes no spacing. */
export function labelLatex(pieces: readonly Piece[]): string {
  const latex = mathLatex(pieces).replace(
    /\\(?:land|lor|to|leftrightarrow|supset|sqcap|sqcup|sqsubseteq|lhd|in|Vdash)\b ?/g,
    (command) => `{${command.trim()}}`,
  );
  return latex === '' ? '' : `$${latex}$`;
}

/** TeX breaks a formula at its connectives, but neither a list nor a long run of boxes. */
export function breakable(latex: string): string {
  const listed = latex.split(',').length > 8 ? latex.replaceAll(', ', ',\\allowbreak ') : latex;
  return listed.replace(/(?:\\(?:Box|Diamond|lnot) ){10}/g, '$&\\allowbreak ');
}

/** For text mode. */
export function inlinesLatex(content: readonly Inline[]): string {
  const parts = content.map((inline) => {
    if (typeof inline === 'string') return folded(escapeLatex(curled(inline)));
    if ('math' in inline) return `\\(${breakable(mathLatex(inline.math))}\\)`;
    return 'code' in inline ? `\\texttt{${escapeLatex(inline.code)}}` : `\\textbf{${escapeLatex(inline.strong)}}`;
  });
  return parts.join('');
}
