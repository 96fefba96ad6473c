import { describe, expect, it } from 'vitest';
import { toLatex, toText } from '../../src/render/index.js';
import { dl } from '../../src/tasks/dl.js';

describe('showing description logic', () => {
  const satisfiable = dl({ logic: 'E', input: 'A <= exists r.B & [1]A\n~(A <= [1]B)' });
  const entailed = dl({ logic: 'M', input: 'X <= Y\nA <= [1](B & C)', entails: 'A <= [1]B' });

  it('lists the worlds, their elements and neighbourhoods, and the values of the modalities', () => {
    const text = toText(satisfiable);
    expect(text).toMatch(/w1 \(root\) +d1 +A +r: d2/);
    expect(text).toMatch(/w1 +\(\{w2\}, ∅\)/);
    expect(text).toMatch(/□₁A +\{d1\} +∅/);
    expect(toText(satisfiable.model)).toContain('neighbourhoods for □₁');
  });

  it('gives the lines that are needed and the closed tableau, whole or growing', async () => {
    expect(toText(entailed)).toMatch(/This line entails it[^]*\n2 +A ⊑ □₁\(B ⊓ C\)[^]*1: ¬B\(x1\)[^]*×/);
    expect(toText(entailed.derivation, { steps: true })).toMatch(/Step 1 of \d+[^]*⋮/);
    expect(await toLatex(entailed)).toMatch(/\\sqsubseteq[^]*forest/);
  });

  it('shows a hierarchy, and only the start of a large model', () => {
    expect(toText(dl({ input: 'A <= B\nC == B\nD <= A & ~C', classify: true }))).toMatch(/A +B ≡ C[^]*⊥ ≡ D +A/);
    const chain = Array.from({ length: 99 }, (_, index) => `A${index} <= exists r.A${index + 1}`);
    expect(toText(dl({ input: `${chain.join('\n')}\n~(A0 <= Bottom)` }))).toMatch(
      /Of 100 elements in 1 world, 24 are shown/,
    );
  });
});
