import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { onBothBackEnds, POSTGRES_URL } from "../store/back-ends.js";
import { cutOffPostgres } from "../store/outage.js";
import { contentsOf } from "../store/sample.js";
import { deploy, startServer } from "../support/server-harness.js";
import { startGitHub } from "../support/start-github.js";
import { waitFor } from "../support/wait.js";
import { CREDENTIALS, PRIVATE_KEY } from "./credentials.js";
import { databaseVariables, TYPO } from "./process.js";

const READ_TREE = /^GET .*\/git\/trees\//;

onBothBackEnds("the server", (backEnd) => {
  test("a web process only stores, and workers that start together do the work once", async () => {
    const github = await startGitHub();
    const deployment = deploy(github, await databaseVariables(backEnd));
    const web = await deployment.start("web");
    const repository = github.createRepository("acme/docs", { "a.md": TYPO });
    github.install("acme");
    expect(await github.webhooks.deliver()).toEqual([200]);
    await web.stop("SIGKILL");
    expect(github.requests.all).toEqual([]);

    await Promise.all((["web", "worker", "worker"] as const).map((role) => deployment.start(role)));
    await deployment.settle();
    expect(repository.pulls).toHaveLength(1);
    expect(await Promise.all(deployment.servers.slice(1).map((server) => server.stop()))).toEqual([0, 0, 0]);
    expect(deployment.logs.filter((line) => JSON.parse(line).level > 30)).toEqual([]);
  });

  test.each(["SIGTERM", "SIGKILL"] as const)(
    "a job that %s interrupts is finished by the next start",
    async (signal) => {
      const variables = { PROOFPULL_SHUTDOWN_SECONDS: "0.1", PROOFPULL_LEASE_SECONDS: "3" };
      const { github, deployment, server } = await startServer({ ...(await databaseVariables(backEnd)), ...variables });
      const repository = github.createRepository("acme/docs", { "a.md": TYPO });
      github.install("acme");
      const reached = new Promise<void>((resolve) =>
        github.faults.before(READ_TREE, () => new Promise(() => resolve())),
      );
      await github.webhooks.deliver();
      await reached;
      expect(await server.stop(signal)).toBe(signal === "SIGTERM" ? 0 : null);
      const left = (await deployment.jobs()).filter(({ job }) => job.kind === "repository");
      expect(left).toMatchObject([{ state: signal === "SIGTERM" ? "due" : "running", failures: 0 }]);

      await deployment.start();
      await deployment.settle();
      expect(repository.pulls).toHaveLength(1);
    },
  );
});

test("its job threads find each parser that has the last word", async () => {
  const { github, deployment } = await startServer();
  const files = {
    "a.adoc": `|===\n| ${TYPO}|===\n`,
    "a.md": `See [\`a\`](<b c>). ${TYPO}`,
    "b.py": `# ${TYPO}`,
    "c.toml": `# ${TYPO}`,
    "d.yml": `# ${TYPO}`,
  };
  const repository = github.createRepository("acme/docs", { ...files, ".github/proofpull.yml": "comments: true" });
  github.install("acme");
  await github.webhooks.deliver();
  await deployment.settle();
  expect(Object.keys(repository.pull.files)).toEqual(Object.keys(files));
});

test("catches up on a schedule with what no webhook told it", async () => {
  const { github } = await startServer({ PROOFPULL_CATCH_UP_SECONDS: "1" });
  const repository = github.createRepository("acme/docs", { "a.md": TYPO });
  github.install("acme");
  github.webhooks.take();
  await waitFor("a pull request", () => repository.pulls.length > 0);
  expect(repository.pull.files).toEqual({ "a.md": TYPO.replace("recieve", "receive") });
});

test.skipIf(!POSTGRES_URL)("answers 503 while PostgreSQL is away, and goes on when it is back", async () => {
  const variables = await databaseVariables("postgres");
  const github = await startGitHub();
  const { url } = await deploy(github, variables).start();
  const repair = await cutOffPostgres(variables.DATABASE_URL ?? "");
  const repository = github.createRepository("acme/docs", { "a.md": TYPO });
  github.install("acme");
  expect(await github.webhooks.deliver()).toEqual([503]);
  await repair();
  repository.push({ "b.md": "All is well.\n" });
  // The catch-up may already have asked for the refused delivery again.
  expect([[200], [200, 200]]).toContainEqual(await github.webhooks.deliver());
  await waitFor("a pull request", () => repository.pulls.length > 0);
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
});

test.skipIf(spawnSync("prlimit", ["--version"]).error)("answers 503 while no file can grow, then goes on", async () => {
  const { github, deployment, server } = await startServer();
  const limitFiles = (bytes: string) => execFileSync("prlimit", [`--pid=${server.pid}`, `--fsize=${bytes}:`]);
  limitFiles("0");
  const repository = github.createRepository("acme/docs", { "a.md": TYPO });
  github.install("acme");
  expect(await github.webhooks.deliver()).toEqual([503]);
  limitFiles("unlimited");
  repository.push({ "b.md": "All is well.\n" });
  await deployment.settle();
  expect(repository.pulls).toHaveLength(1);
});

test("logs ids but no secret or text, counts its fixes, and forgets everything on uninstall", async () => {
  const { github, deployment, server } = await startServer({ LOG_LEVEL: "trace" });
  const repository = github.createRepository("wombat/docs", { "a.md": `${TYPO}\nThe quokka is asleep.\n` });
  const installation = github.install("wombat");
  github.faults.fail("POST /repos/{owner}/{repo}/pulls", { status: 500, message: "quokka" });
  await deployment.settle();
  repository.pull.comment("/ignore quokka");
  await deployment.settle();
  expect(await (await fetch(`${server.url}/metrics`)).text()).toContain("\nproofpull_fixes_proposed_total 1\n");

  installation.uninstall();
  await deployment.settle();
  const { deliveries, setup_checks, ...rest } = await contentsOf((await deployment.storage()).store);
  expect(Object.values(rest).flat()).toEqual([]);
  const data = join(deployment.folder, "data");
  expect(readdirSync(data).filter((name) => /quokka|wombat/.test(readFileSync(join(data, name), "latin1")))).toEqual(
    [],
  );

  const ids = { installation: installation.id, repository: repository.id };
  const lines = server.logs.map((line) => JSON.parse(line));
  expect(lines).toContainEqual(expect.objectContaining({ ...ids, delivery: expect.any(String) }));
  expect(lines).toContainEqual(expect.objectContaining({ ...ids, msg: "Job failed" }));
  const secrets = ["quokka", "recieve", "ghs_", "eyJ", CREDENTIALS.WEBHOOK_SECRET, PRIVATE_KEY.split("\n")[2] ?? ""];
  expect(secrets.filter((secret) => server.logs.join().includes(secret))).toEqual([]);
});
