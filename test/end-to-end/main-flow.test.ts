import { expect, it } from "vitest";
import { BOT } from "../support/github/accounts.js";
import { MODE } from "../support/github/git/objects.js";
import { startServer } from "../support/server-harness.js";

const guide = (word: string) =>
  `\ufeff# Guide\r\n\r\nYou will ${word} a reply soon. Call \`recieve()\` to read it.\r\n`;
const notes = (word: string) => `${word} folders keep the old files apart from the new ones.\n`;

it("goes from install to pull request, and follows a push and an /ignore", async () => {
  const { github, deployment, server } = await startServer();
  const docs = github.createRepository("acme/docs", {
    "guide.md": { content: guide("recieve"), mode: MODE.executable },
    "notes.csv": "You will recieve nothing here.\n",
  });
  const clean = github.createRepository("acme/clean", { "README.md": "There is nothing wrong with this page.\n" });
  const head = docs.tip();

  github.install("acme");
  await deployment.settle();
  const { pull } = docs;
  expect(pull).toMatchObject({ author: BOT, head: "proofpull/typos", base: "main", title: "docs: fix typos" });
  expect(pull.files).toEqual({ "guide.md": guide("receive") });
  expect(pull.commits).toMatchObject([{ verified: true, parents: [head] }]);
  expect(docs.entry("guide.md", pull.head)?.mode).toBe(MODE.executable);
  expect(pull.body).toMatch(/recieve.*receive[\s\S]*guide\.md/);
  expect(clean.branches).toEqual(["main"]);

  github.requests.clear();
  const pushed = docs.push({ "docs/notes.md": notes("Seperate") });
  await deployment.settle();
  expect(pull.files).toEqual({ "docs/notes.md": notes("Separate"), "guide.md": guide("receive") });
  expect(pull.commits).toMatchObject([{ verified: true, parents: [pushed.id] }]);
  expect(github.requests.blobs).toEqual([docs.entry("docs/notes.md")?.id]);

  const tip = pull.headSha;
  pull.comment("/ignore seperate", { by: "stranger" });
  await deployment.settle();
  expect(pull.headSha).toBe(tip);

  const command = pull.comment("/ignore RECIEVE", { by: "writer" });
  await deployment.settle();
  expect(pull.files).toEqual({ "docs/notes.md": notes("Separate") });
  expect(command.reactions).toEqual(["+1"]);

  expect(docs.pulls.map(({ state }) => state)).toEqual(["open"]);
  expect(docs.tip()).toBe(pushed.id);
  expect(new Set(github.webhooks.attempts.map(({ status }) => status))).toEqual(new Set([200]));
  expect(await server.stop()).toBe(0);
});
