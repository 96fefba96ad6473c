import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, printable } from '../base/errors.js';
import { decodeText } from './encoding.js';

/** Saved results and notebooks may be far larger than one input. */
const MAX_FILE_BYTES = 256 * 2 ** 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** A failure of the file system as the user's error; anything else unchanged. */
export function fileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const { code, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (typeof code !== 'string') return error;
  return new InputError(printable(`Cannot ${verb} "${path}": ${CAUSES[code] ?? message}.`));
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. */
export function readText(path: string, maxBytes: number = MAX_FILE_BYTES): string {
  const what = printable(`The file "${path}"`);
  try {
    if (fs.statSync(path).size > maxBytes)
      throw new InputError(`${what} is larger than the limit of ${maxBytes / 2 ** 20} MB.`);
    return decodeText(fs.readFileSync(path), what);
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

/** Replaces the file whole or not at all, and makes its folder if need be. */
export function writeAtomically(path: string, data: string | Uint8Array | Iterable<Uint8Array>): void {
  let temporary: string | undefined;
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or pipe cannot be replaced, and a link should stay a link.
    const inPlace = old !== undefined && !old.isFile();
    const target = old?.isFile() ? fs.realpathSync(path) : path;
    if (old) fs.accessSync(target, fs.constants.W_OK);
    else fs.mkdirSync(dirname(target), { recursive: true });
    if (!inPlace)
      temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${randomBytes(6).toString('hex')}`);
    const file = fs.openSync(temporary ?? target, 'w', old?.mode);
    try {
      for (const part of typeof data === 'string' || data instanceof Uint8Array ? [data] : data)
        fs.writeFileSync(file, part);
      if (temporary) fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    if (temporary) fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary && fs.existsSync(temporary)) fs.rmSync(temporary);
    throw fileError(error, 'write', path);
  }
}
