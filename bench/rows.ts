export interface Row {
  name: string;
  figure: string;
  /** Only for a figure that has a target. */
  target?: string;
  met?: boolean;
}

/** Prints rows of a Markdown table. A missed target fails the run. */
export function printRows(rows: readonly Row[]): void {
  for (const { name, figure, target = "", met = true } of rows) {
    console.log(`| ${name} | ${figure} | ${target}${met ? "" : " MISSED"} |`);
    if (!met) process.exitCode = 1;
  }
}
