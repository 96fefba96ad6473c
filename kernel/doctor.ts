import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { kernelspecFolder, searchedFolders } from './kernelspec.js';
import { KERNEL_ENTRY } from './package.js';
import { Session } from './session/session.js';

const OLDEST_NODE = 20;
const PROBE_MS = 20_000;

export interface Finding {
  /** A note does not stop modalab from working. */
  level: 'ok' | 'note' | 'problem';
  text: string;
}

const ok = (text: string): Finding => ({ level: 'ok', text });
const note = (text: string): Finding => ({ level: 'note', text });
const problem = (text: string): Finding => ({ level: 'problem', text });

/** Tries each part of the set-up, and says how to mend what fails. */
export async function* diagnose(prefix?: string): AsyncGenerator<Finding> {
  yield isRecent(process.version)
    ? ok(`Node ${process.version} at ${process.execPath}`)
    : problem(`Node ${process.version} is too old. Install Node ${OLDEST_NODE} or later.`);
  yield* examineKernelspecs(prefix);
  yield findJupyter();
  yield await import('zeromq').then(
    ({ version }) => ok(`ZeroMQ ${version} loads`),
    (error: Error) => problem(`ZeroMQ does not load: ${error.message}. Install modalab again with this Node.`),
  );
  yield* tryCells();
}

function isRecent(version: string): boolean {
  return Number(/^v(\d+)\./.exec(version)?.[1]) >= OLDEST_NODE;
}

export function* examineKernelspecs(prefix?: string): Generator<Finding> {
  const install = (folder: string): string => {
    const owner = /^(.*)[\\/]share[\\/]jupyter[\\/]kernels[\\/]modalab$/.exec(folder)?.[1];
    const isUsers = folder === kernelspecFolder();
    return `Run: modalab install${owner && !isUsers ? ` --prefix "${owner}"` : ''}`;
  };
  const folders = prefix === undefined ? searchedFolders() : [kernelspecFolder(prefix)];
  const [first, ...hidden] = folders.filter((folder) => existsSync(join(folder, 'kernel.json')));
  if (first === undefined) {
    yield problem(
      `The kernel is not installed: no kernelspec in ${folders.join(', ')}. ${install(kernelspecFolder(prefix))}`,
    );
    return;
  }
  const path = join(first, 'kernel.json');
  const fault = faultOf(path);
  yield fault ? problem(`The kernelspec ${path} ${fault}. ${install(first)}`) : ok(`Kernelspec ${path}`);
  if (!fault && realpathSync(argvOf(path)![1]) !== realpathSync(KERNEL_ENTRY)) {
    yield note(
      `The kernelspec starts another copy of modalab, ${argvOf(path)![1]}. To use this one: ${install(first)}`,
    );
  }
  for (const folder of hidden) yield note(`That kernelspec hides another, in ${folder}.`);
  if (!searchedFolders().includes(first)) {
    yield note(
      `Only a Jupyter installed under ${prefix} looks there. For another, add ${join(first, '..', '..')} to JUPYTER_PATH.`,
    );
  }
}

function argvOf(path: string): string[] | undefined {
  try {
    const { argv } = JSON.parse(readFileSync(path, 'utf8')) as { argv: unknown[] };
    return argv.length >= 2 ? argv.map(String) : undefined;
  } catch {
    return undefined;
  }
}

function faultOf(path: string): string | undefined {
  const argv = argvOf(path);
  if (!argv) return 'is damaged: it is not JSON with a command in "argv"';
  const [node, entry] = argv;
  const probe = spawnSync(node, ['--version'], { encoding: 'utf8', timeout: PROBE_MS });
  if (probe.error) return `points to a Node that has moved or cannot be run: ${node}`;
  if (!isRecent(probe.stdout)) return `points to ${node}, which is not Node ${OLDEST_NODE} or later`;
  if (!existsSync(entry)) return `points to a modalab that has moved: ${entry}`;
  if (!argv.some((word) => word.includes('{connection_file}'))) return 'does not pass {connection_file} to the kernel';
  return undefined;
}

function findJupyter(): Finding {
  const name = process.platform === 'win32' ? 'jupyter.exe' : 'jupyter';
  const candidates = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
  const found = candidates.find((path) => existsSync(path) && statSync(path).isFile());
  return found
    ? ok(`Jupyter at ${found}`)
    : note('No jupyter on the PATH. "modalab run" executes notebooks without it.');
}

async function* tryCells(): AsyncGenerator<Finding> {
  const cells = [
    ['A magic proves and draws', '%%prove E\n[](p & q) -> []p'],
    ['A TypeScript cell imports modalab', "import { prove } from 'modalab';\nconsole.log(typeof prove);"],
  ];
  const session = new Session();
  try {
    for (const [claim, code] of cells) {
      const failure = await session.execute(code, () => {});
      yield failure ? problem(`This cell fails:\n${code}\n${failure.evalue}\nInstall modalab again.`) : ok(claim);
    }
  } finally {
    session.close();
  }
}
