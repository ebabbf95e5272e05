// A story that leaves an open pull request and every kind of decision, for any release's real build.

import { CONFIG_PATH } from "../../src/settings/config.js";
import type { Deployment } from "./deployment.js";
import type { FakeGitHub } from "./github/fake-github.js";
import { Visitor } from "./sign-in.js";
import { TYPOS } from "./typos.js";
import { waitFor } from "./wait.js";

export const wrong = (typo: string) => `${TYPOS.find(({ word }) => word === typo)?.wrong}\n`;

export const PAGES = {
  "unticked.md": wrong("untill"),
  "ignored.md": wrong("definately"),
  "everywhere.md": wrong("enviroment"),
  "saved.md": wrong("availabe"),
  "kept.md": `${wrong("neccessary")}\n${wrong("neccessary").replace("It is", "Often it is")}`,
  "twice.md": "Open the the file.\n",
  "article.md": "This gives a error.\n",
  "here.md": "Start at the begining of the list.\n",
  "clicked.md": "We beleive that this is right.\n",
  "corrected.md": "Open the admin konsole now.\n",
  "CHANGELOG.md": `${wrong("occured")}\nEach page has a diffrent title.\n\nIt is posible to undo this.\n`,
};

/** Waits by asking the build itself, since a connection of our own would migrate an older database. */
export async function settleBlind(deployment: Deployment) {
  const { webhooks } = deployment.github;
  await waitFor(
    "the queue to empty",
    async () => {
      await webhooks.deliver();
      const { queue, installations } = JSON.parse(await deployment.command("status", "--json"));
      const jobs = installations.flatMap((each) => [...each.jobs, ...each.repositories.flatMap(({ jobs }) => jobs)]);
      const isSoon = ({ dueAt }) => Date.parse(dueAt) < Date.now() + 20_000;
      return queue.running + queue.due + webhooks.pending.length === 0 && !jobs.some(isSoon);
    },
    { timeoutMs: 90_000 },
  );
}

/** Each format's story has what that release could decide. */
export async function playEveryDecision(github: FakeGitHub, deployment: Deployment, format: number) {
  const settle = () => settleBlind(deployment);
  const page = (name: string, typo: string) => ({ [`${name}.md`]: wrong(typo) });
  const repo = github.createRepository("acme/docs", {
    [CONFIG_PATH]: "title: Typos\n",
    ...page("reverted", "recieve"),
  });
  const server = await deployment.start();
  github.users.callbackUrl = `${server.url}/app/callback`;
  const steps = [
    () => github.install("acme"),
    () => repo.pull.merge(),
    () => repo.push({ ...page("reverted", "recieve"), ...page("closed", "seperate") }),
    () => repo.pull.close(),
    ...(format < 2
      ? []
      : [() => repo.push({ "stale.md": "Run the folowing command.\n" }), () => repo.pull.close({ by: "stale[bot]" })]),
    () => repo.push(PAGES),
    () => {
      for (const word of ["untill", "the the"]) repo.pull.untick(word);
      repo.pull.tick("occured");
    },
    () => repo.pull.comment("/ignore definately\n/ignore --save availabe\n/fix konsole panel"),
    () => repo.pull.comment("/ignore --org enviroment", { by: "admin" }),
  ];
  if (format >= 2) {
    steps.push(
      () => repo.pull.comment("/ignore a error"),
      () => repo.pull.commentOnLine("/ignore this one", { path: "here.md", line: 1 }),
      async () => {
        const writer = await new Visitor(server.url).signIn("writer");
        const { findings } = await writer.read("/app/@acme/docs");
        const clicks = [
          ["refuse", "beleive"],
          ["accept", "diffrent"],
          ["accept", "posible"],
          ["reconsider", "posible"],
        ];
        for (const [action, word] of clicks) {
          const fixes = findings.filter((each) => each.word === word);
          await writer.post("/app/@acme/docs", { action, fixes, isWide: false });
        }
      },
    );
  }
  for (const step of steps) {
    await step();
    await settle();
  }
  return { repo, server };
}
