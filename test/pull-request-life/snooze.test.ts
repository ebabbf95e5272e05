import { describe, expect, it } from "vitest";
import { parseDuration } from "../../src/pull-request/commands/duration.js";
import { BOTH_FIXED, BRANCH, expectNothingToDo, HOUR_MS, installed, right, wrong } from "./scene.js";

const DAY_MS = 24 * HOUR_MS;

describe("/snooze", () => {
  it.each([
    ["/snooze", 30],
    ["/snooze 2 weeks", 14],
  ])("as %j closes the pull request, declines nothing, and opens none for %i days", async (text, days) => {
    const scene = await installed();
    const { app, repo } = scene;
    const { pull } = repo;
    pull.comment(text);
    await app.settle();
    const until = new Date(Date.now() + days * DAY_MS).toISOString().slice(0, 10);
    expect([pull.state, pull.replies]).toEqual([
      "closed",
      [expect.stringMatching(`until ${until}[^]*without declining`)],
    ]);
    await expectNothingToDo(scene);
    repo.push({ "c.md": wrong("untill") });
    await app.advance((days - 1) * DAY_MS);
    expect([await app.outcome(repo), repo.openPulls]).toEqual(["snoozed", []]);
    await app.advance(DAY_MS + 1000);
    expect(repo.pull.files).toEqual({ ...BOTH_FIXED, "c.md": right("untill") });
  });

  it.each([
    ["/unignore", (pull) => pull.comment("/unignore")],
    ["/unignore snooze", (pull) => pull.comment("/unignore snooze")],
    ["reopening", (pull) => pull.reopen()],
  ])("is ended by %s, and keeps ticks and people's commits", async (_, end) => {
    const { app, repo } = await installed();
    const { pull } = repo;
    repo.push({ "note.txt": "By hand.\n" }, { branch: BRANCH });
    pull.untick("recieve");
    pull.comment("/snooze");
    await app.settle();
    end(pull);
    await app.settle();
    expect(repo.pull.files).toEqual({ "b.md": right("seperate"), "note.txt": "By hand.\n" });
  });

  it("with “Close with comment” declines nothing either", async () => {
    const { app, repo } = await installed();
    const { pull } = repo;
    pull.comment("/snooze 3d");
    pull.close();
    await app.settle();
    expect(pull.replies).toEqual([expect.stringContaining("Snoozed until")]);
    await app.advance(3 * DAY_MS + 1000);
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("on a pull request that was closed long ago leaves its fixes declined", async () => {
    const { app, repo } = await installed();
    const { pull } = repo;
    pull.close();
    await app.advance(40 * DAY_MS);
    pull.comment("/snooze 1 day");
    await app.settle();
    await app.advance(2 * DAY_MS);
    expect([await app.outcome(repo), repo.openPulls]).toEqual(["declined", []]);
  });

  it.each(["/snooze forever", "/snooze 2", "/snooze 0 days", "/snooze 5 years", "/snooze until 2001-01-01"])(
    "answers %j with its usage, and leaves the pull request open",
    async (text) => {
      const { app, repo } = await installed();
      repo.pull.comment(text);
      await app.settle();
      expect(repo.pull.replies).toEqual([expect.stringContaining("Usage: `/snooze`")]);
    },
  );

  it.each([
    ["", 30],
    [" please, we are in a freeze", 30],
    [" 2w", 14],
    [" for three days because of the release", 3],
    [" a month.", 30],
    [" 36 hours", 1.5],
    [" 1 week 2 days", undefined],
    [" 5m", undefined],
    [" until Monday", undefined],
    [" until 2031-02-30", undefined],
  ])("reads %j as %s days", (text, days) => {
    expect(parseDuration(text)).toEqual(days && { forMs: days * DAY_MS });
  });
});
