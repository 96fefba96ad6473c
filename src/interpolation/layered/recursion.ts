import type { Budget } from '../../base/budget.js';
import { unwind, type Recursion } from '../../base/recursion.js';
import type { Layer } from '../../calculi/euclidean/branch.js';
import type { Logic } from '../../logics/logic.js';
import { BOTTOM, box, diamond, diamondBody, parts, subformulas, TOP, type Formula } from '../../syntax/formula.js';
import type { NormalForms } from '../../syntax/nnf.js';
import { printFormula } from '../../syntax/print.js';
import { ABSORBING, Multiformulas, NEUTRAL, type Labelled, type Multiformula } from './multiformula.js';
import { writeSequent, writeTerm, type Component, type LayeredStep } from './steps.js';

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

/** What one premise adds: formulas for a component that exists, or new components. */
type Premise = { readonly label: number; readonly formulas: readonly Formula[] } | readonly Component[];

/** A row of Table 4 or a part of Step 4: the premises, and how their interpolants make the conclusion's. */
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

/** The function A of section 4, on one sequent that grows and shrinks with the recursion. */
class Interpolation {
  readonly multiformulas: Multiformulas;
  private readonly sequent: Component[] = [];
  /** The subformulas in which ℓ's atom occurs. The others keep their truth value whatever ℓ does, like literals. */
  private readonly active = new Set<Formula>();

  constructor(
    formula: Formula,
    private readonly job: Job,
  ) {
    this.multiformulas = new Multiformulas(job.budget);
    const [letter = job.literal] = parts(job.literal);
    for (const each of subformulas([formula])) {
      if (each === letter || parts(each).some((part) => this.active.has(part))) this.active.add(each);
    }
    this.sequent.push(this.component(job.logic.T ? 'limb' : 'trunk', [formula]));
  }

  *interpolate(sigma: Sigma): Recursion<Result> {
    const { sequent, multiformulas } = this;
    const entries = sequent.flatMap(({ formulas }, label) => [...formulas].map((formula) => ({ label, formula })));
    this.job.budget.tick(entries.length * sequent.length);
    const row =
      this.axiom(entries) ?? this.propositional(entries) ?? this.modal(entries) ?? this.saturated(entries, sigma);

    let above = NEUTRAL.and;
    const premises: LayeredStep[] = [];
    for (const premise of row.premises) {
      const undo = this.extend(premise);
      const { interpolant, step } = yield this.interpolate(row.sigma ?? sigma);
      undo();
      above = multiformulas.join('and', above, interpolant);
      if (step) premises.push(step);
      else if (above === ABSORBING.and) break;
    }
    const interpolant = row.combine?.(above) ?? above;
    if (!this.job.withSteps) return { interpolant };
    const step: LayeredStep = {
      rule: row.rule,
      t: sigma ? 1 : 0,
      sequent: writeSequent(sequent, this.job.budget),
      sigma: [...(sigma ?? [])].map((formula) => printFormula(formula)),
      interpolant: writeTerm(multiformulas.term(interpolant), sequent, this.job.budget),
      premises,
    };
    return { interpolant, step };
  }

  /** Step 1: rows 1 and 2. */
  private axiom(entries: readonly Labelled[]): Row | undefined {
    if (entries.some(({ formula }) => formula === TOP)) return { rule: 'id⊤', premises: [] };
    const clashes = ({ label, formula }: Labelled): boolean =>
      this.isLiteral(formula) && this.has(label, this.job.forms.negation(formula));
    return entries.some(clashes) ? { rule: 'idP', premises: [] } : undefined;
  }

  /** Step 2: rows 3 and 4. */
  private propositional(entries: readonly Labelled[]): Row | undefined {
    let branching: Row | undefined;
    for (const { label, formula } of entries) {
      if ((formula.kind !== 'or' && formula.kind !== 'and') || !this.active.has(formula)) continue;
      const missing = parts(formula).filter((part) => !this.has(label, part));
      if (formula.kind === 'or' && missing.length > 0) return { rule: '∨', premises: [{ label, formulas: missing }] };
      if (missing.length === 2)
        branching ??= { rule: '∧', premises: missing.map((part) => ({ label, formulas: [part] })) };
    }
    return branching;
  }

  /** Step 3: rows 7 to 9, then rows 5 and 6. */
  private modal(entries: readonly Labelled[]): Row | undefined {
    const { sequent } = this;
    for (const { label: source, formula: body } of this.diamondBodies(entries)) {
      const fromTrunk = this.isTrunk(source);
      const label = sequent.findIndex(
        ({ layer, formulas }) => (layer === 'limb' || (layer === 'twig' && !fromTrunk)) && !formulas.has(body),
      );
      if (label >= 0)
        return { rule: fromTrunk ? '◇t' : label === source ? 't' : '◇c', premises: [{ label, formulas: [body] }] };
    }
    for (const { label, formula } of entries) {
      if (formula.kind !== 'box' || !this.active.has(formula)) continue;
      const layer = this.isTrunk(label) || this.job.logic.four ? 'limb' : 'twig';
      if (sequent.some((other) => other.layer === layer && other.formulas.has(formula.body))) continue;
      return {
        rule: this.isTrunk(label) ? '□t' : layer === 'limb' ? '□c' : "□c'",
        premises: [[this.component(layer, [formula.body])]],
        combine: (above) =>
          this.multiformulas.eliminate('and', above, sequent.length, (delta) => this.at(label, box(delta))),
      };
    }
    return undefined;
  }

