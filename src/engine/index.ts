import { type Budget, within } from '../base/budget.js';
import type { Certificate } from '../certificates/index.js';
import { Problem, type Rules } from '../certificates/problem.js';
import type { Model } from '../models/model.js';
import type { Guide, Setting } from '../proofs/calculus.js';
import type { Formula } from '../syntax/formula.js';
import type { Sequent } from '../syntax/sequent.js';
import { ClusterSearch } from './cluster.js';
import { Knowledge } from './knowledge.js';
import { ClauseLog } from './log.js';
import { clusterModel, neighbourhoodModel, relationalModel } from './models.js';
import { neighbourhoodCheck } from './neighbourhood.js';
import { relationalCheck } from './relational.js';
import { Search } from './search.js';
import { type Answer, type Refutation, World } from './world.js';

export type Solution = { satisfiable: true; model?: Model } | { satisfiable: false; certificate?: () => Certificate };

const DEEP = 500;
const STEPS_FOR_A_NODE = 100;

interface Engine {
  /** Whether the literals hold together at the root of some model. Later calls reuse what earlier ones learned. */
  decide(literals: readonly number[]): Answer;
  model(root: World): Model;
}

function engineFor(problem: Problem, budget: Budget, log?: ClauseLog, rules: Rules = problem.rules): Engine {
  const { universal, monotone, conjunctive } = rules;
  const isRelational = monotone && conjunctive;
  const knowledge = new Knowledge(problem, rules, budget, log);
  const check = isRelational ? relationalCheck : neighbourhoodCheck;
  const search = universal ? new ClusterSearch(knowledge) : new Search(knowledge, check(knowledge));
  const build = universal ? clusterModel : isRelational ? relationalModel : neighbourhoodModel;
  return {
    decide(literals) {
      knowledge.update();
      return search.decide([problem.frame].concat(literals));
    },
    model(root) {
      if (search instanceof Search) search.complete(root);
      return build(root, problem, budget);
    },
  };
}

function modalDepth({ circuit }: Problem, literal: number): number {
  const depths = new Int32Array(circuit.size);
  circuit.operands.forEach((operands, node) => {
    for (const operand of operands) depths[node] = Math.max(depths[node], depths[operand >> 1]);
    if (circuit.kinds[node] === 'box') depths[node]++;
  });
  return depths[literal >> 1];
}

/** Axiom T unfolds a deep formula at every depth, in quadratic time. So first see briefly if it is needed at all. */
function refutationWithoutT(
  problem: Problem,
  literal: number,
  budget: Budget,
  log?: ClauseLog,
): Refutation | undefined {
  const { circuit, rules } = problem;
  if (!rules.reflexive || rules.universal || circuit.size < DEEP || modalDepth(problem, literal) < DEEP)
    return undefined;
  const answer = within(budget, STEPS_FOR_A_NODE * circuit.size, (share) =>
    engineFor(problem, share, log, { ...rules, reflexive: false }).decide([literal]),
  );
  return answer instanceof World ? undefined : answer;
}

/**
 * Decides whether the formula is true at some world of a model of the setting. With `evidence`, gives such a model or
 * a way to get a certificate for `checkCertificate`. Neither has been checked.
 */
export function solve(formula: Formula, setting: Setting, budget: Budget, options: { evidence: boolean }): Solution {
  const problem = new Problem(setting, budget);
  const log = options.evidence ? new ClauseLog() : undefined;
  const engine = engineFor(problem, budget, log);
  const literal = problem.literal(formula);
  const answer = refutationWithoutT(problem, literal, budget, log) ?? engine.decide([literal]);
  if (answer instanceof World) return log ? { satisfiable: true, model: engine.model(answer) } : { satisfiable: true };
  return log ? { satisfiable: false, certificate: () => log.certificate(answer.id, budget) } : { satisfiable: false };
}

/** Advice for a calculus's search. All its questions go to one engine. */
export function guideFor(setting: Setting, budget: Budget): Guide {
  const problem = new Problem(setting, budget);
  const engine = engineFor(problem, budget);

  /** Those of the literals that a refutation of them uses. */
  function coreOf(literals: readonly number[]): number[] | undefined {
    const answer = engine.decide(literals);
    if (answer instanceof World) return undefined;
    const core = new Set(answer.core);
    return literals.filter((literal) => core.has(literal));
  }

  return {
    lemma(sequent: Sequent): Sequent | undefined {
      const left = sequent.left.map((formula) => problem.literal(formula));
      const right = sequent.right.map((formula) => problem.literal(formula) ^ 1);
      let core = coreOf([...new Set(left.concat(right))]);
      if (!core) return undefined;
      // The first `kept` literals are needed, and so stay in every smaller core.
      for (let kept = 0; kept < core.length;) {
        const smaller = coreOf(core.filter((_, index) => index !== kept));
        if (smaller) core = smaller;
        else kept++;
      }
      const unclaimed = new Set(core);
      return {
        left: sequent.left.filter((_, index) => unclaimed.delete(left[index])),
        right: sequent.right.filter((_, index) => unclaimed.delete(right[index])),
      };
    },
  };
}
