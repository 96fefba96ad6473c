import { oneOf, quote } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { plus } from '../calculi/g3/sequent.js';
import * as conditions from '../interpolation/conditions.js';
import { parseFormula } from '../syntax/parse.js';
import { printGoal, type Sequent } from '../syntax/sequent.js';
import { logicField, runTask, textField, textsField, type Task } from './answer.js';
import { checkEvidence, type CheckAnswer, type CheckRequest } from './check-evidence.js';
import { readSatisfiable } from './goal.js';

type Saved = Record<string, unknown>;

/** What the saved answer asserts: sequents that its evidence must settle, unless it is wrong on its face. */
type Claim = { fault: string } | { fault?: undefined; sequents: Sequent[]; says: string };

function craigClaim(saved: Saved, { reading, budget }: Task): Claim {
  const { partition } = conditions.readPartition(textField(saved.input, 'input'), reading);
  if (saved.interpolant === undefined || saved.interpolant === null) {
    return { sequents: [plus(...partition)], says: `The input is ${String(saved.verdict)}` };
  }
  if (saved.verdict !== 'valid') return { fault: 'only a valid input has an interpolant' };
  const interpolant = parseFormula(textField(saved.interpolant, 'interpolant'), reading);
  const { stray, lyndon } = conditions.vocabularyOf(partition, interpolant, budget);
  if (stray !== undefined) return { fault: `the atom ${quote(stray)} of the interpolant is not shared` };
  if (saved.lyndon === true && !lyndon) return { fault: 'the interpolant does not keep polarities' };
  return {
    sequents: conditions.craigSequents(partition, interpolant),
    says: `It is a ${lyndon ? 'Lyndon' : 'Craig'} interpolant`,
  };
}

function uniformClaim(saved: Saved, { reading, budget }: Task): Claim {
  const formula = readSatisfiable(textField(saved.input, 'input'), reading);
  const interpolant = parseFormula(textField(saved.interpolant, 'interpolant'), reading);
  const { literals } = conditions.readForgotten(textsField(saved.forget, 'forget'));
  const quantifier = oneOf('quantifier', saved.quantifier, conditions.QUANTIFIERS);
  const stray = conditions.strayLiteral(formula, literals, interpolant, budget);
  if (stray !== undefined) return { fault: `the interpolant has the literal ${quote(stray)}` };
  const says = 'Uniformity cannot be checked, but the implication and the literals are right';
  return { sequents: [conditions.uniformSequent(quantifier, formula, interpolant)], says };
}

/** Checks a saved answer of `interpolate` or `uniform`, with no search. Undefined if it holds no evidence. */
export function checkInterpolant(saved: Saved, timeout?: number): CheckAnswer | undefined {
  const isInvalid = saved.op === 'interpolate' && saved.verdict === 'invalid';
  const implications = Array.isArray(saved.implications) ? saved.implications.filter(isRecord) : [];
  const offered: Saved[] = isInvalid
    ? [{ model: saved.model }]
    : implications.map(({ derivation, certificate }) => ({ derivation, certificate }));
  const hasEvidence = (item?: Saved): boolean => Object.values(item ?? {}).some(Boolean);
  if (!offered.some(hasEvidence)) return undefined;
  return runTask<CheckAnswer>('check', { id: saved.id, timeout }, (task) => {
    const logic = logicField(saved.logic).name;
    task.note({ logic, input: saved.input, checked: 'nothing' });
    const claim = (saved.op === 'uniform' ? uniformClaim : craigClaim)(saved, task);
    const rejected = (fault: string): Pick<CheckAnswer, 'verdict' | 'reason'> => ({
      verdict: 'rejected',
      reason: `The result is rejected: ${fault}.`,
    });
    if (claim.fault !== undefined) return rejected(claim.fault);
    for (const [index, sequent] of claim.sequents.entries()) {
      const input = printGoal(sequent);
      if (!hasEvidence(offered[index])) return rejected(`it has no evidence for ${quote(input)}`);
      const { verdict, reason, shows, checked } = checkEvidence({
        ...offered[index],
        logic,
        input,
        timeout,
      } as CheckRequest);
      task.note({ checked });
      if (verdict !== 'accepted') return { verdict, reason };
      if (shows !== (isInvalid ? 'invalid' : 'valid'))
        return rejected(`its evidence shows that ${quote(input)} is ${shows}`);
    }
    return { verdict: 'accepted', reason: `${claim.says} in ${logic}.` };
  });
}
