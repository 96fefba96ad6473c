import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { InputError } from '../src/base/errors.js';
import { writeAtomically } from '../src/host/files.js';
import { KERNEL_ENTRY, KERNELSPEC_INFO } from './package.js';

/** A diamond in a box, for JupyterLab's launcher. */
const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64">' +
  '<path d="M8 8h48v48H8zM32 17l15 15-15 15-15-15z" fill="none" stroke="#2f7ed8" stroke-width="5"/></svg>\n';

/** Jupyter's folder for one user's data, by the rules of jupyter_core. */
function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Jupyter');
  if (process.platform === 'win32') return APPDATA ? join(APPDATA, 'jupyter') : join(homedir(), '.jupyter', 'data');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'jupyter');
}

function prefixDataFolder(prefix: string): string {
  return join(prefix, 'share', 'jupyter');
}

function within(dataFolder: string): string {
  return resolve(dataFolder, 'kernels', KERNELSPEC_INFO.name);
}

/** Where the kernelspec belongs: under a prefix, or else in the user's Jupyter folder. */
export function kernelspecFolder(prefix?: string): string {
  return within(prefix === undefined ? userDataFolder() : prefixDataFolder(prefix));
}

/** Where Jupyter looks for the kernelspec, in its order. */
export function searchedFolders(): string[] {
  const { JUPYTER_PATH = '', VIRTUAL_ENV, CONDA_PREFIX, PROGRAMDATA = '' } = process.env;
  const environments = [VIRTUAL_ENV, CONDA_PREFIX].flatMap((prefix) => (prefix ? [prefixDataFolder(prefix)] : []));
  const system =
    process.platform === 'win32' ? [join(PROGRAMDATA, 'jupyter')] : ['/usr/local', '/usr'].map(prefixDataFolder);
  const folders = [...JUPYTER_PATH.split(delimiter).filter(Boolean), ...environments, userDataFolder(), ...system];
  return [...new Set(folders.map(within))];
}

/** Writes the kernelspec and gives its folder. Its paths are absolute, because Jupyter's PATH may have another Node. */
export function installKernelspec(prefix?: string): string {
  const folder = kernelspecFolder(prefix);
  const kernelspec = {
    argv: [process.execPath, KERNEL_ENTRY, '{connection_file}'],
    display_name: KERNELSPEC_INFO.display_name,
    language: KERNELSPEC_INFO.language,
    // Windows has no signal for this.
    interrupt_mode: 'message',
  };
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot make the kernelspec's folder: ${(error as Error).message}. Choose another --prefix.`);
  }
  writeAtomically(join(folder, 'kernel.json'), `${JSON.stringify(kernelspec, null, 2)}\n`);
  writeAtomically(join(folder, 'logo-svg.svg'), LOGO);
  return folder;
}

/** Removes the kernelspec, and says whether there was one. */
export function removeKernelspec(prefix?: string): boolean {
  const folder = kernelspecFolder(prefix);
  if (!existsSync(folder)) return false;
  try {
    rmSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot remove the kernelspec: ${(error as Error).message}.`);
  }
  return true;
}
