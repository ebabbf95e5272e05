// format-2/ is written by scripts/write-format-2.ts. Every later release must read it as it is.

import { readFileSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readContributionState, shownAt } from "../../src/pull-request/contribution/state.js";
import { describeDecisions } from "../../src/pull-request/review/decisions.js";
import { importBackup } from "../../src/server/backup.js";
import type { Storage } from "../../src/server/storage.js";
import { jobsIn } from "../queue/helpers.js";
import { newLocation, newStorage, onBothBackEnds } from "./back-ends.js";
import { contentsOf } from "./sample.js";

const sample = (name: string) => readFileSync(new URL(`format-2/${name}`, import.meta.url));

async function expectSample(storage: Storage) {
  const { store } = storage;
  const [{ id: installationId }] = await store.installations.list();
  const [{ id: repositoryId, ...repository }] = await store.repositories.list(installationId);
  expect(repository).toMatchObject({ name: "docs", outcome: "pull-request-open", pullRequest: 1 });

  const state = readContributionState((await store.contributions.get(repositoryId, 2))?.state);
  expect([state.suggested.length, state.checks.length]).toEqual([1, 1]);
  expect(shownAt(state, { path: "b.md", text: "+You will recieve a reply within a day." })).toMatchObject([
    { word: "recieve", replacement: "receive", isSuggested: true },
  ]);
  const job = { kind: "contribution", installationId, repositoryId, pull: 2 };
  expect((await jobsIn(storage)).map((each) => each.job)).toContainEqual(job);
  expect(await store.setupChecks.list()).toContainEqual(
    expect.objectContaining({ topic: "credentials", problems: [] }),
  );
  expect(await store.reviews.get(repositoryId)).toMatchObject({
    findings: [
      { word: "untill", standing: "refused" },
      { word: "begining", standing: "proposed" },
    ],
  });
  expect(describeDecisions(await store.decisions.log({ repositoryId, installationId }))).toMatchObject([
    { kind: "declined", word: "untill", who: "maintainer", via: "tick", pull: 1 },
  ]);
  expect(await store.activity.byDay([repositoryId])).toMatchObject([{ proposed: 2, merged: 0, declined: 1 }]);
  // Reading every table also shows that the sample lacks none.
  expect((await contentsOf(store)).allowances).toContainEqual(
    expect.objectContaining({ name: "contribution-writes", used: 2 }),
  );
}

test("the second stored format opens as a SQLite database", async () => {
  const location = await newLocation("sqlite");
  if (location.backEnd === "sqlite") writeFileSync(location.path, gunzipSync(sample("proofpull.sqlite.gz")));
  await expectSample(await newStorage(location));
});

onBothBackEnds("the second stored format", (backEnd) => {
  test("imports as a backup", async () => {
    const storage = await newStorage(backEnd);
    await importBackup(storage, Readable.from(sample("backup.jsonl").toString().trim().split("\n")));
    await expectSample(storage);
  });
});
