// Takes over from real builds of the released formats, which `.ci/released` makes and names in RELEASED_BUILDS.
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { newLocation, onBothBackEnds } from "../store/back-ends.js";
import { Deployment } from "../support/deployment.js";
import { PAGES, playEveryDecision, settleBlind, wrong } from "../support/every-decision.js";
import { CLIENT } from "../support/github/users.js";
import { Visitor } from "../support/sign-in.js";
import { startGitHub } from "../support/start-github.js";

const { RELEASED_BUILDS } = process.env;

/** Every word again on new pages, and the real words between other neighbours too. */
const MORE_PAGES = {
  ...Object.fromEntries(Object.entries(PAGES).map(([path, text]) => [`more/${path}`, text])),
  "more/closed.md": wrong("seperate"),
  "more/reverted.md": wrong("recieve"),
  "more/stale.md": "Run the folowing command.\n",
  "more/neighbours.md": "Close the the door.\n\nWe saw a error today.\n",
};

/** What each release itself makes of those, as its manual says. */
const FIXED_ON_MORE = {
  1: ["article", "clicked", "corrected", "here", "kept", "neighbours", "stale"],
  2: ["clicked", "corrected", "here", "kept", "neighbours", "reverted"],
};

const boxesOf = ({ boxes }) =>
  boxes.map(({ ticked, text }) => `${ticked} ${/~~(.*?)~~|`(.*?)`/.exec(text)?.[0].replace(/[~`]/g, "")}`).sort();

describe.skipIf(!RELEASED_BUILDS).each([1, 2])("a real build of format %i", (format) => {
  onBothBackEnds("with an open pull request and every kind of decision", (backEnd) => {
    it("is taken over whole", { timeout: 300_000 }, async () => {
      const github = await startGitHub();
      const location = backEnd === "postgres" ? await newLocation(backEnd) : undefined;
      const env = { ...CLIENT, DATABASE_URL: location?.url };
      const old = new Deployment(github, env, join(RELEASED_BUILDS, `format-${format}/dist/cli.js`));
      const now = new Deployment(github, old.env);
      onTestFinished(() => Promise.all([old.close(), now.close()]).then(() => {}));
      const { repo, server } = await playEveryDecision(github, old, format);
      const { pull } = repo;
      const shown = () => ({
        files: pull.files,
        boxes: boxesOf(pull),
        tip: pull.headSha,
        replies: repo.pulls.flatMap(({ replies }) => replies),
      });
      const totals = async (deployment) =>
        JSON.parse(await deployment.command("status", "--json")).installations[0].totals;
      const asAdmin = ({ url }) => {
        github.users.callbackUrl = `${url}/app/callback`;
        return new Visitor(url).signIn("admin");
      };
      const decisions = async (at) => {
        const rows = (await (await asAdmin(at)).read("/app/@acme/-/decisions")).decisions;
        return rows.map(({ id, ...row }) => row).sort((a, b) => a.word.localeCompare(b.word));
      };
      const more = () =>
        Object.keys(pull.files)
          .flatMap((path) => /^more\/([a-z]+)\.md$/.exec(path)?.[1] ?? [])
          .sort();
      const pushAndSettle = async (deployment, files) => {
        repo.push(files);
        await settleBlind(deployment);
      };
      const withoutMore = Object.fromEntries(Object.keys(MORE_PAGES).map((path) => [path, null]));

      await pushAndSettle(old, MORE_PAGES);
      expect(more()).toEqual(FIXED_ON_MORE[format]);
      const withMore = pull.files;
      await pushAndSettle(old, withoutMore);
      const before = shown();
      const [listed, counted] = format < 2 ? [] : [await decisions(server), await totals(old)];
      await server.stop();

      const upgraded = await now.start();
      await now.settle();
      expect(shown()).toEqual(before);
      if (listed) expect(await decisions(upgraded)).toEqual(listed);
      if (counted) expect(await totals(now)).toMatchObject({ merged: counted.merged, declined: counted.declined });
      await pushAndSettle(now, MORE_PAGES);
      expect(pull.files).toEqual(withMore);
      await pushAndSettle(now, withoutMore);

      const admin = await asAdmin(upgraded);
      for (const { id, kind } of (await admin.read("/app/@acme/-/decisions")).decisions)
        await admin.post(`/app/@acme/${kind === "ignored-everywhere" ? "-/decisions" : "docs"}`, {
          action: "undo",
          id,
        });
      await now.settle();
      const typos = Object.keys(repo.files()).filter((path) => /^[a-z]+\.md$/.test(path));
      expect([Object.keys(pull.files).sort(), await decisions(upgraded)]).toEqual([typos.sort(), []]);
      expect(pull.files["corrected.md"]).not.toContain("panel");
    });
  });
});

it.skipIf(!RELEASED_BUILDS).each([1, 2])(
  "follows the places of format %i through a close and a rename before its first scan",
  async (format) => {
    const github = await startGitHub();
    const old = new Deployment(github, {}, join(RELEASED_BUILDS, `format-${format}/dist/cli.js`));
    const now = new Deployment(github, old.env);
    onTestFinished(() => Promise.all([old.close(), now.close()]).then(() => {}));
    const repo = github.createRepository("acme/docs", { "kept.md": PAGES["kept.md"], "b.md": wrong("seperate") });
    const server = await old.start();
    github.install("acme");
    await settleBlind(old);
    await server.stop();
    repo.pull.close();
    repo.push({ "kept.md": null, "moved.md": PAGES["kept.md"] });
    await now.start();
    await now.settle();
    repo.push({ "b.md": null, "c.md": wrong("seperate"), "new.md": "It is not neccessary at all.\n" });
    await now.settle();
    expect(Object.keys(repo.pull.files)).toEqual(["new.md"]);
    const { totals } = JSON.parse(await now.command("status", "--json")).installations[0];
    expect(totals).toMatchObject({ proposed: 4, merged: 0, declined: 3 });
  },
  120_000,
);
