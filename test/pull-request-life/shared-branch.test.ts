import { describe, expect, it } from "vitest";
import {
  BOTH_FIXED,
  BRANCH,
  CREATE_COMMIT,
  expectNothingToDo,
  installed,
  prepare,
  right,
  type Scene,
  TWO_TYPOS,
  wrong,
} from "./scene.js";

const NOTE = { "note.txt": "By hand.\n" };
const FILLER = "One.\n\nTwo.\n\nThree.\n\nFour.\n\n";

async function shared(
  theirs: Record<string, string | null> = NOTE,
  files: Record<string, string> = TWO_TYPOS,
): Promise<Scene & { commit: string }> {
  const scene = await installed(files);
  const { id } = scene.repo.push(theirs, { branch: BRANCH });
  await scene.app.settle();
  return { ...scene, commit: id };
}

function commitIds({ repo }: Scene): string[] {
  return repo.pull.commits.map(({ id }) => id);
}

describe("once someone else has committed to the branch", () => {
  it("the App says so once, and adds its commits on top", async () => {
    const scene = await shared();
    const { app, repo, commit } = scene;
    expect(repo.tip(BRANCH)).toBe(commit);
    repo.pull.comment("/ignore recieve");
    await app.settle();
    expect(repo.commit(BRANCH)).toMatchObject({ parents: [commit], verified: true });

    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.pull.files).toEqual({ ...NOTE, "b.md": right("seperate"), "c.md": right("untill") });
    expect(commitIds(scene)).toContain(commit);
    expect(repo.pull.replies).toEqual([expect.stringContaining("only adds commits on top")]);
    await expectNothingToDo(scene);
  });

  it("a fix comes out of a line that they edited, and their edit stays", async () => {
    const { app, repo } = await shared({ "a.md": "You will receive a quick reply.\n" });
    repo.pull.untick("recieve");
    await app.settle();
    expect(repo.pull.files["a.md"]).toBe("You will recieve a quick reply.\n");
  });

  it.each([
    ["undid", { "a.md": wrong("recieve") }, wrong("recieve")],
    ["reworded", { "a.md": "You will get a reply.\n" }, "You will get a reply.\n"],
    ["deleted with its file", { "a.md": null }, undefined],
  ])("a fix that they %s is not made again", async (_, theirs, text) => {
    const scene = await shared(theirs);
    const { app, repo } = scene;
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.read("a.md", BRANCH)).toBe(text);
    expect(repo.read("c.md", BRANCH)).toBe(right("untill"));
    expect(repo.pull.body).not.toContain("recieve");
    await expectNothingToDo(scene);
  });

  it("their edit and the default branch's are both kept, in one file", async () => {
    const start = `${wrong("recieve")}\n${FILLER}`;
    const { app, repo } = await shared({ "a.md": `# Theirs\n\n${right("recieve")}\n${FILLER}` }, { "a.md": start });
    repo.push({ "a.md": start + wrong("untill") });
    await app.settle();
    repo.pull.merge();
    expect(repo.read("a.md")).toBe(`# Theirs\n\n${right("recieve")}\n${FILLER}${right("untill")}`);
  });

  it("a conflict with the default branch is left to them, and commands still work", async () => {
    const scene = await shared({ "note.txt": "Theirs.\n" });
    const { app, repo, commit } = scene;
    repo.push({ "note.txt": "Main's.\n", "c.md": wrong("untill") });
    repo.pull.comment("/ignore recieve");
    await app.settle();
    expect(repo.commit(BRANCH).parents).toEqual([commit]);
    expect(repo.pull.files).toEqual({ "note.txt": "Theirs.\n", "b.md": right("seperate") });
    await expectNothingToDo(scene);
  });

  it("the pull request stays open for their work when no fix is left", async () => {
    const { app, repo } = await shared();
    repo.pull.comment("/ignore recieve seperate");
    await app.settle();
    expect(repo.pull.files).toEqual(NOTE);
  });

  it("their commit outlives the pull request's closing, while its fixes do not", async () => {
    const scene = await shared();
    const { app, repo, commit } = scene;
    repo.pull.close();
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.pull.files).toEqual({ ...NOTE, "c.md": right("untill") });
    expect(commitIds(scene)).toContain(commit);
  });

  it("the branch is the App's again after a merge", async () => {
    const { app, repo } = await shared();
    repo.pull.merge({ method: "squash" });
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.pull.commits).toHaveLength(1);
    expect(repo.pull.replies).toEqual([]);
  });

  it("words can still be saved and taken back", async () => {
    const { app, repo } = await shared(NOTE, { ...TWO_TYPOS, "cspell.json": '{ "words": ["zed"] }\n' });
    repo.pull.comment("/ignore --save recieve");
    await app.settle();
    expect(JSON.parse(repo.pull.files["cspell.json"] ?? "").words).toEqual(["recieve", "zed"]);
    repo.pull.comment("/unignore recieve");
    await app.settle();
    expect(repo.pull.files).toEqual({ ...NOTE, ...BOTH_FIXED });
  });
});

describe("other ways to touch the branch", () => {
  it("Update branch, then a command", async () => {
    const { app, repo } = await installed();
    repo.push(NOTE);
    repo.pull.updateBranch();
    const merge = repo.tip(BRANCH);
    repo.pull.comment("/ignore recieve");
    await app.settle();
    expect(repo.commit(BRANCH).parents).toEqual([merge]);
    expect(repo.pull.files).toEqual({ "b.md": right("seperate") });
  });

  it("amending the App's commit, then a command", async () => {
    const { app, repo } = await installed();
    const amended = repo.push({ ...BOTH_FIXED, ...NOTE }, { branch: BRANCH, onto: "main" });
    repo.pull.comment("/ignore recieve");
    await app.settle();
    expect(repo.commit(BRANCH).parents).toEqual([amended.id]);
    expect(repo.pull.files).toEqual({ ...NOTE, "b.md": right("seperate") });
  });

  it.each([true, false])("a push that races with the App's own survives (GraphQL: %s)", async (hasGraphql) => {
    const scene = await installed();
    const { app, github, repo } = scene;
    github.offers.graphql = hasGraphql;
    let commit = "";
    github.faults.after(CREATE_COMMIT, () => {
      commit = repo.push(NOTE, { branch: BRANCH }).id;
    });
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(commitIds(scene)).toContain(commit);
    expect(repo.pull.files).toEqual({ ...BOTH_FIXED, ...NOTE, "c.md": right("untill") });
  });

  it("someone's own pull request from a branch of that name is left alone", async () => {
    const { app, github, repo } = await prepare();
    repo.push(NOTE, { branch: BRANCH });
    repo.openPull({ head: BRANCH }).comment("/ignore recieve");
    await app.settle();
    expect(github.requests.writes).toEqual([]);
    expect(await app.outcome(repo)).toBe("branch-in-use");
  });
});
