import { clip } from '../../base/errors.js';
import type { Block, Cell, Document } from '../document.js';
import { figureOf, legendOf, type Drawing } from '../layout/blocks.js';
import { counted, modelTable } from '../phrases.js';
import { clean, plainPieces } from '../spans.js';
import { escapeMarkup } from '../svg/markup.js';
import { toSvg } from '../svg/svg.js';
import { documentText } from '../text/index.js';
import { escapeText, inlinesHtml, preformatted } from './inline.js';
import { proofHtml } from './proof.js';

// An untrusted notebook loses scripts, inline SVG and style sheets, so this HTML has none.

const TEXT_STYLES = {
  plain: 'margin:.2em 0',
  headline: 'margin:.2em 0;font-size:1.1em',
  note: 'margin:.2em 0;font-size:.9em;opacity:.75',
  warning: 'margin:.3em 0;padding-left:.5em;border-left:3px solid #d9920a',
};
const TYPE = "font-family:'STIX Two Text',Cambria,'Times New Roman',serif;font-size:16px;line-height:1.4";
const ENTRY = ' style="min-width:32em;white-space:normal"';
const MAX_ALT = 400;
/** The entries of a table open pictures if they are few, plain HTML if there are dozens, and beyond that text. */
const MAX_ENTRIES = { pictures: 10, html: 60 };
/** Past this many bytes of pictures, the rest are written as text. */
const MAX_PICTURE_BYTES = 600_000;

function altText(block: Drawing): string {
  if (block.kind === 'proof') return `Proof tree of ${plainPieces(block.root.conclusion)}`;
  if (block.kind === 'rules') return counted(block.rules.length, 'inference rule');
  const text = documentText([block]).replace(/^[─ ]+\n/m, '');
  const title = { tableau: 'Tableau: ', model: 'Model: ', graph: 'Diagram: ', picture: '' }[block.kind];
  return title + text.replace(/\n+/g, '; ').replace(/ +/g, ' ');
}

class Writer {
  /** A `light` writer makes no pictures. */
  constructor(
    private room: number,
    private readonly light = false,
  ) {}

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
        if (this.light && block.kind === 'proof') return proofHtml(block.root);
        if (this.light && block.kind === 'model') return this.document(modelTable(block.model));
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
    // A tree scrolls, as it could be any width. Other pictures may shrink a little.
    const fit = block.kind === 'picture' || block.kind === 'rules' ? 'max-width:100%;height:auto' : 'max-width:none';
    const image = `<img src="${source}" alt="${alt}" width="${width}" height="${height}" style="${fit};margin:0;border-radius:6px">`;
    return `<div style="overflow-x:auto;margin:.4em 0">${image}</div>${await this.document(legendOf(block))}`;
  }

  private async table(header: readonly Cell[], rows: readonly (readonly Cell[])[]): Promise<string> {
    const entries = rows.flat().filter(({ opens }) => opens?.some(({ kind }) => kind !== 'text')).length;
    const opened = async (opens: Document): Promise<string> => {
      if (entries <= MAX_ENTRIES.pictures) return this.document(opens);
      const isLight = entries <= MAX_ENTRIES.html || opens.every(({ kind }) => kind === 'text');
      return isLight ? new Writer(0, true).document(opens) : preformatted(documentText(opens));
    };
    // An open entry takes all the width that it can, and must not squeeze or displace its neighbours.
    const cellStyle = entries > 0 ? ';vertical-align:top;white-space:nowrap' : '';
    const rowHtml = async (row: readonly Cell[], tag: string): Promise<string> => {
      let html = '';
      for (const { content, opens } of row) {
        let entry = inlinesHtml(content);
        if (opens) entry = this.fold(entry, `<div${ENTRY}>${await opened(opens)}</div>`);
        html += `<${tag} style="text-align:left;padding:2px 8px${cellStyle}">${entry}</${tag}>`;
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
