import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createRepositories } from "../../test/support/folders.js";
import type { Repository } from "../../test/support/github/repository.js";
import type { Row } from "../rows.js";
import { isMarkdown, type Organisation } from "./corpus.js";
import { atMost, type Cost, MB, percentile, Rig } from "./rig.js";

const PUSHES = 7;
/** Long enough for the job thread to end, and for its memory to be given back. */
const IDLE_MS = 35_000;

/** Each push adds a sound sentence to one page of the largest repository, and so leaves the fixes as they are. */
function pusher(repositories: Repository[]): () => void {
  const [largest] = repositories
    .map((repository) => ({ repository, paths: Object.keys(repository.files()).filter(isMarkdown) }))
    .sort((a, b) => b.paths.length - a.paths.length);
  if (!largest) throw new Error("there is no repository to push to");
  const { repository } = largest;
  const proposed = repository.openPulls.flatMap(({ files }) => Object.keys(files));
  const paths = largest.paths.filter((path) => !proposed.includes(path));
  let pushes = 0;
  return () => {
    const path = paths[Math.floor((++pushes * paths.length) / (PUSHES + 2))] ?? "";
    repository.push({ [path]: `${repository.read(path)}\nThis page was checked again for release ${pushes}.\n` });
  };
}

function pushRows(pushes: Cost[], afterIdling: Cost, first: Cost): Row[] {
  const most = (figure: keyof Cost): number => Math.max(...[...pushes, afterIdling].map((push) => push[figure]));
  const share = ({ cpuSeconds }: Cost): number => (100 * cpuSeconds) / first.cpuSeconds;
  return [
    atMost("One-file push: files fetched", most("blobs"), 1),
    atMost("One-file push: requests", most("requests"), 15),
    atMost("One-file push: writes", most("writes"), 0),
    atMost(
      `One-file push: share of the first scan's CPU, median of ${PUSHES}`,
      percentile(pushes.map(share), 0.5),
      3,
      "%",
    ),
    atMost("The same, on an idle server", share(afterIdling), 15, "%"),
  ];
}

function folderBytes(folder: string): number {
  return readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
}

/** An organisation's first scan, pushes to it, and what is left in memory and on disk. */
export function measureScans({ folders, pages }: Organisation): Promise<Row[]> {
  return Rig.use({}, async (rig) => {
    const { github, deployment, server } = rig;
    const started = rig.memory("VmRSS");
    const { account, all } = createRepositories(github, folders);
    const first = await rig.cost(() => github.install(account));
    const peak = rig.memory("VmHWM");
    const push = pusher(all);
    const pushes: Cost[] = [];
    while (pushes.length < PUSHES) pushes.push(await rig.cost(push));
    await sleep(IDLE_MS);
    const idle = rig.memory("VmRSS");
    const afterIdling = await rig.cost(push);

    // The last connection to close folds the write-ahead log into the file.
    await deployment.closeStorage();
    await server.stop();
    const stored = folderBytes(deployment.env.PROOFPULL_DATA_DIR ?? "");
    const markdown = pages.reduce((sum, page) => sum + page.length, 0);
    const pulls = all.flatMap(({ openPulls }) => openPulls).length;
    return [
      atMost(`First scan: requests (pull requests opened: ${pulls})`, first.requests, 120),
      { name: "First scan: time, CPU time", figure: `${first.seconds.toFixed(1)} s, ${first.cpuSeconds.toFixed(1)} s` },
      { name: "First scan: peak memory", figure: `${peak} MB` },
      ...pushRows(pushes, afterIdling, first),
      atMost("Idle memory, just after the start", started, 200, " MB"),
      atMost(`Idle memory, ${IDLE_MS / 1000} s after those scans`, idle, 200, " MB"),
      {
        name: "Database size for each MB of Markdown",
        figure: `${(stored / markdown).toFixed(2)} MB (${(stored / MB).toFixed(1)} MB in all)`,
      },
    ];
  });
}
