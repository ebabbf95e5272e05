import { describe, expect, it } from "vitest";
import { contribute, marked } from "../contributions/scene.js";
import { BOTH_FIXED, CONFIG, right, TWO_TYPOS, wrong } from "../pull-request-life/scene.js";
import type { Files } from "../support/github/git/git-repository.js";
import { ACCOUNT, DECISIONS, DOCS, withDashboard } from "./scene.js";

const FIRST = "On Monday you will recieve a reply from the desk.\n";
const SECOND = "After each payment you will recieve a reply by post.\n";
const mended = (text: string) => text.replaceAll("recieve", "receive");

async function deciding(files: Files) {
  const scene = await withDashboard(files);
  const writer = await scene.as("writer");
  const findings = async (word: string) => (await writer.read(DOCS)).findings.filter((each) => each.word === word);
  /** Gives its receipt. */
  const ask = async (body: object) => {
    const requestId = crypto.randomUUID();
    expect((await writer.post(DOCS, { ...body, requestId })).status).toBe(202);
    await scene.app.settle();
    return (await writer.read(DOCS)).receipts.find((each) => each.requestId === requestId);
  };
  const decide = (action: string, fixes: object[], isWide = false) => ask({ action, fixes, isWide });
  const decisions = async () => (await writer.read(DECISIONS)).decisions;
  const undo = async (kind: string) =>
    ask({ action: "undo", id: (await decisions()).find((each) => each.kind === kind).id });
  const totals = async () => {
    const { days } = await writer.read(ACCOUNT);
    return ["proposed", "merged", "declined"].map((name) => days.reduce((sum, day) => sum + day[name], 0));
  };
  return { ...scene, writer, findings, ask, decide, decisions, undo, totals };
}

describe("a decision about one place", () => {
  it.each([
    ["between the same neighbours", SECOND],
    ["in the very same words", FIRST],
  ])("leaves a second sentence of the file %s alone, also once that is merged", async (_, other) => {
    const { app, repo, findings, decide } = await deciding({ "a.md": `${other}\n${FIRST}` });
    await decide("refuse", (await findings("recieve")).slice(1));
    expect(repo.pull.files).toEqual({ "a.md": `${mended(other)}\n${FIRST}` });
    const { pull } = repo;
    pull.merge();
    await app.settle();
    expect([repo.openPulls, pull.replies, await findings("recieve")]).toMatchObject([
      [],
      [],
      [{ standing: "refused" }],
    ]);
  });

  it.each([
    ["its file is renamed", { "a.md": null, "guide/new.md": FIRST }],
    ["it is reworded", { "a.md": "# Replies\n\nOn Monday we all recieve one answer from that desk.\n" }],
    ["both", { "a.md": null, "new.md": "On Monday you will soon recieve a reply from the desk.\n" }],
    ["it moves to another page", { "a.md": "Nothing is here.\n", "b.md": `${wrong("seperate")}\n${FIRST}` }],
  ])("holds when %s", async (_, change) => {
    const { app, repo, findings, decide } = await deciding({ ...TWO_TYPOS, "a.md": FIRST });
    const [{ place }] = await findings("recieve");
    await decide("refuse", await findings("recieve"));
    repo.push(change);
    await app.settle();
    expect(await findings("recieve")).toMatchObject([{ place, standing: "refused" }]);
    expect(repo.pull.diff()).not.toContain("receive");
  });

  it("holds on someone's pull request that rewords or moves its line, and not for a copy", async () => {
    const scene = await deciding({ ...TWO_TYPOS, "a.md": FIRST });
    await scene.decide("refuse", await scene.findings("recieve"));
    const reworded = await contribute(scene, { "a.md": FIRST.replace("Monday", "Friday"), "c.md": SECOND });
    const moved = await contribute(scene, { "a.md": null, "c.md": `${FIRST}\n${wrong("untill")}` });
    const copied = await contribute(scene, { "c.md": FIRST });
    expect([reworded, moved, copied].map(marked)).toEqual([["c.md:1"], ["c.md:3"], ["c.md:1"]]);
  });
});

