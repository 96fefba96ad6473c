import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { Logic } from '../../logics/logic.js';
import { BOTTOM, box, diamond, diamondBody, parts, TOP, type Formula } from '../../syntax/formula.js';
import type { NormalForms } from '../../syntax/nnf.js';
import { printFormula } from '../../syntax/print.js';
import { ABSORBING, Multiformulas, NEUTRAL, type Labelled, type Multiformula } from './multiformula.js';
import { GrowingSequent, isModal, type Premise } from './sequent.js';
import { writeSequent, writeTerm, type LayeredStep } from './steps.js';

export interface Job {
  /** ℓ, as a formula. */
  readonly literal: Formula;
  readonly logic: Logic;
  readonly forms: NormalForms;
  readonly simplify: (formula: Formula) => Formula;
  readonly withSteps: boolean;
  readonly budget: Budget;
}

/** Σc, or undefined for t = 0. */
type Sigma = ReadonlySet<Formula> | undefined;

/** A row of Table 4 or a part of Step 4: the premises, and what it makes of the conjunction of their interpolants. */
interface Row {
  readonly rule: string;
  readonly premises: readonly Premise[];
  readonly sigma?: Sigma;
  readonly combine?: (above: Multiformula) => Multiformula;
}

interface Result {
  readonly interpolant: Multiformula;
  readonly step?: LayeredStep;
}

const formulasOf = (labelled: readonly Labelled[]): Formula[] => labelled.map(({ formula }) => formula);

/**
 * The function A of section 4. An inert formula would be a disjunct of LitDis at every leaf above it, so it is put in
 * once, where it enters the sequent. Calls that differ only in such formulas then share their work.
 */
class Interpolation {
  private readonly multiformulas: Multiformulas;
  private readonly sequent: GrowingSequent;
  private readonly known = new Map<string, Multiformula>();

  constructor(
    private readonly formula: Formula,
    private readonly job: Job,
  ) {
    this.multiformulas = new Multiformulas(job.budget);
    this.sequent = new GrowingSequent(formula, parts(job.literal)[0] ?? job.literal);
  }

  run(): { readonly formula: Formula; readonly root?: LayeredStep } {
    this.sequent.extend([this.sequent.component(this.job.logic.T ? 'limb' : 'trunk', [this.formula])]);
    const { interpolant, step } = unwind(this.interpolate(undefined));
    const whole = this.withInert(interpolant, this.sequent.entries);
    return { formula: this.job.simplify(this.multiformulas.term(whole).formula), root: step };
  }

  private *interpolate(sigma: Sigma): Recursion<Result> {
    const { sequent, multiformulas } = this;
    const { withSteps, budget } = this.job;
    const { entries, components } = sequent;
    budget.tick(entries.length * components.length);
    const row =
      this.axiom(entries) ?? this.propositional(entries) ?? this.modal(entries) ?? this.saturated(entries, sigma);
    const isWorthKeeping = !withSteps && (row.premises.length > 1 || row.combine);
    const key = isWorthKeeping ? `${sigma?.size} ${sequent.key()}` : undefined;
    const known = key && this.known.get(key);
    if (known) return { interpolant: known };

    let above = NEUTRAL.and;
    const premises: LayeredStep[] = [];
    for (const premise of row.premises) {
      const undo = sequent.extend(premise);
      const { interpolant, step } = yield this.interpolate(row.sigma ?? sigma);
      undo();
      const entering = 'label' in premise ? premise.formulas.map((formula) => ({ label: premise.label, formula })) : [];
      above = multiformulas.join('and', above, this.withInert(interpolant, entering));
      if (step) premises.push(step);
      else if (above === ABSORBING.and) break;
    }
    const interpolant = row.combine?.(above) ?? above;
    if (key) this.known.set(key, interpolant);
    if (!withSteps) return { interpolant };
    const step: LayeredStep = {
      rule: row.rule,
      t: sigma ? 1 : 0,
      sequent: writeSequent(components, budget),
      sigma: [...(sigma ?? [])].map((formula) => printFormula(formula)),
      interpolant: writeTerm(multiformulas.term(this.withInert(interpolant, entries)), components, budget),
      premises,
    };
    return { interpolant, step };
  }

  /** Step 1: rows 1 and 2. */
  private axiom(entries: readonly Labelled[]): Row | undefined {
    if (entries.some(({ label }) => this.has(label, TOP))) return { rule: 'id⊤', premises: [] };
    const clashes = ({ label, formula }: Labelled): boolean =>
      formula.kind === 'atom' && this.has(label, this.job.forms.negation(formula));
    return entries.some(clashes) ? { rule: 'idP', premises: [] } : undefined;
  }

  /** Step 2: rows 3 and 4. */
  private propositional(entries: readonly Labelled[]): Row | undefined {
    const { active, components } = this.sequent;
    let branching: Row | undefined;
    for (const { label, formula } of entries) {
      if (!active.has(formula) || components[label].expanded.has(formula)) continue;
      const missing = parts(formula).filter((part) => !this.has(label, part));
      const adding = (formulas: Formula[]): Premise => ({ label, formulas, expands: formula });
      if (formula.kind === 'or' && missing.length > 0) return { rule: '∨', premises: [adding(missing)] };
      if (formula.kind === 'and' && missing.length === 2) {
        branching ??= { rule: '∧', premises: missing.map((part) => adding([part])) };
      }
    }
    return branching;
  }

