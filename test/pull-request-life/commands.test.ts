import { describe, expect, it } from "vitest";
import {
  BOTH_FIXED,
  CONFIG,
  CREATE_COMMENT,
  expectNothingToDo,
  installed,
  right,
  type Scene,
  TWO_TYPOS,
  wrong,
} from "./scene.js";

const ONLY_B = { "b.md": right("seperate") };

async function withSibling({ app, github }: Scene, name: string, options = {}) {
  const sibling = github.createRepository(`acme/${name}`, TWO_TYPOS, options);
  await app.settle();
  return sibling;
}

describe("/ignore", () => {
  it("takes a word's fixes out in any letter case, for good, and gets a thumbs-up", async () => {
    const scene = await installed({ ...TWO_TYPOS, "c.md": "Recieve the parcel at the door.\n" });
    const { app, repo } = scene;
    const comment = repo.pull.comment("Not this one.\r\n\r\n/ignore `RECIEVE`", { by: "writer" });
    await app.settle();
    expect(repo.pull.files).toEqual(ONLY_B);
    expect(repo.pull.body).not.toMatch(/recieve/i);
    expect(comment.reactions).toEqual(["+1"]);
    expect(repo.pull.replies).toEqual([]);
    await expectNothingToDo(scene);
    expect((await withSibling(scene, "site")).pull.files).toEqual(BOTH_FIXED);
  });

  it.each(["triager", "reader", "stranger", "helper[bot]"])("from %s changes nothing", async (by) => {
    const { app, github, repo } = await installed();
    repo.pull.comment("/ignore recieve", { by });
    repo.pull.comment("/fix", { by });
    await app.settle();
    expect(github.requests.writes).toEqual([]);
  });

  it.each([
    "> /ignore recieve",
    "```\n/ignore recieve\n```",
    "`/ignore recieve` would drop it.",
    "Try /ignore recieve",
  ])("is not obeyed in %j", async (text) => {
    const { app, github, repo } = await installed();
    repo.pull.comment(text);
    await app.settle();
    expect(github.requests.writes).toEqual([]);
  });

  it("alone in backticks is not obeyed, and the only write is the reply that says so", async () => {
    const { app, github, repo } = await installed();
    repo.pull.comment("`/ignore recieve`");
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
    expect(repo.pull.replies).toEqual([expect.stringContaining("in backticks is not run")]);
    expect(github.requests.writes.map(({ route }) => route)).toEqual([CREATE_COMMENT]);
  });

  it("on someone else's pull request costs no request", async () => {
    const { app, github, repo } = await installed();
    repo.push({ "x.txt": "x" }, { branch: "feature" });
    const pull = repo.openPull({ head: "feature" });
    await app.settle();
    github.requests.clear();
    pull.comment("/ignore recieve");
    await app.settle();
    expect(github.requests.all).toEqual([]);
  });

  it.each(["LEFT", "RIGHT"] as const)("alone on the %s of a diff means the word fixed there", async (side) => {
    const { app, repo } = await installed({ "a.md": wrong("recieve", "seperate") });
    const comment = repo.pull.commentOnLine("/ignore", { path: "a.md", line: 3, side });
    await app.settle();
    expect(repo.pull.files).toEqual({ "a.md": `${right("recieve")}\n${wrong("seperate")}` });
    expect(comment.reactions).toEqual(["+1"]);
  });

  it("in a review's summary is answered in words, since that takes no reaction", async () => {
    const { app, repo } = await installed();
    repo.pull.review("/ignore recieve");
    await app.settle();
    expect(repo.pull.files).toEqual(ONLY_B);
    expect(repo.pull.replies).toEqual([expect.stringContaining("Ignoring `recieve` in this repository.")]);
  });

  it("works on a closed pull request", async () => {
    const { app, repo } = await installed();
    const pull = repo.pull;
    pull.merge();
    const comment = pull.comment("/ignore untill");
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(comment.reactions).toEqual(["+1"]);
    expect(repo.openPulls).toEqual([]);
  });

  it("in two repositories leaves the word a suggestion in the others", async () => {
    const scene = await installed();
    const [second, third] = [await withSibling(scene, "second"), await withSibling(scene, "third")];
    for (const repo of [scene.repo, second]) repo.pull.comment("/ignore recieve");
    await scene.app.settle();
    expect(third.pull.files).toEqual(ONLY_B);
    expect(third.pull.boxes.at(-1)).toMatchObject({ ticked: false, text: expect.stringContaining("recieve") });
  });
});

