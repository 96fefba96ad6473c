/** n + 1 pigeons do not fit in n holes: valid, and out of reach of any cut-free calculus from about n = 7. */
export function pigeonhole(n) {
  const holes = Array.from({ length: n }, (_, hole) => hole);
  const pigeons = [...holes, n];
  const placed = pigeons.map((pigeon) => `(${holes.map((hole) => `p${pigeon}_${hole}`).join(' | ')})`);
  const shared = holes.flatMap((hole) =>
    pigeons.flatMap((pigeon) => pigeons.slice(0, pigeon).map((other) => `p${pigeon}_${hole} & p${other}_${hole}`)),
  );
  return `${placed.join(' & ')} -> ${shared.join(' | ')}`;
}
