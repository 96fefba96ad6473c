import type { Piece } from '../../syntax/notation.js';
import type { Inline, Tone } from '../document.js';
import { clean, markedRuns, pieceSpans, type Span } from '../spans.js';
import { escapeMarkup } from '../svg/markup.js';

/** These have enough contrast on both white and near black. Other text takes the theme's colour. */
const TONES: Readonly<Record<Tone, string>> = {
  good: ' style="color:#238b45"',
  bad: ' style="color:#e04a3f"',
  neutral: '',
};

/** A notebook hands whatever stands between dollars or after a backslash to MathJax, unless a tag comes between. */
export function escapeText(text: string): string {
  return escapeMarkup(text).replace(/[$\\]/g, '<span>$&</span>');
}

function spanHtml({ text, face, level, bar }: Span): string {
  // A prime is raised already.
  if (/^′+$/.test(text)) return text;
  let html = escapeText(text);
  // Isolation keeps a name written from right to left from reordering the formula round it.
  if (/[\u0590-\u08ff]/.test(text)) html = `<bdi>${html}</bdi>`;
  if (face === 'variable' || face === 'italic') html = `<i>${html}</i>`;
  if (bar) html = `<span style="text-decoration:overline">${html}</span>`;
  return level ? `<${level}>${html}</${level}>` : html;
}

export function mathHtml(pieces: readonly Piece[], principal?: readonly string[]): string {
  const runs = markedRuns(pieces, principal).map((run) => {
    const html = run.pieces.flatMap(pieceSpans).map(spanHtml).join('');
    return run.marked ? `<span style="background-color:rgba(255,200,0,0.3)">${html}</span>` : html;
  });
  return runs.join('');
}

export function inlinesHtml(content: readonly Inline[]): string {
  const parts = content.map((inline) => {
    if (typeof inline === 'string') return escapeText(clean(inline));
    if ('math' in inline) return mathHtml(inline.math);
    if ('code' in inline) return `<code>${escapeMarkup(clean(inline.code))}</code>`;
    return `<b${TONES[inline.tone ?? 'neutral']}>${escapeText(clean(inline.strong))}</b>`;
  });
  return parts.join('');
}

export function preformatted(text: string): string {
  const lines = text.split('\n').map((line) => escapeMarkup(clean(line)));
  return `<pre style="white-space:pre;overflow-x:auto;text-align:left;font-size:13px">${lines.join('\n')}</pre>`;
}