describe("--org", () => {
  it("from an admin reaches every repository of the installation, and no other", async () => {
    const scene = await installed();
    const { app, github, repo } = scene;
    const foreign = github.createRepository("other/docs", TWO_TYPOS);
    github.install("other");
    const sibling = await withSibling(scene, "site");
    repo.pull.comment("/ignore --org recieve", { by: "admin" });
    await app.settle();
    await app.revisit(foreign);
    expect([repo, sibling, foreign].map(({ pull }) => pull.files)).toEqual([ONLY_B, ONLY_B, BOTH_FIXED]);

    repo.pull.comment("/unignore recieve");
    await app.settle();
    expect(repo.pull.replies).toEqual([expect.stringContaining("Still ignored in every repository")]);
    repo.pull.comment("/unignore --org recieve", { by: "admin" });
    await app.settle();
    expect(sibling.pull.files).toEqual(BOTH_FIXED);
  });

  it("takes back nothing that was decided for this repository alone", async () => {
    const { app, repo } = await installed();
    repo.pull.untick("recieve");
    repo.pull.comment("/unignore --org recieve", { by: "admin" });
    await app.settle();
    expect([repo.pull.files, repo.pull.replies]).toEqual([ONLY_B, [expect.stringContaining("Nothing changed")]]);
  });

  it("from anyone else is turned down in words", async () => {
    const { app, repo } = await installed();
    const comment = repo.pull.comment("/ignore --org recieve", { by: "maintainer" });
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
    expect(comment.reactions).toEqual([]);
    expect(repo.pull.replies).toEqual([expect.stringContaining("admins")]);
  });
});

describe("--save", () => {
  it("adds the word to the repository's own list, in the same pull request", async () => {
    const scene = await installed({ ...TWO_TYPOS, "cspell.yaml": "# Ours\nwords:\n  - alpha\n  - zulu\n" });
    const { app, repo } = scene;
    repo.pull.comment("/ignore --save recieve alpha");
    await app.settle();
    expect(repo.pull.files).toEqual({ ...ONLY_B, "cspell.yaml": "# Ours\nwords:\n  - alpha\n  - recieve\n  - zulu\n" });
    await expectNothingToDo(scene);
    repo.pull.merge();
    await app.settle();
    expect(repo.openPulls).toEqual([]);
  });

  it("says which other checker's list also needs the word", async () => {
    const { app, repo } = await installed({
      ...TWO_TYPOS,
      "cspell.yaml": "words: [zulu, alpha]\n",
      ".spelling": "a\n",
    });
    repo.pull.comment("/ignore --save recieve");
    await app.settle();
    expect(repo.pull.files).toEqual({ ...ONLY_B, "cspell.yaml": "words: [zulu, alpha, recieve]\n" });
    expect(repo.pull.replies).toEqual([expect.stringContaining("`.spelling` also needs `recieve`")]);
  });

  it("starts our config where there is no list, and keeps the pull request open for that alone", async () => {
    const { app, repo } = await installed({ "a.md": wrong("recieve") });
    repo.pull.comment("/ignore --save recieve");
    await app.settle();
    expect(repo.pull.files).toEqual({ [CONFIG]: expect.stringMatching(/^words:\s+- recieve\n$/) });

    repo.pull.close();
    await app.settle();
    expect(repo.openPulls).toEqual([]);
  });

  it("says so if the list cannot be written, and still ignores the word", async () => {
    const { app, repo } = await installed({ ...TWO_TYPOS, [CONFIG]: { content: "../elsewhere.yml", mode: "120000" } });
    repo.pull.comment("/ignore --save recieve");
    await app.settle();
    expect(repo.pull.files).toEqual(ONLY_B);
    expect(repo.pull.replies).toEqual([expect.stringContaining("could not be saved")]);
  });
});

describe("the other commands", () => {
  it("/unignore brings a fix back, even if it is delivered before its /ignore", async () => {
    const { app, github, repo } = await installed();
    repo.pull.comment("/ignore recieve");
    repo.pull.comment("/unignore Recieve");
    for (const delivery of github.webhooks.take().reverse()) {
      await github.webhooks.send(delivery);
      await app.settle();
    }
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("/fix replaces a fix, or adds one, and keeps the word's case", async () => {
    const { app, repo } = await installed({
      "a.md": `${wrong("recieve")}\nWhitelist the host, then check the whitelist.\n`,
    });
    repo.pull.comment("/fix recieve get\n/fix whitelist allowlist");
    await app.settle();
    expect(repo.pull.files).toEqual({
      "a.md": "You will get a reply.\n\nAllowlist the host, then check the allowlist.\n",
    });
  });

  it("/fix leaves a file alone whose encoding lacks the replacement", async () => {
    const { app, repo } = await installed({
      ...TWO_TYPOS,
      "old.md": Buffer.from("The caf\xe9 is in Lodz today.\n", "latin1"),
    });
    repo.pull.comment("/fix Lodz Łódź");
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("/rescan finds a push whose delivery was lost", async () => {
    const { app, github, repo } = await installed();
    repo.push({ "c.md": wrong("untill") });
    github.webhooks.take();
    const comment = repo.pull.comment("/rescan");
    await app.settle();
    expect(repo.pull.files["c.md"]).toBe(right("untill"));
    expect(comment.reactions).toEqual(["+1"]);
  });

  it.each([
    ["/ignore", "Name at least one word"],
    ["/ignore --everywhere recieve", "option is unknown"],
    ["/fix recieve", "one word and its replacement"],
    ["/fix recieve <script>", "can hold only"],
    [`/ignore recieve ${"word ".repeat(100)}`, "at most 100"],
  ])("a wrong one gets its usage once, however often it is delivered: %.30s", async (text, problem) => {
    const { app, github, repo } = await installed();
    repo.pull.comment(text);
    for (const delivery of github.webhooks.take().flatMap((each) => [each, each])) {
      await github.webhooks.send(delivery);
      await app.settle();
    }
    expect(repo.pull.replies).toEqual([expect.stringMatching(`${problem}.*Usage: `)]);
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });
});
