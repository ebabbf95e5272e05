import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { Corpus } from "../../training/corpus.js";
import { slipsBetween } from "../../training/mine/edits.js";
import { wordsIn } from "../../training/mine/prose.js";
import { writeData } from "../../training/mine/write-data.js";

describe("the slips between two versions of a passage", () => {
  it.each([
    ["You will [recieve>receive] a reply.", "misspelling"],
    ["It takes more [then>than] a day.", "wrong-word"],
    ["Each file [have>has] a name.", "word-form"],
    ["It takes [a>an] hour.", "article"],
    ["Open the [the >]file now.", "repeat"],
    ["You need [>to ]follow it.", "missing-word"],
    ["It must [to >]be there.", "extra-word"],
    ["Now [setup>set up] the server.", "spacing"],
    ["🙂 You will [recieve>receive] a reply.", "misspelling"],
  ])("of %j are one %s", (sentence, kind) => {
    const [start, word, right, end] = sentence.split(/[[>\]]/);
    expect(slipsBetween(start + word + end, start + right + end)).toEqual([
      { at: [...start].length, word: word.trim(), right: right.trim(), kind },
    ]);
  });

  it.each([
    ["Pick a colour for it.", "Pick a color for it."],
    ["It is a large file.", "It is a huge file."],
    ["Send an email to us.", "Send an e-mail to us."],
    ["You will recieve a reply.", "You will receive a short reply."],
    ["Wait, then go.", "Wait; Then go."],
    ["Teh adn hte fo one.", "The and the of one."],
  ])("are not found from %j to %j", (before, after) => {
    expect(slipsBetween(before, after)).toBeUndefined();
  });

  it("always turn the words of the one into those of the other", () => {
    const passage = fc.array(fc.constantFrom("the", "a", "an", "to", "teh", "file", "files", "`_`", "🙂"), {
      maxLength: 6,
    });
    const keys = (text: string) => wordsIn(text).map(({ key }) => key);
    fc.assert(
      fc.property(passage, passage, (one, other) => {
        const edits = slipsBetween(one.join(" "), other.join(" "));
        fc.pre(edits !== undefined);
        const text = [...one.join(" ")];
        for (const { at, word, right } of edits.toReversed()) text.splice(at, word.length, `${right} `);
        expect(keys(text.join(""))).toEqual(keys(other.join(" ")));
      }),
      { seed: 1, numRuns: 200, maxSkipsPerRun: 1000 },
    );
  });
});

function cloneWith(commits: [subject: string, files: Record<string, string>][]) {
  const folder = mkdtempSync(join(tmpdir(), "proofpull-mine-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const cwd = join(folder, "acme+docs");
  mkdirSync(cwd);
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const git = (...words: string[]) =>
    execFileSync("git", [...identity, ...words], { cwd })
      .toString()
      .trim();
  git("init", "--quiet");
  const ids = commits.map(([subject, files]) => {
    for (const [path, text] of Object.entries(files)) writeFileSync(join(cwd, path), text);
    git("add", ".");
    git("commit", "--quiet", "--message", subject);
    return git("rev-parse", "HEAD");
  });
  const mine = (commit: string, repository = "acme/docs") =>
    writeData([{ repository, commit, licence: "MIT" }], folder, join(folder, "data"), () => {});
  return { ids, mine, data: join(folder, "data") };
}

it("makes data that training reads, from one commit and the typo fixes before it", async () => {
  const page = (one: string, other: string) =>
    `# How to get replies\n\nYou will **${one}** a [reply](a.md) from\n\`mailer\` within a day.\n\nKeep the old files in a ${other} folder.\n\n\`\`\`js\nconst frobnicator = value;\n\`\`\`\n`;
  const { ids, mine, data } = cloneWith([
    ["Add the guide", { "a.md": page("recieve", "seperate"), "copy.md": "# How to get replies\n" }],
    ["Fix a typo that codespell found", { "a.md": page("receive", "seperate") }],
    ["Tidy up", { "a.md": page("receive", "separate"), "a.py": "quuxify = 1\n" }],
    ["Fix typos later", { "b.md": "This page came after the commit that is read.\n" }],
  ]);
  await mine(ids[2]);
  execFileSync("tar", ["--extract", "--file", "train.tar.xz"], { cwd: data });
  const corpus = new Corpus(join(data, "sources.tsv"), data);
  const [{ repositories }] = corpus.organisations();
  expect(repositories).toEqual([{ name: "acme+docs", words: 12, edits: 1 }]);
  expect(corpus.pages(repositories[0]).join("|").trim()).toBe(
    "# How to get replies\n\nKeep the old files in a separate folder.",
  );
  expect(corpus.faultyPassages(repositories[0])).toEqual([
    {
      ...{ repo: "acme/docs", commit: ids[1].slice(0, 10), tool: true },
      text: "You will recieve a reply from `_` within a day.",
      edits: [{ at: 9, word: "recieve", right: "receive", kind: "misspelling" }],
    },
  ]);
  expect([...corpus.codeWords().keys()]).toEqual(expect.arrayContaining(["frobnicator", "quuxify"]));
  expect(corpus.codeWords().has("value")).toBe(false);
});

it("names a clone or a commit that is missing", async () => {
  const { ids, mine } = cloneWith([["Start", { "a.md": "Hello.\n" }]]);
  await expect(mine(ids[0], "acme/other")).rejects.toThrow("no clone of acme/other");
  await expect(mine("0".repeat(40))).rejects.toThrow("lacks the commit 0000");
});

it("lists just the repositories and commits that the weights credit", () => {
  const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  const listed = Array.from(
    read("training/sources.tsv").matchAll(/^(\S+)\t([\da-f]{8})/gm),
    ([, name, commit]) => `${name}@${commit}`,
  );
  expect(listed.sort()).toEqual(
    read("weights/CREDITS.md")
      .match(/[\w.-]+\/[\w.-]+@[\da-f]{8}/g)
      .sort(),
  );
});
