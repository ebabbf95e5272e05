import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { ignoring } from "../../test/store/sample.js";
import { CLIENT } from "../../test/support/github/users.js";
import { isAccepted } from "../../test/support/github/webhooks.js";
import { Visitor } from "../../test/support/sign-in.js";
import type { Row } from "../rows.js";
import type { Organisation } from "./corpus.js";
import { createMany } from "./growth.js";
import { atMost, percentile, Rig } from "./rig.js";
import type { Timed } from "./send-load.js";
import { PER_SECOND, preparePushes, SECONDS, startSending } from "./webhooks.js";

const REPOSITORIES = 2000;
const DAY_MS = 86_400_000;
const BUSY_DAYS_EACH = 10;
const DECISIONS_EACH = 5;
/** Between one page and the next. Far quicker than a person. */
const PAUSE_MS = 200;
const ACCOUNT = "/app/@many";

/** The debounce keeps the pushes' jobs from running. */
export const DASHBOARD_ENV = { ...CLIENT, PROOFPULL_DEBOUNCE_SECONDS: "3600" };

/** Really scans them all. A year's history and decisions are then made up, and written straight to the store. */
export async function installCrowd(rig: Rig, organisation: Organisation): Promise<void> {
  const { github, deployment, server } = rig;
  github.users.callbackUrl = `${server.url}/app/callback`;
  createMany(github, organisation, REPOSITORIES);
  const installation = github.install("many");
  await rig.settle();
  const { store } = await deployment.storage();
  for (const [number, { id }] of installation.repositories.entries()) {
    const timeOf = (turn: number): number => Date.now() - ((number * 31 + turn * turn * 17) % 365) * DAY_MS;
    const decisions = Array.from({ length: DECISIONS_EACH }, (_, turn) =>
      ignoring(`term${number}x${turn}`, { origin: { who: "writer", via: "command", pull: 1, at: timeOf(turn) } }),
    );
    const starts = Array.from({ length: BUSY_DAYS_EACH }, (_, turn) => timeOf(turn) - (timeOf(turn) % DAY_MS));
    const days = [...new Set(starts)].map((day) => ({ day, proposed: 3, merged: 2, declined: number % 2 }));
    await Promise.all([store.repositories.update(id, { decisions }), store.activity.replace(id, days)]);
  }
}

async function time(visitor: Visitor, path: string): Promise<number> {
  const started = performance.now();
  const response = await visitor.fetch(path);
  await response.arrayBuffer();
  if (response.status !== 200) throw new Error(`${path} answered ${response.status}`);
  return performance.now() - started;
}

export async function timePages(rig: Rig): Promise<Row[]> {
  const visitor = await new Visitor(rig.server.url).signIn("admin");
  const timeOnce = async (name: string, path: string): Promise<Row> => ({
    name,
    figure: `${Math.round(await time(visitor, path))} ms`,
  });
  const firsts = [
    await timeOnce("The first page after signing in, which asks GitHub what the person may see", ACCOUNT),
    await timeOnce("The first count of the house terms, which a page does not wait for", `${ACCOUNT}/-/terms`),
    await timeOnce("Looking up a word that every repository has", `${ACCOUNT}/-/terms?q=the`),
  ];
  const { repositories } = await visitor.read(ACCOUNT);
  const [fullest] = repositories.sort((a, b) => b.fixes + b.suggestions - a.fixes - a.suggestions);
  const pages = [
    { name: "the list of accounts", path: "/app?all" },
    { name: "the installation", path: ACCOUNT },
    { name: "the repository with most findings", path: `${ACCOUNT}/${fullest.name}` },
    { name: "decisions", path: `${ACCOUNT}/-/decisions` },
    { name: "house terms", path: `${ACCOUNT}/-/terms` },
  ].map((page) => ({ ...page, times: [] as number[] }));

  const sender = await startSending(rig, (await preparePushes(rig)).deliveries);
  const finished = once(sender, "message");
  while (sender.connected) {
    for (const { path, times } of pages) {
      times.push(await time(visitor, path));
      await sleep(PAUSE_MS);
    }
  }
  const [answers] = (await finished) as [Timed[]];
  const load = `${PER_SECOND} webhooks a second for ${SECONDS} s beside those pages`;
  return [
    ...pages.map(({ name, times }) =>
      atMost(`${REPOSITORIES} repositories, ${name}: slowest of ${times.length}`, Math.max(...times), 300, " ms"),
    ),
    ...firsts,
    atMost(`${load}: refused`, answers.filter(({ status }) => !isAccepted(status)).length, 0),
    atMost(
      `${load}: 99th percentile`,
      percentile(
        answers.map(({ ms }) => ms),
        0.99,
      ),
      100,
      " ms",
    ),
  ];
}

export function measureDashboard(organisation: Organisation): Promise<Row[]> {
  return Rig.use(DASHBOARD_ENV, async (rig) => {
    await installCrowd(rig, organisation);
    return timePages(rig);
  });
}
