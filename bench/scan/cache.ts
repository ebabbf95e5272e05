import { appendFileSync, cpSync, mkdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Row } from "../rows.js";
import { markdownIn, type Organisation } from "../server/corpus.js";
import { compare, inFolder, inTurn, summed, type Timing, timeCodespell, timeScan } from "./timing.js";

const EDITS_PER_ROUND = 5;

/** As a pre-commit hook does. Each edit is to another page, from the small to the large, and has a typo to judge. */
function measureOneFile(repository: string, rounds: number): Row {
  return inFolder((work) => {
    const [copy, cache] = [join(work, basename(repository)), join(work, "cache")];
    cpSync(repository, copy, { recursive: true });
    mkdirSync(join(copy, ".git"), { recursive: true });
    const pages = markdownIn(copy).sort((a, b) => statSync(a).size - statSync(b).size);
    const edits = EDITS_PER_ROUND * rounds;
    timeScan([copy], { cache });
    let [done, page] = [0, ""];
    const editAndScan = (): Timing => {
      page = pages[Math.floor(((done++ + 0.5) * pages.length) / edits)] as string;
      appendFileSync(page, `\nThis sentance was added for release ${done}, and is build on the one before.\n`);
      return timeScan([page], { cache });
    };
    const name = `One changed file in ${basename(repository)}, against codespell on that file`;
    return compare(name, 2.5, inTurn(edits, [editAndScan, () => timeCodespell([page])]));
  });
}

function measureSecondScan(organisations: readonly Organisation[], rounds: number): Row {
  return inFolder((cache) => {
    const timings = organisations.map(({ folders }) => {
      timeScan(folders, { cache });
      return inTurn(rounds, [() => timeScan(folders, { cache }), () => timeCodespell(folders)]);
    });
    return compare("A second scan, against codespell", 1, summed(timings));
  });
}

/** Single files change in `repository`. */
export function measureCache(organisations: readonly Organisation[], repository: string, rounds: number): Row[] {
  return [measureOneFile(repository, rounds), measureSecondScan(organisations, rounds)];
}
