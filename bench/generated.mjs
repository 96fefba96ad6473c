import { generatedFamilies } from './engine/generate.mjs';
import { race, report, runners, where } from './engine/race.mjs';

export default async function benchmark({ peer, quick }) {
  const seconds = quick ? 0.2 : 2;
  const families = generatedFamilies();
  const entrants = runners(peer);
  const results = race(families, entrants, seconds);
  await report('generated', 'QBF translations and random modal clauses', { families, entrants, results });
  return families.flatMap(({ name, logic, problems }) =>
    entrants
      .filter(({ covers }) => covers(logic))
      .map((runner) => ({
        what: `${name} at ${seconds} s, ${runner.name}`,
        value: where(results, { family: name, runner: runner.name }).length,
        unit: `of ${problems.length}`,
      })),
  );
}
