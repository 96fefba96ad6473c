import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const WINDOWS_FONTS = join(process.env.SystemRoot ?? 'C:\\Windows', 'Fonts');
/** Fonts of wide coverage on the systems that have no fontconfig. */
const USUAL = [
  '/System/Library/Fonts/Supplemental/Arial Unicode.ttf',
  ...['segoeui.ttf', 'msyh.ttc', 'malgun.ttf', 'Nirmala.ttf'].map((name) => join(WINDOWS_FONTS, name)),
];

const found = new Map<string, string[]>();

function search(character: string): string[] {
  try {
    const pattern = `:charset=${(character.codePointAt(0) as number).toString(16)}:scalable=true:color=false`;
    const listed = execFileSync('fc-list', ['--format=%{file}\n', pattern], {
      encoding: 'utf8',
      timeout: 2000,
      stdio: 'pipe',
    });
    const files = listed.split('\n').filter((file) => /\.(ttf|otf|ttc)$/i.test(file));
    const plainness = (file: string): number => (/bold|italic|oblique|mono/i.test(file) ? 1000 : 0) + file.length;
    return files.sort((first, second) => plainness(first) - plainness(second)).slice(0, 1);
  } catch {
    return USUAL.filter((file) => existsSync(file));
  }
}

/** The installed fonts that may have a character. Each block of 128 characters is looked up once. */
export function systemFontsFor(character: string): string[] {
  const block = String((character.codePointAt(0) as number) >> 7);
  if (!found.has(block)) found.set(block, search(character));
  return found.get(block) ?? [];
}