  /** Step 3: rows 7 to 9, then rows 5 and 6. */
  private modal(entries: readonly Labelled[]): Row | undefined {
    const { sequent, multiformulas } = this;
    const { components } = sequent;
    for (const { label: source, formula: body } of this.diamondBodies(entries)) {
      const reached = sequent.isTrunk(source) ? ['limb'] : ['limb', 'twig'];
      const label = components.findIndex(({ layer, formulas }) => reached.includes(layer) && !formulas.has(body));
      const rule = sequent.isTrunk(source) ? '◇t' : label === source ? 't' : '◇c';
      if (label >= 0) return { rule, premises: [{ label, formulas: [body] }] };
    }
    for (const { label, formula } of entries) {
      if (formula.kind !== 'box' || !sequent.active.has(formula)) continue;
      const layer = sequent.isTrunk(label) || this.job.logic.four ? 'limb' : 'twig';
      if (components.some((other) => other.layer === layer && other.formulas.has(formula.body))) continue;
      return {
        rule: sequent.isTrunk(label) ? '□t' : layer === 'limb' ? '□c' : "□c'",
        premises: [[sequent.component(layer, [formula.body])]],
        combine: (above) =>
          multiformulas.eliminate('and', above, components.length, (delta) => this.at(label, box(delta))),
      };
    }
    return undefined;
  }

  /** Step 4. */
  private saturated(entries: readonly Labelled[], sigma: Sigma): Row {
    const { sequent, multiformulas } = this;
    const { literal, forms, logic } = this.job;
    const litDis = (): Multiformula =>
      multiformulas.disjunction(entries.filter(({ formula }) => formula === forms.negation(literal)));
    const possible = (above: Multiformula, label: number, seenFrom: number): Multiformula =>
      multiformulas.eliminate('or', above, label, (delta) => this.at(seenFrom, diamond(delta)));
    const inCrown = ({ label }: Labelled): boolean => !sequent.isTrunk(label);

    const bodies = this.diamondBodies(entries);
    if (bodies.length === 0) return { rule: '4a', premises: [], combine: litDis };

    if (!sequent.hasCrown) {
      const combine = (above: Multiformula): Multiformula => {
        if (logic.D) return possible(above, 1, 0);
        const seeing = multiformulas.join('or', this.at(0, box(BOTTOM)), possible(above, 1, 0));
        return multiformulas.join('and', seeing, multiformulas.join('or', this.at(0, diamond(TOP)), litDis()));
      };
      return { rule: "dt'", premises: [[sequent.component('limb', formulasOf(bodies))]], combine };
    }

    const modal = formulasOf(entries.filter(inCrown)).filter(
      (formula) => sequent.active.has(formula) && isModal(formula),
    );
    if (sigma && modal.every((formula) => sigma.has(formula))) return { rule: '4c', premises: [], combine: litDis };

    const next = sequent.components.length;
    const added = [sequent.component('limb', formulasOf(bodies))];
    if (!logic.four) added.push(sequent.component('twig', formulasOf(bodies.filter(inCrown))));
    const combine = (above: Multiformula): Multiformula =>
      possible(logic.four ? above : possible(above, next + 1, 1), next, 0);
    return { rule: 'dd', premises: [added], sigma: new Set(modal), combine };
  }

  /** σ : φ for a new modal φ, simplified. */
  private at(label: number, formula: Formula): Multiformula {
    if (this.sequent.hasCrown && formula === diamond(TOP)) return NEUTRAL.and;
    if (this.sequent.hasCrown && formula === box(BOTTOM)) return NEUTRAL.or;
    return this.multiformulas.labelled(this.anchor(label), this.job.simplify(formula));
  }

  /**
   * The oldest label that sees the same worlds: •1 for the crown, and with axiom 4 the root. Modal formulas move there,
   * which keeps modalities from nesting as the newer labels are taken out.
   */
  private anchor(label: number): number {
    return this.job.logic.four ? 0 : Math.min(label, 1);
  }

  private withInert(interpolant: Multiformula, entries: readonly Labelled[]): Multiformula {
    const inert = entries
      .filter(({ formula }) => !this.sequent.active.has(formula))
      .map(({ label, formula }) => ({ label: isModal(formula) ? this.anchor(label) : label, formula }));
    return this.multiformulas.join('or', interpolant, this.multiformulas.disjunction(inert));
  }

  private diamondBodies(entries: readonly Labelled[]): Labelled[] {
    return entries.flatMap(({ label, formula }) => {
      const body = diamondBody(formula);
      return body && this.sequent.active.has(formula) ? [{ label, formula: body }] : [];
    });
  }

  /** A result that is shared must not rest on inert formulas. The steps share nothing, and stop where the paper does. */
  private has(label: number, formula: Formula): boolean {
    const { active, components } = this.sequent;
    return components[label].formulas.has(formula) && (this.job.withSteps || formula === TOP || active.has(formula));
  }
}

/** A(0, ∅; φ) for φ in negation normal form, in any Euclidean logic but KB5. */
export function interpolant(formula: Formula, job: Job): { readonly formula: Formula; readonly root?: LayeredStep } {
  return new Interpolation(formula, job).run();
}
