const SCRAPS = [...'{}()[]<>,;:="\\#\n\t -|&~1p\u0000\ud800', '->', '=>', ' by ', '\n  ', 'N(', 'root '];

/** The text with a few characters dropped, added or repeated. */
export function mutated(random, text) {
  let result = text;
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [at, from] = [random.below(result.length + 1), random.below(result.length + 1)];
    const added = random.pick(['', random.pick(SCRAPS), result.slice(from, from + random.below(12))]);
    result = result.slice(0, at) + added + result.slice(at + random.below(4));
  }
  return result;
}
