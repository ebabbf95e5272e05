import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { databaseVariables } from "../server/process.js";
import { onBothBackEnds } from "../store/back-ends.js";
import { sign } from "../support/github/webhooks.js";
import { startServer } from "../support/server-harness.js";
import { waitFor } from "../support/wait.js";

const PAGE = { "README.md": "You will recieve a reply within a day.\n" };
const ONE_AT_A_TIME = { PROOFPULL_CONCURRENCY: "1" };

onBothBackEnds("a server with one worker", (backEnd) => {
  it("serves another installation while one waits out a rate limit, and asks nothing more for that one", async () => {
    const { github, deployment } = await startServer({ ...(await databaseVariables(backEnd)), ...ONE_AT_A_TIME });
    const limited = github.createRepository("limited/docs", PAGE);
    const free = github.createRepository("free/docs", PAGE);
    github.rateLimits.block(github.install("limited"), 600);
    await deployment.settle();
    github.requests.clear();

    limited.push({ "more.md": "More.\n" });
    github.install("free");
    await deployment.settle();

    expect([limited.pulls.length, free.pulls.length]).toEqual([0, 1]);
    expect(github.requests.to(({ status }) => status === 403)).toEqual([]);
    const [{ pausedUntil }] = JSON.parse(await deployment.command("status", "--json", "limited")).installations;
    expect((Date.parse(pausedUntil) - Date.now()) / 1000).toBeGreaterThan(500);
  });

  it("opens a small installation's pull request while a large one is still being read", async () => {
    const { github } = await startServer({ ...(await databaseVariables(backEnd)), ...ONE_AT_A_TIME });
    const large = Array.from({ length: 100 }, (_, at) => github.createRepository(`large/docs-${at}`, PAGE));
    const small = github.createRepository("small/docs", PAGE);
    github.install("large");
    // By its first read, all of the large installation's jobs are queued.
    github.faults.before(/git\/trees/, () => {
      github.install("small");
      return github.webhooks.deliver();
    });
    let read = Number.NaN;
    github.faults.after(
      ({ route, params }) => route.endsWith("/pulls") && params.owner === "small" && small.pulls.length > 0,
      () => {
        read = new Set(github.requests.all.map(({ params }) => params.repo)).size;
      },
    );
    await github.webhooks.deliver();

    await waitFor("the small installation's pull request", () => read);
    expect(read).toBeLessThan(large.length / 2);
  });
});

it("sets aside a job that keeps failing, shows it in status, and runs it again at the next push", async () => {
  const { github, deployment } = await startServer({ PROOFPULL_MAX_ATTEMPTS: "3" });
  const repository = github.createRepository("acme/docs", PAGE);
  github.faults.fail("POST /repos/{owner}/{repo}/pulls", { status: 500, times: 3 });
  github.install("acme");
  await deployment.settle();
  expect(await deployment.command("status")).toMatch(/acme\/docs[\s\S]*set aside until .* 3 failures: POST .* 500/);

  repository.push({ "more.md": "More.\n" });
  await deployment.settle();
  expect(repository.pulls).toHaveLength(1);
  expect(await deployment.command("status")).toContain("0 set aside");
});

it("stores nothing of a delivery that is unsigned, wrongly signed or altered", async () => {
  const { github, deployment } = await startServer();
  github.createRepository("acme/docs", PAGE);
  github.install("acme");
  const [delivery] = github.webhooks.take();
  if (!delivery) throw new Error("installing sent no webhook");
  const signed = sign(delivery);
  const { "x-hub-signature-256": _, ...unsigned } = signed.headers;

  for (const request of [
    { ...signed, headers: unsigned },
    sign(delivery, "development"),
    { ...signed, body: signed.body.replace("acme", "evil") },
  ]) {
    expect(await github.webhooks.receiver(request)).toBe(400);
  }
  expect(await deployment.command("status")).toContain("not installed anywhere");
  expect(await github.webhooks.receiver(signed)).toBe(200);
});

it("refuses a database from a newer release, and leaves it as it is", async () => {
  const { deployment, server } = await startServer();
  await server.stop();
  const { database } = (await deployment.storage()).store;
  await database.write((transaction) => transaction.updateTable("schema_version").set({ version: 999 }).execute());
  await deployment.closeStorage();
  const file = join(deployment.folder, "data/proofpull.sqlite");
  const before = readFileSync(file);

  const older = await deployment.spawn();
  expect(await older.exited).toBe(2);
  expect(older.logs).toEqual([expect.stringContaining("newer")]);
  expect(readFileSync(file).equals(before)).toBe(true);
});
