// Finds the known names that are closest to a misspelt one, for "did you mean" hints.

const MAX_NAME = 64;

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length];
}

/** The names that a misspelt one most likely stands for, best first; none when nothing is close. */
export function nearestNames(misspelt: string, names: Iterable<string>, count = 3): string[] {
  const wanted = misspelt.slice(0, MAX_NAME).toLowerCase();
  const tolerance = Math.max(2, Math.floor(wanted.length / 3));
  const close: { name: string; distance: number }[] = [];
  for (const name of names) {
    if (Math.abs(name.length - wanted.length) > tolerance) continue;
    const distance = editDistance(wanted, name.toLowerCase());
    if (distance <= tolerance) close.push({ name, distance });
  }
  return close
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ name }) => name);
}
