import { describe, expect, it, vi } from "vitest";
import { contribute } from "../contributions/scene.js";
import { BOTH_FIXED, BRANCH, CREATE_COMMIT, expectNothingToDo, installed, prepare, right, wrong } from "./scene.js";

const NOTE = { "note.txt": "By hand.\n" };

/** Someone has committed to the branch, and the default branch has since changed the same file and gained a typo. */
async function inConflict() {
  const scene = await installed();
  const { id } = scene.repo.push(NOTE, { branch: BRANCH });
  scene.repo.push({ "note.txt": "Main's.\n", "c.md": wrong("untill") });
  await scene.app.settle();
  return { ...scene, commit: id };
}

describe("after a conflict with someone's commit", () => {
  it("the body says what else the diff has, what waits and why, until the conflict is settled", async () => {
    const scene = await inConflict();
    const { app, repo } = scene;
    expect(repo.pull.files).toEqual({ ...BOTH_FIXED, ...NOTE });
    expect(repo.pull.body).toMatch(
      /corrects \*\*2 typos\*\*.*other people's changes to `note.txt`.*keep `main` from being merged in.*1 more fix waits for that: `untill` in `c.md`.*\/recreate/s,
    );
    await expectNothingToDo(scene);
    repo.push({ "note.txt": "Main's.\n" }, { branch: BRANCH });
    await app.settle();
    expect(repo.pull.files).toEqual({ ...BOTH_FIXED, "c.md": right("untill") });
    expect(repo.pull.body).toMatch(/corrects \*\*3 typos/);
    expect(repo.pull.body).not.toMatch(/waits|other people's changes/);
  });

  it("it does not say that no typo is left while one waits, nor that the repository is clean", async () => {
    const { app, repo } = await inConflict();
    repo.pull.comment("/ignore recieve seperate");
    await app.settle();
    expect(repo.pull.body).toContain("No typo is corrected here yet");
    repo.pull.close();
    await app.settle();
    expect([await app.outcome(repo), repo.checkRuns.length]).toEqual(["blocked", 1]);
  });
});

describe("rebase", () => {
  it.each(["@proofpull rebase", "/rebase", "Hey @proofpull, could you rebase please?"])(
    "as %j puts the branch on the newest commit",
    async (text) => {
      const scene = await installed();
      const { app, repo } = scene;
      repo.push({ "other.txt": "Fine.\n" });
      await app.settle();
      expect(repo.commit(BRANCH).parents).not.toEqual([repo.tip()]);
      const comment = repo.pull.comment(text);
      await app.settle();
      expect([repo.commit(BRANCH).parents, repo.pull.files]).toEqual([[repo.tip()], BOTH_FIXED]);
      expect([comment.reactions, repo.pull.replies]).toEqual([["+1"], []]);
      await expectNothingToDo(scene);
    },
  );

  it("says so if there is nothing to do, or the pull request is closed", async () => {
    const { app, repo } = await installed();
    const [{ pull }, tip] = [repo, repo.tip(BRANCH)];
    pull.comment("@proofpull rebase");
    await app.settle();
    pull.merge();
    pull.comment("@proofpull rebase");
    await app.settle();
    expect([pull.headSha, ...pull.replies]).toEqual([
      tip,
      expect.stringContaining("already has"),
      expect.stringContaining("no longer open"),
    ]);
  });

  it("merges the default branch into someone's commits, and rewrites none", async () => {
    const { app, repo } = await installed();
    const { id } = repo.push(NOTE, { branch: BRANCH });
    repo.push({ "other.txt": "Fine.\n" });
    repo.pull.comment("@proofpull rebase");
    await app.settle();
    expect([repo.commit(BRANCH).parents, repo.pull.files]).toEqual([[id, repo.tip()], { ...BOTH_FIXED, ...NOTE }]);
    expect(repo.pull.replies.at(-1)).toContain("merged into it instead");
  });

  it("changes nothing in a conflict, and points to recreate", async () => {
    const { app, repo, commit } = await inConflict();
    repo.pull.comment("@proofpull rebase");
    await app.settle();
    expect([repo.tip(BRANCH), repo.pull.replies.at(-1)]).toEqual([
      commit,
      expect.stringMatching(/`note.txt`.*\/recreate/),
    ]);
  });

  it("says that a rule has kept it from the branch", async () => {
    const { app, repo } = await installed();
    repo.push({ "other.txt": "Fine.\n" });
    repo.rules.push({ type: "update" });
    repo.pull.comment("/rebase");
    await app.settle();
    expect(repo.pull.replies).toEqual([expect.stringContaining("was not rebuilt. GitHub refused")]);
  });
});

describe("recreate", () => {
  it("drops others' commits, says where they are, and keeps what was decided", async () => {
    const scene = await inConflict();
    const { app, repo, commit } = scene;
    repo.pull.untick("recieve");
    repo.pull.comment("@proofpull recreate");
    await app.settle();
    expect([repo.pull.files, repo.pull.commits.length]).toEqual([
      { "b.md": right("seperate"), "c.md": right("untill") },
      1,
    ]);
    expect(repo.pull.replies.at(-1)).toContain(commit);
    await expectNothingToDo(scene);
  });

  it.each(["before its job", "during its job"])("drops no commit that came after the comment, %s", async (when) => {
    const { app, github, repo } = await inConflict();
    repo.pull.comment("@proofpull recreate");
    const deliveries = github.webhooks.take();
    await app.advance(5000);
    const pushLate = () => repo.push({ "late.txt": "Later.\n" }, { branch: BRANCH });
    if (when === "before its job") pushLate();
    else github.faults.before(CREATE_COMMIT, pushLate);
    github.webhooks.pending.push(...deliveries);
    await app.settle();
    expect(repo.pull.files).toMatchObject({ ...NOTE, "late.txt": "Later.\n" });
    expect(repo.pull.replies.at(-1)).toContain("after that comment");
  });

  it.each(["/recreate would drop my commit, so please don't.", "@proofpull recreate? What does that do?"])(
    "is not obeyed in %j",
    async (text) => {
      const { app, repo, commit } = await inConflict();
      repo.pull.comment(text);
      await app.settle();
      expect([repo.tip(BRANCH), repo.pull.replies.at(-1)]).toEqual([
        commit,
        expect.stringContaining("must stand alone"),
      ]);
    },
  );

  it("says where their commits ended, also when nothing is left and the branch goes", async () => {
    const { app, repo, commit } = await inConflict();
    const { pull } = repo;
    pull.comment("/ignore recieve seperate untill\n/recreate please");
    await app.settle();
    expect([repo.tip(BRANCH), pull.replies.at(-1)]).toEqual([undefined, expect.stringContaining(commit)]);
  });

  it.each([true, false])(
    "drops a commit that no job has seen only if its delivery dates it (delivered: %s)",
    async (isTold) => {
      const { app, github, repo } = await installed();
      repo.push(NOTE, { branch: BRANCH });
      if (!isTold) github.webhooks.take();
      repo.pull.comment("/recreate");
      await app.advance(5000);
      expect(repo.pull.files).toEqual(isTold ? BOTH_FIXED : { ...BOTH_FIXED, ...NOTE });
    },
  );

  it("on a closed pull request offers its fixes again", async () => {
    const { app, repo } = await installed();
    const { pull } = repo;
    pull.close();
    await app.settle();
    pull.comment("@proofpull recreate");
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });
});

describe("whatever names the App is answered", () => {
  it.each(["@proofpull squash and merge", "What does this change, @proofpull?", "@proofpull"])(
    "such as %j",
    async (text) => {
      const { app, repo } = await installed();
      repo.pull.comment(text);
      await app.settle();
      expect([repo.pull.replies, repo.pull.files]).toEqual([
        [expect.stringMatching(/no command in that.*\/help/)],
        BOTH_FIXED,
      ]);
    },
  );

  it.each([
    "> @proofpull hello",
    "`@proofpull` is the bot",
    "@writer have a look",
    "me@proofpull.example",
    "@proofpull/team",
  ])("but not %j", async (text) => {
    const { app, github, repo } = await installed();
    repo.pull.comment(text);
    await app.settle();
    expect(github.requests.writes).toEqual([]);
  });

  it("under the name that it was registered with", async () => {
    const scene = await prepare();
    vi.spyOn(scene.app.context.github, "botLogin").mockResolvedValue("acme-typos[bot]");
    await scene.app.settle();
    const pull = await contribute(scene, { "other.txt": "Fine.\n" });
    pull.comment("@acme-typos ignore recieve");
    await scene.app.settle();
    expect(scene.repo.pulls[0].files).toEqual({ "b.md": right("seperate") });
  });

  it("from someone without write access, once", async () => {
    const { app, repo } = await installed();
    for (const text of ["@proofpull recreate", "@proofpull ignore recieve"]) {
      repo.pull.comment(text, { by: "reader" });
      await app.settle();
    }
    expect([repo.pull.replies, repo.pull.files]).toEqual([[expect.stringContaining("write access")], BOTH_FIXED]);
  });

  it("on someone else's pull request, whose branch it leaves alone", async () => {
    const scene = await installed();
    const pull = await contribute(scene, { "other.txt": "Fine.\n" });
    const { headSha } = pull;
    pull.comment("@proofpull rebase");
    await scene.app.settle();
    expect([pull.headSha, pull.replies]).toEqual([headSha, [expect.stringContaining("not its own")]]);
  });
});
