import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Row } from "../rows.js";
import { compare, inFolder, inTurn, type Timing, time, timeScan } from "./timing.js";

const README = "# Parcels\n\nYou will recieve a [tracking link](docs/tracking.md) when the parcel leaves the depot.\n";
const MOST_PAGES = 1000;

/** A number at the end of every paragraph keeps the copies from being read as one. */
function writeCopy(folder: string, pages: readonly string[], copy: number): string {
  mkdirSync(folder, { recursive: true });
  for (const [at, page] of pages.entries()) {
    writeFileSync(join(folder, `${at}.md`), page.replace(/(?<=[\w.:;,)])(?=\r?\n\r?\n|\r?\n[-*|] )/g, ` ${copy}${at}`));
  }
  return folder;
}

/** Start-up, and how time grows with text and with repositories. */
export function measureSizes(allPages: readonly Buffer[], rounds: number, baseline?: string): Row[] {
  return inFolder((root) => {
    const pages = allPages.slice(0, MOST_PAGES).map(String);
    const copies = Array.from({ length: 10 }, (_, copy) => writeCopy(join(root, "copies", String(copy)), pages, copy));
    const small = writeCopy(join(root, "small"), [README], 0);
    const one = (): Timing => timeScan(copies.slice(0, 1));
    const [alone = [], together = [], apart = []] = inTurn(rounds, [
      one,
      () => timeScan([join(root, "copies")]),
      () => timeScan(copies),
    ]);
    const againstBaseline = (cli: string): Row =>
      compare(
        "One small README, against the baseline",
        1.05,
        inTurn(8 * rounds, [() => timeScan([small]), () => timeScan([small], { cli })]),
      );
    return [
      ...(baseline ? [againstBaseline(join(baseline, "dist/cli.js"))] : []),
      compare(
        "One small README, against `node -e ''`",
        10,
        inTurn(3 * rounds, [() => timeScan([small]), () => time([process.execPath, "-e", ""])]),
      ),
      compare("Ten times the text, in distinct files", 11, [together, alone]),
      compare("Ten times the repositories", 11, [apart, alone]),
    ];
  });
}
