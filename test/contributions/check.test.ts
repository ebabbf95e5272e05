import { describe, expect, it } from "vitest";
import { CONFIG, installed, prepare } from "../pull-request-life/scene.js";
import { contentsOf } from "../store/sample.js";
import { MODE } from "../support/github/git/objects.js";
import { TYPOS } from "../support/typos.js";
import {
  checking,
  checksOn,
  contribute,
  ENVIRONMENT,
  marked,
  open,
  page,
  pushTo,
  README,
  RECEIVE,
  reviewing,
  SEPARATE,
  suggested,
} from "./scene.js";

describe("the check run on someone's pull request", () => {
  it.each([
    ["a fork", "visitor:guide"],
    ["a branch", "docs/guide"],
    ["a fork's branch that is named like ours", "visitor:proofpull/typos"],
  ])("is neutral, marks the typo and notifies nobody: from %s", async (_, head) => {
    const scene = await checking();
    const pull = await contribute(scene, { "guide.md": `# Guide\n\n${RECEIVE.wrong}\n` }, { head });
    expect(checksOn(pull)).toMatchObject([
      {
        name: "proofpull",
        conclusion: "neutral",
        output: { title: "1 typo" },
        annotations: [
          { path: "guide.md", start_line: 3, annotation_level: "warning", message: "“recieve” → “receive”" },
        ],
      },
    ]);
    expect(scene.github.requests.writes).toHaveLength(1);
  });

  it("covers only the lines that are added to documents", async () => {
    const scene = await checking({ "old.md": page(RECEIVE), "a/moved.md": page(ENVIRONMENT), "gone.md": "Bye.\n" });
    const pull = await contribute(scene, {
      "old.md": `++ Start here.\n\n${page(RECEIVE, SEPARATE)}`,
      "a/moved.md": null,
      "b/moved.md": page(ENVIRONMENT),
      "gone.md": null,
      "notes.csv": page(SEPARATE),
      "link.md": { content: TYPOS[3].wrong, mode: MODE.link },
      "vendor/lib/README.md": page(SEPARATE),
    });
    expect(marked(pull)).toEqual(["old.md:5"]);
  });

  it("reads a new line as a part of its file", async () => {
    const scene = await checking({ "a.md": "```\none\ntwo\nthree\nfour\nfive\n```\n" });
    const pull = await contribute(scene, { "a.md": `\`\`\`\none\ntwo\nthree\nfour\nfive\n${RECEIVE.wrong}\n\`\`\`\n` });
    expect(checksOn(pull)).toEqual([]);
  });

  it("follows pushes and a reopening, and is absent when there is nothing to say", async () => {
    const scene = await checking();
    const pull = await contribute(scene, { "a.md": `${RECEIVE.right}\n` });
    expect(scene.github.requests.writes).toEqual([]);
    pushTo(pull, { "a.md": page(RECEIVE) });
    await scene.app.settle();
    expect(marked(pull)).toEqual(["a.md:1"]);

    pull.close();
    pushTo(pull, { "b.md": page(SEPARATE) });
    await scene.app.settle();
    pull.reopen();
    await scene.app.settle();
    expect(marked(pull)).toEqual(["a.md:1", "b.md:1"]);

    pull.close();
    pull.reopen();
    await scene.app.settle();
    expect(scene.repo.checkRuns).toHaveLength(2);
  });

  it("marks 50 places, the sure ones first, and lists the rest", async () => {
    const scene = await checking();
    const copies = Object.fromEntries(Array.from({ length: 26 }, (_, at) => [`p${at}.md`, page(RECEIVE, SEPARATE)]));
    const pull = await contribute(scene, { ...copies, "CHANGELOG.md": page(ENVIRONMENT) });
    const [{ output, annotations }] = checksOn(pull);
    expect(output.title).toBe("52 typos and 1 possible typo");
    expect(annotations.filter(({ annotation_level }) => annotation_level === "warning")).toHaveLength(50);
    expect(output.summary?.match(/^- /gm)).toHaveLength(3);
    expect(output.summary).toContain("- `CHANGELOG.md:1` `enviroment` → `environment` (possibly)");
  });

  it("is never put on our own pull request", async () => {
    const { repo } = await installed({
      "a.md": `${RECEIVE.wrong} ${SEPARATE.wrong}\n`,
      [CONFIG]: "limits: {fixes: 1}",
    });
    expect(repo.pull.files["a.md"]).toMatch(/recieve|seperate/);
    expect(repo.checkRuns).toEqual([]);
  });
});

