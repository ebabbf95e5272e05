// format-3/ is written by scripts/write-format-3.ts. Every later release must read it as it is.
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { DecisionLog } from "../../src/pull-request/decisions/log.js";
import { identify } from "../../src/pull-request/decisions/places.js";
import { resolve } from "../../src/pull-request/decisions/resolve.js";
import { totalsByDay } from "../../src/pull-request/decisions/totals.js";
import { describeDecisions, LISTED_VERDICTS } from "../../src/pull-request/review/decisions.js";
import { readState } from "../../src/pull-request/state.js";
import { importBackup } from "../../src/server/backup.js";
import type { Store } from "../../src/store/store.js";
import { scanned } from "../scan/memory-source.js";
import { PAGES, wrong } from "../support/every-decision.js";
import { newLocation, newStorage, onBothBackEnds } from "./back-ends.js";
import { backupOf, restoreSample } from "./older.js";

async function expectSample(store: Store) {
  const [{ id: installationId }] = await store.installations.list();
  const [docs, site] = await store.repositories.list(installationId);
  expect([docs.outcome, site.outcome]).toEqual(["pull-request-open", "snoozed"]);
  // As on the day that it was written, since some of its decisions lapse.
  const logOf = async (repositoryId) =>
    new DecisionLog(await store.decisions.log({ repositoryId, installationId }), docs.scannedAt);
  const decisions = await logOf(docs.id);
  const listed = describeDecisions(LISTED_VERDICTS.flatMap((verdict) => decisions.standing(verdict)));
  expect(listed.map(({ kind, word, via, who }) => `${kind} ${word} ${via} ${who}`).sort()).toEqual([
    "accepted diffrent dashboard writer",
    "accepted occured tick maintainer",
    "correction konsole command maintainer",
    "declined a command maintainer",
    "declined begining command maintainer",
    "declined beleive dashboard writer",
    "declined folowing close stale[bot]",
    "declined recieve revert undefined",
    "declined seperate close maintainer",
    "declined the the tick maintainer",
    "declined untill tick maintainer",
    "excluded kept.md command maintainer",
    "ignored availabe command maintainer",
    "ignored definately command maintainer",
    "ignored-everywhere enviroment command admin",
  ]);
  expect((await logOf(site.id)).nextLapse("snooze")).toBeGreaterThan(site.scannedAt);
  expect(await store.receipts.list([docs.id], "writer")).toHaveLength(4);

  const state = readState(await store.repositories.state(docs.id));
  expect(totalsByDay({ state, decisions }, docs.id)).toEqual(await store.activity.byDay([docs.id]));
  // With no sightings, so that the ids of places and the keys of changes must be worked out as they were.
  const { findings } = await scanned({ ...PAGES, "closed.md": wrong("seperate"), "new.md": wrong("seperate") });
  const standings = identify(findings, []).placed.map((each) => `${each.path} ${resolve(each, decisions).standing}`);
  expect(standings).toEqual(
    expect.arrayContaining([
      ...["article", "clicked", "closed", "here", "twice", "unticked"].map((name) => `${name}.md refused`),
      ...["everywhere", "ignored", "kept", "saved"].map((name) => `${name}.md hidden`),
      "new.md wanted",
    ]),
  );
  expect(standings.filter((each) => each.startsWith("CHANGELOG")).map((each) => each.split(" ")[1])).toEqual([
    "wanted",
    "wanted",
    "open",
  ]);
}

test("the third stored format opens as a SQLite database", async () => {
  const location = await newLocation("sqlite");
  await restoreSample(3, location);
  await expectSample((await newStorage(location)).store);
});

onBothBackEnds("the third stored format", (backEnd) => {
  test("imports as a backup", async () => {
    const storage = await newStorage(backEnd);
    await importBackup(storage, Readable.from(backupOf(3)));
    await expectSample(storage.store);
  });
});
