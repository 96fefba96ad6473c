import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { documentHtml } from '../../src/render/html/index.js';
import { documentLatex } from '../../src/render/latex/index.js';
import { escapeLatex, mathLatex } from '../../src/render/latex/math.js';
import { documentPng, documentSvg } from '../../src/render/pictures.js';
import { literally, plainMath } from '../../src/render/spans.js';
import { documentText } from '../../src/render/text/index.js';
import { sign } from '../../src/syntax/notation.js';
import { everyBlock, imagesIn } from './samples.js';

const { window } = new JSDOM();
const parse = (source, type) => new window.DOMParser().parseFromString(source, type);
const tagsIn = (document) => [...new Set([...document.querySelectorAll('*')].map(({ localName }) => localName))];
const SVG_TAGS = ['svg', 'desc', 'defs', 'g', 'path', 'use', 'rect', 'ellipse', 'text'];

const harmless = parse(await documentHtml(everyBlock('name')), 'text/html');

describe.each([
  '<script>x</script><u onclick="x">&amp;',
  '"\'><marquee>]]></text>義',
  '\\input{x} $a$ %#&_^~}{',
  '\u001b[31m\u0000\u202e\ud800\uffff',
  '__proto__',
])('the text %j', (text) => {
  test('adds no element or attribute to the HTML', async () => {
    const page = parse(await documentHtml(everyBlock(text)), 'text/html');
    expect([...tagsIn(harmless), 'span']).toEqual(expect.arrayContaining(tagsIn(page)));
    expect(tagsIn(page).filter((tag) => ['script', 'style', 'svg'].includes(tag))).toEqual([]);
    expect(page.querySelector('[onclick]')).toBeNull();
    expect([...page.querySelectorAll('img')].map(({ alt }) => alt !== '')).toEqual(Array(7).fill(true));
  });

  test('leaves every SVG well-formed', async () => {
    const images = [await documentSvg(everyBlock(text), text), ...imagesIn(await documentHtml(everyBlock(text)))];
    for (const svg of images) expect(SVG_TAGS).toEqual(expect.arrayContaining(tagsIn(parse(svg, 'image/svg+xml'))));
  });

  test('does not drive a terminal', () => {
    expect(documentText(everyBlock(text))).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  });

  test('gives LaTeX in ASCII, with no command of its own', async () => {
    const latex = await documentLatex(everyBlock(text));
    expect(latex).toMatch(/^[\n -~]*$/);
    expect(latex).not.toContain('\\input');
  });
});

test('no text keeps a PNG from being made', async () => {
  expect((await documentPng(everyBlock('</text>&義\u0000\ud800'), 'notebook')).toString('latin1', 1, 4)).toBe('PNG');
});

test('HTML shows markup as it was typed, and keeps dollars from MathJax', async () => {
  const text = '<b>a</b> & $x$';
  const html = await documentHtml([{ kind: 'text', content: [text] }]);
  expect(parse(html, 'text/html').body.textContent).toBe(text);
  expect(html).not.toContain('$x');
});

test('any text is literal as math text, and balanced as LaTeX', () => {
  const unit = fc.constantFrom(...'\\{}_^$%#&~ abrm1[]<é');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(plainMath(literally(text))).toBe(text);
      for (const latex of [escapeLatex(text), mathLatex([{ name: text }]), mathLatex([sign(text, literally(text))])]) {
        const bare = latex.replace(/\\./g, '');
        expect(bare).not.toMatch(/[$%#&]/);
        expect(bare.split('{').length).toBe(bare.split('}').length);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['p1', 'p_{1}'],
  ["φ_2'", '\\varphi_{2}^{\\prime}'],
  ['pay', '\\mathit{pay}'],
  ['pay_tax', '\\textit{pay\\_tax}'],
  ['größe', '\\textit{gr\\"{o}\\ss{}e}'],
  ['義', '\\textit{\\unichar{7FA9}}'],
])('the name %s is %s in LaTeX', (name, latex) => {
  expect(mathLatex([{ name }])).toBe(latex);
});
