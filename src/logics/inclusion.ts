import type { Logic } from './logic.js';

/** The greatest n for which RDn+ is derivable; RD1+ is P. */
function conflictBound(logic: Logic): number {
  const { M, C, N, T, P, D, Dn } = logic;
  const bound = Math.max(Dn, P || (N && D) ? 1 : 0, M && D ? 2 : 0);
  return T || (C && bound > 0) ? Infinity : bound;
}

function derivableAxioms(logic: Logic): boolean[] {
  const { M, C, N, T, D, four, B, family } = logic;
  const five = family === 'euclidean';
  const shiftReflexive = family !== 'neighbourhood' || (T && N);
  return [M, C, N, T, D || conflictBound(logic) >= 2, four, B, five, shiftReflexive];
}

/** Whether every theorem of `weaker` is one of `stronger`. */
export function includes(stronger: Logic, weaker: Logic): boolean {
  const available = derivableAxioms(stronger);
  const hasAxioms = derivableAxioms(weaker).every((needed, index) => !needed || available[index]);
  return hasAxioms && conflictBound(stronger) >= conflictBound(weaker);
}

export function strictlyIncludes(stronger: Logic, weaker: Logic): boolean {
  return includes(stronger, weaker) && !includes(weaker, stronger);
}

/** Those that include no other strictly. Different names for one logic are all kept. */
export function minimalLogics(logics: readonly Logic[]): Logic[] {
  return logics.filter((logic) => !logics.some((other) => strictlyIncludes(logic, other)));
}

/** The edges of the Hasse diagram, each from a logic to one just above it. */
export function coveringPairs(logics: readonly Logic[]): [Logic, Logic][] {
  return logics.flatMap((lower) => {
    const above = logics.filter((other) => strictlyIncludes(other, lower));
    return minimalLogics(above).map((upper): [Logic, Logic] => [lower, upper]);
  });
}
