import { expect, test } from "vitest";
import { BOTH_FIXED, right, wrong } from "../pull-request-life/scene.js";
import { databaseVariables } from "../server/process.js";
import { onBothBackEnds } from "../store/back-ends.js";
import { contentsOf } from "../store/sample.js";
import { CLIENT } from "../support/github/users.js";
import { deploy } from "../support/server-harness.js";
import { Visitor } from "../support/sign-in.js";
import { startGitHub } from "../support/start-github.js";
import { ACCOUNT, DECISIONS, DOCS, TERMS, termIn, WITH_SUGGESTION } from "./scene.js";

onBothBackEnds("the dashboard", (backEnd) => {
  test("works across two web processes and a worker, and its data goes on uninstall", async () => {
    const github = await startGitHub();
    const deployment = deploy(github, { ...CLIENT, ...(await databaseVariables(backEnd)) });
    const [one, two] = await Promise.all([
      deployment.start("web"),
      deployment.start("web"),
      deployment.start("worker"),
    ]);
    const repo = github.createRepository("acme/docs", { ...WITH_SUGGESTION, "c.md": termIn("frobnicator") });
    const installation = github.install("acme");
    await deployment.settle();

    github.users.callbackUrl = `${two.url}/app/callback`;
    const visitor = new Visitor(one.url);
    const back = await visitor.authorise("writer");
    visitor.url = two.url;
    await visitor.fetch(back);
    const fixes = (await visitor.read(DOCS)).findings.filter(({ standing }) => standing === "open");
    visitor.url = one.url;
    await visitor.post(DOCS, { action: "accept", fixes, isWide: true });
    await deployment.settle();
    expect(repo.pull.files).toEqual({ ...BOTH_FIXED, "CHANGELOG.md": right("untill") });
    expect(await visitor.read(ACCOUNT)).toMatchObject({ repositories: [{ fixes: 3 }], days: [{ proposed: 3 }] });
    expect((await visitor.read(DECISIONS)).decisions).toMatchObject([{ kind: "accepted", who: "writer" }]);
    expect((await visitor.read(TERMS)).terms).toMatchObject([{ word: "frobnicator", uses: 3 }]);

    installation.uninstall();
    await deployment.settle();
    expect((await visitor.fetch(DOCS)).status).toBe(404);
    expect(await contentsOf((await deployment.storage()).store)).toMatchObject({
      reviews: [],
      decision_log: [],
      receipts: [],
      activity: [],
    });
  });
});

test("the dashboard works on localhost with serve --poll and no webhook", async () => {
  const github = await startGitHub();
  const repo = github.createRepository("acme/docs", { "CHANGELOG.md": wrong("untill") });
  github.install("acme");
  const deployment = deploy(github, { ...CLIENT, WEBHOOK_SECRET: undefined, HOST: undefined });
  const server = await (await deployment.spawn("all", {}, ["--poll"])).ready();
  const visitor = new Visitor(`http://localhost:${server.options.env.PORT}`);
  github.users.callbackUrl = `${visitor.url}/app/callback`;
  await visitor.signIn("writer");
  const findings = async () => (await visitor.read(DOCS)).findings;
  await expect.poll(findings, { timeout: 30_000 }).toMatchObject([{ standing: "open" }]);
  await visitor.post(DOCS, { action: "accept", fixes: await findings(), isWide: false });
  await expect.poll(findings, { timeout: 30_000 }).toMatchObject([{ standing: "proposed" }]);
  expect(repo.pull.files).toEqual({ "CHANGELOG.md": right("untill") });
  expect(github.webhooks.attempts).toEqual([]);
});
