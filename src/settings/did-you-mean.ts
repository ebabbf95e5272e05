function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const costs = [row];
    for (let column = 1; column <= to.length; column++) {
      const replace = (above[column - 1] ?? 0) + (from[row - 1] === to[column - 1] ? 0 : 1);
      costs.push(Math.min(replace, (above[column] ?? 0) + 1, (costs[column - 1] ?? 0) + 1));
    }
    above = costs;
  }
  return above[to.length] ?? 0;
}

const plain = (name: string): string => name.slice(0, 60).toLowerCase().replace(/[-_ ]/g, "");

/** The known name that `name` most resembles, if any is close. */
export function didYouMean(name: string, known: readonly string[]): string | undefined {
  const typed = plain(name);
  const closest = known
    .map((candidate) => ({ candidate, distance: editDistance(typed, plain(candidate)) }))
    .sort((a, b) => a.distance - b.distance)[0];
  if (closest && closest.distance <= Math.max(2, typed.length / 3)) return closest.candidate;
  if (typed.length < 4) return undefined;
  return known.find((candidate) => typed.includes(plain(candidate)) || plain(candidate).includes(typed));
}
