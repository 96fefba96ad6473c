import { clip } from '../base/errors.js';

/** Enough for anything typed; a generated input has no slips to find. */
const MAX_NAMES = 1000;
const MAX_WARNINGS = 10;

/** Cyrillic and Greek letters, then the Latin ones that they pass for. */
const [FOREIGN, LATIN] = ['аеорсухАВЕКМНОРСТХΑΒΕΗΙΚΜΝΟΡΤΧο', 'aeopcyxABEKMHOPCTXABEHIKMNOPTXo'];

const namesSeen = new WeakMap<Set<string>, Map<string, string>>();

/** The same for p₁, p_1 and p1, and for p′ and p'. */
function appearance(name: string): string {
  const plain = name
    .normalize('NFKC')
    .replaceAll('′', "'")
    .replace(/_(?=\d)/g, '');
  return plain.replace(/[\u0391-\u0445]/g, (letter) => LATIN[FOREIGN.indexOf(letter)] ?? letter);
}

/** Adds a remark if the atom may not mean what its writer thinks. */
export function warnAboutAtom(name: string, warnings: Set<string>): void {
  if (name === 'T' || name === 'F') {
    warnings.add(`${name} is read as an atom. For the constant, write ${name === 'T' ? 'true' : 'false'}.`);
  }
  const seen = namesSeen.get(warnings) ?? new Map<string, string>();
  if (seen.size === 0) namesSeen.set(warnings, seen);
  if (seen.size >= MAX_NAMES || warnings.size >= MAX_WARNINGS || seen.get(name) === name) return;
  const twin = seen.get(appearance(name));
  if (twin === undefined) seen.set(appearance(name), name);
  else if (twin !== name) warnings.add(`${clip(twin)} and ${clip(name)} look alike, but are different atoms.`);
}
