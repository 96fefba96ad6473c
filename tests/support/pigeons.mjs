/** Valid, and beyond any calculus's search: `holes + 1` pigeons do not fit. */
export function pigeons(holes) {
  const range = (count) => Array.from({ length: count }, (_, index) => index);
  const placed = range(holes + 1).map(
    (pigeon) =>
      `(${range(holes)
        .map((hole) => `p${pigeon}_${hole}`)
        .join(' | ')})`,
  );
  const shared = range(holes).flatMap((hole) =>
    range(holes + 1).flatMap((pigeon) => range(pigeon).map((other) => `p${pigeon}_${hole} & p${other}_${hole}`)),
  );
  return `${placed.join(' & ')} -> ${shared.join(' | ')}`;
}
