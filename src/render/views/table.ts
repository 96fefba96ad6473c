import { bareDerivationView, bareModelView } from './bare.js';
import { checkView } from './check.js';
import { compareView } from './compare.js';
import { dlModelView } from './dl-model.js';
import { dlTableauView } from './dl-tableau.js';
import { dlView } from './dl.js';
import { experimentView } from './experiment.js';
import { interpolateView, uniformView } from './interpolant.js';
import { modelView } from './model.js';
import { proveView } from './prove.js';
import { logicsView, rulesView } from './reference.js';
import { transformedView } from './transformed.js';
import type { RichView, View } from './view.js';

/** By an answer's `op`. */
export const VIEWS: Readonly<Record<string, View | RichView>> = {
  prove: proveView,
  sat: proveView,
  interpolate: interpolateView,
  uniform: uniformView,
  check: checkView,
  cutfree: transformedView,
  translate: transformedView,
  compare: compareView,
  dl: dlView,
  model: modelView,
  experiment: experimentView,
  rules: rulesView,
  logics: logicsView,
};

/** By a bare model's `kind`. */
export const MODEL_VIEWS: Readonly<Record<string, View>> = {
  kripke: bareModelView,
  'bi-neighbourhood': bareModelView,
  neighbourhood: bareModelView,
  description: dlModelView,
};

/** By a bare derivation's `calculus`, where the usual view does not serve. */
export const DERIVATION_VIEWS: Readonly<Record<string, View>> & { readonly usual: View } = {
  usual: bareDerivationView,
  description: dlTableauView,
};
