const MILLISECONDS = new Map(
  Object.entries({ '': 1, ms: 1, s: 1000, sec: 1000, m: 60_000, min: 60_000, h: 3_600_000 }),
);

export const DURATION_HINT = 'a time such as 500 (ms), 5s or 2min';

/** In milliseconds; undefined if the text is no time. */
export function parseDuration(text: string): number | undefined {
  const [, amount, unit] = /^(\d*\.?\d+(?:e\d+)?)\s*([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const factor = MILLISECONDS.get(unit);
  return factor && Number(amount) * factor;
}
