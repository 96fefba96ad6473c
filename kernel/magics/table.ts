import { checkMagic } from './check.js';
import { compareMagic } from './compare.js';
import { cutfreeMagic } from './cutfree.js';
import { dlMagic } from './dl.js';
import { experimentMagic } from './experiment.js';
import { helpMagic } from './help.js';
import { interpolateMagic } from './interpolate.js';
import { letMagic } from './let.js';
import { logicMagic } from './logic.js';
import { logicsMagic } from './logics.js';
import type { Magic } from './magic.js';
import { modelMagic } from './model.js';
import { proveMagic } from './prove.js';
import { rulesMagic } from './rules.js';
import { satMagic } from './sat.js';
import { tableauMagic } from './tableau.js';
import { translateMagic } from './translate.js';
import { uniformMagic } from './uniform.js';

/** In the order of `%help`. */
export const MAGICS: readonly Magic[] = [
  proveMagic,
  satMagic,
  tableauMagic,
  interpolateMagic,
  uniformMagic,
  dlMagic,
  compareMagic,
  modelMagic,
  checkMagic,
  cutfreeMagic,
  translateMagic,
  experimentMagic,
  logicMagic,
  letMagic,
  logicsMagic,
  rulesMagic,
  helpMagic(() => MAGICS),
];

export function findMagic(name: string): Magic | undefined {
  return MAGICS.find((magic) => magic.name === name.toLowerCase());
}