describe("what a pull request is judged by", () => {
  it.each(["contributions: off", "enabled: false", "contributions: loud", "exclude: [a.md]", "words: [recieve]"])(
    "the base's config: %s",
    async (config) => {
      const scene = await checking({ [CONFIG]: config });
      await contribute(scene, { "a.md": page(RECEIVE), [CONFIG]: "contributions: review" });
      expect(scene.github.requests.writes).toEqual([]);
    },
  );

  it("the config of a base that is not the default branch, and of a new base", async () => {
    const scene = await checking();
    scene.repo.push({ [CONFIG]: "words: [recieve]" }, { branch: "release" });
    const pull = await contribute(scene, { "a.md": page(RECEIVE, SEPARATE) });
    pull.edit({ base: "release" });
    await scene.app.settle();
    expect(checksOn(pull).map(({ annotations }) => annotations.length)).toEqual([2, 1]);
  });

  it("the organisation's config", async () => {
    const scene = await prepare(README);
    scene.github.createRepository("acme/.github", { [CONFIG]: "contributions: review" });
    expect(suggested(await contribute(scene, { "a.md": page(RECEIVE) }))).toEqual([RECEIVE.right]);
  });

  it.each([
    ["our config", { [CONFIG]: "words: [recieve]\nexclude: [a.md]\ncontributions: off\n" }],
    ["another tool's list", { "words.txt": "quokka\nrecieve\n" }],
  ])("the words that it adds to %s, and none of its other settings", async (_, files) => {
    const cspell = { dictionaries: ["own"], dictionaryDefinitions: [{ name: "own", path: "words.txt" }] };
    const scene = await checking({ "cspell.json": JSON.stringify(cspell), "words.txt": "quokka\nenviroment\n" });
    const pull = await contribute(scene, { "a.md": page(RECEIVE, SEPARATE, ENVIRONMENT), ...files });
    expect(marked(pull)).toEqual(["a.md:3"]);
  });

  it("the base's config alone, if its own is broken", async () => {
    const pull = await contribute(await checking(), { "a.md": page(RECEIVE), [CONFIG]: "words: [" });
    expect(marked(pull)).toEqual(["a.md:1"]);
  });

  it("what maintainers unticked or ignored on our own pull request", async () => {
    const scene = await checking({ "old.md": page(RECEIVE, SEPARATE, ENVIRONMENT) });
    scene.repo.pull.untick("recieve");
    scene.repo.pull.comment("/ignore seperate");
    await scene.app.settle();
    const pull = await contribute(scene, { "a.md": page(RECEIVE, SEPARATE, ENVIRONMENT) });
    expect(marked(pull)).toEqual(["a.md:5"]);
  });
});

describe("house terms", () => {
  const ONE_USE = "Send each job to the schedulr before the end of the day.\n";
  const MANY_USES = [
    "The schedulr runs on every machine.",
    "Start a schedulr with one command.",
    "Each schedulr has its own queue.",
    "If your schedulr stops, read its log.",
    "You can ask this schedulr for a report.",
  ].join("\n\n");

  it("are those that the pull request uses throughout, and none of it is stored", async () => {
    const scene = await checking();
    const stored = async () => {
      const { words, word_shares, blobs, index_parts } = await contentsOf(scene.app.store);
      return { words, word_shares, blobs, index_parts };
    };
    const before = await stored();
    expect(checksOn(await contribute(scene, { "a.md": ONE_USE, "b.md": MANY_USES }))).toEqual([]);
    expect(marked(await contribute(scene, { "a.md": ONE_USE }))).toEqual(["a.md:1"]);
    expect(await stored()).toEqual(before);
  });

  it("are not a well-known misspelling, however often the pull request has it", async () => {
    const uses = ["You will % a reply.", "They may % two letters.", "We did not % it in time.", "To % mail, sign in."];
    const text = uses.map((use) => use.replace("%", "recieve")).join("\n\n");
    expect(marked(await contribute(await checking(), { "a.md": text }))).toHaveLength(4);
  });

  it("come from the other repositories, even for a pull request that is opened before they are counted", async () => {
    const { app, github, repo } = await prepare(README);
    const pull = open(repo, { "a.md": `${ONE_USE}\n${page(RECEIVE)}` });
    github.createRepository("acme/tools", { "a.md": MANY_USES });
    await app.settle();
    expect(marked(pull)).toEqual(["a.md:3"]);
  });

  it("of a private repository never show in a public one", async () => {
    const scene = await reviewing();
    const secret = MANY_USES.replaceAll("schedulr", "zorblatt");
    const plans = scene.github.createRepository(
      "acme/plans",
      { "a.md": secret.repeat(2), "b.md": MANY_USES },
      { private: true },
    );
    await scene.app.settle();
    const files = { "c.md": `${ONE_USE}\n${ONE_USE.replace("schedulr", "zorblat")}\n${page(RECEIVE)}` };
    const inPrivate = await contribute({ app: scene.app, repo: plans }, files);
    expect(JSON.stringify(checksOn(inPrivate))).toContain("zorblatt");

    scene.github.requests.clear();
    const inPublic = await contribute(scene, files);
    expect(JSON.stringify(scene.github.requests.writes)).not.toContain("zorblatt");
    expect(suggested(inPublic)).toEqual([RECEIVE.right]);
  });
});
