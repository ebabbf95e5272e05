import { describe, expect, it } from "vitest";
import { ignoring } from "../store/sample.js";
import { BOTH_FIXED, expectNothingToDo, installed, right, type Scene, TWO_TYPOS, wrong } from "./scene.js";

const PAGES = {
  ...TWO_TYPOS,
  "twice.md": "Open the the file.\n",
  "article.md": "This gives a error.\n",
  "then.md": "It takes more then five minutes.\n",
  "owner.md": "The enviroment's size is fine.\n",
  "curly.md": "The repositroy’s name is long.\n",
};

/** The pages whose fixes are no longer in the diff. */
function dropped({ repo }: Scene) {
  return Object.keys(PAGES).filter((path) => !(path in repo.pull.files));
}

async function stored({ app, repo }: Scene) {
  return [...(await app.store.ignoredWords.list({ repositoryId: repo.id }))];
}

describe("/ignore drops the fix meant", () => {
  it.each([
    ["/ignore the the", ["twice.md"], []],
    ["/ignore 'the the'", ["twice.md"], []],
    ["/ignore a error", ["article.md"], []],
    ["/ignore a", ["article.md"], []],
    ["/ignore a → an", ["article.md"], []],
    ["/ignore more then five", ["then.md"], []],
    ["/ignore than", ["then.md"], []],
    ["/ignore enviroment's", ["owner.md"], ["enviroment"]],
    ["/ignore repositroy’s", ["curly.md"], ["repositroy"]],
    ["/ignore ‘repositroy's’", ["curly.md"], ["repositroy"]],
    ["/ignore receive", ["a.md"], ["recieve"]],
    ["/ignore recieve and seperate", ["a.md", "b.md"], ["recieve", "seperate"]],
    ["/ignore seperate because it is a name", ["b.md"], ["seperate"]],
    ["/ignore seperate, it's a name", ["b.md"], ["seperate"]],
    ["/ignore seperate product name", ["b.md"], ["seperate"]],
    ["/ignore seperate (see @writer in #3), but keep recieve", ["b.md"], ["seperate"]],
    ["/ignore the word seperate", ["b.md"], ["seperate"]],
  ])("by %j", async (text, paths, words) => {
    const scene = await installed(PAGES);
    expect(dropped(scene)).toEqual([]);
    const comment = scene.repo.pull.comment(text);
    await scene.app.settle();
    expect([dropped(scene), await stored(scene), comment.reactions]).toEqual([paths, words, ["+1"]]);
  });

  it.each([
    ["/ignore receive", /taken to mean the fix to `recieve`/],
    ["/ignore seperate because it is a name", /Ignoring `seperate` in.*read as an explanation/s],
    ["/ignore a", /`a` → `an` in `gives a error`.*only the same neighbouring words/s],
  ])("and says how it read %j", async (text, reply) => {
    const { app, repo } = await installed(PAGES);
    repo.pull.comment(text);
    await app.settle();
    expect(repo.pull.replies).toEqual([expect.stringMatching(reply)]);
  });

  it.each(["/ignore", "/ignore it's a quote", "/ignore intentional", "/ignore - on purpose"])(
    "by %j on its line of the diff",
    async (text) => {
      const scene = await installed(PAGES);
      scene.repo.pull.commentOnLine(text, { path: "a.md", line: 1 });
      await scene.app.settle();
      expect([dropped(scene), await stored(scene)]).toEqual([["a.md"], ["recieve"]]);
      const told = expect.stringMatching(/Ignoring `recieve` in this repository.*taken to mean/s);
      expect(scene.repo.pull.replies).toEqual(text === "/ignore" ? [] : [told]);
    },
  );

  it("and only that one, for “this one” on the diff", async () => {
    const scene = await installed({ ...PAGES, "other.md": "They recieve the parcel.\n" });
    const { app, repo } = scene;
    repo.pull.commentOnLine("/ignore this one, it's a quote", { path: "a.md", line: 1 });
    await app.settle();
    expect([dropped(scene), await stored(scene)]).toEqual([["a.md"], []]);
    expect(repo.pull.files["other.md"]).toBe("They receive the parcel.\n");
    expect(repo.pull.replies).toEqual([expect.stringContaining("only that place")]);
    await expectNothingToDo(scene);
  });

  it("and leaves a → an on for other neighbours, even once its box is unticked and ticked again", async () => {
    const scene = await installed({ ...PAGES, "other.md": "We saw a error today.\n" });
    const { app, repo } = scene;
    repo.pull.commentOnLine("/ignore", { path: "article.md", line: 1 });
    await app.settle();
    for (const act of ["untick", "tick"] as const) {
      repo.pull[act]("~~a~~");
      await app.settle();
    }
    expect([dropped(scene), await stored(scene)]).toEqual([["article.md"], []]);
    expect(repo.pull.files["other.md"]).toBe("We saw an error today.\n");

    repo.pull.comment("/unignore a");
    await app.settle();
    expect(dropped(scene)).toEqual([]);
  });
});

