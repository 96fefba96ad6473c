import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { Term, Terms } from '../normal-form.js';
import type { Setting } from '../rules.js';
import { Absorption } from './absorption.js';
import { Lemmas } from './context.js';
import type { Definition } from './definitions.js';
import { LoneFacts, type Fact } from './plan.js';
import { WorldSearch, type Outcome } from './world.js';

/** The tableau algorithm. Lemmas and the worlds that RL makes are kept from one question to the next. */
export class Search {
  private readonly absorption: Absorption;
  private readonly lemmas = new Lemmas();
  private readonly loneFacts = new LoneFacts();
  private readonly worlds = new Map<string, Outcome>();

  constructor(
    private readonly terms: Terms,
    private readonly setting: Setting,
    definitions: readonly Definition[],
  ) {
    this.absorption = new Absorption(terms, definitions);
  }

  run(formulas: readonly Term[], budget: Budget): Outcome {
    const { terms, absorption, lemmas, loneFacts, worlds } = this;
    const { logic, asPublished } = this.setting;
    const context = { logic, asPublished, terms, absorption, lemmas, loneFacts, budget };
    function* solve(facts: readonly Fact[]): Recursion<Outcome> {
      const key = facts.join();
      budget.tick(20);
      const outcome = worlds.get(key) ?? (yield new WorldSearch(context, solve, facts).run());
      worlds.set(key, outcome);
      return outcome;
    }
    absorption.update();
    return unwind(
      new WorldSearch(
        context,
        solve,
        formulas.map(({ id }) => id),
      ).run(),
    );
  }
}
