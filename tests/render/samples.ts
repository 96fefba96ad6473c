import { sign } from '../../src/syntax/notation.js';

/** An answer that carries this derivation, whether or not it is one. */
export function answerWith(root, calculus = 'g3') {
  const evidence = { checked: 'derivation', derivation: { calculus, root } };
  return { format: 1, op: 'prove', verdict: 'valid', logic: 'K', input: 'p => p', method: 'engine', ...evidence };
}

export function tower(height) {
  let step = { rule: 'init', conclusion: 'p => p', premises: [] };
  for (let level = 1; level < height; level++) step = { rule: 'LW', conclusion: 'p => p', premises: [step] };
  return step;
}

export function bush(depth) {
  return { rule: 'R∧', conclusion: 'p => p & p', premises: depth === 0 ? [] : [bush(depth - 1), bush(depth - 1)] };
}

/** A document with one block of each kind, and `text` in every place where a user's text can stand. */
export function everyBlock(text) {
  const named = [{ name: text }];
  const prose = [text, { code: text }, { strong: text }, { math: named }];
  const leaf = { conclusion: named, premises: [], rule: '\\rm{init}' };
  const valued = { worlds: [text, 'u', 'v'], root: 0, valuation: new Map([[text, [0, 1]]]) };
  const run = (number, more) => ({
    lines: [{ number, content: named, rule: '∧', sources: [1] }],
    branches: [],
    ...more,
  });
  const paragraph = { kind: 'text', content: prose };
  return [
    { ...paragraph, style: 'headline' },
    { ...paragraph, style: 'warning' },
    { kind: 'code', text: `${text}\n  ${text}` },
    {
      kind: 'proof',
      root: { conclusion: [{ name: text, place: 'a' }], principal: ['a'], fault: text, premises: [leaf, leaf] },
    },
    { kind: 'rules', rules: [{ tree: leaf, note: text }] },
    { kind: 'tableau', root: run(1, { branches: [run(2, { end: [1, 2] }), run(3, { end: 'open' })] }) },
    {
      kind: 'model',
      model: { kind: 'kripke', ...valued, successors: [[0, 1], [], []], clusters: [[1, 2]], nonNormal: [] },
    },
    {
      kind: 'model',
      model: { kind: 'bi-neighbourhood', ...valued, pairs: [[[[0], [1]]], [], []], intersections: true },
    },
    {
      kind: 'model',
      model: { kind: 'neighbourhood', ...valued, neighbourhoods: [[[0], []], [], []], supersets: true },
    },
    {
      kind: 'graph',
      graph: {
        direction: 'up',
        nodes: [{ lines: [named, named], tone: 'good' }, { lines: [[sign('K')]] }],
        edges: [{ from: 0, to: 1, label: named, arrow: true }],
        groups: [{ label: named, nodes: [0] }],
      },
    },
    { kind: 'table', header: [{ content: prose }], rows: [[{ content: prose, opens: [paragraph] }]] },
    { kind: 'details', summary: text, content: [paragraph], open: true },
    { kind: 'steps', frames: [{ caption: text, content: [paragraph] }] },
  ];
}

/** The SVG of each image in some HTML. */
export function imagesIn(html) {
  return [...html.matchAll(/base64,([^"]*)/g)].map(([, data]) => Buffer.from(data, 'base64').toString());
}
