import { describe, expect, it } from "vitest";
import { contribute, marked } from "../contributions/scene.js";
import { BRANCH, CONFIG, expectNothingToDo, installed, right, wrong } from "./scene.js";

const PAGES = {
  "docs/a.md": wrong("recieve"),
  "docs/archive/old.md": wrong("seperate"),
  "docs/archive.md": wrong("untill"),
  "my notes [old].md": wrong("occured"),
};
const ALL = Object.keys(PAGES).sort();
const without = (...paths: string[]) => ALL.filter((path) => !paths.includes(path));

describe("/exclude", () => {
  it.each([
    ["/exclude docs/archive/", ["docs/archive/old.md"]],
    ["/exclude ./docs/archive", ["docs/archive/old.md"]],
    ["/exclude /docs/archive/**", ["docs/archive/old.md"]],
    ["@proofpull exclude docs/a.md and docs/archive.md.", ["docs/a.md", "docs/archive.md"]],
    ["/exclude `my notes [old].md`", ["my notes [old].md"]],
  ])("as %j leaves just that alone, and /unignore takes it back", async (text, dropped) => {
    const scene = await installed(PAGES);
    const { app, repo } = scene;
    const comment = repo.pull.comment(text);
    await app.settle();
    expect([Object.keys(repo.pull.files).sort(), comment.reactions, repo.pull.replies]).toEqual([
      without(...dropped),
      ["+1"],
      [],
    ]);
    await expectNothingToDo(scene);
    repo.pull.comment(text.replace("exclude", "unignore"));
    await app.settle();
    expect([Object.keys(repo.pull.files).sort(), repo.pull.replies]).toEqual([ALL, []]);
  });

  it.each([
    "/exclude docs/archive/ because those docs are frozen",
    "/exclude docs/archive/. docs in there are frozen",
    "/exclude docs/archive docs in there are frozen",
    "/exclude the folder docs/archive/",
    "/exclude this folder",
  ])("tells the path from the explanation in %j, and says how", async (text) => {
    const { app, repo } = await installed(PAGES);
    repo.pull.commentOnLine(text, { path: "docs/archive/old.md", line: 1 });
    repo.push({ "docs/archive/new.md": wrong("definately") });
    await app.settle();
    expect(Object.keys(repo.pull.files).sort()).toEqual(without("docs/archive/old.md"));
    expect(repo.pull.replies).toEqual([expect.stringMatching(/Leaving `docs\/archive` alone.*an explanation/s)]);
  });

  it("is taken back by each name as /list prints it, beside a word", async () => {
    const folders = ["third_party", "_drafts", ".github", "old"];
    const { app, repo } = await installed({
      ...PAGES,
      ...Object.fromEntries(folders.map((name) => [`${name}/a.md`, wrong("availible")])),
    });
    const { pull } = repo;
    const before = pull.files;
    pull.comment(`/exclude ${folders.join(" ")}\n/ignore seperate`);
    await app.settle();
    expect(Object.keys(pull.files).sort()).toEqual(without("docs/archive/old.md"));
    pull.comment(`/unignore ${folders.join(", ")} seperate`);
    await app.settle();
    expect([pull.files, pull.replies]).toEqual([before, []]);
  });

  it("alone on a diff means that file, and holds for new pages and people's pull requests", async () => {
    const scene = await installed(PAGES);
    const { app, repo } = scene;
    const { pull } = repo;
    pull.commentOnLine("/exclude", { path: "docs/a.md", line: 1 });
    pull.comment("/exclude docs/archive\n/list");
    repo.push({ "docs/archive/new.md": wrong("definately") });
    await app.settle();
    expect(Object.keys(pull.files).sort()).toEqual(without("docs/a.md", "docs/archive/old.md"));
    expect(pull.replies).toEqual([expect.stringContaining("**Excluded:** `docs/a.md`, `docs/archive`")]);
    const theirs = await contribute(scene, { "docs/archive/b.md": wrong("recieve"), "docs/b.md": wrong("recieve") });
    expect(marked(theirs)).toEqual(["docs/b.md:1"]);
  });

  it.each([
    ["/exclude", "Name a file or a folder"],
    ["/exclude *.md", "A pattern belongs under the key exclude"],
    ["/exclude ../secrets", "from the repository's root"],
    ["/exclude /", "enabled: false"],
    ["/exclude --org docs", "option is unknown"],
    ["/exclude archive/", "The default branch has no `archive`"],
    ["/unignore docs/", "no command has excluded"],
  ])("answers %j, and drops nothing", async (text, reply) => {
    const { app, repo } = await installed(PAGES);
    repo.pull.comment(text);
    await app.settle();
    expect([Object.keys(repo.pull.files).sort(), repo.pull.replies]).toEqual([ALL, [expect.stringContaining(reply)]]);
  });

  it("is taken back by an /unignore that is delivered before it", async () => {
    const { app, github, repo } = await installed(PAGES);
    for (const name of ["exclude", "unignore"]) repo.pull.comment(`/${name} docs/archive/`);
    for (const delivery of github.webhooks.take().reverse()) {
      await github.webhooks.send(delivery);
      await app.settle();
    }
    expect(Object.keys(repo.pull.files).sort()).toEqual(ALL);
  });
});

