import type { Guide } from '../../proofs/calculus.js';
import { keyOf, sequentOf, type Draft, type Fact, type Facts } from './facts.js';

/** The guide's advice, in the search's terms. */
export class Advice {
  private readonly cores = new Map<string, readonly Fact[] | undefined>();

  constructor(
    private readonly guide: Guide,
    private readonly facts: Facts,
    private readonly assumed: readonly Fact[],
  ) {}

  /** A least part of the facts that is valid as a sequent, or undefined if they are not. */
  core(facts: readonly Fact[]): readonly Fact[] | undefined {
    const key = keyOf(facts);
    if (this.cores.has(key)) return this.cores.get(key);
    const lemma = this.guide.lemma(sequentOf(facts));
    const core = lemma && this.facts.of(lemma);
    this.cores.set(key, core);
    if (core) this.cores.set(keyOf(core), core);
    return core;
  }

  /** What the moves made so far have left of the facts and the assumptions. It is valid if the facts are. */
  residue(draft: Draft, facts: readonly Fact[]): Fact[] {
    const reached = new Set(facts.concat(this.assumed));
    const residue: Fact[] = [];
    for (const fact of reached) {
      const parts = this.facts.expansionOf(fact)?.branches.find((branch) => draft.holds(branch));
      for (const part of parts ?? []) reached.add(part);
      if (!parts || fact.formula.kind === 'box') residue.push(fact);
    }
    return residue;
  }
}