  /** Step 4. */
  private saturated(entries: readonly Labelled[], sigma: Sigma): Row {
    const { sequent, multiformulas } = this;
    const { literal, logic } = this.job;
    const litDis = (): Multiformula =>
      multiformulas.disjunction(entries.filter(({ formula }) => this.isLiteral(formula) && formula !== literal));
    const possible = (above: Multiformula, label: number, seenFrom: number): Multiformula =>
      multiformulas.eliminate('or', above, label, (delta) => this.at(seenFrom, diamond(delta)));
    const inCrown = ({ label }: Labelled): boolean => !this.isTrunk(label);
    const formulasOf = (labelled: readonly Labelled[]): Formula[] => labelled.map(({ formula }) => formula);

    const bodies = this.diamondBodies(entries);
    if (bodies.length === 0) return { rule: '4a', premises: [], combine: litDis };

    if (this.isTrunk(sequent.length - 1)) {
      const combine = (above: Multiformula): Multiformula => {
        if (logic.D) return possible(above, 1, 0);
        const seeing = multiformulas.join('or', this.at(0, box(BOTTOM)), possible(above, 1, 0));
        return multiformulas.join('and', seeing, multiformulas.join('or', this.at(0, diamond(TOP)), litDis()));
      };
      return { rule: "dt'", premises: [[this.component('limb', formulasOf(bodies))]], combine };
    }

    const isModal = (formula: Formula): boolean =>
      this.active.has(formula) && (diamondBody(formula) !== undefined || formula.kind === 'box');
    const modal = formulasOf(entries.filter(inCrown)).filter(isModal);
    if (sigma && modal.every((formula) => sigma.has(formula))) return { rule: '4c', premises: [], combine: litDis };

    const added = [this.component('limb', formulasOf(bodies))];
    if (!logic.four) added.push(this.component('twig', formulasOf(bodies.filter(inCrown))));
    const combine = (above: Multiformula): Multiformula =>
      possible(logic.four ? above : possible(above, sequent.length + 1, 1), sequent.length, 0);
    return { rule: 'dd', premises: [added], sigma: new Set(modal), combine };
  }

  /**
   * σ : φ for a modal φ. All worlds of the crown see the same worlds, and with axiom 4 so does the root. Putting φ on
   * the oldest such label is an equivalence, and keeps modalities from nesting as the newer labels are taken out.
   */
  private at(label: number, formula: Formula): Multiformula {
    const hasCrown = !this.isTrunk(this.sequent.length - 1);
    const simplified =
      hasCrown && formula === diamond(TOP)
        ? TOP
        : hasCrown && formula === box(BOTTOM)
          ? BOTTOM
          : this.job.simplify(formula);
    return this.multiformulas.labelled(this.job.logic.four ? 0 : Math.min(label, 1), simplified);
  }

  private extend(premise: Premise): () => void {
    const { sequent } = this;
    if (!('label' in premise)) {
      sequent.push(...premise);
      return () => sequent.splice(-premise.length);
    }
    const { formulas } = sequent[premise.label];
    for (const formula of premise.formulas) formulas.add(formula);
    return () => premise.formulas.forEach((formula) => formulas.delete(formula));
  }

  private component(layer: Layer, formulas: readonly Formula[]): Component {
    const number = this.sequent.filter((other) => other.layer === layer).length + 1;
    return { layer, name: { trunk: '•', limb: `•${number}`, twig: `${number}` }[layer], formulas: new Set(formulas) };
  }

  private diamondBodies(entries: readonly Labelled[]): Labelled[] {
    return entries.flatMap(({ label, formula }) => {
      const body = diamondBody(formula);
      return body && this.active.has(formula) ? [{ label, formula: body }] : [];
    });
  }

  private isLiteral(formula: Formula): boolean {
    return (
      !this.active.has(formula) || formula.kind === 'atom' || (formula.kind === 'not' && formula.body.kind === 'atom')
    );
  }

  private isTrunk(label: number): boolean {
    return this.sequent[label].layer === 'trunk';
  }

  private has(label: number, formula: Formula): boolean {
    return this.sequent[label].formulas.has(formula);
  }
}

/** A(0, ∅; φ) for φ in negation normal form, in any Euclidean logic but KB5. */
export function interpolant(formula: Formula, job: Job): { readonly formula: Formula; readonly root?: LayeredStep } {
  const interpolation = new Interpolation(formula, job);
  const result = unwind(interpolation.interpolate(undefined));
  return { formula: job.simplify(interpolation.multiformulas.term(result.interpolant).formula), root: result.step };
}
