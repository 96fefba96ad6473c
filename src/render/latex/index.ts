import type { Block, Cell, Document } from '../document.js';
import { figureOf, legendOf } from '../layout/blocks.js';
import { graphTable, modelTable } from '../phrases.js';
import { plainInlines } from '../spans.js';
import { escapeLatex, inlinesLatex } from './math.js';
import { fitsTex, tikzPicture } from './tikz.js';
import { proofLatex, tableauLatex } from './trees.js';

const TABLE = { rows: 40, columns: 16, characters: 50 };

/** Each package, with what in the source calls for it. */
const PACKAGES: readonly [string, RegExp][] = [
  ['amsmath,amssymb', /./],
  ['xcolor', /\\principal|\\color/],
  ['adjustbox', /\{adjustbox\}/],
  ['array', /\\arraybackslash/],
  ['booktabs', /\\toprule/],
  ['ebproof', /\{prooftree\}/],
  ['forest', /\{forest\}/],
  ['tikz', /\{tikzpicture\}/],
];

/** Defined only if the paper has not, so that its own definitions restyle every figure. */
const MACROS: readonly [string, string][] = [
  ['\\principal', '{\\setlength{\\fboxsep}{1pt}\\colorbox{yellow!30}{$#1$}}'],
  ['\\unichar', '\\textup{\\scriptsize[U+#1]}'],
];

function centred(body: string): string {
  const fit = '{max totalsize={\\linewidth}{0.9\\textheight}}';
  return `\\begin{center}\\begin{adjustbox}${fit}\n${body}\n\\end{adjustbox}\\end{center}`;
}

function slices<T>(items: readonly T[], size: number): (readonly T[])[] {
  return Array.from({ length: Math.ceil(items.length / size) || 1 }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** A table too long or wide for a page is set in parts, each with the header and the first column. */
function tableLatex(header: readonly Cell[], rows: readonly (readonly Cell[])[]): string[] {
  const count = rows.reduce((most, row) => Math.max(most, row.length), header.length);
  const others = Array.from({ length: count - 1 }, (_, index) => index + 1);
  return slices(others, TABLE.columns).flatMap((some) =>
    slices(rows, TABLE.rows).map((body) => {
      const columns = [0, ...some];
      const isLong = (column: number): boolean =>
        body.some((row) => plainInlines(row[column]?.content ?? []).length > TABLE.characters);
      const line = (row: readonly Cell[]): string =>
        // Braces keep a leading * from being read as part of the line break before it.
        `  ${columns
          .map((column) => inlinesLatex(row[column]?.content ?? []))
          .join(' & ')
          .replace(/^\*/, '{*}')} \\\\`;
      const layout = columns
        .map((column) => (isLong(column) ? '>{\\raggedright\\arraybackslash}p{0.6\\linewidth}' : 'l'))
        .join('');
      const head = header.length > 0 ? [line(header), '  \\midrule'] : [];
      return centred(
        [
          `\\begin{tabular}{${layout}}`,
          '  \\toprule',
          ...head,
          ...body.map(line),
          '  \\bottomrule',
          '\\end{tabular}',
        ].join('\n'),
      );
    }),
  );
}

function verbatim(text: string): string {
  const lines = text.split('\n').map((line) => `\\mbox{}${escapeLatex(line).replaceAll(' ', '\\ ')}`);
  return `\\begin{flushleft}\\ttfamily\\small\n${lines.join('\\par\n')}\n\\end{flushleft}`;
}

async function blockLatex(block: Block): Promise<string[]> {
  switch (block.kind) {
    case 'text': {
      const text = `${block.style === 'warning' ? '\\textbf{Warning:} ' : ''}${inlinesLatex(block.content)}`;
      return [`\\noindent ${block.style === 'note' ? `{\\small ${text}\\par}` : text}`];
    }
    case 'code':
    case 'picture':
      return [verbatim(block.text)];
    case 'proof':
      return [...proofLatex(block.root).map(centred), ...(await paragraphs(legendOf(block)))];
    case 'rules': {
      const rules = block.rules.map(({ tree, note }) => {
        const remark = note ? `\\ {\\footnotesize(${escapeLatex(note)})}` : '';
        return `\\begin{adjustbox}{max width=\\linewidth}\n${proofLatex(tree).join('\n')}${remark}\n\\end{adjustbox}`;
      });
      return [`\\begin{center}\\setlength{\\lineskip}{2.5ex}\n${rules.join('\\hskip 2em\n')}\n\\end{center}`];
    }
    case 'tableau':
      return tableauLatex(block.root).map(centred);
    case 'model':
    case 'graph': {
      const figure = await figureOf(block);
      if (fitsTex(figure)) return [centred(tikzPicture(figure)), ...(await paragraphs(legendOf(block)))];
      return paragraphs(block.kind === 'model' ? modelTable(block.model) : [graphTable(block.graph)]);
    }
    case 'table':
      return tableLatex(block.header, block.rows);
    case 'details':
      return block.open ? paragraphs([{ kind: 'text', content: [{ strong: block.summary }] }, ...block.content]) : [];
    case 'steps':
      return paragraphs(
        block.frames.flatMap(({ caption, content }) => [
          { kind: 'text', style: 'note', content: [caption] },
          ...content,
        ]),
      );
  }
}

async function paragraphs(document: Document): Promise<string[]> {
  const written: string[][] = [];
  for (const block of document) written.push(await blockLatex(block));
  return written.flat();
}

/** Source to paste into a paper, under a comment that names its packages; or a `complete` file for pdflatex. */
export async function documentLatex(document: Document, complete = false): Promise<string> {
  const body = (await paragraphs(document)).join('\n\n');
  const packages = `\\usepackage{${PACKAGES.flatMap(([name, need]) => (need.test(body) ? [name] : [])).join(',')}}`;
  const macros = MACROS.filter(([name]) => body.includes(name)).map(
    ([name, meaning]) => `\\providecommand{${name}}[1]{${meaning}}`,
  );
  const lines = complete
    ? [
        '\\documentclass{article}',
        '\\usepackage[margin=2cm]{geometry}',
        packages,
        ...macros,
        '\\pagestyle{empty}\\raggedright',
        '\\begin{document}',
        '',
        body,
        '',
        '\\end{document}',
      ]
    : [`% In the preamble: ${packages}`, ...macros, body];
  return `${lines.join('\n')}\n`;
}