describe("/exclude --save", () => {
  it("writes globs for those paths alone, beside a saved word, which hold with no database", async () => {
    const scene = await installed({
      ...PAGES,
      "docs/my notes [old].md": wrong("definately"),
      [CONFIG]: "# Ours\ntitle: Typos\n",
    });
    const { app, repo } = scene;
    const { pull } = repo;
    pull.comment("/exclude --save docs/archive `my notes [old].md`\n/ignore --save untill");
    await app.settle();
    expect(pull.files[CONFIG]).toMatch(/^# Ours\ntitle: Typos\nwords:\s+- untill\nexclude:\s.*docs\/archive\/\n/s);
    expect(pull.body).toContain("It adds `untill`, `docs/archive`, `my notes [old].md` to `.github/proofpull.yml`");
    await expectNothingToDo(scene);

    const fresh = await installed({ ...repo.files(), [CONFIG]: pull.files[CONFIG] });
    expect(Object.keys(fresh.repo.pull.files)).toEqual(["docs/a.md", "docs/my notes [old].md"]);
  });

  it("changes the config and another checker's list at once, and is not saved again after the merge", async () => {
    const { app, repo } = await installed({ ...PAGES, "cspell.yaml": "words: [zulu]\n" });
    repo.pull.comment("/exclude docs --save\n/ignore --save occured");
    await app.settle();
    expect(repo.pull.files).toEqual({
      "cspell.yaml": "words: [occured, zulu]\n",
      [CONFIG]: expect.stringMatching(/^exclude:\s+- "?\/docs\/"?\n$/),
    });
    repo.pull.merge();
    repo.push({ [CONFIG]: null, "b.md": wrong("recieve") });
    await app.settle();
    expect(repo.pull.files).toEqual({ "b.md": right("recieve") });
  });

  it("does not copy a private organisation's config, even where someone has deleted ours on the branch", async () => {
    const { app, github, repo } = await installed({ ...PAGES, [CONFIG]: "title: Typos\n" });
    github.createRepository("acme/.github", { [CONFIG]: "words: [Zorblat]\n" }, { private: true });
    repo.push({ [CONFIG]: null }, { branch: BRANCH });
    await app.settle();
    repo.pull.comment("/exclude --save docs/");
    await app.settle();
    expect([repo.pull.files[CONFIG], repo.pull.replies.at(-1)]).toEqual([
      null,
      expect.stringContaining("could not be saved"),
    ]);
  });

  it("is dropped with a close, and comes back with a reopening", async () => {
    const { app, repo } = await installed({ "docs/a.md": wrong("recieve") });
    const { pull } = repo;
    pull.comment("/exclude --save docs/");
    await app.settle();
    pull.close();
    await app.settle();
    expect(repo.openPulls).toEqual([]);
    pull.reopen();
    await app.settle();
    expect(Object.keys(repo.pull.files)).toEqual([CONFIG]);
  });
});