describe("a refusal from a page that is out of date", () => {
  it("puts back a fix that has been merged, and says so", async () => {
    const { app, repo, findings, decide } = await deciding(TWO_TYPOS);
    const seen = await findings("recieve");
    repo.pull.merge();
    await app.settle();
    expect(await decide("refuse", seen)).toMatchObject({ remarks: [expect.stringMatching(/too late: #1 was merged/)] });
    expect(repo.pull.files).toEqual({ "a.md": wrong("recieve") });
  });

  it("says so if the text has gone, and lands if it has only moved", async () => {
    const { app, repo, findings, decide, decisions } = await deciding({ ...TWO_TYPOS, "c.md": wrong("untill") });
    const [gone, moved] = [await findings("recieve"), await findings("seperate")];
    repo.push({ "a.md": "Rewritten.\n", "b.md": null, "new.md": wrong("seperate") });
    await app.settle();
    const receipt = await decide("refuse", gone);
    expect([receipt.done, receipt.remarks, await decisions()]).toEqual([
      undefined,
      [expect.stringContaining("has changed")],
      [],
    ]);
    expect(await decide("refuse", moved)).toMatchObject({
      done: "refused `seperate` → `separate` in `new.md`",
      remarks: [],
    });
    expect(repo.pull.files).toEqual({ "c.md": right("untill") });
  });
});

describe("an undo", () => {
  it.each(["on the dashboard", "by /unignore"])(
    "of an ignored word %s leaves an earlier refusal, and says so",
    async (way) => {
      const { app, repo, findings, decide, decisions, undo } = await deciding({ ...TWO_TYPOS, "c.md": SECOND });
      await decide("refuse", (await findings("recieve")).slice(0, 1));
      await decide("refuse", (await findings("recieve")).slice(1), true);
      if (way === "by /unignore") repo.pull.comment("/unignore recieve");
      await app.settle();
      const said = way === "by /unignore" ? repo.pull.replies : (await undo("ignored")).remarks;
      expect(said).toEqual([
        expect.stringContaining("Another decision still holds a fix back (refused on the dashboard)"),
      ]);
      expect(Object.keys(repo.pull.files)).toEqual(["b.md", "c.md"]);
      expect(await decisions()).toMatchObject([{ kind: "declined", path: "a.md" }]);
    },
  );

  it("after Accept and Refuse leaves it accepted, as the page was told, and a second leaves a suggestion", async () => {
    const { repo, findings, decide } = await deciding({ ...TWO_TYPOS, "CHANGELOG.md": wrong("untill") });
    for (const action of ["accept", "refuse"]) await decide(action, await findings("untill"));
    expect(await findings("untill")).toMatchObject([
      { standing: "refused", layers: [{ verdict: "accept" }, { verdict: "refuse" }] },
    ]);
    await decide("reconsider", await findings("untill"));
    expect(await findings("untill")).toMatchObject([{ standing: "proposed", layers: [{ verdict: "accept" }] }]);
    expect(repo.pull.files["CHANGELOG.md"]).toBe(right("untill"));
    await decide("reconsider", await findings("untill"));
    expect([await findings("untill"), repo.pull.files]).toMatchObject([[{ standing: "open" }], BOTH_FIXED]);
    expect(repo.pull.files).not.toHaveProperty(["CHANGELOG.md"]);
  });

  it.each([
    ["/ignore --save recieve", "ignored", /`recieve` is still left alone, because the config/],
    ["/exclude --save a.md", "excluded", /`a.md` is still left alone, because the config/],
  ])("of %j says that the merged config still has it", async (text, kind, remark) => {
    const { app, repo, undo } = await deciding(TWO_TYPOS);
    repo.pull.comment(text);
    await app.settle();
    repo.pull.merge();
    await app.settle();
    expect((await undo(kind)).remarks).toEqual([expect.stringMatching(remark)]);
  });

  it.each([
    ["hoursBetweenPullRequests: 48\n", /time between pull requests has not passed. It waits until/],
    ["colour: blue\n", /configuration has a mistake/],
  ])("says why its fix has to wait under %j", async (config, why) => {
    const { app, repo, undo } = await deciding({ "a.md": wrong("recieve") });
    repo.pull.comment("/ignore recieve");
    repo.push({ [CONFIG]: config });
    await app.settle();
    expect([(await undo("ignored")).remarks, repo.openPulls]).toEqual([[expect.stringMatching(why)], []]);
  });

  it("renews the check of the pull request on which the word was ignored, as ignoring it does", async () => {
    const scene = await deciding({ [CONFIG]: "contributions: review\n", "a.md": wrong("recieve") });
    const pull = await contribute(scene, { "b.md": SECOND });
    pull.comment("/ignore recieve");
    await scene.app.settle();
    expect(marked(pull)).toEqual([]);
    await scene.undo("ignored");
    expect(marked(pull)).toEqual(["b.md:1"]);
    await scene.decide("refuse", await scene.findings("recieve"), true);
    expect(marked(pull)).toEqual([]);
  });

  it("can itself be taken back, with who first decided it", async () => {
    const { app, repo, ask, undo, decisions } = await deciding(TWO_TYPOS);
    repo.pull.untick("recieve", { by: "maintainer" });
    await app.settle();
    const { requestId } = await undo("declined");
    expect(repo.pull.files).toEqual(BOTH_FIXED);
    await ask({ action: "reverse", request: requestId });
    expect([repo.pull.files, await decisions()]).toMatchObject([
      { "b.md": right("seperate") },
      [{ who: "maintainer" }],
    ]);
    expect(repo.pull.files).not.toHaveProperty(["a.md"]);
  });
});

describe("who decided, and when", () => {
  it("stays when a second person says the same, and one undo takes both back", async () => {
    const { app, repo, decisions, undo } = await deciding(TWO_TYPOS);
    repo.pull.comment("/ignore recieve", { by: "maintainer" });
    await app.settle();
    const [first] = await decisions();
    await app.advance(60_000);
    repo.pull.comment("/ignore recieve", { by: "admin" });
    await app.settle();
    expect(await decisions()).toEqual([{ ...first, who: "maintainer", alsoBy: ["admin"] }]);
    await undo("ignored");
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("is filled in for a tick whose delivery comes after it was read", async () => {
    const { app, github, repo, decisions } = await deciding(TWO_TYPOS);
    repo.pull.untick("recieve", { by: "admin" });
    const late = github.webhooks.take();
    await app.revisit(repo);
    github.webhooks.pending.push(...late);
    await app.settle();
    expect(await decisions()).toMatchObject([{ word: "recieve", who: "admin", via: "tick" }]);
  });

  it("outlives the repository where `--org` was typed", async () => {
    const { app, github, as } = await deciding(TWO_TYPOS);
    const site = github.createRepository("acme/site", TWO_TYPOS);
    site.push({ "c.md": "Fine.\n" });
    await app.settle();
    site.pull.comment("/ignore --org recieve", { by: "admin" });
    await app.settle();
    site.delete();
    await app.catchUp();
    expect(await app.store.repositories.get(site.id)).toBeUndefined();
    expect((await (await as("admin")).read(DECISIONS)).decisions).toMatchObject([
      { kind: "ignored-everywhere", word: "recieve", who: "admin", at: expect.closeTo(Date.now(), -5) },
    ]);
  });
});

it("an accepted suggestion pushes no sure fix out of a full pull request", async () => {
  const files = { ...TWO_TYPOS, "CHANGELOG.md": wrong("untill"), [CONFIG]: "limits: { fixes: 2, files: 2 }\n" };
  const { repo, findings, decide } = await deciding(files);
  await decide("accept", await findings("untill"));
  expect(repo.pull.files).toEqual({ ...BOTH_FIXED, "CHANGELOG.md": right("untill") });
});

it("a request that is sent twice counts once", async () => {
  const { app, writer, findings, decide } = await deciding(TWO_TYPOS);
  const request = { action: "refuse", fixes: await findings("recieve"), isWide: false, requestId: "the-first-try" };
  await writer.post(DOCS, request);
  await decide("reconsider", request.fixes);
  expect((await writer.post(DOCS, request)).status).toBe(202);
  await app.settle();
  expect(await findings("recieve")).toMatchObject([{ standing: "proposed" }]);
});

describe("the totals", () => {
  it("fall again when a box is ticked again, or a pull request reopened", async () => {
    const { app, repo, totals } = await deciding(TWO_TYPOS);
    const { pull } = repo;
    const seen = [];
    for (const act of ["untick", "tick", "untick", "tick", "close", "reopen", "untick", "merge"]) {
      pull[act](...(act.endsWith("tick") ? ["recieve"] : []));
      await app.settle();
      seen.push((await totals()).join(" "));
    }
    expect(seen).toEqual(["2 0 1", "2 0 0", "2 0 1", "2 0 0", "2 0 2", "2 0 0", "2 0 1", "2 1 1"]);
  });

  it("count places, as the pull request and the repository's row do", async () => {
    const { repo, writer, totals } = await deciding({ ...TWO_TYPOS, "c.md": `${FIRST}\n${SECOND}` });
    expect([await totals(), (await writer.read(ACCOUNT)).repositories[0].fixes]).toEqual([[4, 0, 0], 4]);
    expect(repo.pull.body).toContain("**4 typos**");
  });
});
