// Random acts, one at a time. After each, everything that shows a decision must agree with the reference exactly.
import { expect, it, onTestFailed } from "vitest";
import { HOUR_MS, prepare } from "../../pull-request-life/scene.js";
import { startApp } from "../../support/app-harness.js";
import { Random } from "../../support/random.js";
import { Visitor } from "../../support/sign-in.js";
import { ACCOUNT, DECISIONS, DOCS, serve } from "../../web/scene.js";
import { ACTS, boxLine, rowName, type Stage, write } from "./acts.js";
import { nameOf, Reference, SLIPS } from "./reference.js";

/** `SEEDS=100-400 npx vitest run exact-decisions` looks further. */
const [FIRST = 1, LAST = FIRST] = (process.env.SEEDS ?? "1-3").split("-").map(Number);
const STEPS = 40;

const distinct = (names: string[]) => [...new Set(names)].sort();

function checkPull({ reference, repo }: Stage) {
  const { inDiff } = reference;
  expect(repo.openPulls.length, "open pull requests").toBe(Math.min(1, inDiff.length));
  for (const pull of repo.openPulls) {
    expect(pull.files, "the diff").toEqual(
      Object.fromEntries(inDiff.map(({ path }) => [path, reference.text(path, inDiff)])),
    );
    const boxes = reference.boxes(pull.number);
    const shown = boxes.map((box) => ({ ...box, ticked: boxLine(pull, box.word, box.isFix)?.ticked }));
    expect([shown, pull.boxes.length], "the boxes").toEqual([boxes, boxes.length]);
    expect(pull.body, "the body's count").toMatch(new RegExp(`corrects \\*\\*${inDiff.length} typos?\\*\\*`));
  }
}

async function checkDashboard({ reference, writer }: Stage) {
  const listed = reference.typos.filter((place) => reference.standing(place) !== "hidden");
  const wanted = reference.isSnoozed ? "waiting" : "proposed";
  const standings = listed.map((place) => reference.standing(place).replace("wanted", wanted));
  const { findings } = await writer.read(DOCS);
  expect(findings.map(({ path, line, standing }) => `${path}:${line} ${standing}`).sort(), "the findings").toEqual(
    listed.map(({ path, line }, at) => `${path}:${line} ${standings[at]}`).sort(),
  );
  const { decisions } = await writer.read(DECISIONS);
  expect(decisions.map(rowName).sort(), "the decisions").toEqual(distinct(reference.decisions.map(nameOf)));
  const { days, repositories } = await writer.read(ACCOUNT);
  const sum = (name: string) => days.reduce((all, day) => all + day[name], 0);
  const count = (standing: string) => standings.filter((each) => each === standing).length;
  expect(
    { ...repositories[0], proposed: sum("proposed"), merged: sum("merged"), declined: sum("declined") },
    "the totals",
  ).toMatchObject({
    ...reference.totals,
    fixes: count(wanted),
    suggestions: count("open"),
  });
}

function checkList({ reference }: Stage, reply: string) {
  const section = (title: string) => reply.split("\n\n").find((each) => each.includes(`**${title}`)) ?? "";
  const quoted = (title: string) => Array.from(section(title).matchAll(/`([^`]+)`/g), ([, word]) => word);
  const wordsOf = (kind: string) =>
    distinct(reference.decisions.flatMap((each) => (each.kind === kind ? each.word : [])));
  const bullets = (title: string) =>
    distinct(Array.from(section(title).matchAll(/^- (`\w+` → `\w+`(?: at `[^`]+`)?)/gm), ([, line]) => line));
  const lines = (decisionsOf) =>
    distinct(
      reference.typos.flatMap((place) =>
        decisionsOf(place).map((each) => {
          const where = each.place ? ` at \`${place.path}:${place.line}\`` : "";
          return `\`${place.word}\` → \`${SLIPS[place.word][1]}\`${where}`;
        }),
      ),
    );
  expect(
    [
      quoted("Ignored in this"),
      quoted("Excluded"),
      section("Snoozed") !== "",
      bullets("Declined"),
      bullets("Accepted"),
    ],
    "/list",
  ).toEqual([
    wordsOf("ignored"),
    wordsOf("excluded"),
    reference.isSnoozed,
    lines((place) => reference.refusals(place).filter(({ kind }) => kind === "declined")),
    lines((place) => (reference.standing(place) === "wanted" ? reference.acceptances(place) : [])),
  ]);
}

const seeds = Array.from({ length: LAST - FIRST + 1 }, (_, at) => FIRST + at);

it.each(seeds)("each decision means just what was said, seed %i", async (seed) => {
  let { app, github, repo } = await prepare({ "README.md": "Read the guide first.\n" });
  let url = await serve({ app, github });
  const [random, reference, story] = [new Random(seed), new Reference(), [] as string[]];
  const stage: Stage = { reference, repo, random, writer: new Visitor(url), revertible: [] };
  onTestFailed(() => console.log(story.join("\n")));
  const restart = async () => {
    app = await startApp({ github, location: app.store.database.location });
    url = await serve({ app, github });
    await app.catchUp();
    return "restart";
  };
  const wait = async () => {
    reference.takeBack(({ kind }) => kind === "snoozed");
    await app.advance(15 * 24 * HOUR_MS);
    await app.catchUp();
    return "wait 15 days";
  };
  for (let written = 0; written < 6; written++) story.push(write(stage));

  while (story.length < 6 + STEPS) {
    await app.advance(HOUR_MS / 4);
    reference.settle();
    stage.writer = await new Visitor(url).signIn("writer");
    checkPull(stage);
    await checkDashboard(stage);
    const pull = repo.pulls.at(-1);
    pull?.comment("/list");
    await app.settle();
    if (pull) checkList(stage, pull.replies.at(-1));

    let told: unknown;
    while (!told) told = await random.pick([...ACTS, restart, wait])(stage);
    story.push(String(told));
    await app.settle();
  }
  expect(reference.proposed).toBeGreaterThan(0);
});
