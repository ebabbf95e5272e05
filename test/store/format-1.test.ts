// format-1/ is what release 0.1 stored after an install, an /ignore, an unticked box and one command not yet carried out.
// Never regenerate it: every later release must read it as it is.
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { Inbox } from "../../src/app/inbox.js";
import { importBackup } from "../../src/server/backup.js";
import type { Store } from "../../src/store/store.js";
import { jobsIn, repository } from "../queue/helpers.js";
import { newLocation, newStorage, onBothBackEnds } from "./back-ends.js";
import { backupOf, restoreSample } from "./older.js";
import { used } from "./sample.js";

const [INSTALLATION, DOCS, PLANS] = [5000000003, 5000000001, 5000000002];
const JOBS = [{ job: repository(DOCS, INSTALLATION) }, { job: { kind: "catch-up" } }];

async function expectSample(store: Store) {
  expect(await store.repositories.list(INSTALLATION)).toMatchObject([
    { id: DOCS, owner: "acme", name: "docs", private: false, outcome: "pull-request-open", pullRequest: 1 },
    { id: PLANS, name: "plans", private: true, outcome: "clean" },
  ]);
  expect(await store.ignoredWords.list({ repositoryId: DOCS })).toEqual(new Set(["recieve"]));
  const refusals = await store.decisions.standing([DOCS], ["refuse"]);
  expect(refusals.map(({ entry }) => entry.origin)).toEqual([{ via: "tick", pull: 1 }]);
  expect(await new Inbox(store, DOCS).read()).toMatchObject([{ kind: "comment", body: "/ignore definately" }]);
  const [blob = []] = (await store.blobs.get(PLANS, ["a676d79e5654eb1910b8a42834cb2295106a32ef"])).values();
  expect(Buffer.from(blob).toString()).toBe("Start the frobnicator first. Each frobnicator has a queue.\n");

  const words = store.words.vocabulary(INSTALLATION, "private");
  expect((await words.usage(["frobnicator"])).get("frobnicator")).toMatchObject({ uses: 2 });
  await store.words.replace(PLANS, new Map([["frobnicator", used(7)]]));
  expect([...(await words.usage(["frobnicator", "queue"]))]).toEqual([
    ["frobnicator", { ...used(7), repositories: 1 }],
  ]);
}

onBothBackEnds("the first stored format", (backEnd) => {
  test("opens as a database", async () => {
    const location = await newLocation(backEnd);
    await restoreSample(1, location);
    const storage = await newStorage(location);
    await expectSample(storage.store);
    // On PostgreSQL the jobs are BullMQ's to migrate.
    if (backEnd === "sqlite") expect(await jobsIn(storage)).toMatchObject(JOBS);
  });

  test("imports as a backup", async () => {
    const storage = await newStorage(backEnd);
    await importBackup(storage, Readable.from(backupOf(1)));
    await expectSample(storage.store);
    expect((await jobsIn(storage)).map(({ job }) => ({ job }))).toEqual(expect.arrayContaining(JOBS));
  });
});
