import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { HOUR_MS } from "../../src/store/openings.js";
import { addRepository, newLocation, newStore, onBothBackEnds, POSTGRES_URL, temporaryFolder } from "./back-ends.js";
import { bytes, contentsOf, fill, ignoring, used } from "./sample.js";

// Straight to the terminal, since vitest's summary gives no reason for a skip.
if (!POSTGRES_URL) process.stderr.write("Skipping the PostgreSQL tests: TEST_DATABASE_URL is not set.\n");

onBothBackEnds("the store", (backEnd) => {
  test("keeps ids past 2^31, and changes only what it is given", async () => {
    const store = await newStore(backEnd);
    const id = await fill(store, 2 ** 40);
    await store.repositories.update(id, { pullRequest: null, detail: "a\0b" });
    await store.repositories.save({ id, installationId: 2 ** 40, owner: "acme", name: "renamed", private: true });
    expect(await store.repositories.get(id)).toEqual({
      ...{ id, installationId: 2 ** 40, owner: "acme", name: "renamed", private: true },
      ...{ outcome: "pull-request-open", scannedAt: Date.UTC(2026, 0, 2), detail: "a\uFFFDb" },
    });
    expect(await store.repositories.state(id)).toEqual({ declined: ["quokka"] });
  });

  test("a write that fails leaves nothing, and spares the writes beside it", async () => {
    const store = await newStore(backEnd);
    const failing = store.database.write(async (transaction) => {
      await transaction.insertInto("deliveries").values({ guid: "b", received_at: 1 }).execute();
      throw new Error("no");
    });
    await Promise.all([
      store.deliveries.record("a"),
      expect(failing).rejects.toThrow("no"),
      store.deliveries.record("c"),
    ]);
    expect(await store.deliveries.unseen(["a", "b", "c"])).toEqual(["b"]);
  });

  test("keeps blobs byte for byte, apart for each repository", async () => {
    const store = await newStore(backEnd);
    await addRepository(store, 1);
    await addRepository(store, 2);
    const large = randomBytes(700_000);
    await store.blobs.put(
      1,
      new Map([
        ["a", large],
        ["b", bytes("")],
      ]),
    );
    const read = await store.blobs.get(1, ["a", "b", "c"]);
    expect([large.equals(read.get("a") ?? bytes("")), read.get("b")?.length, read.has("c")]).toEqual([true, 0, false]);
    expect(await store.blobs.missing(2, ["a", "a"])).toEqual(["a"]);
    await store.blobs.keepOnly(1, ["b"]);
    expect(await store.blobs.missing(1, ["a", "b"])).toEqual(["a"]);
  });

  test("an index can shrink, and one with a part missing counts as none", async () => {
    const store = await newStore(backEnd);
    await addRepository(store, 1);
    for (const index of [randomBytes(1_300_000), randomBytes(600_000)]) {
      await store.indexes.put(1, index);
      expect(index.equals((await store.indexes.get(1)) ?? bytes(""))).toBe(true);
    }
    const pieces = [0, 3, 700_000, 0, 348_573, 9].map((size) => randomBytes(size));
    await store.indexes.put(1, pieces);
    expect(Buffer.concat(pieces).equals((await store.indexes.get(1)) ?? bytes(""))).toBe(true);
    await store.database.write((transaction) => transaction.deleteFrom("index_parts").where("part", "=", 1).execute());
    expect(await store.indexes.get(1)).toBeUndefined();
  });

  test("commands come out in order, and one that is delivered again does nothing", async () => {
    const store = await newStore(backEnd);
    await addRepository(store, 1);
    for (const key of ["z", "a", "m"]) expect(await store.commands.add(1, key, { key })).toBe(true);
    await store.commands.finish(1, "a");
    expect(await store.commands.add(1, "a", {})).toBe(false);
    expect((await store.commands.pending(1)).map(({ key }) => key)).toEqual(["z", "m"]);
    expect(await store.commands.waitingRepositories(1)).toEqual(new Set([1]));
  });

  test("ignored words lose their case, and private repositories' are told apart", async () => {
    const store = await newStore(backEnd);
    for (const id of [1, 2, 3]) await addRepository(store, id, { isPrivate: id === 3 });
    for (const id of [2, 3]) {
      const decisions = ["Teh", "TEH", "it's"].map((word) => ignoring(word));
      if (id === 2) decisions.push(ignoring("IT'S", { verdict: "take-back", undoes: decisions[2].id }));
      await store.repositories.update(id, { decisions });
    }
    expect(await store.ignoredWords.list({ repositoryId: 2 })).toEqual(new Set(["teh"]));
    expect(await store.ignoredWords.elsewhere(1, 1, "all")).toEqual(new Set(["teh"]));
    expect(await store.ignoredWords.elsewhere(1, 1, "public")).toEqual(new Set());
  });

  test("grants no more openings than the hour allows, even when all ask at once", async () => {
    const store = await newStore(backEnd);
    await store.installations.save({ id: 1, account: "acme" });
    const reserve = (id: number, now = HOUR_MS) => store.openings.reserve(1, id, { perHour: 2, now });
    const answers = await Promise.all([1, 2, 3, 4].map((id) => reserve(id)));
    expect(answers.filter(({ granted }) => granted)).toHaveLength(2);
    expect(answers).toContainEqual({ granted: false, nextAt: 2 * HOUR_MS });
    expect((await reserve(answers.findIndex(({ granted }) => granted) + 1)).granted).toBe(true);
    expect((await reserve(5, 2 * HOUR_MS)).granted).toBe(true);
  });

  test("a pause is never shortened", async () => {
    const store = await newStore(backEnd);
    await store.installations.save({ id: 1, account: "acme" });
    for (const until of [2000, 1000]) await store.installations.pause(1, until);
    expect((await store.installations.get(1))?.pausedUntil).toBe(2000);
  });

  test("forgets a delivery only once GitHub can no longer repeat it", async () => {
    const store = await newStore(backEnd);
    await store.deliveries.record("old", Date.now() - 9 * 24 * HOUR_MS);
    await store.deliveries.record("recent", Date.now() - 7 * 24 * HOUR_MS);
    await store.prune();
    expect(await store.deliveries.unseen(["old", "recent"])).toEqual(["old"]);
  });

  test("uninstalling deletes all of one installation and nothing of another", async () => {
    const store = await newStore(backEnd);
    await store.deliveries.record("guid");
    await fill(store, 1);
    const before = await contentsOf(store);
    expect(Object.keys(before).filter((table) => before[table]?.length === 0)).toEqual([]);
    const repositoryId = await fill(store, 2);
    await store.installations.remove(2);

    // A job that was running meanwhile cannot put anything back.
    await store.blobs.put(repositoryId, new Map([["late", bytes("late")]]));
    await store.words.replace(repositoryId, new Map([["late", used(1)]]));
    await store.repositories.update(repositoryId, { state: {} });
    await store.repositories.save({ id: repositoryId, installationId: 2, owner: "a", name: "b", private: false });
    await store.cache(2).set(new Map([["late", "late"]]));
    expect(await contentsOf(store)).toEqual(before);
  });

  test("the old owner's removal of a transferred repository leaves it with the new one", async () => {
    const store = await newStore(backEnd);
    await addRepository(store, 1, { installationId: 1 });
    await addRepository(store, 1, { installationId: 2 });
    await store.repositories.remove(1, 1);
    expect((await store.repositories.get(1))?.installationId).toBe(2);
  });
});

test("only its owner can read SQLite's files", async () => {
  const folder = temporaryFolder();
  await newStore({ backEnd: "sqlite", path: join(folder, "proofpull.sqlite") });
  expect(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([0o600, 0o600, 0o600]);
});

test("after an uninstall, SQLite's files hold no trace of the installation's words", async () => {
  const location = await newLocation("sqlite");
  const folder = dirname((location as { path: string }).path);
  const onDisk = () => readdirSync(folder).some((name) => readFileSync(join(folder, name)).includes("quokka"));
  const store = await newStore(location);
  await fill(store, 1);
  expect(onDisk()).toBe(true);
  await store.installations.remove(1);
  expect(onDisk()).toBe(false);
});
