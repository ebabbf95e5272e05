import { describe, expect, it } from "vitest";
import { BOTH_FIXED, BRANCH, expectNothingToDo, prepare, right, type Scene, wrong } from "./scene.js";

const EXTRAS =
  /graphql|compare|events|reactions|check-runs|deliveries|\/installation$|^GET \/app(\/installations)?$|^GET \/installation\//;

async function installedWithoutExtras(): Promise<Scene> {
  const scene = await prepare();
  scene.github.faults.fail(EXTRAS, { status: 404, times: Infinity });
  await scene.app.settle();
  return scene;
}

describe("a GitHub with only repositories, git, pull requests and comments", () => {
  it("takes pushes, ticks and commands, which are acknowledged in words", async () => {
    const scene = await installedWithoutExtras();
    const { app, repo } = scene;
    repo.push({ "c.md": wrong("untill") });
    repo.pull.untick("seperate");
    repo.pull.comment("/ignore recieve");
    await app.catchUp();
    expect(repo.pull.files).toEqual({ "c.md": right("untill") });
    expect(repo.pull.replies).toEqual([expect.stringContaining("Ignoring `recieve`")]);
    for (const text of ["One.\n", "Two.\n"]) repo.push({ "d.md": text });
    await expectNothingToDo(scene);
  });

  it("keeps someone else's commit", async () => {
    const { app, repo } = await installedWithoutExtras();
    repo.push({ "note.txt": "By hand.\n" }, { branch: BRANCH });
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.pull.files).toEqual({ ...BOTH_FIXED, "note.txt": "By hand.\n", "c.md": right("untill") });
  });

  it("tells a deleted branch from a close by the order of the deliveries", async () => {
    const { app, repo } = await installedWithoutExtras();
    repo.deleteBranch(BRANCH);
    await app.settle();
    repo.pull.close();
    repo.deleteBranch(BRANCH);
    await app.settle();
    expect(repo.pulls.map(({ state }) => state)).toEqual(["closed", "closed"]);
  });
});
