import { didYouMean, InputError, quote } from '../base/errors.js';

/** A logic, by the axioms that its name lists: they choose the rules. `includes` knows what they entail. */
export interface Logic {
  readonly name: string;
  /** `neighbourhood` is the classical cube with its extensions, K, KD and KT among them. */
  readonly family: 'neighbourhood' | 'euclidean' | 'shift-reflexive';
  readonly M: boolean;
  readonly C: boolean;
  readonly N: boolean;
  readonly T: boolean;
  readonly P: boolean;
  readonly D: boolean;
  /** The n of the rule RDn+, or 0. */
  readonly Dn: number;
  /** Set in K45, KD45, KB5 and S5. */
  readonly four: boolean;
  /** Set in KB5 and S5. S5 also has T and D. */
  readonly B: boolean;
}

export const CUBE = ['E', 'M', 'EC', 'EN', 'MC', 'MN', 'ECN', 'K'] as const;
export const EUCLIDEAN = ['K5', 'KD5', 'K45', 'KD45', 'KB5', 'S5'] as const;
export const SHIFT_REFLEXIVE = ['KTbox', 'KDTbox'] as const;

const SUPPORTED_LOGICS =
  `${CUBE.join(', ')}, each also with any of T, P, D and Dn+ (as in KD, KT, MNP, ED3+); ` +
  `${EUCLIDEAN.join(', ')}; ${SHIFT_REFLEXIVE.join(', ')} (SDL+)`;

const ALIASES = new Map(Object.entries({ SDL: 'KD', 'SDL+': 'KDT□', T: 'KT', D: 'KD', S5: 'KT5' }));
const MAX_N = 1000;
const NO_AXIOMS = { M: false, C: false, N: false, T: false, P: false, D: false, Dn: 0, four: false, B: false };
const NORMAL = { ...NO_AXIOMS, M: true, C: true, N: true };

/** The axioms in a name, such as K, D3+ or T□. Undefined if anything else is in it. */
function axiomsIn(name: string): Set<string> | undefined {
  const plain = name
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s_^{}$\\.]/g, '')
    .replace(/BOX|\[\]|[◻☐]/g, '□')
    .replace(/D(⊥|BOT)/g, 'P')
    .replace(/D([◇◊♢⋄]|<>|DIAMOND)/g, 'D');
  const expanded = ALIASES.get(plain) ?? plain;
  const axioms = expanded.match(/D[1-9]\d*\+|T□|[EMCNKRTPDB45]/g) ?? [];
  return axioms.join('') === expanded ? new Set(axioms) : undefined;
}

function euclideanLogic(axioms: Set<string>): Logic | undefined {
  const has = (axiom: string): boolean => axioms.has(axiom);
  if (!has('5') && !(has('B') && has('4'))) return undefined;
  const T = has('T') || (has('B') && has('D'));
  const D = T || has('D');
  const B = T || has('B');
  const four = B || has('4');
  const name = T ? 'S5' : B ? 'KB5' : `K${D ? 'D' : ''}${four ? '4' : ''}5`;
  return { ...NORMAL, name, family: 'euclidean', T, D, B, four };
}

function logicOf(axioms: Set<string>): Logic | undefined {
  const has = (...any: string[]): boolean => any.some((axiom) => axioms.has(axiom));
  const [M, C, N] = [has('M', 'R', 'K'), has('C', 'R', 'K'), has('N', 'K')];
  const [T, P, D] = [has('T'), has('P'), has('D')];
  const Dn = Math.max(0, ...[...axioms].map((axiom) => Number(/^D(\d+)\+$/.exec(axiom)?.[1] ?? 0)));
  const isNormal = M && C && N;
  if (has('4', '5', 'B', 'T□') && (!isNormal || P || Dn > 0)) return undefined;
  if (has('4', '5', 'B')) return euclideanLogic(axioms);
  if (has('T□')) return T ? undefined : { ...NORMAL, name: D ? 'KDTbox' : 'KTbox', family: 'shift-reflexive', D };
  if (!(M || C || N || has('E')) || Dn > MAX_N) return undefined;
  const extras = `${T ? 'T' : ''}${P ? 'P' : ''}${D ? 'D' : ''}${Dn > 0 ? `D${Dn}+` : ''}`;
  const base = isNormal && ['', 'D', 'T'].includes(extras) ? 'K' : `${M ? 'M' : 'E'}${C ? 'C' : ''}${N ? 'N' : ''}`;
  return { ...NO_AXIOMS, name: base + extras, family: 'neighbourhood', M, C, N, T, P, D, Dn };
}

/** The logic with this name, in any letter case and order of axioms. */
export function findLogic(name: string): Logic | undefined {
  const axioms = name.length <= 60 ? axiomsIn(name) : undefined;
  return axioms && logicOf(axioms);
}

/** The cube, alone and with each common set of further axioms. */
export function extensionsOfCube(extras: readonly string[] = ['', 'P', 'D', 'PD', 'T', 'D2+', 'D3+']): string[] {
  return extras.flatMap((extra) => CUBE.map((base) => parseLogic(base + extra).name));
}

/** The names to offer in completions and as corrections. */
export function commonLogics(): string[] {
  return [...extensionsOfCube(), ...EUCLIDEAN, ...SHIFT_REFLEXIVE, 'SDL', 'SDL+'];
}

export function parseLogic(name: string): Logic {
  const logic = findLogic(name);
  if (logic) return logic;
  // These are other logics, not slips of the hand.
  const isWellKnown = /^(S[1-4].*|GL|Grz|K?[DT]?[B4])$/i.test(name.trim());
  const guess = isWellKnown ? '' : didYouMean(name, commonLogics());
  throw new InputError(`The logic ${quote(name)} is not supported.${guess} The logics are ${SUPPORTED_LOGICS}.`);
}

/** Whether the logic is one of the eight of the classical cube. */
export function isInCube(logic: Logic): boolean {
  return logic.family === 'neighbourhood' && !logic.T && !logic.P && !logic.D && logic.Dn === 0;
}

/** Regular logics, those with M and C, have relational models. */
export function isRegular(logic: Logic): boolean {
  return logic.M && logic.C;
}
