import { InvalidArgumentError, Option } from 'commander';
import { DURATION_HINT, parseDuration } from '../src/base/duration.js';

export function timeoutOption(): Option {
  const help = 'answer "unknown" after so long: 500 (ms), 5s or 2min (default: 30s)';
  return new Option('--timeout <time>', help).argParser((text) => {
    const time = parseDuration(text);
    if (time === undefined) throw new InvalidArgumentError(`Give ${DURATION_HINT}.`);
    return time;
  });
}

/** Commander's parser for an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
