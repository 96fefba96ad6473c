#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../src/base/version.js';
import { register as batch } from './batch.js';
import { register as check } from './check.js';
import { register as compare } from './compare.js';
import { register as dl } from './dl.js';
import { register as doctor } from './doctor.js';
import { register as install } from './install.js';
import { register as interpolate } from './interpolate.js';
import { register as kernel } from './kernel.js';
import { endQuietlyOnClosedPipe, reportError } from './output.js';
import { register as prove } from './prove.js';
import { register as run } from './run.js';
import { register as uninstall } from './uninstall.js';

const COMMANDS = [prove, interpolate, dl, compare, check, batch, run, install, uninstall, doctor, kernel];

/** A formula may begin with "-" for "not". A space before it keeps it from being taken for an option. */
function shielded(argument: string): string {
  const isFormula = /^-.*[\s&|([{~<>,\P{ASCII}]/su.test(argument) && !/^--[a-z-]+=/.test(argument);
  return isFormula ? ` ${argument}` : argument;
}

const program = new Command('modalab')
  .description('Checked derivations and countermodels for modal and deontic logic')
  .version(VERSION, '-v, --version')
  .addHelpText('after', '\nExample:\n  modalab prove -l M "[](p & q) -> []p"')
  .addHelpText('after', '\nExit status: 0 answered; 1 bad input, rejected evidence or a failed cell; 2 unknown.');
for (const register of COMMANDS) register(program);

endQuietlyOnClosedPipe();
await program.parseAsync(process.argv.slice(2).map(shielded), { from: 'user' }).catch(reportError);
