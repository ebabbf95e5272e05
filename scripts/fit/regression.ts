/** One choice among options, each given as a vector. A yes-or-no question has the zero vector for "no". */
export interface Choice {
  options: number[][];
  /** Which of them is right. */
  chosen: number;
  weight: number;
}

const STEPS = 30;
const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, at) => sum + value * (b[at] as number), 0);

/** Solves a system whose matrix is positive definite; each row ends with its right-hand side. */
function solve(rows: Float64Array[]): number[] {
  for (const [at, pivot] of rows.entries()) {
    for (const row of rows) {
      const factor = row === pivot ? 0 : (row[at] as number) / (pivot[at] as number);
      for (let column = at; column < row.length; column++)
        row[column] = (row[column] as number) - factor * (pivot[column] as number);
    }
  }
  return rows.map((row, at) => (row.at(-1) as number) / (row[at] as number));
}

function newtonStep(choices: readonly Choice[], weights: readonly number[], ridge: number): number[] {
  const size = weights.length;
  const rows = weights.map((weight, at) => {
    const row = new Float64Array(size + 1);
    row[at] = ridge;
    row[size] = -ridge * weight;
    return row;
  });
  for (const { options, chosen, weight } of choices) {
    const odds = options.map((option) => Math.exp(dot(option, weights)));
    const total = odds.reduce((sum, each) => sum + each);
    const mean = weights.map(
      (_, at) => options.reduce((sum, option, n) => sum + (option[at] as number) * (odds[n] as number), 0) / total,
    );
    for (const [n, option] of options.entries()) {
      const offsets = option.map((value, at) => value - (mean[at] as number));
      for (const [at, row] of rows.entries()) {
        const scale = (weight * (offsets[at] as number) * (odds[n] as number)) / total;
        for (let other = 0; other < size; other++)
          row[other] = (row[other] as number) + scale * (offsets[other] as number);
        if (n === chosen) row[size] = (row[size] as number) + weight * (offsets[at] as number);
      }
    }
  }
  return solve(rows);
}

/** Multinomial logistic regression by Newton's method, with a ridge penalty. */
export function fitChoices(choices: readonly Choice[], size: number, ridge: number): number[] {
  let weights = new Array<number>(size).fill(0);
  for (let step = 0; step < STEPS; step++) {
    const change = newtonStep(choices, weights, ridge);
    const largest = Math.max(...change.map(Math.abs));
    // A whole step can overshoot while the fit is still far off.
    weights = weights.map((weight, at) => weight + (change[at] as number) / Math.max(1, largest / 3));
    if (largest < 1e-3) break;
  }
  return weights;
}
