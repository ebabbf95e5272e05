import { expect, it, onTestFailed, vi } from "vitest";
import { BRANCH } from "../../../src/pull-request/pull.js";
import { CONFIG_PATH } from "../../../src/settings/config.js";
import { type AppHarness, startApp } from "../../support/app-harness.js";
import { BOT } from "../../support/github/accounts.js";
import { contains } from "../../support/github/git/history.js";
import type { Pull } from "../../support/github/pull.js";
import type { Repository } from "../../support/github/repository.js";
import { Random } from "../../support/random.js";
import { TYPOS, type Typo } from "../../support/typos.js";
import { BLANK_PAGES, Maintainers } from "./maintainers.js";
import { boxesOf, fixedBy, type Model, PAGES, type Place, placesFixedBy, putBackBy } from "./model.js";

/** `SEEDS=100-400 npx vitest run random-life` looks further. */
const [FIRST = 1, LAST = FIRST] = (process.env.SEEDS ?? "1-5").split("-").map(Number);
const ROUNDS = 20;
const HOUR_MS = 3_600_000;
const PATIENT = { retries: 10 };

const words = (typos: Typo[]) => typos.map(({ word }) => word);

function checkFixes(repository: Repository, model: Model) {
  const names = (places: Place[]) => places.map(({ typo, path }) => `${typo.word} in ${path}`);
  const fixed = repository.openPulls.flatMap(placesFixedBy);
  expect(names(fixed.filter((place) => model.mustNotFix(place))), "declined fixes that are back").toEqual([]);
  const unasked = repository.openPulls.flatMap(putBackBy).filter((typo) => model.mustFix({ typo, path: "" }));
  expect(words(unasked), "typos put back that nobody refused").toEqual([]);
  // A broken config takes refusals, but no new fix.
  if (repository.read(CONFIG_PATH)) return;
  const present = PAGES.flatMap((path) =>
    TYPOS.filter(({ wrong }) => repository.read(path)?.includes(wrong)).map((typo) => ({ typo, path })),
  );
  const due = names(present.filter((place) => model.mustFix(place)));
  expect(
    due.filter((name) => !names(fixed).includes(name)),
    "typos left",
  ).toEqual([]);
}

/** What a pull request shows is what it merges. */
function checkBoxes(pull: Pull) {
  const ticked = (mark: string) =>
    words(boxesOf(pull, mark).flatMap(({ typo, ticked }) => (ticked ? typo : []))).sort();
  expect(ticked("~~"), "ticked fixes, against the diff").toEqual(words(fixedBy(pull)).sort());
  expect(ticked("**"), "ticked put-backs, against the diff").toEqual(words(putBackBy(pull)).sort());
  expect(pull.body.includes("has a mistake"), "word of a broken config").toBe(
    Boolean(pull.repository.read(CONFIG_PATH)),
  );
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
  for (const pull of repository.openPulls) checkBoxes(pull);
  checkCommits(repository, model);
  expect(
    model.commands
      .filter(
        ({ pull, comment }) =>
          comment.reactions.length === 0 && !pull.replies.some((text) => text.includes(`-${comment.id} `)),
      )
      .map(({ comment }) => comment.body),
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

/** Passes, until one changes nothing: what happens during a pass is left to the next. */
async function pollUntilQuiet(app: AppHarness) {
  let passes = 0;
  do {
    expect(++passes, "passes before a quiet one").toBeLessThan(8);
    app.results.length = 0;
    await app.catchUp(PATIENT);
  } while (app.results.some(({ job }) => job.kind === "repository"));
}

async function live(seed: number, isPolling: boolean) {
  const app = await startApp({ isPolling });
  const { github } = app;
  const random = new Random(seed);
  const repository = github.createRepository("acme/docs", BLANK_PAGES);
  const people = new Maintainers(repository, random);
  onTestFailed(() => console.log(people.story.join("\n")));
  const { id: installationId } = github.install("acme");
  await (isPolling ? app.catchUp() : app.settle());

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
      if (!isPolling) await deliverBadly(app, random);
      else if (random.chance(0.5)) await app.run({ kind: "installation", installationId }).catch(() => {});
      if (random.chance(0.4) && (await app.runNext(PATIENT))) people.story.push("  (a job ran)");
    }
    await (isPolling ? app.catchUp(PATIENT) : app.settle(PATIENT));
    github.faults.clear();
    if (isPolling) await pollUntilQuiet(app);
    const isMonth = random.chance(0.15);
    await app.advance(isMonth ? 31 * 24 * HOUR_MS : HOUR_MS);
    if (isMonth) people.model.putOff.clear();
    people.model.settle();
    people.story.push(
      `  (${isMonth ? "a month passed" : "settled"}; open: ${repository.openPulls.map((pull) => `#${pull.number} ${words(fixedBy(pull))}`)})`,
    );
    await checkAll(app, repository, people.model);
  }
  expect(repository.pulls.length).toBeGreaterThan(0);
  if (isPolling) expect(github.webhooks.attempts).toEqual([]);
}

it.each(seeds)("keeps its promises through a random life, seed %i", (seed) => live(seed, false));

it.each(process.env.SEEDS ? seeds : seeds.slice(0, 2))("keeps them with no webhook at all, seed %i", (seed) =>
  live(seed, true),
);
