import type { Budget } from '../base/budget.js';
import type { Logic } from '../logics/logic.js';
import type { Setting } from '../proofs/calculus.js';
import type { Formula } from '../syntax/formula.js';
import { BOTTOM_LITERAL, Circuit, TOP_LITERAL } from './circuit.js';
import { Translator } from './translator.js';

/** The modal rules that hold of the boxes of a circuit. */
export interface Rules {
  /** M. */
  readonly monotone: boolean;
  /** C. */
  readonly conjunctive: boolean;
  /** N. */
  readonly normal: boolean;
  /** T. */
  readonly reflexive: boolean;
  /** The bodies of this many true boxes always hold together somewhere: 1 for P, n for RDn+. */
  readonly consistent: number;
  /** D: no set and its complement are both neighbourhoods. */
  readonly complementary: boolean;
  /** 5, with T: a box has the same value at every world. */
  readonly universal: boolean;
}

function rulesOf(logic: Logic): Rules {
  const { M, C, N, T, P, D, Dn, family } = logic;
  const bound = Math.max(Dn, P || (D && N) ? 1 : 0, D && M ? 2 : 0);
  return {
    monotone: M,
    conjunctive: C,
    normal: N,
    reflexive: T || family !== 'neighbourhood',
    consistent: C && bound > 0 ? Infinity : bound,
    complementary: D,
    universal: family === 'euclidean',
  };
}

/**
 * A setting in the terms of a circuit. The cube keeps its own boxes. The shift-reflexive logics become KT and the
 * Euclidean ones S5, by a new atom that marks the worlds that can be seen: those are reflexive, or are the cluster,
 * and only the root may lack the mark. In K5 and KD5 a second new atom marks the part of the cluster that the root sees.
 */
export class Problem {
  readonly circuit = new Circuit();
  readonly rules: Rules;
  /** Holds at the worlds that some world may see. */
  readonly visible: number;
  /** Holds at the visible worlds that the root may see. */
  readonly near: number;
  /** Holds at every world. */
  readonly global: number;
  /** Holds at the root. */
  readonly frame: number;
  private readonly atRoot: Translator;

  constructor({ logic, assumptions }: Setting, budget: Budget) {
    const { circuit } = this;
    const isEuclidean = logic.family === 'euclidean';
    const hasTwoLayers = isEuclidean && !logic.four;
    this.rules = rulesOf(logic);
    this.visible = logic.family === 'neighbourhood' || logic.T ? TOP_LITERAL : circuit.atom();
    this.near = hasTwoLayers ? circuit.and([this.visible, circuit.atom()]) : this.visible;

    const inside = new Translator(circuit, budget, (body) => this.box(this.visible, body));
    this.atRoot = hasTwoLayers ? new Translator(circuit, budget, (body) => this.box(this.near, body), inside) : inside;
    const assumed = (where: Translator): number => circuit.and(assumptions.map((each) => where.literal(each)));

    const frame: number[] = [];
    if (logic.D && this.near !== TOP_LITERAL) frame.push(this.seesSomething());
    if (isEuclidean) {
      frame.push(logic.B ? circuit.implies(this.seesSomething(), this.visible) : this.visible ^ 1);
      frame.push(assumed(this.atRoot), this.box(this.visible, assumed(inside)));
    }
    this.frame = circuit.and(frame);
    this.global = isEuclidean ? TOP_LITERAL : assumed(inside);
  }

  /** The literal that says that the formula holds at the root. */
  literal(formula: Formula): number {
    return this.atRoot.literal(formula);
  }

  private seesSomething(): number {
    return this.box(this.near, BOTTOM_LITERAL) ^ 1;
  }

  /** In S5, □ goes over those conjuncts of its body from which a rigid formula can then leave it. */
  private box(range: number, body: number): number {
    const { circuit } = this;
    if (!this.rules.universal) return this.plainBox(range, body);
    const isConjunction = body % 2 === 0 && circuit.kinds[body >> 1] === 'and' && !circuit.isRigid(body);
    const boxes: number[] = [];
    const others: number[] = [];
    for (const conjunct of isConjunction ? circuit.operands[body >> 1] : [body]) {
      const freed = this.freeRigid(range, conjunct);
      if (freed === undefined) others.push(conjunct);
      else boxes.push(freed);
    }
    return circuit.and(boxes.concat(this.plainBox(range, circuit.and(others))));
  }

  /** R ∨ □A, if the body is R ∨ A with R rigid: in S5 that has one value at all worlds. */
  private freeRigid(range: number, body: number): number | undefined {
    const { circuit } = this;
    const isDisjunction = body % 2 === 1 && circuit.kinds[body >> 1] === 'and' && !circuit.isRigid(body);
    const negations = isDisjunction ? circuit.operands[body >> 1] : [body ^ 1];
    const rigid = negations.filter((literal) => circuit.isRigid(literal));
    if (rigid.length === 0) return undefined;
    const rest = circuit.and(negations.filter((literal) => !circuit.isRigid(literal))) ^ 1;
    return circuit.implies(circuit.and(rigid), this.plainBox(range, rest));
  }

  private plainBox(range: number, body: number): number {
    const guarded = range === TOP_LITERAL ? body : this.circuit.implies(range, body);
    if (guarded === BOTTOM_LITERAL && this.rules.reflexive) return BOTTOM_LITERAL;
    return guarded === TOP_LITERAL && this.rules.normal ? TOP_LITERAL : this.circuit.box(guarded);
  }
}
