import { clip } from '../base/errors.js';
import type { Block, Cell, Document, Inline, Tone } from './document.js';
import { figureOf, legendOf, type Drawing } from './layout/blocks.js';
import { counted } from './phrases.js';
import { clean, pieceSpans, plainPieces, tidy, type Span } from './spans.js';
import { escapeMarkup } from './svg/markup.js';
import { toSvg } from './svg/svg.js';
import { documentText } from './text/index.js';

/**
 * An untrusted notebook loses scripts, inline SVG and style sheets, so this has none. Text takes the theme's colour,
 * and the few colours of our own have enough contrast on both white and near black.
 */
const TONES: Readonly<Record<Tone, string>> = {
  good: ' style="color:#238b45"',
  bad: ' style="color:#e04a3f"',
  neutral: '',
};
const TEXT_STYLES = {
  plain: 'margin:.2em 0',
  headline: 'margin:.2em 0;font-size:1.1em',
  note: 'margin:.2em 0;font-size:.9em;opacity:.75',
  warning: 'margin:.3em 0;padding-left:.5em;border-left:3px solid #d9920a',
};
const TYPE = "font-family:'STIX Two Text',Cambria,'Times New Roman',serif;font-size:16px;line-height:1.4";
const MAX_ALT = 400;
/** Past these, what remains is written as text, which is a tenth of the size. */
const MAX_DRAWN_ENTRIES = 16;
const MAX_PICTURE_BYTES = 600_000;

/** A notebook hands whatever stands between dollars or after a backslash to MathJax, unless a tag comes between. */
function escapeText(text: string): string {
  return escapeMarkup(text).replace(/[$\\]/g, '<span>$&</span>');
}

function spanHtml({ text, face, level, bar }: Span): string {
  // A prime is raised already.
  if (/^′+$/.test(text)) return text;
  let html = escapeText(text);
  if (face === 'variable' || face === 'italic') html = `<i>${html}</i>`;
  if (bar) html = `<span style="text-decoration:overline">${html}</span>`;
  return level ? `<${level}>${html}</${level}>` : html;
}

function inlinesHtml(content: readonly Inline[]): string {
  const parts = content.map((inline) => {
    if (typeof inline === 'string') return escapeText(clean(inline));
    if ('math' in inline) return tidy(inline.math).flatMap(pieceSpans).map(spanHtml).join('');
    if ('code' in inline) return `<code>${escapeMarkup(clean(inline.code))}</code>`;
    return `<b${TONES[inline.tone ?? 'neutral']}>${escapeText(clean(inline.strong))}</b>`;
  });
  return parts.join('');
}

function preformatted(text: string): string {
  const lines = text.split('\n').map((line) => escapeMarkup(clean(line)));
  return `<pre style="white-space:pre;overflow-x:auto;text-align:left;font-size:13px">${lines.join('\n')}</pre>`;
}

function altText(block: Drawing): string {
  if (block.kind === 'proof') return `Proof tree of ${plainPieces(block.root.conclusion)}`;
  if (block.kind === 'rules') return counted(block.rules.length, 'inference rule');
  const text = documentText([block]).replace(/^[─ ]+\n/m, '');
  const title = { tableau: 'Tableau: ', model: 'Model: ', graph: 'Diagram: ', picture: '' }[block.kind];
  return title + text.replace(/\n+/g, '; ').replace(/ +/g, ' ');
}

class Writer {
  constructor(private room: number) {}

  async document(document: Document): Promise<string> {
    const parts: string[] = [];
    for (const block of document) parts.push(await this.block(block));
    return parts.join('');
  }

  private async block(block: Block): Promise<string> {
    switch (block.kind) {
      case 'text': {
        const start = block.style === 'warning' ? '<b>Warning:</b> ' : '';
        return `<div style="${TEXT_STYLES[block.style ?? 'plain']}">${start}${inlinesHtml(block.content)}</div>`;
      }
      case 'code':
        return preformatted(block.text);
      case 'table':
        return this.table(block.header, block.rows);
      case 'details':
        return this.fold(escapeText(clean(block.summary)), await this.document(block.content), block.open);
      case 'steps': {
        const frames = block.frames.map(({ caption, content }): Block => ({
          kind: 'details',
          summary: caption,
          content,
          open: true,
        }));
        return this.document(frames);
      }
      default:
        return this.room > 0 ? this.drawing(block) : preformatted(documentText([block]));
    }
  }

  private fold(summary: string, content: string, open = false): string {
    return `<details${open ? ' open' : ''}><summary style="display:list-item;cursor:pointer">${summary}</summary>${content}</details>`;
  }

  private async drawing(block: Drawing): Promise<string> {
    const { svg, width, height } = toSvg(await figureOf(block));
    this.room -= svg.length;
    const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
    const alt = escapeMarkup(clean(clip(altText(block), MAX_ALT)));
    const image = `<img src="${source}" alt="${alt}" width="${width}" height="${height}" style="max-width:none;margin:0;border-radius:6px">`;
    return `<div style="overflow-x:auto;margin:.4em 0">${image}</div>${await this.document(legendOf(block))}`;
  }

  private async table(header: readonly Cell[], rows: readonly (readonly Cell[])[]): Promise<string> {
    const isDrawn = rows.flat().filter(({ opens }) => opens).length <= MAX_DRAWN_ENTRIES;
    const rowHtml = async (row: readonly Cell[], tag: string): Promise<string> => {
      let html = '';
      for (const { content, opens } of row) {
        let entry = inlinesHtml(content);
        if (opens) entry = this.fold(entry, isDrawn ? await this.document(opens) : preformatted(documentText(opens)));
        html += `<${tag} style="text-align:left;padding:.15em .6em">${entry}</${tag}>`;
      }
      return `<tr>${html}</tr>`;
    };
    let body = '';
    for (const row of rows) body += await rowHtml(row, 'td');
    const head = header.length > 0 ? `<thead>${await rowHtml(header, 'th')}</thead>` : '';
    const table = `<table style="margin:0;font-size:15px;table-layout:auto;border-collapse:collapse">${head}<tbody>${body}</tbody></table>`;
    return `<div style="overflow-x:auto;margin:.4em 0">${table}</div>`;
  }
}

export async function documentHtml(document: Document, whole = false): Promise<string> {
  const body = await new Writer(whole ? Infinity : MAX_PICTURE_BYTES).document(document);
  return `<div class="modalab tex2jax_ignore mathjax_ignore" style="${TYPE}">${body}</div>`;
}

export function htmlPage(body: string, title: string): string {
  const head = `<meta charset="utf-8"><meta name="color-scheme" content="light dark"><title>${escapeMarkup(clean(title))}</title>`;
  return `<!doctype html>\n<html lang="en"><head>${head}</head><body style="margin:2em">${body}</body></html>\n`;
}
