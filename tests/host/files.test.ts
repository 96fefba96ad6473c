import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/host/encoding.js';
import { writeAtomically } from '../../src/host/files.js';
import { scratchFolder } from '../support/command.js';

test.each([
  ['□p → q', Buffer.from('\ufeff□p → q')],
  ['□p → q', Buffer.from('\ufeff□p → q', 'utf16le')],
  ['□p → q', Buffer.from('□p → q', 'utf16le').swap16()],
  ['¬p’', Buffer.of(0xac, 0x70, 0x92)],
])('%s is decoded', (text, bytes) => expect(decodeText(bytes, 'It')).toBe(text));

test.each([
  ['a DOS negation', Buffer.of(0xaa, 0x70), /ambiguous/],
  ['a Mac Roman negation', Buffer.of(0xc2, 0x70), /ambiguous/],
  ['UTF-32', Buffer.of(0xff, 0xfe, 0, 0, 0x70, 0, 0, 0), /UTF-32/],
  ['a binary file', Buffer.from('PK\x03\x04 and then a \0 byte'), /not a text file/],
])('%s is refused rather than misread', (_, bytes, message) => expect(() => decodeText(bytes, 'It')).toThrow(message));

test('a write that fails midway leaves the old file, and nothing else', () => {
  const folder = scratchFolder();
  const path = join(folder, 'result.json');
  writeFileSync(path, 'old');
  function* parts() {
    yield Buffer.from('new');
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  }
  expect(() => writeAtomically(path, parts())).toThrow(/the disk is full/);
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['result.json'], 'old']);
});
