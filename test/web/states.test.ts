import { expect, it } from "vitest";
import { CREATE_PULL, prepare, wrong } from "../pull-request-life/scene.js";
import { Visitor } from "../support/sign-in.js";
import { ACCOUNT, DECISIONS, DOCS, serve, statusOf, withDashboard } from "./scene.js";

it("advice on a rule is the same in the check run, in status and on the dashboard", async () => {
  const scene = await prepare();
  scene.repo.rules.push({ type: "commit_message_pattern", pattern: /^JIRA-\d+/ });
  await scene.app.settle();
  const [{ remedy = "" }] = (await statusOf(scene)).repositories;
  expect(remedy).toMatch(/^A rule asks for a form of commit message/);
  expect(scene.repo.checkRuns[0].output.summary).toContain(`^JIRA-\\d+\`\n\n${remedy} proofpull tries again`);
  const reader = await new Visitor(await serve(scene)).signIn("reader");
  expect((await reader.read(ACCOUNT)).repositories).toMatchObject([{ remedy }]);
  expect((await reader.read(DOCS)).outcome.remedy).toBe(remedy);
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

it.each([
  ["suspended", "Suspended"],
  ["refused", "Behind an IP allow list"],
])("a %s installation says so on every page as in status, until that ends", async (how, label) => {
  const scene = await withDashboard();
  const { app, installation } = scene;
  if (how === "suspended") installation.suspend();
  else installation.refusesAddress = true;
  await app.revisit(scene.repo).catch(() => {});
  const reader = await scene.as("reader");
  const stops = async () => [
    (await statusOf(scene)).stop,
    (await reader.read("/app")).states[0].stop,
    ...(await Promise.all([ACCOUNT, DOCS, DECISIONS].map(async (path) => (await reader.read(path)).stop))),
  ];
  const [stop, ...shown] = await stops();
  expect(stop).toMatchObject({ label, remedy: expect.stringContaining("An owner") });
  expect(shown).toEqual(Array(4).fill(stop));

  if (how === "suspended") installation.unsuspend();
  else installation.refusesAddress = false;
  await app.settle();
  expect(await stops()).toEqual(Array(5).fill(undefined));
});

it("credentials that GitHub refuses raise the same banner, until it takes them again", async () => {
  const scene = await withDashboard();
  const reader = await scene.as("reader");
  scene.github.faults.fail(/^GET \/app$/, { status: 401, times: Infinity });
  await scene.app.catchUp().catch(() => {});
  const { stop } = await statusOf(scene);
  expect(stop).toMatchObject({ label: "Credentials refused", remedy: expect.stringContaining("APP_ID") });
  expect((await reader.read(DOCS)).stop).toEqual(stop);

  scene.github.faults.clear();
  await scene.app.catchUp();
  expect((await reader.read(DOCS)).stop).toBeUndefined();
});

it("an allow list that refuses the person's token too leaves the banner, and no repository", async () => {
  const scene = await withDashboard();
  const message = "The organization has an IP allow list enabled";
  scene.github.faults.fail(/installation_id\}\/repositories/, { status: 403, message });
  const page = await (await scene.as("reader")).read(ACCOUNT);
  expect(page).toMatchObject({ stop: { label: "Behind an IP allow list" }, repositories: [] });
});

it("the list of accounts says what waits in each, among the repositories that the person sees", async () => {
  const { app, github, as } = await withDashboard();
  github.createRepository("acme/site", { "CHANGELOG.md": wrong("untill") });
  github.createRepository("acme/clean", { "a.md": "All is well.\n" });
  github.createRepository("acme/secret", { "a.md": wrong("untill") }, { private: true }).collaborators.delete("reader");
  await app.settle();
  expect((await (await as("reader")).read("/app?all")).states).toEqual([
    { account: "acme", repositories: 3, needAttention: 2, pulls: 1, suggestions: 2 },
  ]);
});
