import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { Probot } from "probot";
import { onTestFinished, vi } from "vitest";
import type { JobResult } from "../../src/app/job-result.js";
import { runJob } from "../../src/app/run-job.js";
import { registerHandlers } from "../../src/app/webhooks/handlers.js";
import { createGitHubAccess } from "../../src/github/access.js";
import type { Judge } from "../../src/judge/judge.js";
import { installationOf, type Job } from "../../src/queue/job.js";
import type { Queue } from "../../src/queue/queue.js";
import type { DatabaseLocation } from "../../src/store/database.js";
import { openStore, type Store } from "../../src/store/store.js";
import { APP_ID } from "./github/accounts.js";
import { PRIVATE_KEY } from "./github/credentials.js";
import type { FakeGitHub } from "./github/fake-github.js";
import type { Repository } from "./github/repository.js";
import { type SignedRequest, WEBHOOK_SECRET } from "./github/webhooks.js";
import { ManualQueue, type WaitingJob } from "./manual-queue.js";
import { startGitHub } from "./start-github.js";

/** `settle` skips a wait up to this long, such as a debounce or a retry's. */
const SHORT_WAIT_MS = 20_000;
const RETRY_MS = 1000;
const MOST_JOBS = 5000;

export interface AppOptions {
  /** To start a second App, with an empty store, on the same GitHub. */
  github?: FakeGitHub;
  /** To start it on the database of the first instead, as after a restart that lost the queue. */
  location?: DatabaseLocation;
  debounceMs?: number;
  judge?: Judge;
  /** No webhook is ever delivered, or logged as failed. `catchUp` is then one pass. */
  isPolling?: boolean;
}

export interface SettleOptions {
  /** How often a job that throws is run again. By default, its error fails the test. */
  retries?: number;
}

/** The real handlers, store and jobs in the test's own thread. Nothing happens until the test asks. */
export class AppHarness {
  readonly queue = new ManualQueue();
  readonly results: { job: Job; result: JobResult }[] = [];
  /** What the jobs that were retried threw. */
  readonly errors: unknown[] = [];
  /** The log's lines, at every level. */
  readonly logs: string[] = [];
  readonly context: Parameters<typeof runJob>[1];

  constructor(
    readonly github: FakeGitHub,
    readonly store: Store,
    judge: Judge | undefined,
    isPolling = false,
  ) {
    const access = createGitHubAccess({ appId: APP_ID, privateKey: PRIVATE_KEY, baseUrl: github.url });
    const log = pino({ level: "trace" }, { write: (line) => this.logs.push(line) });
    this.context = { store, github: access, log, judge, isPolling };
  }

  /** Delivers webhooks and runs jobs until nothing more is about to happen. */
  async settle({ retries = 0 }: SettleOptions = {}): Promise<void> {
    for (let count = 0; count < MOST_JOBS; count++) {
      if (this.context.isPolling) this.github.webhooks.take();
      else await this.github.webhooks.deliver();
      if (!(await this.runNext({ retries }))) return;
    }
    throw new Error(`still busy after ${MOST_JOBS} jobs, the last of them ${JSON.stringify(this.results.at(-1))}`);
  }

  /** Runs one job, without delivering any webhook. Returns false if none is due soon. */
  async runNext({ retries = 0 }: SettleOptions = {}): Promise<boolean> {
    const next = this.queue.takeDueBy(Date.now() + SHORT_WAIT_MS);
    if (!next) return false;
    skipTo(next.dueAt);
    const pausedMs = ((await this.store.installations.get(installationOf(next.job)))?.pausedUntil ?? 0) - Date.now();
    if (pausedMs > 0) await this.queue.add(next.job, { delayMs: pausedMs });
    else await this.run(next.job).catch((error) => this.#retry(next, error, retries));
    return true;
  }

  /** Runs a job now, and queues what follows from it. */
  async run(job: Job): Promise<JobResult> {
    const result = await runJob(job, this.context);
    this.results.push({ job, result });
    for (const followUp of result.followUps) await this.queue.add(followUp.job, followUp);
    return result;
  }

  /** Looks at a repository again although nothing asked for it, and settles. */
  async revisit(repository: Repository, options?: SettleOptions): Promise<void> {
    const installationId = this.github.installationOf(repository)?.id ?? 0;
    await this.queue.add({ kind: "repository", installationId, repositoryId: repository.id });
    await this.settle(options);
  }

  async catchUp(options?: SettleOptions): Promise<void> {
    await this.queue.add({ kind: "catch-up" });
    await this.settle(options);
  }

  /** Moves the clock on, for the App and GitHub alike, and settles. */
  async advance(ms: number, options?: SettleOptions): Promise<void> {
    skipTo(Date.now() + ms);
    await this.settle(options);
  }

  /** The stored reason why a repository has or lacks a pull request. */
  async outcome(repository: Repository): Promise<string | undefined> {
    const stored = await this.store.repositories.list(this.github.installationOf(repository)?.id ?? 0);
    return stored.find(({ id }) => id === repository.id)?.outcome;
  }

  async #retry({ job, failures }: WaitingJob, error: unknown, retries: number): Promise<void> {
    await this.queue.add(job, { delayMs: RETRY_MS, failures: failures + 1 });
    if (failures >= retries) throw error;
    this.errors.push(error);
  }
}

function skipTo(time: number): void {
  if (time > Date.now()) vi.setSystemTime(time);
}

async function receive({ webhooks }: Probot, { headers, body }: SignedRequest): Promise<number> {
  await webhooks.verifyAndReceive({
    id: headers["x-github-delivery"] ?? "",
    name: headers["x-github-event"] ?? "",
    signature: headers["x-hub-signature-256"] ?? "",
    payload: body,
  });
  return 200;
}

/** Call it inside a test, which it cleans up after. */
export async function startApp({
  github: given,
  location,
  debounceMs = 0,
  judge,
  isPolling,
}: AppOptions = {}): Promise<AppHarness> {
  if (!vi.isFakeTimers()) vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true });
  const github = given ?? (await startGitHub());
  const folder = mkdtempSync(join(tmpdir(), "proofpull-app-"));
  const store = await openStore(location ?? { backEnd: "sqlite", path: join(folder, "proofpull.sqlite") });
  const app = new AppHarness(github, store, judge, isPolling);
  const probot = await new Probot({
    githubToken: "unused",
    secret: WEBHOOK_SECRET,
    log: pino({ level: "silent" }),
  }).ready();
  registerHandlers(probot, { store, queue: app.queue as unknown as Queue, debounceMs });
  github.webhooks.receiver = (request) => receive(probot, request);
  onTestFinished(async () => {
    vi.useRealTimers();
    await store.close();
    rmSync(folder, { recursive: true });
  });
  return app;
}
