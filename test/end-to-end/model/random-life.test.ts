import { expect, it, onTestFailed, vi } from "vitest";
import { BRANCH } from "../../../src/pull-request/pull.js";
import { type AppHarness, startApp } from "../../support/app-harness.js";
import { BOT } from "../../support/github/accounts.js";
import { contains } from "../../support/github/git/history.js";
import type { Repository } from "../../support/github/repository.js";
import { Random } from "../../support/random.js";
import { TYPOS, type Typo } from "../../support/typos.js";
import { BLANK_PAGES, Maintainers } from "./maintainers.js";
import { fixedBy, type Model, PAGES } from "./model.js";

/** `SEEDS=100-400 npx vitest run random-life` looks further. */
const [FIRST = 1, LAST = FIRST] = (process.env.SEEDS ?? "1-5").split("-").map(Number);
const ROUNDS = 20;
const HOUR_MS = 3_600_000;
const PATIENT = { retries: 10 };

const words = (typos: Typo[]) => typos.map(({ word }) => word);

function checkFixes(repository: Repository, model: Model) {
  const fixed = repository.openPulls.flatMap(fixedBy);
  const present = TYPOS.filter(({ wrong }) => PAGES.some((path) => repository.read(path)?.includes(wrong)));
  expect(words(fixed.filter((typo) => model.mustNotFix(typo))), "declined fixes that are back").toEqual([]);
  expect(words(present.filter((typo) => model.mustFix(typo) && !fixed.includes(typo))), "typos left").toEqual([]);
}

function checkCommits(repository: Repository, model: Model) {
  // GitHub keeps a closed pull request's commits.
  const tips = [repository.tip(), repository.tip(BRANCH), ...repository.pulls.map(({ headSha }) => headSha)];
  const lost = [...model.commits].filter(([commit, pull]) =>
    (pull ? [pull.headSha] : tips).every((tip) => !tip || !contains(repository.objects, tip, commit)),
  );
  expect(
    lost.map(([commit]) => commit),
    "people's commits that are lost",
  ).toEqual([]);
}

async function checkAll(app: AppHarness, repository: Repository, model: Model) {
  expect(repository.openPulls.length, "open pull requests").toBeLessThanOrEqual(1);
  checkFixes(repository, model);
  checkCommits(repository, model);
  expect(
    model.commands.filter(({ reactions }) => reactions.length === 0),
    "unanswered commands",
  ).toEqual([]);
  expect(repository.commit().author.login).not.toBe(BOT);

  app.github.requests.clear();
  await app.revisit(repository);
  expect(
    app.github.requests.writes.map(({ route }) => route),
    "writes of a second run",
  ).toEqual([]);
}

/** Sends what is pending in any order, some of it twice and some later, along with repeats of old deliveries. */
async function deliverBadly({ github: { webhooks } }: AppHarness, random: Random) {
  const repeats = webhooks.attempts.filter(() => random.chance(0.03)).map(({ delivery }) => delivery);
  for (const delivery of random.shuffle([...webhooks.take(), ...repeats.slice(0, 3)])) {
    if (random.chance(0.75)) await webhooks.send(delivery);
    else webhooks.pending.push(delivery);
    if (random.chance(0.2)) webhooks.pending.unshift(delivery);
  }
}

const seeds = Array.from({ length: LAST - FIRST + 1 }, (_, at) => FIRST + at);

it.each(seeds)("keeps its promises through a random life, seed %i", async (seed) => {
  const app = await startApp();
  const { github } = app;
  const random = new Random(seed);
  const repository = github.createRepository("acme/docs", BLANK_PAGES);
  const people = new Maintainers(repository, random);
  onTestFailed(() => console.log(people.story.join("\n")));
  github.install("acme");
  await app.settle();

  for (let round = 0; round < ROUNDS; round++) {
    // Now and then, someone acts between two of a job's requests. With an even seed, some requests also fail.
    github.faults.before(
      ({ isWrite }) => random.chance(isWrite ? 0.15 : 0.02),
      ({ route }) => people.act(`, just before ${route}`),
      2,
    );
    if (seed % 2 === 0) github.faults.failAtRandom(0.05, random.next);
    for (let acts = 1 + random.below(4); acts > 0; acts--) {
      vi.setSystemTime(Date.now() + 5000);
      people.act();
      await deliverBadly(app, random);
      if (random.chance(0.4) && (await app.runNext(PATIENT))) people.story.push("  (a job ran)");
    }
    await app.settle(PATIENT);
    github.faults.clear();
    await app.advance(HOUR_MS);
    people.story.push(
      `  (settled; open: ${repository.openPulls.map((pull) => `#${pull.number} ${words(fixedBy(pull))}`)})`,
    );
    await checkAll(app, repository, people.model);
  }
  expect(repository.pulls.length).toBeGreaterThan(0);
});
