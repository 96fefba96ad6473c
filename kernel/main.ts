// The kernelspec starts this file rather than the command, which would load the argument parser first.
import { InputError } from '../src/base/errors.js';
import { startKernel } from './start.js';

try {
  if (process.argv.length < 3) throw new InputError('The kernel needs the path of a Jupyter connection file.');
  await startKernel(process.argv[2]);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`modalab: ${error.message}`);
  process.exit(1);
}
