import fc from 'fast-check';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { modelFromJson } from '../../src/models/json.js';
import { modelFigure } from '../../src/render/layout/model.js';
import { proofFigure } from '../../src/render/layout/proof.js';
import { tableauFigure } from '../../src/render/layout/tableau.js';
import { indexedPng } from '../../src/render/svg/indexed.js';

function shapesIn(figure, x = 0, y = 0) {
  return figure.shapes.flatMap((shape) =>
    shape.kind === 'figure' ? shapesIn(shape.figure, x + shape.at[0], y + shape.at[1]) : [{ ...shape, x, y }],
  );
}

function expectLegible(figure) {
  const boxes = shapesIn(figure)
    .filter(({ kind, line }) => kind === 'label' && line.width > 0)
    .map(({ x, y, at, line }) => ({
      left: x + at[0],
      right: x + at[0] + line.width,
      top: y + at[1] - 11,
      bottom: y + at[1] + 3,
    }));
  for (const [index, box] of boxes.entries()) {
    expect(box.left >= -0.01 && box.top >= 0 && box.right <= figure.width + 0.01 && box.bottom <= figure.height).toBe(
      true,
    );
    const meets = (other) =>
      box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom;
    expect(boxes.slice(0, index).some(meets)).toBe(false);
  }
}

const row = fc.integer({ min: 1, max: 25 }).map((length) => [{ name: 'x'.repeat(length) }]);
const children = (tie) =>
  fc.oneof(
    { maxDepth: 4, depthIdentifier: 'tree' },
    fc.constant([]),
    fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
  );

test('nothing in a proof tree overlaps or leaves the picture', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.record({
      conclusion: row,
      rule: fc.constantFrom('∧', '\\rm{a long name}'),
      mark: fc.constantFrom(undefined, undefined, 'saturated', 'hypothesis'),
      premises: children(tie),
    }),
  }));
  fc.assert(
    fc.property(tree, (root) => expectLegible(proofFigure(root))),
    { seed: 2, numRuns: 150 },
  );
});

test('nothing in a tableau overlaps or leaves the picture', () => {
  const line = fc.record({ number: fc.nat(200), content: row, sources: fc.array(fc.nat(9), { maxLength: 2 }) });
  const { tree } = fc.letrec((tie) => ({
    tree: fc.record({
      lines: fc.array(line, { maxLength: 3 }),
      end: fc.constantFrom(undefined, 'open', [10, 11]),
      branches: children(tie),
    }),
  }));
  fc.assert(
    fc.property(tree, (root) => expectLegible(tableauFigure(root))),
    { seed: 3, numRuns: 100 },
  );
});

test.each([
  [
    'an edge and a loop',
    {
      relation: [
        ['a', 'b'],
        ['b', 'b'],
      ],
    },
    2,
    0,
  ],
  [
    'mutual edges as one line',
    {
      relation: [
        ['a', 'b'],
        ['b', 'a'],
      ],
    },
    2,
    0,
  ],
  ['edges into a part of a cluster', { relation: [['a', 'b']], clusters: [['b', 'c']] }, 1, 1],
  [
    'edges to a whole cluster as one',
    {
      relation: [
        ['a', 'b'],
        ['a', 'c'],
        ['b', 'c'],
      ],
      clusters: [['b', 'c']],
    },
    1,
    1,
  ],
  ['a cluster of one as a loop', { clusters: [['b']] }, 1, 0],
  [
    'an overlapping cluster by its edges',
    {
      clusters: [
        ['a', 'b'],
        ['b', 'c'],
      ],
    },
    3,
    1,
  ],
])('a Kripke model shows %s', async (_, structure, arrowheads, frames) => {
  const figure = await modelFigure(modelFromJson({ kind: 'kripke', worlds: ['a', 'b', 'c'], root: 'a', ...structure }));
  const shapes = shapesIn(figure);
  expect(shapes.flatMap(({ head, tail }) => [head, tail]).filter(Boolean)).toHaveLength(arrowheads);
  expect(shapes.filter(({ kind }) => kind === 'box')).toHaveLength(frames);
  expectLegible(figure);
});

test('a PNG keeps its pixels apart from fine shades', () => {
  const colours = [
    [255, 255, 255],
    [102, 102, 102],
    [27, 122, 61],
    [255, 237, 176],
    [102, 102, 102],
    [0, 0, 0],
  ];
  const png = indexedPng(Uint8Array.from(colours.flatMap((colour) => [...colour, 255])), 3, 2);
  const chunk = (type) => png.subarray(png.indexOf(type) + 4).subarray(0, png.readUInt32BE(png.indexOf(type) - 4));
  const entries = [...inflateSync(chunk('IDAT'))].filter((_, index) => index % 4 !== 0);
  expect(entries.map((entry) => [...chunk('PLTE').subarray(3 * entry, 3 * entry + 3)])).toEqual(colours);
});
