import type { Answer } from './answer.js';
import { check } from './check.js';
import { compare } from './compare.js';
import { dl } from './dl.js';
import { interpolate } from './interpolate.js';
import { prove, sat } from './prove.js';
import { uniform } from './uniform.js';

/** The batch ops. Each validates its own request, which may be any JSON object. */
export const OPS: Readonly<Record<string, (request: never) => Answer>> = {
  prove,
  sat,
  interpolate,
  uniform,
  check,
  compare,
  dl,
};