describe("/ignore of what matches no fix", () => {
  it("stores the word and says so", async () => {
    const scene = await installed();
    const { app, repo } = scene;
    repo.pull.comment("/ignore untill’s");
    await app.settle();
    expect(repo.pull.replies).toEqual([expect.stringMatching(/No fix here matches `untill’s`.*stored all the same/)]);
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it.each([
    ["/ignore a", "is not stored"],
    ["/ignore docs/a.md", "the key exclude"],
    ["`/ignore recieve`", "in backticks is not run"],
    ["/ignore this is not a typo", "Name at least one word"],
  ])("stores nothing of %j, and says why", async (text, why) => {
    const scene = await installed();
    const comment = scene.repo.pull.comment(text);
    await scene.app.settle();
    expect([await stored(scene), comment.reactions, scene.repo.pull.replies]).toEqual([
      [],
      [],
      [expect.stringContaining(why)],
    ]);
  });
});

describe("a command is obeyed", () => {
  it.each([
    "/ignore recieve\n-- \nSent from my phone",
    "/ignore recieve\n---\nThanks",
    "> You will recieve a reply.\n/ignore recieve",
    "Two things:\n- /ignore recieve\n- thanks",
    "1. /ignore recieve",
    "/ignore: recieve",
    "/ignore recieve.",
    "/ignore 'recieve'",
    "Thanks! Please /ignore recieve",
    "**/ignore recieve**",
    "**/ignore** recieve",
    "@proofpull ignore recieve",
    "@proofpull[bot], please /ignore recieve",
  ])("as %j", async (text) => {
    const { app, repo } = await installed();
    const comment = repo.pull.comment(text);
    await app.settle();
    expect([repo.pull.files, comment.reactions, repo.pull.replies]).toEqual([
      { "b.md": right("seperate") },
      ["+1"],
      [],
    ]);
  });

  it("unless it is addressed to another bot", async () => {
    const { app, github, repo } = await installed();
    repo.pull.comment("@dependabot ignore recieve");
    await app.settle();
    expect(github.requests.writes).toEqual([]);
  });
});

describe("/help and /list", () => {
  it("/help names every command", async () => {
    const { app, repo } = await installed();
    repo.pull.comment("@proofpull help");
    await app.settle();
    expect(repo.pull.replies).toEqual([
      expect.stringMatching(/\/ignore.*\/unignore.*\/fix.*\/list.*\/rescan.*\/help/s),
    ]);
  });

  it("/list shows each kind of decision, and where it was made", async () => {
    const { app, repo } = await installed(PAGES);
    repo.pull.comment("/list.");
    await app.settle();
    repo.pull.untick("seperate");
    repo.pull.comment("/ignore recieve, the the\n/fix repositroy repo");
    repo.pull.comment("/list");
    await app.settle();
    const [empty, , full] = repo.pull.replies;
    expect(empty).toContain("Nothing is ignored or declined");
    for (const part of [
      "this repository:** `recieve`",
      "`repositroy` → `repo`",
      "`seperate` → `separate`: unticked in #1",
      "`the the` → `the` in `open the the file`: refused in #1",
    ]) {
      expect(full).toContain(part);
    }
  });

  it("/list in public does not name what an admin ignored from a private repository", async () => {
    const { app, github, repo } = await installed();
    const secret = github.createRepository("acme/secret", TWO_TYPOS, { private: true });
    await app.settle();
    secret.pull.comment("/ignore --org zorblax recieve", { by: "admin" });
    await app.settle();
    for (const { pull } of [repo, secret]) pull.comment("/list");
    await app.settle();
    expect(repo.pull.replies).toEqual([expect.stringContaining("`recieve`, and 1 that only a private")]);
    expect(secret.pull.replies.at(-1)).toContain("`recieve`, `zorblax`");
  });
});

describe("/fix", () => {
  it.each(["/fix the build", "/fix tests please", "/fix merge conflicts"])(
    "refuses %j, pointing to the config",
    async (text) => {
      const { app, repo } = await installed({ ...TWO_TYPOS, "c.md": "Run the tests, then merge.\n" });
      const comment = repo.pull.comment(text);
      await app.settle();
      expect([repo.pull.files, comment.reactions]).toEqual([BOTH_FIXED, []]);
      expect(repo.pull.replies).toEqual([expect.stringMatching(/common word.*`corrections`/)]);
    },
  );

  it.each([
    ["/fix Recieve Get", "You will get a reply. Get it now.\n"],
    ["/fix RECIEVE with GET", "You will get a reply. Get it now.\n"],
    ["/fix recieve GraphQL", "You will GraphQL a reply. GraphQL it now.\n"],
  ])("keeps the text's case for %j, unless the correction is a name", async (text, fixed) => {
    const { app, repo } = await installed({ "a.md": "You will recieve a reply. Recieve it now.\n" });
    repo.pull.comment(text);
    await app.settle();
    expect([repo.pull.files, repo.pull.replies]).toEqual([{ "a.md": fixed }, []]);
  });

  it("says so if its word is nowhere", async () => {
    const { app, repo } = await installed();
    repo.pull.comment("/fix zorblax zorblaxer");
    await app.settle();
    expect(repo.pull.replies).toEqual([expect.stringContaining("`zorblax` is not in any text")]);
  });

  it("of a small word, as an earlier release stored it, is stopped by /ignore", async () => {
    const { app, repo } = await installed();
    const correction = ignoring("the", { verdict: "correct", replacement: "build" });
    await app.store.repositories.update(repo.id, { decisions: [correction] });
    await app.revisit(repo);
    expect(repo.pull.files["b.md"]).toContain("Keep build files");
    repo.pull.comment("/ignore the");
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
    expect(await app.store.decisions.standing([repo.id], ["correct"])).toEqual([]);
  });
});

describe("/unignore", () => {
  it.each([
    ["an unticked box", ({ repo }: Scene) => repo.pull.untick("recieve"), "/unignore recieve"],
    [
      "an ignored word, by its correction",
      ({ repo }: Scene) => repo.pull.comment("/ignore recieve"),
      "/unignore receive",
    ],
    ["a doubled word", ({ repo }: Scene) => repo.pull.comment("/ignore the the"), "/unignore the the"],
  ])("brings back %s", async (_, refuse, text) => {
    const scene = await installed(PAGES);
    refuse(scene);
    await scene.app.settle();
    expect(dropped(scene)).toHaveLength(1);
    const comment = scene.repo.pull.comment(text);
    await scene.app.settle();
    expect([dropped(scene), comment.reactions]).toEqual([[], ["+1"]]);
    expect(scene.repo.pull.boxes.every(({ ticked }) => ticked)).toBe(true);
  });

  it("of a real word holds, though it is delivered before its /ignore", async () => {
    const scene = await installed(PAGES);
    const { app, github, repo } = scene;
    repo.pull.comment("/ignore a error");
    repo.pull.comment("/unignore a");
    for (const delivery of github.webhooks.take().reverse()) {
      await github.webhooks.send(delivery);
      await app.settle();
    }
    expect(dropped(scene)).toEqual([]);
  });

  it("says so if there is nothing to take back", async () => {
    const { app, repo } = await installed();
    const comment = repo.pull.comment("/unignore untill");
    await app.settle();
    expect([comment.reactions, repo.pull.replies]).toEqual([
      [],
      [expect.stringContaining("neither ignored nor declined")],
    ]);
  });
});
