import type { Answer } from './answer.js';
import { check } from './check.js';
import { compare } from './compare.js';
import { dl } from './dl.js';
import { prove, sat } from './prove.js';

/** The batch ops. Each validates its own request, which may be any JSON object. */
export const OPS: Readonly<Record<string, (request: never) => Answer>> = {
  prove,
  sat,
  check,
  compare,
  dl,
};
