import { expect, it } from "vitest";
import { CREATE_PULL, prepare, wrong } from "../pull-request-life/scene.js";
import { Visitor } from "../support/sign-in.js";
import { ACCOUNT, serve, statusOf, withDashboard } from "./scene.js";

it("advice on a rule is the same in the check run, in status and on the dashboard", async () => {
  const scene = await prepare();
  scene.repo.rules.push({ type: "commit_message_pattern", pattern: /^JIRA-\d+/ });
  await scene.app.settle();
  const [{ remedy = "" }] = (await statusOf(scene)).repositories;
  expect(remedy).toMatch(/^A rule asks for a form of commit message/);
  expect(scene.repo.checkRuns[0].output.summary).toContain(`^JIRA-\\d+\`\n\n${remedy} proofpull tries again`);
  const reader = await new Visitor(await serve(scene)).signIn("reader");
  expect((await reader.read(ACCOUNT)).repositories).toMatchObject([{ remedy }]);
});

it("a first pull request that GitHub keeps failing on is a failure, until it opens", async () => {
  const scene = await prepare();
  const { app, github, repo } = scene;
  github.faults.fail(CREATE_PULL, { times: Infinity });
  await expect(app.settle({ retries: 2 })).rejects.toThrow("answered 502");
  expect((await statusOf(scene, ["failed"])).repositories).toMatchObject([{ name: "acme/docs" }]);
  github.faults.clear();
  await app.settle();
  expect(await app.outcome(repo)).toBe("pull-request-open");
});

it("a repository with only suggestions says how many wait", async () => {
  const scene = await withDashboard({ "CHANGELOG.md": wrong("untill", "recieve") });
  const row = { outcome: "suggestions-only", fixes: 0, suggestions: 2 };
  expect((await statusOf(scene)).repositories).toMatchObject([row]);
  expect((await (await scene.as("reader")).read(ACCOUNT)).repositories).toMatchObject([row]);
});
