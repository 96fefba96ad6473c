import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = dirname(fileURLToPath(import.meta.url));

/** The folder of this installation. The kernel always runs from its dist/kernel. */
export const PACKAGE_ROOT = join(here, '..', '..');

/** The file that a kernelspec starts. */
export const KERNEL_ENTRY = join(here, 'main.js');

export const LANGUAGE_INFO = {
  name: 'typescript',
  version: '5.0',
  mimetype: 'text/typescript',
  file_extension: '.ts',
  codemirror_mode: { name: 'javascript', typescript: true },
  pygments_lexer: 'typescript',
};

/** How a notebook's metadata names the kernel. */
export const KERNELSPEC_INFO = { display_name: 'modalab', language: 'typescript', name: 'modalab' };
